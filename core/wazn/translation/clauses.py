"""Maps features and clitics: from a verb's reading to what it says, and from that to the other language's cells."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from wazn.model.conditions import Tag, holds
from wazn.model.features import parse_features
from wazn.translation.tables import (
    CONSTRUCTIONS,
    PARTICLES,
    PERSONS,
    STANDARD,
    TUNISIAN,
    Construction,
    Person,
)

COMPLEMENT = "complement"
"""The meaning of a verb that completes another, and the name of the unwritten particle that says so."""
_LINKS = ("wa", "fa", "ash")  # particles that both languages have, whatever the construction
_COMPLEMENT_COST = -3.0
_TOWARDS_COST = 1.2
_PREPOSITION_COST = 2.0
_WRITTEN = {(row.language, row.name): row.spellings.split()[0].replace("_", " ") for row in PARTICLES}
_WAYS = {
    (language, meaning): [
        row
        for row in CONSTRUCTIONS
        if (row.language, row.meaning) == (language, meaning) and row.write is not None
    ]
    for language, meaning in product((TUNISIAN, STANDARD), {row.meaning for row in CONSTRUCTIONS})
}


class Clause(NamedTuple):
    """What a verb says beside its root and class. Persons are named as in the source language."""

    meaning: str
    voice: str
    subject: str
    direct: str
    indirect: str
    links: tuple[str, ...]


class Plan(NamedTuple):
    """One way to write a clause with any verb."""

    cost: float
    features: str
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
    for row in _constructions(language, frozenset(particles)):
        if holds(row.form, tag):
            completes = COMPLEMENT in names and (language, row.meaning) == (TUNISIAN, COMPLEMENT)
            if (cost := _COMPLEMENT_COST if completes else row.read) is not None:
                people = _person(features), pronouns.get("obj", ""), pronouns.get("iobj", "")
                yield Clause(row.meaning, features.get("Voice", "Act"), *people, links), cost


def plans(language: str, clause: Clause, cells: frozenset[str], transitive: bool) -> list[Plan]:
    """The ways to write a clause in a language whose verbs have these cells, the cheapest first."""
    found, objects = [], list(_objects(language, clause, transitive))
    for row in _WAYS[language, clause.meaning]:
        names = [*clause.links, *row.particles.split()]
        names.sort(key=lambda name: (name != "a", name not in _LINKS))
        before = "".join(_WRITTEN.get((language, name), "") for name in names)
        enclitics = frozenset(name for name in names if (language, name) not in _WRITTEN)
        by_person = _cells(cells, f"{row.form} Voice={clause.voice}")
        found += [
            Plan((row.write or 0) + cost + more, features, before, enclitics | pronouns, after)
            for subject, cost in _persons(language, clause.subject)
            for features in by_person.get(getattr(subject, language), ())
            for pronouns, after, more in objects
        ]
    return sorted(found, key=lambda plan: plan.cost)


@lru_cache(maxsize=256)
def _constructions(language: str, particles: frozenset[str]) -> list[Construction]:
    return [
        row for row in CONSTRUCTIONS if row.language == language and set(row.particles.split()) == particles
    ]


def _person(features: dict[str, str]) -> str:
    """Such as 3fs. The dual is named without its gender."""
    number = features.get("Number", "S")[0].lower()
    return features["Person"] + features.get("Gender", "")[: number != "d"].lower() + number


def _persons(language: str, person: str) -> list[tuple[Person, float]]:
    if language == TUNISIAN:
        return [(row, 0.0) for row in PERSONS if row.ar == person]
    return [(row, row.cost) for row in PERSONS if row.aeb == person] or _persons(TUNISIAN, person)


@lru_cache(maxsize=256)
def _cells(cells: frozenset[str], condition: str) -> dict[str, list[str]]:
    """The features that meet the condition, by person."""
    by_person = defaultdict(list)
    for features in sorted(cells, reverse=True):
        if holds(f"{condition} Person", Tag("VERB", features)):
            by_person[_person(parse_features(features))].append(features)
    return by_person


def _objects(language: str, clause: Clause, transitive: bool) -> Iterator[tuple[frozenset[str], str, float]]:
    """The pronouns that are enclitics, the words that follow the verb, and their cost."""
    directs: list[tuple[str, str, float]] = [] if clause.direct else [("", "", 0.0)]
    for row, cost in _persons(language, clause.direct):
        if not transitive and language == STANDARD:  # قام بها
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
