"""Tunisian Arabic. It has Standard Arabic's letters, and falls back on its words."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from wazn.languages.arabic import LANGUAGE as ARABIC
from wazn.languages.base import Language

if TYPE_CHECKING:
    from wazn.model import Lexicon
    from wazn.model.grammar import Grammar

FOLDER = Path(__file__).parent


class Tunisian(Language):
    folders = (FOLDER, *ARABIC.folders)
    grammar_folders = (*ARABIC.grammar_folders, FOLDER / "grammar")
    fallback = ARABIC.tag
    fallback_cost = 5.0

    def grammar(self) -> Grammar:
        grammar = super().grammar()
        spelling = replace(grammar.spelling, same=ARABIC.grammar().spelling.same | grammar.spelling.same)
        return replace(grammar, spelling=spelling, article=None)  # here the article is a clitic

    def lexicon(self) -> Lexicon:
        from wazn.languages.tunisian.listing import read_lexicon

        return read_lexicon()


LANGUAGE = Tunisian("aeb")
