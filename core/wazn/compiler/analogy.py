"""Learns from a lexicon what endings say of new words. `engine/analogy.pyx` has the records."""

import math
import struct
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from msgspec import Struct

from wazn.compiler.container import Sections, StringPool, units
from wazn.compiler.ranking import class_names, prior_cost, word_class
from wazn.engine.analogy import MAX_ENDING, MAX_PREFIX, ending_hash
from wazn.errors import InvalidInputError
from wazn.model import Cell, Entry, Operator, Paradigm, Usage
from wazn.model.conditions import Tag
from wazn.model.features import merge_features
from wazn.model.grammar import Grammar

_PREFIX = struct.Struct(f"<{MAX_PREFIX}IIHh")
_ENDING = struct.Struct("<QIhH")
_RULE = struct.Struct("<3IHBB")
_CONTEXT = 4  # letters of the stem that are weighed with an inflection
_LETTER_COST = 3.3  # of a letter that no ending accounts for
_LEAST_SUPPORT = 4  # lemmas that an ending needs

_Rule = tuple[int, str, Tag]
"""How many letters a form loses, and what is added, to give its lemma; and its tag."""


class Prefix(Struct, frozen=True):
    """Prefixes that make new words of listed ones. Both columns are lists, separated by spaces."""

    prefixes: str
    pos: str
    cost: float
    example: str = ""


def analogy_sections(
    models: Iterable[Entry], paradigms: Mapping[str, Paradigm], prefixes: Sequence[Prefix], grammar: Grammar
) -> Sections:
    """`models` are the entries that new words resemble."""
    strings, classes = StringPool(), class_names(grammar)
    prior = cache(lambda tag: prior_cost(grammar, tag))
    class_number = cache(lambda tag: classes.index(word_class(grammar, tag)))
    rules: dict[_Rule, int] = {(0, "", Tag("PROPN")): 0}
    endings = []
    for rule, counts in _count_endings(models, paradigms).items():
        for ending, count in counts.items():
            if count >= _LEAST_SUPPORT and len(ending) <= MAX_ENDING:
                cost = prior(rule[2]) - math.log(count) - _LETTER_COST * len(ending)
                endings.append((ending_hash(ending), rules.setdefault(rule, len(rules)), units(cost), 0))
    records = [
        _RULE.pack(strings[added], strings[tag.pos], strings[tag.features], dropped, class_number(tag), 0)
        for dropped, added, tag in rules
    ]
    packed = [
        _pack_prefix(prefix, strings[pos], row.cost)
        for row in prefixes
        for prefix in row.prefixes.split()
        for pos in row.pos.split()
    ]
    return {
        "analogy_endings": b"".join([_ENDING.pack(*ending) for ending in sorted(endings)]),
        "analogy_rules": b"".join(records),
        "analogy_prefixes": b"".join(packed),
        "analogy_strings": bytes(strings.data),
    }


def ending_of(cell: Cell) -> tuple[int, str] | None:
    """How many letters the cell drops from the lemma's end and what it adds, if it does nothing else."""
    operators = [operation.operator for operation in cell.operations]
    if cell.stem or operators not in (
        [],
        [Operator.REMOVE_AFTER],
        [Operator.ADD_AFTER],
        [Operator.REMOVE_AFTER, Operator.ADD_AFTER],
    ):
        return None
    return sum(step.count for step in cell.operations), "".join(step.text for step in cell.operations)


def _count_endings(models: Iterable[Entry], paradigms: Mapping[str, Paradigm]) -> dict[_Rule, Counter[str]]:
    """For each rule, how many lemmas have a form with each ending."""
    families = defaultdict(list)
    for entry in models:
        families[entry.paradigm, entry.pos, entry.features].append(entry.lemma)
    counts: dict[_Rule, Counter[str]] = defaultdict(Counter)
    for (paradigm, pos, features), lemmas in families.items():
        tails: dict[int, Counter[tuple[str, str]]] = {}
        for cell in paradigms[paradigm].cells if len(lemmas) >= _LEAST_SUPPORT else ():
            if cell.usage != Usage.USUAL or not (change := ending_of(cell)):
                continue
            dropped, added = change
            if dropped not in tails:
                tails[dropped] = _tails(lemmas, dropped)
            tag = Tag(pos, merge_features(features, cell.features))
            for (context, lost), count in tails[dropped].items():
                counts[len(added), lost, tag][context + added] += count
    return counts


def _tails(lemmas: Sequence[str], dropped: int) -> Counter[tuple[str, str]]:
    """The last letters of the lemmas' stems, each with what follows them."""
    tails = Counter[tuple[str, str]]()
    for tail, count in Counter([lemma[-dropped - _CONTEXT :] for lemma in lemmas]).items():
        stem = len(tail) - dropped
        for start in range(stem + 1):
            tails[tail[start:stem], tail[stem:]] += count
    return tails


def _pack_prefix(prefix: str, pos: int, cost: float) -> bytes:
    if len(prefix) > MAX_PREFIX:
        raise InvalidInputError(f"the prefix {prefix} has more than {MAX_PREFIX} letters")
    return _PREFIX.pack(*map(ord, prefix.ljust(MAX_PREFIX, "\0")), pos, len(prefix), units(cost))
