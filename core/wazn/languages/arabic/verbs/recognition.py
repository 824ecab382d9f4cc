"""Finds the roots and patterns that could have made a lemma."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product

from wazn.languages.arabic.letters import (
    HAMZA,
    RADICALS,
    SHADDA,
    SUKUN,
    split_letters,
    unseat_hamza,
)
from wazn.languages.arabic.verbs.conjugation import lemma_of
from wazn.languages.arabic.verbs.roots import WEAK, Verb, classify, possible_verbs, usual_verbs
from wazn.languages.arabic.verbs.script import LETTERS, SHORT
from wazn.languages.arabic.verbs.tables import INFIXES, IRREGULARS, PATTERNS, Pattern

_LONGEST = 8  # letters in a lemma, with room to spare
_GUTTURALS = "ءهعحغخ"


def recognize(lemma: str) -> list[Verb]:
    """The verbs whose lemma has these letters and at least these marks, the likeliest first."""
    letters = split_letters(lemma)
    if len(letters) > _LONGEST:
        return []
    candidates = [(row.root, PATTERNS[row.pattern]) for row in IRREGULARS if fits(letters, row.example)]
    for skeleton in _skeletons(lemma):
        for pattern in PATTERNS.values():
            if match := _shape(pattern).fullmatch(skeleton):
                candidates += [(root, pattern) for root in _roots(match)]
    verbs = [
        verb
        for root, pattern in dict.fromkeys(candidates)
        for verb in possible_verbs(root, pattern)
        if fits(letters, lemma_of(verb))
    ]
    oddness = {verb: _oddness(verb, letters) for verb in verbs}
    least = min(oddness.values(), default=None)
    return sorted((verb for verb in oddness if oddness[verb] == least), key=_unlikelihood)


def fits(letters: list[tuple[str, str]], vowelled: str) -> bool:
    """Whether a word is `vowelled` with some marks left out."""
    full = split_letters(vowelled)
    return len(letters) == len(full) and all(
        letter == other and set(marks) <= set(all_marks or SUKUN)
        for (letter, marks), (other, all_marks) in zip(letters, full, strict=True)
    )


def _oddness(verb: Verb, letters: list[tuple[str, str]]) -> tuple[bool, ...]:
    """Reasons to drop a reading if there is a better one, the weightiest first."""
    root, pattern, traits = verb.root, verb.pattern, classify(verb).traits
    # Whoever writes a letter's vowel writes its shadda too.
    lost_shadda = any(
        given and SHADDA in full and SHADDA not in given
        for (_, given), (_, full) in zip(letters, split_letters(lemma_of(verb)), strict=True)
    )
    weak = root[1] if "hollow" in traits else root[-1] if "defective" in traits else ""
    return (
        lost_shadda,
        pattern.rare,
        root[0] == root[1] and pattern.radicals == 3,
        pattern.radicals == 4,
        verb not in usual_verbs(root, pattern),
        (weak, pattern.vowels) in (("و", "ai"), ("و", "aa"), ("ي", "au")),
        pattern.vowels == "aa" and not set(root[1:]) & set(_GUTTURALS),
    )


def _unlikelihood(verb: Verb) -> tuple[bool, ...]:
    root, pattern = verb.root, verb.pattern
    return (
        pattern.vowels != "aa",  # a guttural draws the imperfect's vowel to a
        pattern.vowels == "au" and root[0] == "و",
        pattern.name == "III",  # آمَنَ is of form IV
        pattern.name == "VIII" and root[0] in "تس",  # اتصل is from وصل, and استرد from ردد
        not pattern.vowels and root[-1] == "و",
    )


def _skeletons(lemma: str) -> Iterator[str]:
    """The letters, with a doubled one twice. Where no shadda is written, each letter may hide one."""
    letters = split_letters(unseat_hamza(lemma).replace("ى", "ا"))
    written = [letter * (1 + (SHADDA in marks)) for letter, marks in letters]
    yield "".join(written)
    for at in range(len(written) - 1, 0, -1):
        if not letters[at][1]:
            yield "".join([*written[: at + 1], *written[at:]])
            if written[0] == "ا" and at > 1:  # اضطرّ hides one, اتّكل one, and ادّقّ both
                yield "".join([*written[:2], *written[1 : at + 1], *written[at:]])


@cache
def _shape(pattern: Pattern) -> re.Pattern[str]:
    """Matches the skeletons of a pattern's lemmas, with a group for each radical."""
    parts = ["ا"] if pattern.perfect[0] in SHORT else []
    for at, sound in enumerate(pattern.perfect):
        if sound in "1234":
            parts.append("." if sound in pattern.perfect[:at] else "(.)")
        elif sound not in SHORT:
            parts.append({**LETTERS, "ā": "ا", "τ": "."}[sound])
    return re.compile("".join(parts))


def _roots(match: re.Match[str]) -> Iterator[str]:
    first, *others = match.groups()
    assimilated = [row.radical for row in INFIXES if row.becomes == match.string[1:3] == first * 2]
    firsts = HAMZA if first == "ا" else [*assimilated, first]
    for radicals in product(firsts, *(WEAK if letter == "ا" else _hidden(letter) for letter in others)):
        if set(radicals) <= set(RADICALS):
            yield "".join(radicals)


def _hidden(letter: str) -> str:
    return "يو" if letter == "ي" else letter  # رَضِيَ is from رضو
