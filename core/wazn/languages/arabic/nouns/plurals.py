"""Proposes the plurals that a singular's shape allows."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec import Struct

from wazn.languages.arabic.letters import (
    FATHA,
    SHORT_VOWELS,
    SUKUN,
    nfc,
    seat_hamza,
    split_letters,
    unseat_hamza,
)
from wazn.languages.arabic.nouns.citation import CONSONANT, completed
from wazn.languages.arabic.nouns.declension import FOLDER
from wazn.model.tables import read_table

_ONE_SYLLABLE = re.compile(f"({CONSONANT}{FATHA}(?![وي]){CONSONANT}){SUKUN}(.{FATHA})ة")


class _Row(Struct, frozen=True, kw_only=True):
    singular: str
    plurals: str = ""
    regular: bool = False
    example: str


class Proposal(NamedTuple):
    plural: str
    regular: bool


ROWS = read_table(FOLDER / "plurals.tsv", _Row)


def broken_plurals(singular: str) -> list[Proposal]:
    word = unseat_hamza(singular)
    for row in ROWS:
        if match := _shape(row.singular).fullmatch(word):
            letters = {ord(name[1]): letter for name, letter in match.groupdict().items()}
            return [
                Proposal(seat_hamza(unseat_hamza(plural).translate(letters)), row.regular and not at)
                for at, plural in enumerate(row.plurals.split())
            ]
    return []


@lru_cache(maxsize=4096)
def vowelled_plural(plural: str) -> str:
    """A dictionary's plural with the marks that it leaves out, if one pattern alone fits: أبدان, طُلاب."""
    letters, found = split_letters(unseat_hamza(plural)), set()
    for template in _templates().get(len(letters), ()):
        pairs = list(zip(letters, template, strict=True))
        if all(
            (letter == theirs or (theirs.isdigit() and letter not in "اىة")) and set(marks) <= set(full)
            for (letter, marks), (theirs, full) in pairs
        ):
            found.add("".join(letter + full for (letter, _), (_, full) in pairs))
    complete = unseat_hamza(plural) in found or len(found) != 1
    return plural if complete or "آ" in plural else completed(plural, found.pop())


@cache
def _templates() -> dict[int, list[list[tuple[str, str]]]]:
    """By their length."""
    templates = defaultdict(list)
    for plural in dict.fromkeys(plural for row in ROWS for plural in row.plurals.split()):
        letters = split_letters(unseat_hamza(plural))
        templates[len(letters)].append(letters)
    return templates


def plural_with_vowel(singular: str) -> str:
    """The sound plural of a noun like رَغْبَة gains a vowel: رَغَبَات. Other nouns give ""."""
    match = _ONE_SYLLABLE.fullmatch(singular)
    return nfc(f"{match[1]}{FATHA}{match[2]}ات").replace("أَا", "آ") if match else ""


@cache
def _shape(template: str) -> re.Pattern[str]:
    parts = [
        f"[{SHORT_VOWELS}]"
        if sign == "V"
        else sign
        if not sign.isdigit()
        else f"(?P=c{sign})"
        if sign in template[:at]
        else f"(?P<c{sign}>{CONSONANT})"
        for at, sign in enumerate(template)
    ]
    return re.compile(unseat_hamza("".join(parts)))
