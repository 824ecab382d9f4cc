"""Translates one verb with its particles, in one direction."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from wazn.engine.generator import Inflector
from wazn.engine.reader import KEEP_UNLIKELY, KNOWN_ONLY, Found
from wazn.engine.wildcards import Wildcards
from wazn.errors import NoSuchCellError
from wazn.generation.generator import Generator
from wazn.languages.tunisian.conjugation.forms import unvowelled
from wazn.languages.tunisian.guessing import guessed_entry
from wazn.model import Entry
from wazn.model.conditions import Tag
from wazn.stack import Level, Place, Stack
from wazn.translation.clauses import Clause, Plan, plans, read_clauses
from wazn.translation.pairs import VERBS, Pair, Pairs
from wazn.translation.tables import TUNISIAN

MAX_CANDIDATES = 10
_BEAM = 4.0  # candidates that cost this much more than the best are left out
_LENIENT_COST = 3.0
_CACHED = 1 << 14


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


class Verbs:
    def __init__(self, source: Stack, target: Generator, pairs: Pairs) -> None:
        self.source, self.target, self._pairs = source, target, pairs
        self.language = source.language.tag
        self._entry = lru_cache(_CACHED)(self._read_entry)
        self._equivalents: dict[str, list[Pair]] = {}
        self._clauses = lru_cache(_CACHED)(lambda tag, names: list(read_clauses(self.language, tag, names)))
        self._plans: dict[tuple[Clause, str, int], list[tuple[Plan, Inflector]]] = {}

    def readings(self, word: str, unlikely: bool = False) -> list[Reading]:
        """The likeliest first. Of guesses, only those at Tunisian verbs are kept."""
        mode = KEEP_UNLIKELY * unlikely | KNOWN_ONLY * (unlikely or self.language != TUNISIAN)
        stack, readings = self.source, []
        for found in stack.reader.readings(word, mode):
            if found.strategy < len(stack.reading_levels):
                level = stack.reading_levels[found.strategy]
                entry, tags = self._entry(level, found.entry)
                tag, source = tags[found.cell], level.lookup.source * (found.strategy < len(stack.levels))
            elif isinstance(guesser := stack.reader.strategies[found.strategy], Wildcards):
                level, source = stack.levels[0], "guess"
                entry, tag = guessed_entry(*guesser.model_of(word, found.entry), found.cell)
            else:
                continue
            chains = level.view.chains
            clitics = chains[found.prefix].names + chains[found.suffix].names
            readings.append(
                Reading(found.cost + _LENIENT_COST * found.lenient, entry, tag, clitics, source, found)
            )
        return readings

    def options(self, readings: list[Reading], particles: tuple[str, ...]) -> list[Option]:
        """The best first. The chances of all the ways to one text are added."""
        best: dict[str, Option] = {}
        chances: dict[str, float] = {}
        limit = math.inf
        for reading in readings:
            if reading.tag.pos in VERBS and reading.source:
                for option in self._options(reading, particles, limit):
                    limit = min(limit, option.cost + _BEAM)
                    chances[option.text] = chances.get(option.text, 0.0) + math.exp(-option.cost)
                    if option.text not in best or option.cost < best[option.text].cost:
                        best[option.text] = option
        ranked = sorted((-math.log(chance), text) for text, chance in chances.items() if chance)
        return [
            Option(cost, *best[text][1:])
            for cost, text in ranked[:MAX_CANDIDATES]
            if cost <= ranked[0][0] + _BEAM
        ]

    def _options(self, reading: Reading, particles: tuple[str, ...], limit: float) -> Iterator[Option]:
        for clause, clause_cost in self._clauses(reading.tag, particles + reading.clitics):
            if reading.cost + clause_cost > limit:
                continue
            for pair in self._pairs_of(reading.entry):
                base = reading.cost + clause_cost + pair.cost
                if base > limit:
                    break
                source = "guess" if reading.source == "guess" else pair.source
                for plan, inflector in self._planned(clause, pair):
                    if base + plan.cost > limit:
                        break
                    if form := inflector.form(pair.headword.place.number, plan.cell):
                        text = plan.before + unvowelled(form) + plan.after
                        limit = min(limit, base + plan.cost + _BEAM)
                        yield Option(base + plan.cost, text, source, reading, (clause, pair, plan))

    def _pairs_of(self, entry: Entry) -> list[Pair]:
        if (found := self._equivalents.get(entry.id)) is None:
            if len(self._equivalents) > _CACHED:
                self._equivalents.clear()
            found = self._equivalents[entry.id] = self._pairs.of(self.language, entry)
        return found

    def _planned(self, clause: Clause, pair: Pair) -> list[tuple[Plan, Inflector]]:
        if pair.passive:
            from_tunisian = self.language == TUNISIAN
            if clause.voice != ("Act" if from_tunisian else "Pass"):
                return []
            clause = clause._replace(voice="Pass" if from_tunisian else "Act")
        level, number = place = pair.headword.place
        key = clause, level.view.image.digest, level.view.layer.entries.table(number)
        if (found := self._plans.get(key)) is None:
            if len(self._plans) > _CACHED:
                self._plans.clear()
            found = self._plans[key] = list(self._plan(clause, place))
        return found

    def _plan(self, clause: Clause, place: Place) -> Iterator[tuple[Plan, Inflector]]:
        for plan in plans(self.target.stack.language.tag, clause, self.target.tags(place)):
            try:
                yield plan, self.target.inflector(place.level, plan.enclitics, False)
            except NoSuchCellError:
                continue

    def _read_entry(self, level: Level, number: int) -> tuple[Entry, list[Tag]]:
        view = level.view
        return view.entry(number), [view.tags[tag] for tag in view.layer.entries.tag_numbers(number)]
