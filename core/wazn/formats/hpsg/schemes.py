"""Tells which canonical verbs an Arabic verb form can belong to: by its scheme, and by conjugating them."""

import re
from functools import cache, lru_cache
from itertools import combinations, islice
from pathlib import Path

from msgspec import Struct

from wazn import languages
from wazn.formats.drafts import HAMZAS
from wazn.formats.listing import forms_of
from wazn.formats.vowels import is_arabic
from wazn.model import Entry, Form
from wazn.model.tables import read_table

_MAX_PLACINGS = 64


class _Scheme(Struct, frozen=True):
    scheme: str
    beginnings: str
    example: str
    unusual: str = ""


@cache
def _schemes() -> list[_Scheme]:
    return read_table(Path(__file__).with_name("schemes.tsv"), _Scheme)


@lru_cache(maxsize=1 << 12)
def canonical_schemes(scheme: str) -> dict[str, bool]:
    """The canonical schemes that a form's scheme can belong to, and whether that is usual."""
    found = {
        row.scheme: (len(beginning), usual)
        for row in _schemes()
        for usual, beginnings in ((False, row.unusual), (True, row.beginnings))
        for beginning in beginnings.split()
        if re.match(beginning.replace("?", "[أنيت]"), scheme)
    }
    longest = max((length for length, _ in found.values()), default=0)
    return {canonical: usual for canonical, (length, usual) in found.items() if length == longest}


def as_canonical(scheme: str) -> str:
    """The canonical scheme that this is, perhaps without its last vowel, or ""."""
    return next((found for found in canonical_schemes(scheme) if scheme in (found, found[:-1])), "")


def scheme_of(verb: Entry) -> str:
    """The scheme that the sign gives, if the table knows it, or else the one that its root shows, or ""."""
    return verb.pattern if canonical_schemes(verb.pattern) else _shown(verb.lemma, verb.root)


@lru_cache(maxsize=1 << 12)
def _shown(form: str, root: str) -> str:
    """يَخْرُجُ and خرج show يَفْعُلُ. An affix may have a radical's letter, so each placing is tried."""
    letters, found = form.translate(HAMZAS), []
    places = [at for at, letter in enumerate(letters) if letter in root]
    for placing in islice(combinations(places, len(root)), _MAX_PLACINGS):
        if "".join(letters[at] for at in placing) == root:
            radicals = dict(zip(placing, "فعلل", strict=False))
            found.append("".join(radicals.get(at, letter) for at, letter in enumerate(form)))
    known = list(filter(canonical_schemes, found))
    return next(filter(as_canonical, known), known[0] if known else "")


@lru_cache(maxsize=256)
def conjugation(lemma: str, root: str) -> list[Form]:
    """The forms of every verb that the rules of Arabic allow for this lemma. Empty if they allow none."""
    if not is_arabic(lemma):
        return []
    guessed = languages.language("ar").guess(lemma, {}, "VERB")
    verbs = [entry for entry in guessed.entries if entry.pos == "VERB"]
    verbs = [verb for verb in verbs if verb.root == root] or verbs  # دَالَى does not show if its root is دلو
    return [form for verb in verbs for form in forms_of(verb, guessed)]
