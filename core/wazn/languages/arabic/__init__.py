"""Standard Arabic."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from wazn.languages.arabic.stemmer import open_guesser, open_stemmer, stemmer_sections
from wazn.languages.base import Language

if TYPE_CHECKING:
    from wazn.engine.image import Image
    from wazn.engine.lookup import Lookup
    from wazn.engine.strategy import Strategy
    from wazn.model import Entry, Lexicon, Paradigm
    from wazn.model.grammar import Grammar

FOLDER = Path(__file__).parent


class Arabic(Language):
    folders = (FOLDER,)
    grammar_folders = (FOLDER / "grammar",)
    packages = ("arramooz-pysqlite", "mazini", "wordfreq")

    def lexicon(self) -> Lexicon:
        from wazn.languages.arabic.lexicon import read_lexicon

        return read_lexicon()

    def sections(self, lexicon: Lexicon, grammar: Grammar) -> Mapping[str, bytes]:
        return stemmer_sections(lexicon, grammar)

    def guessers(self, image: Image, lookups: Sequence[Lookup]) -> Sequence[Strategy]:
        return [open_guesser(image)]

    def stemmer(self, image: Image) -> Strategy | None:
        return open_stemmer(image)

    def guess(self, lemma: str, features: Mapping[str, str], pos: str) -> Lexicon:
        from wazn.languages.arabic.lexicon import guess

        return guess(lemma, features, pos)

    def derive(self, root: str, pattern: str) -> Lexicon:
        from wazn.languages.arabic.lexicon import derive

        return derive(root, pattern)

    def adapt(self, entry: Entry, model: Paradigm) -> Lexicon:
        from wazn.languages.arabic.nouns.adapting import adapt_noun

        return adapt_noun(entry, model)


LANGUAGE = Arabic("ar")
