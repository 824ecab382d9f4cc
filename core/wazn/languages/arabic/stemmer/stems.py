"""Reads the tables of patterns into stems."""

import re
from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct

from wazn.errors import InvalidInputError
from wazn.languages.arabic.letters import FATHA, HAMZA, MARKS, SUKUN, seat_hamza, split_letters, unseat_hamza
from wazn.model.patterns import Slot, Stem, Template
from wazn.model.tables import read_table

FOLDER = Path(__file__).parent
TABLES = ("verbs", "nouns", "plurals")
FAMILIES = ("sound", "doubled", "assimilated", "hollow", "defective", "quadriliteral")
PLACEHOLDERS = "فعل"
WEAK = "وي"

TENSES = {
    "perfect": "Aspect=Perf Voice=Act",
    "passive perfect": "Aspect=Perf Voice=Pass",
    "imperfect": "Aspect=Imp Voice=Act",
    "passive imperfect": "Aspect=Imp Voice=Pass",
    "imperative": "Mood=Imp Voice=Act",
}
"""The labels of verb stems, and the condition that picks the cells of each."""


class Pattern(Struct, frozen=True, kw_only=True):
    """A row of a table of patterns."""

    pattern: str
    label: str
    roots: str = PLACEHOLDERS
    stem: str
    endings: str
    lemma: str
    costs: str
    example: str


def read_patterns() -> list[Pattern]:
    return [row for name in TABLES for row in read_table(FOLDER / f"{name}.tsv", Pattern)]


def family_of(root: str) -> str:
    """A doubly weak root inflects as its last radical dictates, and has rows of its own where it does not."""
    if len(root) > 3:
        return "quadriliteral"
    if root[2] in WEAK:
        return "defective"
    if root[1] == root[2]:
        return "doubled"
    if root[1] in WEAK:
        return "hollow"
    return "assimilated" if root[0] in WEAK else "sound"


def stems_of(row: Pattern) -> Iterator[Stem]:
    """One stem for each of the row's roots."""
    text = row.stem[1:] if row.label.endswith("imperfect") else row.stem
    endings = f"{row.label} {row.endings}" if row.label in TENSES else row.endings
    costs = {family: float(cost) for family, cost in re.findall(r"(\w+)=([\d.]+)", row.costs)}
    if len(costs) != len(row.costs.split()) or not costs.keys() <= set(FAMILIES):
        raise InvalidInputError(f"the costs of {row.stem} should be FAMILY=COST, of {', '.join(FAMILIES)}")
    for root in row.roots.split():
        # In a doubled root, فعع, the last radical is the second again.
        radicals = tuple(
            letter if letter not in PLACEHOLDERS or letter != _placeholder(at) else at
            for at, letter in enumerate(root)
        )
        if root[1:] == "عع":
            radicals = (radicals[0], 1, 1)
        template = _template(row.stem, radicals)[len(row.stem) - len(text) :]
        yield Stem(template, radicals, _template(row.lemma, radicals), row.pattern, row.label, endings, costs)


def _placeholder(at: int) -> str:
    return PLACEHOLDERS[min(at, 2)]


def _template(text: str, radicals: tuple[str | int, ...]) -> Template:
    """ف, ع and ل stand for the radicals. In a quadriliteral every ل after the first is the fourth."""
    parts: list[str | Slot] = []
    for at, letter in enumerate(text):
        if letter not in PLACEHOLDERS:
            parts.append(letter)
            continue
        number = PLACEHOLDERS.index(letter) + (letter == "ل" and len(radicals) > 3 and "ل" in text[:at])
        radical = radicals[number]
        if isinstance(radical, int):
            parts.append(Slot(radical, _seat(text, at)))
        else:
            parts.append(_seat(text, at) if radical == HAMZA else radical)
    return tuple(parts)


def _seat(text: str, at: int) -> str:
    """How a hamza is written in place of this letter. The seat of آ is left as أ, with its alef after it."""
    before = unseat_hamza(text[:at])
    after = text[at + 1 :].replace(f"{FATHA}ا", f"{FATHA}ب{SUKUN}", text[at + 1 :].startswith(FATHA + "ا"))
    index = sum(letter not in MARKS for letter in before)
    return split_letters(seat_hamza(before.replace(HAMZA, "ب") + HAMZA + after))[index][0]
