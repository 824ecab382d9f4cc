"""Entries for an unlisted noun or adjective, from its shape."""

import re

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.adjectives import feminines_of
from wazn.languages.arabic.nouns.citation import citation_form
from wazn.languages.arabic.nouns.declension import Suffix
from wazn.languages.arabic.nouns.noun import Noun
from wazn.languages.arabic.nouns.plurals import broken_plurals
from wazn.model import Usage

_ADJECTIVE = re.compile("مُ.*[^ة]|مَ.ْ.ُو.|.*ِيّ")
_SHORTEST_SOUND = 5  # letters; shorter masculine nouns mostly have broken plurals


def guess_noun(written: str, pos: str, gender: str) -> Noun | None:
    """`pos` and `gender` are what the request asks for, if anything."""
    lemma = citation_form(written)
    if len(bare(lemma)) < 2:
        return None
    feminine = lemma.endswith("ة")
    adjective = pos == "ADJ" or (not pos and not feminine and bool(gender or _ADJECTIVE.fullmatch(lemma)))
    noun = Noun(lemma, "ADJ" if adjective else "NOUN", feminine=feminine)
    noun.gendered = not feminine and (adjective or gender == "Fem")
    if adjective and (feminines := feminines_of(lemma)):
        noun.feminines = list(reversed(feminines))
    proposals = broken_plurals(lemma)[:1]
    short = not feminine and not adjective and len(bare(lemma)) < _SHORTEST_SOUND
    noun.plurals = {plural: Usage.USUAL for plural, regular in proposals if regular or short}
    suffix: Suffix = "masculine_plural" if noun.gendered else "feminine_plural"
    if feminine or adjective or not noun.plurals:
        noun.suffixes[suffix] = Usage.USUAL
    return noun
