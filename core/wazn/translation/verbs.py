"""Translates one verb with its particles, in one direction."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeVar

from wazn.engine.generator import Inflector
from wazn.engine.reader import KEEP_UNLIKELY, KNOWN_ONLY, Found
from wazn.engine.wildcards import Wildcards
from wazn.errors import NoSuchCellError
from wazn.generation.generator import Generator
from wazn.languages.tunisian.conjugation.forms import unvowelled
from wazn.languages.tunisian.guessing import guessed_entry
from wazn.model import Entry, Usage
from wazn.model.conditions import Tag
from wazn.stack import Level, Place, Stack
from wazn.translation.clauses import Clause, Plan, plans, read_clauses
from wazn.translation.pairs import VERBS, Pair, Pairs
from wazn.translation.tables import TUNISIAN

MAX_CANDIDATES = 10
_BEAM = 4.0  # candidates that cost this much more than the best are left out
_LENIENT_COST = 3.0
_CACHED = 1 << 14

Made = TypeVar("Made")


class Reading(NamedTuple):
    """A reading of a word, of any part of speech."""

    cost: float
    entry: Entry
    tag: Tag
    clitics: tuple[str, ...]
    source: str  # "lexicon", "user" or "guess"; empty for a word of the fallback language
    found: Found


class Option(NamedTuple):
    """One translation, and how it was made."""

    cost: float
    text: str
    source: str
    reading: Reading
    way: tuple[Clause, Pair, Plan]


class _Target(NamedTuple):
    """A pair, made ready to write."""

    pair: Pair
    level: Level
    number: int
    cells: dict[str, int]
    transitive: bool


def cells_by_features(tags: list[Tag]) -> dict[str, int]:
    """Of a cell's variants, only the usual one."""
    cells: dict[str, int] = {}
    for cell, tag in enumerate(tags):
        if Usage.NONSTANDARD not in tag.traits:
            cells.setdefault(tag.features, cell)
    return cells


class Verbs:
    """What depends only on an entry, a table of cells or a clause is worked out once, in bounded caches."""

    def __init__(self, source: Stack, target: Generator, pairs: Pairs) -> None:
        self.source, self.target, self._pairs = source, target, pairs
        self.language = source.language.tag
        self._features = frozenset(tag.features for tag in target.stack.views[0].tags if tag.pos in VERBS)
        self._entry = lru_cache(_CACHED)(self._read_entry)
        self._tags = _by_table(lambda place: [place.level.view.tags[n] for n in _tag_numbers(place)])
        self._cells = _by_table(lambda place: cells_by_features(self._tags(place)))
        self._clauses = lru_cache(_CACHED)(lambda tag, names: list(read_clauses(self.language, tag, names)))
        self._plans = lru_cache(_CACHED)(self._plan)
        self._inflector = lru_cache(_CACHED)(self._make_inflector)
        self._targets: dict[str, list[_Target]] = {}

    def readings(self, word: str, unlikely: bool = False) -> list[Reading]:
        """The likeliest first. Of guesses, only those at Tunisian verbs are kept."""
        mode = KEEP_UNLIKELY * unlikely | KNOWN_ONLY * (unlikely or self.language != TUNISIAN)
        reader, levels, readings = self.source.reader, self.source.reading_levels, []
        for found in reader.readings(word, mode):
            strategy, number, cell, prefix, suffix, cost, lenient = found
            if strategy < len(levels):
                entry, tags, source = self._entry(strategy, number)
                tag, chains = tags[cell], levels[strategy].view.chains
            elif isinstance(guesser := reader.strategies[strategy], Wildcards):
                entry, tag = guessed_entry(*guesser.model_of(word, number), cell)
                source, chains = "guess", levels[0].view.chains
            else:
                continue
            clitics = chains[prefix].names + chains[suffix].names
            readings.append(Reading(cost + _LENIENT_COST * lenient, entry, tag, clitics, source, found))
        return readings

    def options(self, readings: list[Reading], particles: tuple[str, ...]) -> list[Option]:
        """The best first. The chances of all the ways to one text are added."""
        best: dict[str, Option] = {}
        chances: dict[str, float] = {}
        for option in self._options(readings, particles):
            cost, text = option[:2]
            if text not in best:
                best[text], chances[text] = option, math.exp(-cost)
            else:
                chances[text] += math.exp(-cost)
                best[text] = option if cost < best[text].cost else best[text]
        ranked = sorted([(-math.log(chance), text) for text, chance in chances.items() if chance])
        return [
            Option(cost, *best[text][1:])
            for cost, text in ranked[:MAX_CANDIDATES]
            if cost <= ranked[0][0] + _BEAM
        ]

    def _options(self, readings: list[Reading], particles: tuple[str, ...]) -> Iterator[Option]:
        limit = math.inf
        for reading in readings:
            if not reading.source or reading.tag.pos not in VERBS:
                continue
            for clause, clause_cost in self._clauses(reading.tag, particles + reading.clitics):
                if (start := reading.cost + clause_cost) > limit:
                    continue
                for pair, level, number, cells, transitive in self._targets_of(reading.entry):
                    if (base := start + pair.cost) > limit:
                        break
                    source = "guess" if reading.source == "guess" else pair.source
                    for plan in self._plans(clause, transitive, pair.passive):
                        if (cost := base + plan.cost) > limit:
                            break
                        cell, inflector = cells.get(plan.features), self._inflector(level, plan.enclitics)
                        if cell is not None and inflector and (form := inflector.form(number, cell)):
                            limit = min(limit, cost + _BEAM)
                            text = plan.before + pair.fill(unvowelled(form)) + plan.after
                            yield Option(cost, text, source, reading, (clause, pair, plan))

    def _targets_of(self, entry: Entry) -> list[_Target]:
        if (found := self._targets.get(entry.id)) is None:
            if len(self._targets) > _CACHED:
                self._targets.clear()
            found = self._targets[entry.id] = [
                _Target(pair, *place, self._cells(place), "intransitive" not in other.traits)
                for pair in self._pairs.of(self.language, entry)
                for place, other in [pair.headword]
            ]
        return found

    def _plan(self, clause: Clause, transitive: bool, passive: bool) -> list[Plan]:
        if passive:
            own, other = ("Act", "Pass") if self.language == TUNISIAN else ("Pass", "Act")
            if clause.voice != own:
                return []
            clause = clause._replace(voice=other)
        return plans(self.target.stack.language.tag, clause, self._features, transitive)

    def _make_inflector(self, level: Level, enclitics: frozenset[str]) -> Inflector | None:
        try:
            return self.target.inflector(level, enclitics, False)
        except NoSuchCellError:
            return None

    def _read_entry(self, strategy: int, number: int) -> tuple[Entry, list[Tag], str]:
        place = Place(self.source.reading_levels[strategy], number)
        return (
            place.entry,
            self._tags(place),
            place.level.lookup.source * (strategy < len(self.source.levels)),
        )


def _tag_numbers(place: Place) -> list[int]:
    return place.level.view.layer.entries.tag_numbers(place.number)


def _by_table(make: Callable[[Place], Made]) -> Callable[[Place], Made]:
    """Caches what is the same for all the entries that share a table of cells."""
    known: dict[tuple[str, int], Made] = {}

    def get(place: Place) -> Made:
        view = place.level.view
        key = view.image.digest, view.layer.entries.table(place.number)
        if (made := known.get(key)) is None:
            if len(known) > _CACHED:
                known.clear()
            made = known[key] = make(place)
        return made

    return get
