"""Compiles a morphology into the sections that `wazn.engine.stemmer` runs.

Three automata read a word: its front (proclitics and prefix), its stem, and from the end its back
(suffix and enclitics). Two tables then say which cell a front and a back agree on.
"""

import struct
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from wazn.compiler.automata import Automaton, Path, build_automaton
from wazn.compiler.container import Sections, StringPool, units
from wazn.compiler.ranking import class_names, word_class
from wazn.compiler.spelling_odds import name_costs, root_costs
from wazn.engine.patterns import FAMILY_BITS, NO_COST, POINT_COUNT
from wazn.errors import LimitError
from wazn.model.conditions import Tag
from wazn.model.grammar import Clitic, Grammar
from wazn.model.patterns import MAX_RADICALS, Affix, Cell, Morphology, Slot, Stem, Template

# The records of engine/patterns.pxd.
SETTINGS = struct.Struct("<2I")
SYMBOL = struct.Struct("<IBBBx")
SHAPE = struct.Struct("<I4H4B3BxHHHxx")
STEM = struct.Struct(f"<{1 << FAMILY_BITS}HHHHH4I")
CELL = struct.Struct("<3IHH")
AFFIX = struct.Struct("<IHBBHH")
CLITIC = struct.Struct("<4I")

Skeleton = tuple[str | int, ...]
"""A template as it is typed: its letters, and the numbers of its slots."""


def compile_stemmer(
    morphology: Morphology, grammar: Grammar, roots: Mapping[str, float], names: Sequence[str]
) -> Sections:
    """`roots` gives the frequency of each known root, and `names` are words that follow no pattern."""
    script = Script(morphology, grammar)
    strings = StringPool()
    endings = list(morphology.cells)
    sections = {
        "points": script.points(),
        "symbols": script.symbol_records(),
        "radicals": np.array([0, *map(ord, script.radicals)], "<u4").tobytes(),
        "roots": root_costs(morphology, script.radicals, roots).tobytes(),
        "names": name_costs(names, morphology.letters, grammar.folds).tobytes(),
        **_stem_sections(morphology, script, endings, strings),
        **_affix_sections(list(morphology.cells.values()), grammar, script, strings),
        "settings": SETTINGS.pack(
            script.radicals.index(morphology.seated) + 1,
            endings.index(morphology.name_endings),
        ),
        "strings": bytes(strings.data),
    }
    return {f"stemmer.{name}": data for name, data in sections.items()}


class Script:
    """Numbers the letters as symbols. The last symbol is any other letter."""

    def __init__(self, morphology: Morphology, grammar: Grammar) -> None:
        self.symbols = {letter: number for number, letter in enumerate(morphology.letters, 1)}
        self.count = len(self.symbols) + 1
        self.readings = {radical.typed: radical for radical in morphology.radicals}
        self.radicals = "".join(dict.fromkeys(radical.radical for radical in morphology.radicals))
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

    def symbol_records(self) -> bytes:
        records = [SYMBOL.pack(0, 0, 0, 0)] * (self.count + 1)
        for typed, (_, radical, first, other) in self.readings.items():
            number = self.radicals.index(radical) + 1
            records[self.symbols[typed]] = SYMBOL.pack(ord(typed), number, units(first), units(other))
        return b"".join(records)


def _stem_sections(
    morphology: Morphology, script: Script, endings: list[str], strings: StringPool
) -> Sections:
    """Stems that are typed alike and give the same root share a shape, whose root is looked up once."""
    shapes: dict[tuple[Skeleton, tuple[str | int, ...]], list[tuple[Stem, float]]] = defaultdict(list)
    for stem in morphology.stems:
        skeleton = script.skeleton(stem.template)
        shapes[skeleton, stem.root].append((stem, 0.0))
        for typed, cost in script.slips(skeleton[0]):
            shapes[(typed, *skeleton[1:]), stem.root].append((stem, cost))
    least = {key: min(min(s.costs.values()) + slip for s, slip in stems) for key, stems in shapes.items()}

    paths: list[Path] = []
    shape_records: list[bytes] = []
    stem_records: list[bytes] = []
    for number, key in enumerate(sorted(shapes, key=least.__getitem__)):
        paths.append((script.steps(key[0]), number))
        layout = _layout(*key, script)
        shape_records.append(SHAPE.pack(*layout, len(stem_records), len(shapes[key]), units(least[key])))
        for stem, slip in shapes[key]:
            costs = [NO_COST] * (1 << FAMILY_BITS)
            for family, cost in stem.costs.items():
                costs[morphology.families.index(family)] = units(cost + slip)
            texts = (strings[t] for t in (_text(stem.template), _text(stem.lemma), stem.pattern, stem.label))
            stem_records.append(STEM.pack(*costs, endings.index(stem.endings), number, slip > 0, 0, *texts))
    automaton = build_automaton(paths, script.count)
    return {
        "middles": _words(automaton.table),
        "list_starts": _words(np.cumsum([0, *map(len, automaton.accepted)])),
        "lists": _words(np.array([shape for accepted in automaton.accepted for shape in accepted])),
        "shapes": b"".join(shape_records),
        "stems": b"".join(stem_records),
    }


def _text(template: Template) -> str:
    """A slot is its number from 1, as a control character, and then its seat."""
    return "".join(chr(part.radical + 1) + part.seat if isinstance(part, Slot) else part for part in template)


def _layout(skeleton: Skeleton, root: tuple[str | int, ...], script: Script) -> tuple[int, ...]:
    """A root's number has a digit for each radical: the fixed ones in `base`, the rest read from the word."""
    base, weights, places = 0, [0] * MAX_RADICALS, [0] * MAX_RADICALS
    for digit, radical in enumerate(root):
        weight = (len(script.radicals) + 1) ** digit
        if isinstance(radical, str):
            base += weight * (script.radicals.index(radical) + 1)
        else:
            weights[radical] += weight
            places[radical] = skeleton.index(radical)
    repeats = [
        (skeleton.index(p), at) for at, p in enumerate(skeleton) if isinstance(p, int) and p in skeleton[:at]
    ]
    return base, *weights, *places, *(repeats[0] if repeats else (0, 0)), len(skeleton)


def _affix_sections(
    endings: list[Sequence[Cell]], grammar: Grammar, script: Script, strings: StringPool
) -> Sections:
    classes = class_names(grammar)
    cells = [cell for group in endings for cell in group]
    starts = np.cumsum([0, *map(len, endings)])
    records = _Affixes(script, strings, classes)
    front_automaton, fronts = records.side([cell.fronts for cell in cells], backwards=False)
    back_automaton, backs = records.side([cell.backs for cell in cells], backwards=True)
    costs = np.array(records.costs)
    agreements, choices = _agree(costs[fronts] + [units(cell.cost) for cell in cells], costs[backs], starts)
    return {
        "fronts": _words(front_automaton.table),
        "backs": _words(back_automaton.table),
        "front_affixes": _words(fronts),
        "back_affixes": _words(backs),
        "affixes": b"".join(records.affixes),
        "clitics": b"".join(records.clitics),
        "cell_starts": _words(starts),
        "cells": b"".join(
            CELL.pack(
                *(strings[text] for text in (cell.pos, cell.features, cell.ending)),
                units(cell.cost),
                classes.index(word_class(grammar, Tag(cell.pos, cell.features))),
            )
            for cell in cells
        ),
        "agreements": _words(agreements),
        "choices": _words(choices),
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


def _agree(
    fronts: NDArray[np.int64], backs: NDArray[np.int64], starts: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """From the costs by label and cell, the best cell of each set of endings for any front and back.

    Fronts that differ only by a constant cost, as those with and without "and" do, make the same
    choices. So each front has an agreement and a cost, and each back a cell and a cost by agreement.
    """
    agreements = np.zeros((len(fronts), len(starts) - 1, 2), np.int64)
    choices = [np.tile([0, NO_COST], (len(backs), 1))]  # agreement 0: the front fits no cell
    numbers: dict[tuple[int, bytes], int] = {}
    for endings, (start, end) in enumerate(pairwise(starts)):
        for front, costs in enumerate(fronts[:, start:end]):
            if (least := costs.min()) >= NO_COST:
                continue
            relative = np.where(costs < NO_COST, costs - least, NO_COST)
            number = numbers.setdefault((endings, relative.tobytes()), len(choices))
            if number == len(choices):
                totals = relative + backs[:, start:end]
                choices.append(np.column_stack([start + totals.argmin(1), totals.min(1).clip(max=NO_COST)]))
            agreements[front, endings] = number, least
    return agreements, np.stack(choices, axis=1)


def _words(numbers: NDArray[np.int64]) -> bytes:
    if numbers.max(initial=0) > 0xFFFF:
        raise LimitError("the stemmer's tables have more than 65,535 states, stems or affixes")
    return numbers.astype("<u2").tobytes()
