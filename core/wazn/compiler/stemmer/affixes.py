"""Compiles fronts and backs into an automaton each, and tables of the cells on which they agree."""

import struct
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from wazn.compiler.automata import Automaton, build_automaton
from wazn.compiler.container import Sections, StringPool, units
from wazn.compiler.ranking import class_names, word_class
from wazn.compiler.stemmer.script import Script, pack_flags, pack_indexes
from wazn.engine.patterns import ENDINGS, NO_COST
from wazn.model.conditions import Tag
from wazn.model.grammar import Clitic, Grammar
from wazn.model.patterns import Affix, Cell

# The records of engine/patterns.pxd.
CELL = struct.Struct("<3IHH")
AFFIX = struct.Struct("<IHBBHH")
CLITIC = struct.Struct("<4I")


def affix_sections(
    endings: list[Sequence[Cell]], grammar: Grammar, script: Script, strings: StringPool
) -> Sections:
    classes = class_names(grammar)
    cells = [cell for group in endings for cell in group]
    starts = np.cumsum([0, *map(len, endings)])
    records = _Affixes(script, strings, classes)
    front_automaton, fronts = records.side([cell.fronts for cell in cells], backwards=False)
    back_automaton, backs = records.side([cell.backs for cell in cells], backwards=True)
    costs = np.array(records.costs)
    return {
        "fronts": pack_indexes(front_automaton.table),
        "backs": pack_indexes(back_automaton.table),
        "front_endings": _endings_fitted(fronts, starts),
        "back_endings": _endings_fitted(backs, starts),
        "front_affixes": pack_indexes(fronts),
        "back_affixes": pack_indexes(backs),
        "affixes": b"".join(records.affixes),
        "clitics": b"".join(records.clitics),
        "cell_starts": pack_indexes(starts),
        "cells": b"".join(
            CELL.pack(
                *(strings[text] for text in (cell.pos, cell.features, cell.ending)),
                units(cell.cost),
                classes.index(word_class(grammar, Tag(cell.pos, cell.features))),
            )
            for cell in cells
        ),
        **_affix_costs(costs[fronts], costs[backs] + [units(cell.cost) for cell in cells], starts),
    }


class _Affixes:
    """Numbers the affixes of both sides. Number 0 is no affix: that front or back does not fit the cell."""

    def __init__(self, script: Script, strings: StringPool, classes: list[str]) -> None:
        self.script, self.strings, self.classes = script, strings, classes
        self.affixes, self.costs = [AFFIX.pack(0, NO_COST, 0, 0, 0, 0)], [NO_COST]
        self.clitics: list[bytes] = []
        self.chains: dict[tuple[Clitic, ...], int] = {}

    def side(self, cells: list[Sequence[Affix]], backwards: bool) -> tuple[Automaton, NDArray[np.int64]]:
        """An automaton over all that is typed on one side, and the best affix for each label and cell."""
        spellings: dict[Affix, list[tuple[str, int]]] = {}
        best: dict[str, dict[int, int]] = defaultdict(dict)
        for cell, affixes in enumerate(cells):
            for affix in affixes:
                if (known := spellings.get(affix)) is None:
                    known = spellings[affix] = list(self._add(affix))
                for typed, number in known:
                    if self.costs[number] < self.costs[best[typed].get(cell, 0)]:
                        best[typed][cell] = number
        typings = list(best)
        paths = [(self.script.steps(t[::-1] if backwards else t), n) for n, t in enumerate(typings)]
        automaton = build_automaton(paths, self.script.count)
        table = np.zeros((len(automaton.accepted), len(cells)), np.int64)
        for label, (typing,) in enumerate(automaton.accepted[1:], 1):
            row = best[typings[typing]]
            table[label, list(row)] = list(row.values())
        return automaton, table

    def _add(self, affix: Affix) -> Iterator[tuple[str, int]]:
        """Its spelling, and those with a slip in the last letter of the inflection: ه for ة, or ا for أ."""
        if affix.clitics not in self.chains:
            self.chains[affix.clitics] = len(self.clitics)
            for clitic in affix.clitics:
                texts = (clitic.form, clitic.pos, clitic.features, clitic.name)
                self.clitics.append(CLITIC.pack(*(self.strings[text] for text in texts)))
        first = self.chains[affix.clitics]
        outwards = sorted(
            affix.clitics, key=lambda clitic: clitic.slot * (1 if clitic.side == "before" else -1)
        )
        shown = next((self.classes.index(clitic.neighbour) for clitic in outwards if clitic.neighbour), 0)
        typed = affix.written.translate(self.script.marks)
        slips = (
            self.script.slips(typed[-1]) if typed and affix.written.endswith(affix.inflection or "\0") else []
        )
        for spelling, slip in [(typed, 0.0), *((typed[:-1] + letter, cost) for letter, cost in slips)]:
            cost, text = units(affix.cost + slip), self.strings[affix.inflection]
            self.affixes.append(AFFIX.pack(text, cost, slip > 0, shown, first, len(affix.clitics)))
            self.costs.append(cost)
            yield spelling, len(self.affixes) - 1


def _affix_costs(fronts: NDArray[np.int64], backs: NDArray[np.int64], starts: NDArray[np.int64]) -> Sections:
    """From the costs by label and cell, what any front and back cost together with each set of endings."""
    least = fronts.min(axis=1, keepdims=True)
    kinds, kind_of = np.unique(
        np.where(fronts < NO_COST, fronts - least, NO_COST), axis=0, return_inverse=True
    )
    table = np.full((len(backs), len(kinds), ENDINGS), NO_COST, "<i2")
    narrow = backs.astype(np.int16)
    for number, kind in enumerate(kinds.astype(np.int16)):
        cheapest = np.minimum.reduceat(narrow + kind, starts[:-1], axis=1)
        table[:, number, : len(starts) - 1] = cheapest.clip(max=NO_COST)
    return {
        "front_kinds": pack_indexes(np.column_stack([kind_of.ravel(), least])),
        "affix_costs": table.tobytes(),
    }


def _endings_fitted(affixes: NDArray[np.int64], starts: NDArray[np.int64]) -> bytes:
    return np.array(
        [*map(pack_flags, np.maximum.reduceat(affixes, starts[:-1], axis=1) > 0)], "<u8"
    ).tobytes()
