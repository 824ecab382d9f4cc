"""Paradigms of nouns and adjectives, put together from the tables of suffixes and case endings."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

from msgspec import Struct

from wazn.languages.arabic.letters import SHADDA, SHORT_VOWELS, nfc
from wazn.languages.arabic.nouns.citation import CONSONANT, shadda_first
from wazn.model import Cell, Operation, Paradigm, Usage
from wazn.model import operations as op
from wazn.model.features import merge_features
from wazn.model.induction import induce_ending
from wazn.model.tables import read_table

FOLDER = Path(__file__).parent
SUN_LETTERS = "تثدذرزسشصضطظلن"

Suffix = Literal["dual", "feminine", "masculine_plural", "feminine_plural", "nisba"]


class Suffixes(Struct, frozen=True, kw_only=True):
    name: str
    after: str = ""
    ending: str = ""
    kind: str = ""
    dual: str
    feminine: str = ""
    masculine_plural: str = ""
    feminine_plural: str
    nisba: str = ""
    example: str


class Cases(Struct, frozen=True, kw_only=True):
    name: str
    kind: str
    after: str = ""
    ending: str = ""
    indefinite: str
    definite: str
    construct: str = ""
    example: str


class Shape(Struct, frozen=True):
    kind: str
    roles: str
    shape: str
    example: str


SUFFIXES = read_table(FOLDER / "suffixes.tsv", Suffixes)
CASES = read_table(FOLDER / "cases.tsv", Cases)
SHAPES = read_table(FOLDER / "shapes.tsv", Shape)

_ARTICLES: dict[str, tuple[Operation, ...]] = {
    "moon": (op.add_before("الْ"),),
    "sun": (op.add(3, SHADDA), op.add_before("ال")),  # after the first letter's vowel, as in NFC
    "bare-sun": (op.add(2, SHADDA), op.add_before("ال")),
    "wasl": (op.remove(2), op.add_before("الِ")),
    "none": (),
}
_STATES = ("Ind", "Def", "Cons")
_CASES = ("Nom", "Acc", "Gen")


class Series(NamedTuple):
    """The nine forms of one gender and number."""

    features: str
    stem: int
    article: str
    tail: str  # the end of the stem that changes
    base: str  # what stands in its place, before the case endings
    cases: Cases
    usage: Usage
    name: str


class Word(NamedTuple):
    """A lemma, a stored stem, or what suffixes have made of either. Its text has each shadda first."""

    text: str
    kind: str  # as in cases.tsv
    stem: int = 0
    start: str = ""  # the text of the stem, once a suffix has been added
    name: str = ""

    def with_suffix(self, suffix: Suffix) -> "Word | None":
        row = _suffixes(self.text[-7:], self.kind)
        if not (added := getattr(row, suffix)):
            return None
        kind = "triptote" if suffix in ("feminine", "nisba") else suffix.replace("_", "-")
        text = self.text.removesuffix(shadda_first(row.ending)) + shadda_first(added)
        name = self.name or ("" if row.name in ("plain", "ta", "nisba", "iyya") else row.name)
        return Word(text, kind, self.stem, self.start or self.text, name)

    def series(self, features: str, usage: Usage = Usage.USUAL) -> Series:
        start, cases = self.start or self.text, _cases(self.text[-7:], self.kind)
        base = self.text.removesuffix(cases.ending)
        shared = min(len(start), len(base))
        while start[:shared] != base[:shared]:
            shared -= 1
        shared -= start[shared - 1 : shared] == SHADDA
        tail, article = start[shared:], _article(start)
        if self.start:
            name = self.name
        else:
            name = "-".join([article, cases.name, *(["doubled"] if tail.startswith(SHADDA) else [])])
        return Series(features, self.stem, article, tail, base[shared:], cases, usage, name)


@lru_cache(maxsize=4096)
def word(text: str, role: str, stem: int = 0, kind: str = "") -> Word:
    """A noun, adjective or plural, which declines as its shape says unless a `kind` is given."""
    text = shadda_first(text)
    kinds = (row.kind for row in SHAPES if role in row.roles.split() and _shape(row.shape).fullmatch(text))
    return Word(text, kind or next(kinds, "triptote"), stem)


@cache
def _shape(shape: str) -> re.Pattern[str]:
    return re.compile(shadda_first(shape).replace("C", CONSONANT).replace("V", f"[{SHORT_VOWELS}]"))


@cache
def _ends(after: str, ending: str) -> re.Pattern[str]:
    return re.compile(f"{after}{shadda_first(ending)}$")


@cache
def _suffixes(end: str, kind: str) -> Suffixes:
    return next(
        row for row in SUFFIXES if row.kind in ("", kind) and _ends(row.after, row.ending).search(end)
    )


@cache
def _cases(end: str, kind: str) -> Cases:
    return next(row for row in CASES if kind in row.kind.split() and _ends(row.after, row.ending).search(end))


def _article(text: str) -> str:
    if text.startswith("اِ"):
        return "wasl"
    if text[0] == "ا":
        return "none" if text[1:2] == "ل" else "moon"
    if text[0] in SUN_LETTERS:
        return "sun" if text[1:2] in tuple(SHORT_VOWELS) else "bare-sun"
    return "moon"


@cache
def paradigm_of(table: tuple[Series, ...]) -> Paradigm:
    cells = tuple(cell for series in table for cell in _cells(series))
    return Paradigm("noun." + ".".join(_names(table)), cells, table[0].cases.name)


def _names(table: Sequence[Series]) -> Iterator[str]:
    """For each series: the initials of its gender and number, its stored stem, and how it declines."""
    yield table[0].name
    for series in table[1:]:
        initials = "".join(pair.partition("=")[2][0] for pair in series.features.split("|")).lower()
        suffix = series.cases.name if series.cases.kind.endswith("plural") and not series.stem else ""
        rare = "rare" if series.usage == Usage.RARE else ""
        yield "-".join(filter(None, [initials + str(series.stem or ""), series.name, suffix, rare]))


@cache
def _cells(series: Series) -> list[Cell]:
    row = series.cases
    endings = (row.indefinite, row.definite, row.construct or row.definite)
    return [
        Cell(
            merge_features(series.features, f"Case={case}|Definite={state}"),
            induce_ending(nfc(series.tail), nfc(series.base + ending.strip("-")))
            + (_ARTICLES[series.article] if state == "Def" else ()),
            series.stem,
            series.usage,
        )
        for state, listed in zip(_STATES, endings, strict=True)
        for case, variants in zip(_CASES, listed.split(), strict=True)
        for ending in variants.split("/")
    ]
