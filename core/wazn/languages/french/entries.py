"""Assembles the French lexicon: DELA, corrected, as entries and induced paradigms."""

import re

from wazn.languages.french.codes import Codes
from wazn.languages.french.corrections import TWIN, correct
from wazn.languages.french.dela import SPECIALISED, Word, read_dela
from wazn.languages.french.frequencies import estimate_frequencies
from wazn.languages.french.traits import traits_of
from wazn.model import Cell, Entry, Lexicon, Paradigm, Relation, entry_id
from wazn.model.entry import COMPOUND, PART
from wazn.model.grammar import Grammar

_RARE_BELOW = 10.0  # uses in a billion words, of a word that DELA calls specialised
_LEAST_FREQUENCY = 1.0
_ELIDED = re.compile(r"(?:[cdjlmnst]|(?:jus|lors|puis)?qu)'", re.IGNORECASE)


def build_lexicon(language: str, grammar: Grammar) -> Lexicon:
    words = correct(read_dela())
    counted = [word for word in words if TWIN not in word.traits]
    ranked = [
        *zip(counted, estimate_frequencies(counted, grammar), strict=True),
        *((word, _LEAST_FREQUENCY) for word in words if TWIN in word.traits),
    ]
    # A paradigm is named after the commonest word that has it.
    ranked.sort(key=lambda pair: (pair[0].level == 0 or TWIN in pair[0].traits, -pair[1]))
    codes, entries = Codes(), []
    names: dict[tuple[Cell, ...], str] = {}
    by_code: dict[int, str] = {}
    for word, frequency in ranked:
        code, name = codes.of(word), entry_id(word.lemma, word.pos, word.kind)
        if id(code) not in by_code:
            by_code[id(code)] = names.setdefault(code.cells, name)
        entries.append(
            Entry(
                name,
                word.lemma,
                word.pos,
                paradigm=by_code[id(code)],
                features=word.features or code.features,
                traits=_traits(word),
                rare=word.level == SPECIALISED and frequency < _RARE_BELOW and word.lemma.isalpha(),
                frequency=frequency and max(frequency, _LEAST_FREQUENCY),
                relations=tuple(Relation(PART, part) for part in word.parts),
            )
        )
    entries.sort(key=lambda entry: entry.id)
    return Lexicon(language, entries, {name: Paradigm(name, cells) for cells, name in names.items()})


def _traits(word: Word) -> tuple[str, ...]:
    """D'abord is two tokens, and so a span; aujourd'hui is one."""
    span = word.level > 0 and " " not in word.lemma and _ELIDED.match(word.lemma)
    return (*word.traits, *traits_of(word.lemma, word.pos), *([COMPOUND] if span else []))
