"""Finds the entries that a request names, in the lexicon or by analogy."""

from functools import lru_cache
from typing import NamedTuple

from wazn.compiler import compile_image
from wazn.engine.generator import NO_CLITICS, Inflector
from wazn.engine.image import Image
from wazn.engine.lookup import Lookup
from wazn.engine.reader import EXACT, KEEP_UNLIKELY, KNOWN_ONLY
from wazn.errors import ProgramError
from wazn.lexicon_view import LexiconView
from wazn.limits import MAX_WORD_LETTERS
from wazn.model import Entry, Lexicon
from wazn.model.features import parse_features
from wazn.stack import Level, Place, Stack


class Headword(NamedTuple):
    place: Place
    entry: Entry


class Headwords:
    def __init__(self, stack: Stack) -> None:
        self._stack = stack
        self._guess = lru_cache(maxsize=64)(self._compile_guess)
        self._derive = lru_cache(maxsize=64)(self._compile_derived)

    def by_id(self, name: str) -> list[Headword]:
        place = self._stack.find_id(name)
        return [Headword(place, place.entry)] if place else []

    def by_lemma(self, lemma: str) -> list[Headword]:
        """The commonest first, but those with just these vowels before others."""
        found = [Headword(place, place.entry) for place in self._stack.find_lemma(lemma)]
        if len(found) == 1 and found[0].entry.lemma == lemma:
            return found
        if all(one.entry.lemma != lemma for one in found):
            found = [Headword(place, place.entry) for place in self._cited(lemma)] or found
        else:  # دَخَلَ is the verb, although its last vowel might be a case ending of دَخَل
            found = [one for one in found if len(one.entry.lemma) >= len(lemma)]
        if len(found) > 1:
            marked = self._stack.alphabet.is_marked(lemma)
            found.sort(key=lambda one: (marked and one.entry.lemma != lemma, -self._frequency(one)))
        return found

    def by_pattern(self, root: str, pattern: str) -> tuple[list[Headword], list[Headword]]:
        """The listed entries with this root and pattern, and else those that the grammar would make."""
        derived = self._derive(root, pattern)
        made = {(one.entry.lemma, one.entry.pos) for one in derived}
        family = [
            Headword(place, place.entry)
            for name in {root, *(one.entry.root for one in derived)}
            for place in self._stack.find_root(name)
        ]
        listed = [
            one
            for one in family
            if (one.entry.lemma, one.entry.pos) in made
            or not pattern
            or self._stack.alphabet.distance(pattern, one.entry.pattern) == 0
        ]
        return sorted(listed, key=lambda one: (-self._frequency(one), one.entry.id)), derived

    def guessed(self, lemma: str, features: str, pos: str) -> list[Headword]:
        if len(self._stack.alphabet.spell(lemma)[0]) >= MAX_WORD_LETTERS:
            return []
        return self._guess(lemma, features, pos)

    def related(self, headword: Headword) -> list[Headword]:
        """The entries that one links to. Those of a guess are in the guess's own image."""
        level, found = headword.place.level, []
        for link in headword.entry.relations:
            if level.lookup.source != "guess":
                found += self.by_id(link.target)
            elif (number := level.view.find_id(link.target)) is not None:
                found.append(Headword(Place(level, number), level.view.entry(number)))
        return found

    def _frequency(self, headword: Headword) -> float:
        users = headword.place.level.lookup.source == "user"
        return headword.entry.frequency or (self._stack.grammar.user_frequency if users else 0.0)

    def _cited(self, word: str) -> list[Place]:
        """Entries whose first cell is this word, ending and all, as dictionaries cite قَاضٍ for قَاضِي."""
        if not self._stack.alphabet.is_marked(word):
            return []
        levels, found = self._stack.levels, []
        for reading in self._stack.reader.readings(word, EXACT | KNOWN_ONLY | KEEP_UNLIKELY):
            if reading.strategy < len(levels) and not (reading.cell or reading.prefix or reading.suffix):
                level = levels[reading.strategy]
                form = Inflector(level.lookup, NO_CLITICS, NO_CLITICS, plain=False).form(reading.entry, 0)
                if form and form[-1] == word[-1] and self._stack.alphabet.distance(word, form) == 0:
                    found.append(Place(level, reading.entry))
        return found

    def _compile_guess(self, lemma: str, features: str, pos: str) -> list[Headword]:
        return self._compile(self._stack.language.guess(lemma, parse_features(features), pos))

    def _compile_derived(self, root: str, pattern: str) -> list[Headword]:
        return self._compile(self._stack.language.derive(root, pattern)) if pattern else []

    def _compile(self, lexicon: Lexicon) -> list[Headword]:
        """A guess runs on the engine like any entry, from an image of its own."""
        if not lexicon.entries:
            return []
        used = {
            entry.paradigm: lexicon.paradigms[entry.paradigm] for entry in lexicon.entries if entry.paradigm
        }
        try:
            view = LexiconView(
                Image(compile_image(Lexicon(lexicon.language, lexicon.entries, used), self._stack.grammar))
            )
        except ProgramError:
            return []
        level = Level(view, Lookup(view.layer, self._stack.alphabet, "guess"))
        linked = {link.target for entry in lexicon.entries for link in entry.relations}
        return [
            Headword(Place(level, n), entry)
            for n, entry in enumerate(lexicon.entries)
            if entry.id not in linked
        ]
