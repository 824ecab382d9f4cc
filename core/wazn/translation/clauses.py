"""Maps features and clitics: from a verb's reading to what it says, and on to the other language's cells."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from wazn.model import Entry
from wazn.model.conditions import Tag, holds
from wazn.model.features import parse_features
from wazn.translation.ranking import Plan
from wazn.translation.tables import (
    CONSTRUCTIONS,
    GOVERNMENT,
    PARTICLES,
    PERSONS,
    PREPOSITIONS,
    PRIORS,
    STANDARD,
    TUNISIAN,
    Construction,
    Person,
)

COMPLEMENT, PURPOSE = "complement", "purpose"
"""Meanings that the words before a verb may call for. Each is also the name of an unwritten particle."""
_LINKS = ("wa", "fa", "ash")  # particles that both languages have, whatever the construction
_CALLED_FOR_COST = -3.0
_ENCLITIC, _DATIVE = "-", "ل"
_DATIVES = {_DATIVE: 0.0, "إلى": 2.5}
_USUAL_DATIVE_COST = 1.0  # of ل, with a verb that has a way of its own
_PREPOSITION_COST = 2.0  # of ب, which may only mean that the verb takes no object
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


class Syntax(NamedTuple):
    """What a verb asks of the clause that is written with it."""

    direct: str  # a preposition, or _ENCLITIC
    indirect: str  # the same, or empty for the usual ways
    passive: bool  # as in Pair


def syntax_of(language: str, verb: Entry, passive: bool) -> Syntax:
    if language == TUNISIAN:
        return Syntax(_ENCLITIC, _ENCLITIC, passive)
    direct, row = "ب" if "intransitive" in verb.traits else _ENCLITIC, GOVERNMENT.get(verb.lemma)
    return Syntax(row.direct or direct, row.indirect, passive) if row else Syntax(direct, "", passive)


def read_clauses(language: str, tag: Tag, names: Sequence[str]) -> Iterator[tuple[Clause, float]]:
    """What a form may mean with these particles and clitics, and at what cost."""
    pronouns = dict(name.split(".") for name in names if "." in name)
    links = tuple(name for name in _LINKS if name in names)
    particles = {name for name in names if "." not in name} - {*links, COMPLEMENT, PURPOSE}
    features = parse_features(tag.features)
    if "Person" not in features or not pronouns.keys() <= {"obj", "iobj"}:
        return
    prior = sum(row.cost for row in PRIORS if row.language == language and holds(row.forms, tag))
    for row in _constructions(language, frozenset(particles)):
        cost = _CALLED_FOR_COST if row.meaning in names else row.read
        if cost is not None and holds(row.form, tag):
            people = _person(features), pronouns.get("obj", ""), pronouns.get("iobj", "")
            yield Clause(row.meaning, features.get("Voice", "Act"), *people, links), prior + cost


def plans(language: str, clause: Clause, cells: frozenset[str], syntax: Syntax) -> list[Plan]:
    """The ways to write a clause in a language whose verbs have these cells, the cheapest first."""
    if syntax.passive:
        own, other = ("Pass", "Act") if language == TUNISIAN else ("Act", "Pass")
        if clause.voice != own:
            return []
        clause = clause._replace(voice=other)
    found, objects = [], list(_objects(language, clause, syntax))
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


def _objects(language: str, clause: Clause, syntax: Syntax) -> Iterator[tuple[frozenset[str], str, float]]:
    """The pronouns that are enclitics, the words that follow the verb, and their cost."""
    directs = _pronouns(
        language, clause.direct, "obj", {syntax.direct: _PREPOSITION_COST * (syntax.direct == "ب")}
    )
    ways = _DATIVES
    if language == TUNISIAN:
        ways = {_ENCLITIC: 0.0}
    elif syntax.indirect:
        ways = {_DATIVE: _USUAL_DATIVE_COST, syntax.indirect: 0.0}
    indirects = _pronouns(language, clause.indirect, "iobj" if language == TUNISIAN else "obj", ways)
    for direct, indirect in product(directs, indirects):
        if language == TUNISIAN or not (direct[0] and indirect[0]):
            names = frozenset(name for name in (direct[0], indirect[0]) if name)
            yield names, direct[1] + indirect[1], direct[2] + indirect[2]


def _pronouns(language: str, person: str, role: str, ways: dict[str, float]) -> list[tuple[str, str, float]]:
    """For each way, an enclitic or else a word, and its cost."""
    return [
        (f"{role}.{getattr(row, language)}", "", cost + more)
        if way == _ENCLITIC
        else ("", f" {PREPOSITIONS[way].with_pronoun(row)}", cost + more)
        for row, cost in _persons(language, person)
        for way, more in ways.items()
    ] or [("", "", 0.0)]
