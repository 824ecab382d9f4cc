"""Maps features and clitics: from a verb's reading to what it says, and from that to the other language's cells."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from wazn.model import Usage
from wazn.model.conditions import Tag, holds
from wazn.model.features import parse_features
from wazn.translation.tables import CONSTRUCTIONS, PARTICLES, PERSONS, STANDARD, TUNISIAN, Person

COMPLEMENT = "complement"
"""The meaning of a verb that completes another, and the name of the unwritten particle that says so."""
_LINKS = ("wa", "fa", "ash")  # particles that both languages have, whatever the construction
_TOWARDS_COST = 1.2
_PREPOSITION_COST = 2.0
_WRITTEN = {(row.language, row.name): row.spellings.split()[0].replace("_", " ") for row in PARTICLES}


class Clause(NamedTuple):
    """What a verb says beside its root and class. Persons are named as in the source language."""

    meaning: str
    voice: str
    subject: str
    direct: str
    indirect: str
    links: tuple[str, ...]


class Plan(NamedTuple):
    """One way to write a clause with any verb that has a given table of cells."""

    cost: float
    cell: int
    before: str
    enclitics: frozenset[str]
    after: str


def read_clauses(language: str, tag: Tag, names: Sequence[str]) -> Iterator[tuple[Clause, float]]:
    """What a form may mean with these particles and clitics, and at what cost."""
    pronouns = dict(name.split(".") for name in names if "." in name)
    links = tuple(name for name in _LINKS if name in names)
    particles = {name for name in names if "." not in name} - {*links, COMPLEMENT}
    features = parse_features(tag.features)
    if "Person" not in features or not pronouns.keys() <= {"obj", "iobj"}:
        return
    for row in CONSTRUCTIONS:
        if row.language == language and set(row.particles.split()) == particles and holds(row.form, tag):
            completes = COMPLEMENT in names and (language, row.meaning) == (TUNISIAN, COMPLEMENT)
            if (cost := -1.0 if completes else row.read) is not None:
                people = _person(features), pronouns.get("obj", ""), pronouns.get("iobj", "")
                yield Clause(row.meaning, features.get("Voice", "Act"), *people, links), cost


def plans(language: str, clause: Clause, tags: Sequence[Tag]) -> list[Plan]:
    """The ways to write a clause in a language, the cheapest first."""
    found = []
    for row, (subject, cost) in product(CONSTRUCTIONS, _persons(language, clause.subject)):
        if row.language != language or row.meaning != clause.meaning or row.write is None:
            continue
        names = [*clause.links, *row.particles.split()]
        if language == STANDARD:
            names.sort(key=lambda name: (name != "a", name not in _LINKS, name != "hal"))
        before = "".join(_WRITTEN.get((language, name), "") for name in names)
        enclitics = frozenset(name for name in names if (language, name) not in _WRITTEN)
        condition = f"{row.form} Voice={clause.voice} -{Usage.NONSTANDARD}"
        for cell in _cells(tags, condition, getattr(subject, language)):
            found += [
                Plan(row.write + cost + more, cell, before, enclitics | pronouns, after)
                for pronouns, after, more in _objects(language, clause, tags[cell])
            ]
    return sorted(found, key=lambda plan: plan.cost)


def _person(features: dict[str, str]) -> str:
    """Such as 3fs. The dual is named without its gender."""
    number = features.get("Number", "S")[0].lower()
    return features["Person"] + features.get("Gender", "")[: number != "d"].lower() + number


def _persons(language: str, person: str) -> list[tuple[Person, float]]:
    if language == TUNISIAN:
        return [(row, 0.0) for row in PERSONS if row.ar == person]
    return [(row, row.cost) for row in PERSONS if row.aeb == person] or _persons(TUNISIAN, person)


def _cells(tags: Sequence[Tag], condition: str, person: str) -> list[int]:
    """Of a cell's variants, only the usual one."""
    cells: dict[str, int] = {}
    for cell, tag in enumerate(tags):
        if holds(condition, tag) and holds("Person", tag) and _person(parse_features(tag.features)) == person:
            cells.setdefault(tag.features, cell)
    return list(cells.values())


def _objects(language: str, clause: Clause, tag: Tag) -> Iterator[tuple[frozenset[str], str, float]]:
    """The pronouns that are enclitics, the words that follow the verb, and their cost."""
    directs: list[tuple[str, str, float]] = [] if clause.direct else [("", "", 0.0)]
    for row, cost in _persons(language, clause.direct):
        if holds("+intransitive", tag):  # قام بها
            directs.append(("", f" ب{row.dative[1:]}", cost + _PREPOSITION_COST))
        else:
            directs.append((f"obj.{getattr(row, language)}", "", cost))
    indirects: list[tuple[str, str, float]] = [] if clause.indirect else [("", "", 0.0)]
    for row, cost in _persons(language, clause.indirect):
        if language == TUNISIAN:
            indirects.append((f"iobj.{row.aeb}", "", cost))
        else:
            indirects += [("", f" {row.dative}", cost), ("", f" {row.towards}", cost + _TOWARDS_COST)]
    for direct, indirect in product(directs, indirects):
        names = frozenset(name for name in (direct[0], indirect[0]) if name)
        yield names, direct[1] + indirect[1], direct[2] + indirect[2]
