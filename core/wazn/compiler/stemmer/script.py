"""Numbers letters for the stemmer's automata, and packs its tables of numbers."""

import numpy as np
from numpy.typing import NDArray

from wazn.engine.patterns import POINT_COUNT
from wazn.errors import LimitError
from wazn.model.grammar import Grammar
from wazn.model.patterns import Morphology, Slot, Template

Skeleton = tuple[str | int, ...]
"""A template as it is typed: its letters, and the numbers of its slots."""


class Script:
    """Numbers the letters as symbols. The last symbol is any other letter."""

    def __init__(self, morphology: Morphology, grammar: Grammar) -> None:
        self.symbols = {letter: number for number, letter in enumerate(morphology.letters, 1)}
        self.count = len(self.symbols) + 1
        self.readings = morphology.radicals
        self.radicals = "".join(dict.fromkeys(morphology.radicals.values()))
        self.marks = str.maketrans("", "", grammar.spelling.vowels + grammar.spelling.doubling)
        self.folds = grammar.folds

    def skeleton(self, template: Template) -> Skeleton:
        parts = (part.radical if isinstance(part, Slot) else part.translate(self.marks) for part in template)
        return tuple(part for part in parts if part != "")

    def steps(self, skeleton: Skeleton | str) -> list[list[int]]:
        radicals = [self.symbols[typed] for typed in self.readings]
        return [radicals if isinstance(part, int) else [self.symbols[part]] for part in skeleton]

    def slips(self, letter: str | int) -> list[tuple[str, float]]:
        """The letters that people type for this one, and at what cost."""
        return [(f.typed, f.cost) for f in self.folds if f.written == letter and f.typed in self.symbols]

    def points(self) -> bytes:
        """The symbol of each code point. A letter from another keyboard is the one that it is typed for."""
        table = bytearray([self.count]) * POINT_COUNT
        borrowed = {fold.typed: fold.written for fold in reversed(self.folds)}
        for typed, letter in (borrowed | {letter: letter for letter in self.symbols}).items():
            if letter in self.symbols and ord(typed) < POINT_COUNT:
                table[ord(typed)] = self.symbols[letter]
        return bytes(table)

    def digits(self) -> bytes:
        """The radical that each symbol may be, counted from 1."""
        return bytes([0, *(self.radicals.find(self.readings.get(s, "\0")) + 1 for s in self.symbols), 0])


def pack_flags(flags: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def pack_indexes(numbers: NDArray[np.int64]) -> bytes:
    if numbers.max(initial=0) > 0xFFFF:
        raise LimitError("the stemmer's tables have more than 65,535 states, stems or affixes")
    return numbers.astype("<u2").tobytes()
