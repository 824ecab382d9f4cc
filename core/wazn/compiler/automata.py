"""Deterministic automata: subset construction, minimisation, flat arrays and drawings.

Symbols count from 1. State 0 is dead and state 1 is the start.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

DEAD, START = 0, 1

Path = tuple[Sequence[Collection[int]], int]
"""One chain of a nondeterministic automaton: the symbols that each step takes, and what its end accepts."""


@dataclass(frozen=True)
class Automaton:
    table: NDArray[np.int64]
    """A row for each state. Column 0 is its index in `accepted`, and column s is where symbol s leads."""
    accepted: list[tuple[int, ...]]
    """Each distinct set of things that a state accepts. The first is empty."""

    def run(self, symbols: Iterable[int]) -> tuple[int, ...]:
        """What the symbols are accepted as."""
        state = START
        for symbol in symbols:
            state = self.table[state, symbol]
        return self.accepted[int(self.table[state, 0])]


def build_automaton(paths: Iterable[Path], symbol_count: int) -> Automaton:
    """The minimal deterministic automaton that accepts what the paths do."""
    return minimise(determinise(paths, symbol_count))


def determinise(paths: Iterable[Path], symbol_count: int) -> Automaton:
    """Subset construction. A subset is an integer with one bit for each state of each chain.

    A chain's states have consecutive bits, so one shift moves all the chains on, and one mask keeps
    those whose step takes the symbol.
    """
    entered_by = [0] * symbol_count
    starts = ends = bit = 0
    accepts_at: dict[int, int] = {}
    for steps, accepts in paths:
        starts |= 1 << bit
        for step in steps:
            bit += 1
            for symbol in step:
                entered_by[symbol - 1] |= 1 << bit
        ends |= 1 << bit
        accepts_at[bit] = accepts
        bit += 1

    subsets = [0, starts]
    states = {starts: START, 0: DEAD}
    accepted: dict[tuple[int, ...], int] = {(): 0}
    rows = []
    for subset in subsets:  # it grows as new subsets are met
        found = tuple(sorted({accepts_at[at] for at in _bits(subset & ends)}))
        row, moved = [accepted.setdefault(found, len(accepted))], subset << 1
        for mask in entered_by:
            target = moved & mask
            row.append(states.setdefault(target, len(subsets)))
            if row[-1] == len(subsets):
                subsets.append(target)
        rows.append(row)
    return Automaton(np.array(rows, dtype=np.int64), list(accepted))


def minimise(automaton: Automaton) -> Automaton:
    """Moore's algorithm: group states by what they accept, and split groups until their moves agree."""
    labels, moves = automaton.table[:, 0], automaton.table[:, 1:]
    # The start stays apart from the dead state even when nothing is accepted.
    groups = _number_rows(np.column_stack([labels, np.arange(len(labels)) == START]))
    while not np.array_equal(groups, split := _number_rows(np.column_stack([groups, groups[moves]]))):
        groups = split
    kept = np.unique(groups, return_index=True)[1]
    return Automaton(np.column_stack([labels[kept], groups[moves[kept]]]), automaton.accepted)


def draw(automaton: Automaton, title: str, name_symbols: Callable[[list[int]], str]) -> str:
    """Graphviz source. The symbols that lead from one state to another share an arrow."""
    lines = [
        f'graph [label="{title}", labelloc=t, rankdir=RL, fontname="sans-serif"]',
        'node [shape=circle, fontname="sans-serif", fontsize=10]',
        'edge [fontname="sans-serif", fontsize=16]',
        "start [shape=point]",
        f"start -> {START}",
    ]
    for state, (label, *targets) in enumerate(automaton.table.tolist()):
        if label:
            lines.append(f"{state} [shape=doublecircle]")
        for target in sorted(set(targets) - {DEAD}):
            symbols = [symbol for symbol, reached in enumerate(targets, 1) if reached == target]
            lines.append(f'{state} -> {target} [label="{name_symbols(symbols)}"]')
    return "digraph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def _bits(number: int) -> Iterable[int]:
    while number:
        at = number.bit_length() - 1
        yield at
        number ^= 1 << at


def _number_rows(rows: NDArray[np.int64]) -> NDArray[np.int64]:
    """Equal rows get equal numbers, in the order in which they first appear."""
    numbers: dict[bytes, int] = {}
    return np.array([numbers.setdefault(row.tobytes(), len(numbers)) for row in rows], dtype=np.int64)
