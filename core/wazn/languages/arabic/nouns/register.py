"""Collects nouns and adjectives from several sources, which vowel them more or less fully."""

from collections import defaultdict
from collections.abc import Iterator

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.citation import agree, completed
from wazn.languages.arabic.nouns.noun import Noun


class Register:
    def __init__(self) -> None:
        self._by_letters: dict[str, list[Noun]] = defaultdict(list)

    def __iter__(self) -> Iterator[Noun]:
        return iter([noun for nouns in self._by_letters.values() for noun in nouns])

    def spelt(self, word: str) -> list[Noun]:
        """The words with these letters, whatever their vowels."""
        return self._by_letters.get(bare(word), [])

    def find(self, lemma: str) -> list[Noun]:
        """The noun and the adjective with this lemma."""
        spelt = self.spelt(lemma)
        return [n for n in spelt if n.lemma == lemma] or [n for n in spelt if agree(n.lemma, lemma)]

    def complete(self, lemma: str) -> list[Noun]:
        """As `find`, and the words gain the marks that they lacked."""
        found = self.find(lemma)
        for noun in found:
            fuller = completed(noun.lemma, lemma)
            if not any((one.lemma, one.pos) == (fuller, noun.pos) for one in self.spelt(lemma)):
                noun.lemma = fuller
        return found

    def add(self, lemma: str, pos: str) -> Noun:
        """The word with this lemma and part of speech, which is new if need be."""
        for noun in self.complete(lemma) + self.spelt(lemma):
            if noun.pos == pos and agree(noun.lemma, lemma):
                return noun
        noun = Noun(lemma, pos, feminine=lemma.endswith("ة"), gendered=pos == "ADJ")
        self._by_letters[bare(lemma)].append(noun)
        return noun

    def remove(self, noun: Noun) -> None:
        self._by_letters[bare(noun.lemma)].remove(noun)
