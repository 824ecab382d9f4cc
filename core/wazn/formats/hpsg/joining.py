"""Joins inflected signs to their canonical entries. The order of the signs does not matter.

A sign that waits for its canonical form is an entry with the category `WAITING`, so that it can also be
joined when lexicons are merged later.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import cache, lru_cache
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from wazn.formats.combining import combine
from wazn.formats.report import Report
from wazn.formats.vocabulary import fold
from wazn.model import Category, Entry
from wazn.model.conditions import Tag, holds
from wazn.model.tables import read_table

WAITING = Category("canonicalForm", "missing")

_FOLDER = Path(__file__).parent
_IDENTIFYING = ("nature", "denuded", "consonantalForm", "relative")
"""The categories in which a form and its canonical form cannot differ."""


class _Inflected(Struct, frozen=True):
    forms: str
    example: str


class _Scheme(Struct, frozen=True):
    scheme: str
    beginnings: str
    example: str
    unusual: str = ""


@cache
def _inflections() -> list[_Inflected]:
    return read_table(_FOLDER / "inflected.tsv", _Inflected)


@cache
def _schemes() -> list[_Scheme]:
    return read_table(_FOLDER / "schemes.tsv", _Scheme)


@lru_cache(maxsize=1 << 12)
def _canonical_schemes(scheme: str) -> dict[str, bool]:
    """The canonical schemes that a verb form's scheme can belong to, and whether that is usual."""
    found = {
        row.scheme: (len(beginning), usual)
        for row in _schemes()
        for usual, beginnings in ((False, row.unusual), (True, row.beginnings))
        for beginning in beginnings.split()
        if re.match(beginning.replace("?", "[أنيت]"), scheme)
    }
    longest = max((length for length, _ in found.values()), default=0)
    return {canonical: usual for canonical, (length, usual) in found.items() if length == longest}


def _inflection(entry: Entry) -> set[int]:
    """The ways in which the sign differs from a canonical form: rows of the table, and -1 for its scheme."""
    if not entry.forms:
        return set()
    form = next((form for form in entry.forms if form.text == entry.lemma), entry.forms[0])
    traits = tuple(fold(category.value) for category in (*entry.categories, *form.categories))
    tag = Tag(entry.pos, form.features, traits)
    ways = {number for number, row in enumerate(_inflections()) if holds(row.forms, tag)}
    canonical = _canonical_schemes(entry.pattern) if entry.pos == "VERB" else {}
    return ways | {-1} if canonical and entry.pattern not in canonical else ways


def marked(entry: Entry) -> Entry:
    """The sign's entry, marked as waiting if it is an inflected form that has a root to be joined by."""
    if entry.root and entry.pos in ("VERB", "NOUN", "ADJ", "PROPN") and _inflection(entry):
        return replace(entry, categories=(*entry.categories, WAITING))
    return entry


def gather(signs: Iterable[Entry], report: Report) -> list[Entry]:
    """One entry for all the signs of a word, and the inflected ones joined to it."""
    words: dict[tuple[str, str, bool], list[Entry]] = defaultdict(list)
    # Those with a root come first, so that a sign without one finds its word.
    for sign in sorted(
        signs, key=lambda sign: (sign.lemma, sign.pos, not sign.root, msgspec.json.encode(sign))
    ):
        known = words[sign.lemma, sign.pos, WAITING in sign.categories]
        at = next((at for at, entry in enumerate(known) if sign.root in ("", entry.root)), None)
        if at is None:
            known.append(sign)
        else:
            known[at] = combine(known[at], sign, report)
            report.add("merged", "signs of one word", sign.lemma)
    return join([entry for known in words.values() for entry in known], report)


def join(entries: list[Entry], report: Report) -> list[Entry]:
    """The entries, with those that wait made forms of their canonical entries, where these are present."""
    waiting = {at: _inflection(entry) for at, entry in enumerate(entries) if WAITING in entry.categories}
    if not waiting:
        return entries
    joined = dict(enumerate(entries))
    families: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at, entry in enumerate(entries):
        if at not in waiting:
            families[entry.root, entry.pos].append(at)
    for at in sorted(waiting, key=lambda at: (len(waiting[at]), entries[at].lemma)):
        sign = entries[at]
        family = families[sign.root, sign.pos]
        # A feminine whose masculine is missing still stands for its own plural.
        candidates = [other for other in family if other not in waiting or waiting[other] < waiting[at]]
        fits = {other: fit for other in candidates if (fit := _fit(sign, entries[other]))}
        best = [other for other, fit in fits.items() if fit == max(fits.values())]
        if len(best) == 1:
            joined[best[0]] = combine(joined[best[0]], _as_form(joined.pop(at), joined[best[0]]), report)
            report.add("merged", "an inflected sign into its canonical entry", sign.lemma)
            continue
        if best:
            lemmas = " or ".join(sorted(entries[other].lemma for other in best))
            report.add("conflict", f"{sign.lemma} may be a form of {lemmas}, and stays an entry of its own")
        else:
            report.add(
                "warning", "an inflected sign has no canonical one, and is an entry itself", sign.lemma
            )
        family.append(at)
    return list(joined.values())


def _fit(sign: Entry, entry: Entry) -> tuple[bool, float] | None:
    """How well the sign fits as a form of the entry, which has its root. None if it cannot be one."""
    for name in _IDENTIFYING:
        values = [{fold(c.value) for c in word.categories if c.name == name} for word in (sign, entry)]
        if all(values) and values[0].isdisjoint(values[1]):
            return None
    usual = True
    canonical = _canonical_schemes(sign.pattern) if sign.pos == "VERB" else {}
    if canonical and entry.pattern in _canonical_schemes(entry.pattern):
        if entry.pattern not in canonical:
            return None
        usual = canonical[entry.pattern]
    return usual, SequenceMatcher(None, sign.lemma, entry.lemma).ratio()


def _as_form(sign: Entry, entry: Entry) -> Entry:
    """What the sign adds to the entry. What it alone has, and no rule places, goes with its form."""
    own = [c for c in sign.categories if c != WAITING and c not in entry.categories]
    lasting = tuple(category for category in own if category.name in _IDENTIFYING)
    extra = tuple(category for category in own if category not in lasting)
    forms = tuple(replace(form, categories=(*form.categories, *extra)) for form in sign.forms)
    return replace(sign, lemma=entry.lemma, pattern="", forms=forms, categories=lasting)
