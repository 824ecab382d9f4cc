"""Tunisian Arabic. It has Standard Arabic's letters, and falls back on its words."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from wazn.languages.arabic import LANGUAGE as ARABIC
from wazn.languages.arabic.letters import HAMZA, RADICALS
from wazn.languages.base import Language
from wazn.model import Category

if TYPE_CHECKING:
    from wazn.engine.image import Image
    from wazn.engine.lookup import Lookup
    from wazn.engine.strategy import Strategy
    from wazn.model import Lexicon
    from wazn.model.grammar import Grammar

FOLDER = Path(__file__).parent
WILDCARDS = "ڀڂڃڄ"
"""What stands for the radicals of a model verb: Arabic letters that Tunisian never uses."""
PASSIVE = Category("voice", "passive")
"""Marks a sense whose Standard Arabic verb is meant in the passive: تباع is بِيعَ."""
MODELS = "wildcards.models"
"""The section that holds the image of the model verbs."""


class Tunisian(Language):
    folders = (FOLDER, *ARABIC.folders)
    grammar_folders = (*ARABIC.grammar_folders, FOLDER / "grammar")
    packages = ("mazini",)
    fallback = ARABIC.tag
    fallback_cost = 5.0

    def grammar(self) -> Grammar:
        grammar = super().grammar()
        spelling = replace(grammar.spelling, same=ARABIC.grammar().spelling.same | grammar.spelling.same)
        return replace(grammar, spelling=spelling, article=None)  # here the article is a clitic

    def lexicon(self) -> Lexicon:
        from wazn.languages.tunisian.listing import read_lexicon

        return read_lexicon()

    def sections(self, lexicon: Lexicon, grammar: Grammar) -> Mapping[str, bytes]:
        from wazn.compiler import compile_image
        from wazn.compiler.rules import rules_of
        from wazn.languages.tunisian.guessing import known_roots, model_lexicon

        keys = sorted(map(rules_of(grammar).alphabet.key, known_roots(lexicon)))
        return {
            MODELS: compile_image(model_lexicon(), grammar),
            "wildcards.roots": array("Q", keys).tobytes(),
        }

    def guessers(self, image: Image, lookups: Sequence[Lookup]) -> Sequence[Strategy]:
        """A word is a verb if it fits a model well enough, and else what Standard Arabic makes of it."""
        from wazn.engine.image import Image
        from wazn.engine.layer import Layer
        from wazn.engine.lookup import Lookup
        from wazn.engine.wildcards import Wildcards

        models = Lookup(Layer(Image(image.section(MODELS))), lookups[0].alphabet, "guess")
        verbs = Wildcards(
            image, models, WILDCARDS, RADICALS.replace(HAMZA, ""), unlisted_cost=1.2, ceiling=28
        )
        standard = [lookup for lookup in lookups if lookup.source == "lexicon"][1:]
        return [verbs, *(guesser for one in standard for guesser in ARABIC.guessers(one.layer.image, [one]))]

    def latin_reader(self, image: Image, lookups: Sequence[Lookup]) -> Strategy | None:
        from wazn.languages.tunisian.arabizi import open_reader

        return open_reader(lookups)

    def guess(self, lemma: str, features: Mapping[str, str], pos: str) -> Lexicon:
        from wazn.languages.tunisian.guessing import guess_verb

        return guess_verb(lemma)

    def derive(self, root: str, pattern: str) -> Lexicon:
        from wazn.languages.tunisian.guessing import derive_verb

        return derive_verb(root, pattern)


LANGUAGE = Tunisian("aeb")
