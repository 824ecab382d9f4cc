"""Works out the chains of clitics that a grammar allows on each side of a word."""

import re
from itertools import groupby, product
from typing import NamedTuple

from wazn.model.conditions import Tag, holds
from wazn.model.grammar import Clitic, Grammar


class Chain(NamedTuple):
    clitics: tuple[Clitic, ...]
    texts: tuple[str, ...]  # each clitic as it is written in this chain


def chains(grammar: Grammar, side: str) -> list[Chain]:
    """Every chain of one or more clitics, with the shapes of a clitic in the order of the table."""
    rows = sorted((row for row in grammar.clitics if row.side == side), key=lambda row: row.slot)
    slots = [[None, *group] for _, group in groupby(rows, key=lambda row: row.slot)]
    found = []
    for choice in product(*slots):
        clitics = tuple(row for row in choice if row)
        if clitics and _agree(clitics) and (texts := _spell(grammar, clitics)):
            found.append(Chain(clitics, texts))
    return found


def _agree(clitics: tuple[Clitic, ...]) -> bool:
    names = {row.name for row in clitics}
    return all(
        (not row.needs or names.intersection(row.needs.split())) and names.isdisjoint(row.excludes.split())
        for row in clitics
    )


def _spell(grammar: Grammar, clitics: tuple[Clitic, ...]) -> tuple[str, ...] | None:
    """An enclitic is a host to the next one, so the joins apply between them. None if one is forbidden."""
    texts = [row.form.replace("_", " ") for row in clitics]
    for at in range(1, len(clitics) if clitics[0].side == "after" else 0):
        bound = _bind(
            grammar, texts[at - 1], Tag(clitics[at - 1].pos, clitics[at - 1].features), clitics[at].join
        )
        if bound is None:
            return None
        texts[at - 1] = bound
        for rule in grammar.harmony:
            if bound.endswith(rule.after) and texts[at].startswith(rule.start):
                texts[at] = rule.becomes + texts[at].removeprefix(rule.start)
                break
    return tuple(texts)


def _bind(grammar: Grammar, host: str, tag: Tag, join: str) -> str | None:
    for rule in grammar.joins:
        if join in rule.joins.split() and holds(rule.hosts, tag):
            ending = re.search("(.)".join(map(re.escape, rule.ending.split("?"))) + "$", host)
            if ending:
                becomes = rule.becomes.replace("?", "{}").format(*ending.groups())
                return None if becomes == "!" else host[: ending.start()] + becomes
    return host
