"""Reads arabizi.tsv for the engine's reader of Latin letters."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec import Struct

from wazn.engine.lookup import Lookup
from wazn.engine.romanized import AT_END, AT_START, Romanized
from wazn.languages.arabic.letters import RADICALS, SHADDA
from wazn.model.tables import read_table

_WEIGHT = 1.5  # of a spelling's cost, beside the frequency of the word
_STRAY_DOUBLE = 1.8  # the cost of typing a single consonant twice: nessa for ننسى


class Row(Struct, frozen=True):
    written: str
    typed: str
    example: str


def open_reader(lookups: Sequence[Lookup]) -> Romanized:
    return Romanized(lookups[0].alphabet, lookups, list(_spellings()), _WEIGHT)


def _spellings() -> Iterator[tuple[str, str, int, float]]:
    for row in read_table(Path(__file__).with_suffix(".tsv"), Row):
        written = row.written.strip("-")
        for way in row.typed.split():
            text, _, number = way.partition(":")
            typed, cost = text.strip("^$-"), float(number or 0)
            yield typed, written, AT_START * text.startswith("^") | AT_END * text.endswith("$"), cost
            if typed and len(written) == 1 and written in RADICALS and typed[0] not in "aeiou":
                for doubled in {typed * 2, typed[0] + typed}:
                    yield doubled, written + SHADDA, 0, cost
                    yield doubled, written, 0, cost + _STRAY_DOUBLE
