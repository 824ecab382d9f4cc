"""Compiles what ranks readings: priors, word classes, neighbours and respellings."""

import struct
from array import array
from fnmatch import filter as matching

from wazn.compiler.container import Sections, units
from wazn.engine.reader import CLASS_COUNT, RESPELLING_LENGTH
from wazn.errors import InvalidInputError
from wazn.model import Usage
from wazn.model.conditions import NO_PASSIVE, Tag, holds
from wazn.model.grammar import Grammar, Respelling

_BUILT_IN = ("other", "edge", "punctuation", "number", "unknown")  # as engine/strategy.pxd numbers them
_RESPELLING = struct.Struct(f"<{2 * RESPELLING_LENGTH}IBBh")


def class_names(grammar: Grammar) -> list[str]:
    """The word classes, in the order of their numbers."""
    named = [
        *(row.name for row in grammar.classes),
        *(row.neighbour for row in grammar.clitics if row.neighbour),
    ]
    names = list(dict.fromkeys([*_BUILT_IN, *named]))
    if len(names) >= CLASS_COUNT:
        raise InvalidInputError(f"a grammar has fewer than {CLASS_COUNT} word classes, not {len(names)}")
    return names


def word_class(grammar: Grammar, tag: Tag) -> str:
    return next((row.name for row in grammar.classes if holds(row.forms, tag)), _BUILT_IN[0])


def is_rare(tag: Tag) -> bool:
    return Usage.RARE in tag.traits or NO_PASSIVE in tag.traits


def prior_cost(grammar: Grammar, tag: Tag) -> float:
    return grammar.rare_cost * is_rare(tag) + sum(row.cost for row in grammar.priors if holds(row.forms, tag))


def ranking_sections(grammar: Grammar) -> Sections:
    names = class_names(grammar)

    def numbers(patterns: str) -> set[int]:
        return {names.index(name) for pattern in patterns.split() for name in matching(names, pattern)}

    costs = [0.0] * CLASS_COUNT**2
    for row in grammar.neighbours:
        rights = numbers(row.right)
        for left in numbers(row.left):
            for right in rights:
                costs[left * CLASS_COUNT + right] += row.cost
    return {
        "neighbours": array("h", map(units, costs)).tobytes(),
        "ranking": struct.pack("<3h", *map(units, (grammar.beam, grammar.reach, grammar.guess_above))),
        "respellings": b"".join(map(_respelling, grammar.respellings)),
    }


def _respelling(row: Respelling) -> bytes:
    if not row.typed or max(len(row.typed), len(row.written)) > RESPELLING_LENGTH:
        raise InvalidInputError(
            f"a respelling has 1 to {RESPELLING_LENGTH} letters: {row.typed}, {row.written}"
        )
    points = map(ord, row.typed.ljust(RESPELLING_LENGTH, "\0") + row.written.ljust(RESPELLING_LENGTH, "\0"))
    return _RESPELLING.pack(*points, len(row.typed), len(row.written), units(row.cost))
