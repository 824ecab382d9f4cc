"""Compiles tags: what an entry and a cell together say of a form, and what the grammar makes of that."""

import struct
from collections.abc import Sequence
from functools import lru_cache

from wazn.compiler.container import Sections, StringPool, units
from wazn.compiler.notes import encode
from wazn.compiler.ranking import is_rare, prior_cost, word_class
from wazn.compiler.rules import Rules
from wazn.engine import entries as engine
from wazn.engine.clitics import MAX_HOSTS
from wazn.errors import LimitError
from wazn.model import Cell, Entry, Usage
from wazn.model.conditions import NO_PASSIVE, Tag, holds
from wazn.model.entry import COMPOUND
from wazn.model.features import merge_features

_TAG = struct.Struct("<3IhBB")
_MAX_TAGS = 1 << 16


def tag_of(entry: Entry, cell: Cell) -> Tag:
    features, traits = merge_features(entry.features, cell.features), entry.traits
    if cell.usage != Usage.USUAL:
        traits += (cell.usage.value,)
    if entry.rare:
        traits += (Usage.RARE.value,)
    if not entry.have_passive and "Voice=Pass" in cell.features:
        traits += (NO_PASSIVE,)
    return Tag(entry.pos, features, traits)


class TagTable:
    def __init__(self, rules: Rules, strings: StringPool) -> None:
        self._rules, self._strings = rules, strings
        self._numbers: dict[Tag, int] = {}

    def numbers(self, entry: Entry, cells: Sequence[Cell]) -> tuple[int, ...]:
        known = self._numbers
        numbers = tuple([known.setdefault(tag_of(entry, cell), len(known)) for cell in cells])
        if len(known) > _MAX_TAGS:
            raise LimitError(
                f"a lexicon has at most {_MAX_TAGS:,} combinations of part of speech, features and traits"
            )
        return numbers

    def sections(self) -> Sections:
        hosts: dict[bytes, int] = {}
        records = []
        for tag in self._numbers:
            row, *rest = _judge(self._rules, tag)
            host = hosts.setdefault(row, len(hosts))
            records.append(_TAG.pack(self._strings[tag.pos], self._strings[tag.features], host, *rest))
        if len(hosts) > MAX_HOSTS:
            raise LimitError(f"the clitics tell {len(hosts)} kinds of host apart; the limit is {MAX_HOSTS}")
        return {"tags": b"".join(records), "hosts": b"".join(hosts), "tag_notes": encode(list(self._numbers))}


@lru_cache(maxsize=1 << 14)
def _judge(rules: Rules, tag: Tag) -> tuple[bytes, int, int, int]:
    """A tag's row among the hosts, its cost, its word class and its flags."""
    grammar = rules.grammar
    flags = (
        engine.RARE * is_rare(tag)
        | engine.HAS_ARTICLE * bool(grammar.article and holds(grammar.article.forms, tag))
        | engine.COMPOUND * (COMPOUND in tag.traits)
    )
    class_number = rules.classes.index(word_class(grammar, tag))
    return rules.clitics.host_row(tag), units(prior_cost(grammar, tag)), class_number, flags
