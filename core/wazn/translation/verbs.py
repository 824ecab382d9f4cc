"""Translates one verb with its particles, in one direction."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

from wazn.engine.generator import Inflector
from wazn.engine.reader import KEEP_UNLIKELY, KNOWN_ONLY
from wazn.engine.wildcards import Wildcards
from wazn.errors import NoSuchCellError
from wazn.generation.generator import Generator
from wazn.languages.arabic.letters import MARKS, SHADDA
from wazn.languages.tunisian import WILDCARDS
from wazn.languages.tunisian.conjugation.forms import unvowelled
from wazn.languages.tunisian.guessing import guessed_entry, model_tags
from wazn.model import Entry, Usage
from wazn.model.conditions import Tag
from wazn.stack import Level, Place, Stack
from wazn.translation.clauses import Clause, Syntax, plans, read_clauses, syntax_of
from wazn.translation.memo import Memo
from wazn.translation.pairs import VERBS, Pair, Pairs
from wazn.translation.ranking import Choice, Plan, Ranker, Target, Verb
from wazn.translation.tables import TUNISIAN

Made = TypeVar("Made")
_Plans = Memo[Syntax, list[Plan]]


class Reading(NamedTuple):
    """A reading of a word, of any part of speech."""

    cost: float
    lemma: str
    pos: str
    source: str  # "lexicon", "user" or "guess"; empty for a word of the fallback language


class Option(NamedTuple):
    """One translation, and how it was made unless it is an idiom's."""

    cost: float
    text: str
    source: str
    way: Choice | None = None


def cells_by_features(tags: list[Tag]) -> dict[str, int]:
    """Of a cell's variants, only the usual one."""
    cells: dict[str, int] = {}
    for cell, tag in enumerate(tags):
        if Usage.NONSTANDARD not in tag.traits:
            cells.setdefault(tag.features, cell)
    return cells


class Verbs:
    """What depends only on an entry, a table of cells or a clause is worked out once, for the ranker."""

    def __init__(self, source: Stack, target: Generator, pairs: Pairs) -> None:
        self.language = source.language.tag
        self._source, self._target, self._pairs = source, target, pairs
        self._mode = KNOWN_ONLY * (self.language != TUNISIAN)
        self._features = frozenset(tag.features for tag in target.stack.views[0].tags if tag.pos in VERBS)
        self._tags = _by_table(lambda place: [place.level.view.tags[n] for n in _tag_numbers(place)])
        self._cells = _by_table(lambda place: cells_by_features(self._tags(place)))
        self._inflectors = Memo(self._inflectors_of)
        self._plans = Memo(self._plans_of)
        self._guesses = Memo(self._guessed_verb)
        self._ranker = Ranker(
            source.reader,
            len(source.reading_levels),
            Memo(self._listed_verb),
            self._guess,
            Memo(self._clauses),
            MARKS.replace(SHADDA, ""),
            WILDCARDS,
        )

    def options(self, word: str, particles: tuple[str, ...], unlikely: bool = False) -> list[Option]:
        """The best first. With `unlikely`, no listed reading is too unlikely, and none is guessed."""
        mode = KEEP_UNLIKELY | KNOWN_ONLY if unlikely else self._mode
        return [
            Option(one.cost, one.text, one.source, one) for one in self._ranker.rank(word, mode, particles)
        ]

    def write(self, word: str, field: int) -> bytes | None:
        """The options of a word without particles, as a serialised TranslateResult, if there are any."""
        return self._ranker.write(word, self._mode, field)

    def readings(self, word: str) -> list[Reading]:
        """The likeliest first. Of guesses, only those at Tunisian verbs are kept."""
        reader, levels, readings = self._source.reader, self._source.reading_levels, []
        for found in reader.readings(word, self._mode):
            if found.strategy < len(levels):
                level = levels[found.strategy]
                entry = level.view.entry(found.entry)
                source = level.lookup.source * (found.strategy < len(self._source.levels))
                readings.append(Reading(found.cost, entry.lemma, entry.pos, source))
            elif isinstance(reader.strategies[found.strategy], Wildcards):
                readings.append(Reading(found.cost, "", VERBS[0], "guess"))
        return readings

    def in_own_letters(self, word: str) -> str:
        """A word in Latin letters, spelt as its best reading is."""
        for found in self._source.reader.readings(word)[:1]:
            prefix, suffix = (chain.to_bytes(2, "little") for chain in (found.prefix, found.suffix))
            lookup = self._source.reading_levels[found.strategy].lookup
            return unvowelled(
                Inflector(lookup, prefix, suffix, plain=True).form(found.entry, found.cell) or word
            )
        return word

    def _listed_verb(self, key: int) -> Verb | None:
        strategy, number = divmod(key, 1 << 32)
        place = Place(self._source.reading_levels[strategy], number)
        if (entry := place.entry).pos not in VERBS:
            return None
        if strategy >= len(self._source.levels):  # the fallback language's, so its root is shared
            return Verb(entry, [], self._targets, False)
        return Verb(entry, self._tags(place), self._targets, False)

    def _guess(self, word: str, strategy: int, number: int) -> Verb | None:
        guesser = self._source.reader.strategies[strategy]
        return self._guesses[guesser.model_of(word, number)] if isinstance(guesser, Wildcards) else None

    def _guessed_verb(self, guess: tuple[int, str]) -> Verb:
        entry = guessed_entry(*guess)
        return Verb(entry, model_tags(guess[0]), self._targets, True)

    def _targets(self, entry: Entry) -> list[Target]:
        return [self._ready(pair) for pair in self._pairs.of(self.language, entry)]

    def _ready(self, pair: Pair) -> Target:
        place, entry = pair.headword
        syntax = syntax_of(self._target.stack.language.tag, entry, pair.passive)
        return Target(pair, self._cells(place), self._inflectors[place.level], syntax)

    def _clauses(self, key: tuple[Tag, int, int, int, tuple[str, ...]]) -> list[tuple[Clause, float, _Plans]]:
        tag, strategy, prefix, suffix, particles = key
        levels = self._source.levels
        chains = levels[strategy if strategy < len(levels) else 0].view.chains
        names = particles + chains[prefix].names + chains[suffix].names
        return [
            (clause, cost, self._plans[clause]) for clause, cost in read_clauses(self.language, tag, names)
        ]

    def _plans_of(self, clause: Clause) -> _Plans:
        return Memo(partial(plans, self._target.stack.language.tag, clause, self._features))

    def _inflectors_of(self, level: Level) -> Memo[frozenset[str], Inflector | None]:
        def make(enclitics: frozenset[str]) -> Inflector | None:
            try:
                return self._target.inflector(level, enclitics, False)
            except NoSuchCellError:
                return None

        return Memo(make)


def _tag_numbers(place: Place) -> list[int]:
    return place.level.view.layer.entries.tag_numbers(place.number)


def _by_table(make: Callable[[Place], Made]) -> Callable[[Place], Made]:
    """Caches what is the same for all the entries that share a table of cells."""
    tables: Memo[Level, dict[int, Made]] = Memo(lambda _: {})

    def get(place: Place) -> Made:
        known, table = tables[place.level], place.level.view.layer.entries.table(place.number)
        if table not in known:
            known[table] = make(place)
        return known[table]

    return get
