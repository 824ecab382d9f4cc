"""Finds the root and the pattern of a vowelled lemma, with the stemmer's tables of patterns."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from wazn.languages.arabic.letters import (
    HAMZA,
    RADICALS,
    SEATED_HAMZAS,
    SHADDA,
    bare,
    nfc,
    split_letters,
)
from wazn.languages.arabic.stemmer.stems import TENSES, family_of, read_patterns, stems_of
from wazn.model.patterns import Slot, Stem

_UNSEATED = str.maketrans(dict.fromkeys(SEATED_HAMZAS, HAMZA))
_SLOTS = "1234"
_SUFFIXES = ("ِيَّة", "ِيّ", "َة", "َوِيَّة", "َوِيّ", "َانِيَّة", "َانِيّ")
_SUFFIX_COST = 1.5
_VOWEL_COST = 2.5  # for each vowel that the pattern does not have
_ROOT_WEIGHT = 0.4


class Fit(NamedTuple):
    root: str
    pattern: str
    cost: float
    exact: bool  # every vowel is the pattern's


class _Shape(NamedTuple):
    stem: Stem
    letters: list[tuple[str, str]]  # with a digit for each radical
    skeleton: re.Pattern[str]


def clean_root(written: str) -> str:
    """A dictionary's root as bare radicals; "" if it is malformed, or a whole word."""
    root = re.sub("[^ء-ي]", "", bare(written).partition(";")[0]).translate(_UNSEATED).replace("ى", "ي")
    return root if len(root) in (3, 4) and set(root) <= set(RADICALS) else ""


def best_fit(lemma: str, roots: Mapping[str, float]) -> Fit | None:
    """The likeliest way to make the lemma from one of these roots, which come with their frequencies."""
    fits = (
        fit._replace(cost=fit.cost - _ROOT_WEIGHT * math.log1p(roots[fit.root]))
        for fit in _fits(lemma)
        if fit.root in roots
    )
    return min(fits, key=lambda fit: fit.cost, default=None)


def pattern_of(lemma: str, root: str) -> str:
    fit = best_fit(lemma, {root[:-1] + last: 0 for last in ("وي" if root[-1] in "وي" else root[-1])})
    return fit.pattern if fit else ""


def _fits(lemma: str) -> Iterator[Fit]:
    letters = split_letters(lemma.translate(_UNSEATED))
    for suffix in ("", *_SUFFIXES):
        if lemma.endswith(suffix) or nfc(lemma.replace(SHADDA, "", 1)).endswith(suffix):
            kept = letters[: len(letters) - len(bare(suffix))]
            skeleton = _skeleton(kept)
            for shape in _shapes().get(len(skeleton), ()):
                if match := shape.skeleton.fullmatch(skeleton):
                    root = "".join(r if isinstance(r, str) else match[f"r{r}"] for r in shape.stem.root)
                    if (cost := shape.stem.costs.get(family_of(root))) is not None:
                        yield _fit(shape, kept, root, suffix, cost)


def _fit(shape: _Shape, letters: list[tuple[str, str]], root: str, suffix: str, cost: float) -> Fit:
    pairs = list(zip(shape.letters, letters, strict=True))
    wrong = sum(bool(marks) and marks != theirs for (_, theirs), (_, marks) in pairs[:-1])
    pattern = shape.stem.pattern
    if (
        wrong
        and all(isinstance(radical, int) for radical in shape.stem.root)
        and len(set(shape.stem.root)) > 2
    ):
        named = iter(split_letters(pattern))
        pattern = "".join(next(named, (letter,))[0] + marks for (letter, _), (_, marks) in pairs[:-1])
        pattern += next(named, ("",))[0]
    if suffix:
        pattern = nfc(pattern.removesuffix("َة") + suffix)
    return Fit(root, pattern, cost + _VOWEL_COST * wrong + _SUFFIX_COST * len(bare(suffix)), not wrong)


def _skeleton(letters: list[tuple[str, str]]) -> str:
    return "".join(letter + SHADDA * (SHADDA in marks) for letter, marks in letters)


@cache
def _shapes() -> dict[int, list[_Shape]]:
    """By the length of their skeletons."""
    shapes: dict[int, list[_Shape]] = defaultdict(list)
    for row in read_patterns():
        for stem in stems_of(row) if row.label not in TENSES and row.label != "broken plural" else ():
            text = "".join(_SLOTS[part.radical] if isinstance(part, Slot) else part for part in stem.lemma)
            letters = split_letters(nfc(text.translate(_UNSEATED)))
            skeleton = _skeleton(letters)
            parts = [
                sign
                if sign not in _SLOTS
                else f"(?P=r{int(sign) - 1})"
                if sign in skeleton[:at]
                else f"(?P<r{int(sign) - 1}>[{RADICALS}])"
                for at, sign in enumerate(skeleton)
            ]
            shapes[len(skeleton)].append(_Shape(stem, letters, re.compile("".join(parts))))
    return shapes
