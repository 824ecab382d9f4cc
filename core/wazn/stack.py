"""One language at one revision: its stock image, the overlays above it, and the engine that reads them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from wazn.compiler.container import units
from wazn.compiler.ranking import class_names
from wazn.engine.analyzer import Analyzer
from wazn.engine.lookup import Lookup
from wazn.engine.reader import Reader
from wazn.engine.strategy import UNKNOWN_CLASS
from wazn.languages import Language
from wazn.lexicon_view import LexiconView
from wazn.model import Entry


class Level(NamedTuple):
    """One image of a stack."""

    view: LexiconView
    lookup: Lookup


class Place(NamedTuple):
    """Where an entry is."""

    level: Level
    number: int

    @property
    def entry(self) -> Entry:
        return self.level.view.entry(self.number)


class Stack:
    """`views` has the language's own image first, and `fallback` the same for its fallback language."""

    def __init__(
        self, language: Language, views: Sequence[LexiconView], fallback: Sequence[LexiconView] = ()
    ) -> None:
        self.language, self.views, self.fallback = language, tuple(views), tuple(fallback)
        base = views[0]
        self.grammar, self.alphabet = base.grammar, base.alphabet
        self.levels = self._levels(views, 0.0)
        self.reading_levels = self.levels + self._levels(fallback, language.fallback_cost)
        """The levels as `Reader.readings` numbers them."""
        lookups = [level.lookup for level in self.reading_levels]
        self.reader = Reader(
            base.image,
            self.alphabet,
            lookups,
            language.guessers(base.image, lookups),
            language.latin_reader(base.image, lookups),
            language.stemmer(base.image),
        )

    @cached_property
    def analyzer(self) -> Analyzer:
        return Analyzer(self.reader)

    def find_id(self, name: str) -> Place | None:
        for level in reversed(self.levels):
            number = level.view.find_id(name)
            if number is not None and not level.lookup.hides(number):
                return Place(level, number)
        return None

    def find_root(self, root: str) -> list[Place]:
        return [
            Place(level, number)
            for level in self.levels
            for number in level.view.find_root(root)
            if not level.lookup.hides(number)
        ]

    def find_lemma(self, lemma: str) -> list[Place]:
        """The entries that the lemma fits. One with a usual slip counts only if no other does."""
        found = [
            (Place(level, number), distance)
            for level in self.levels
            for number, distance in level.view.match_lemma(lemma)
            if not level.lookup.hides(number)
        ]
        return [place for place, distance in found if not distance] or [place for place, _ in found]

    def places(self) -> Iterator[Place]:
        """Every entry that no higher image hides."""
        for level in self.levels:
            yield from (Place(level, n) for n in range(len(level.view)) if not level.lookup.hides(n))

    def _levels(self, views: Sequence[LexiconView], cost: float) -> list[Level]:
        names = class_names(self.grammar)
        levels = []
        for height, view in enumerate(views):
            above = {name for higher in views[height + 1 :] for name in higher.hidden}
            hidden = [number for number in map(view.find_id, above) if number is not None]
            classes = [
                names.index(name) if name in names else UNKNOWN_CLASS for name in class_names(view.grammar)
            ]
            source = "user" if height else "lexicon"
            levels.append(
                Level(view, Lookup(view.layer, view.alphabet, source, hidden, units(cost), classes))
            )
        return levels
