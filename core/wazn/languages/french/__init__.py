"""French."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from wazn.languages.base import Inflect, Language
from wazn.languages.french import phrases
from wazn.model import Entry, Form, Lexicon
from wazn.model.grammar import Grammar

if TYPE_CHECKING:
    from wazn.engine.image import Image
    from wazn.engine.lookup import Lookup
    from wazn.engine.strategy import Strategy

FOLDER = Path(__file__).parent


class French(Language):
    folders = (FOLDER,)
    grammar_folders = (FOLDER / "grammar",)
    packages = ("dict-fr-au-dela", "wordfreq")
    extra = "fr"
    phrase_features = phrases.FEATURES

    def lexicon(self) -> Lexicon:
        from wazn.languages.french.entries import build_lexicon

        return build_lexicon(self.tag, self.grammar())

    def sections(self, lexicon: Lexicon, grammar: Grammar) -> Mapping[str, bytes]:
        from wazn.languages.french.guesses import guess_sections

        return guess_sections(lexicon, grammar)

    def guessers(self, image: Image, lookups: Sequence[Lookup]) -> Sequence[Strategy]:
        from wazn.engine.analogy import EndingGuesser, PrefixGuesser

        return [PrefixGuesser(image, lookups), EndingGuesser(image)]

    def guess(self, lemma: str, features: Mapping[str, str], pos: str) -> Lexicon:
        from wazn.images import stock_view
        from wazn.languages.french.guesses import guess

        return guess(stock_view(self.tag), lemma, features, pos)

    def phrases(self, entry: Entry, features: Mapping[str, str], inflect: Inflect) -> list[Form] | None:
        return phrases.phrases(entry, features, inflect)

    def with_subject(self, entry: Entry, form: Form) -> str:
        return phrases.with_subject(entry, form)


LANGUAGE = French("fr")
