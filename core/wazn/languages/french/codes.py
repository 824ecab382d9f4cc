"""Induces inflection codes: for each cell, the letters to drop from the lemma and the ending to add."""

import re
from typing import NamedTuple

from wazn.languages.french.cells import cell_features
from wazn.languages.french.dela import Word
from wazn.model import Cell, Operation, Usage
from wazn.model import operations as op
from wazn.model.induction import induce_ending

_SEPARATOR = re.compile("([ -])")
_USAGES = list(Usage)
_GENDERS = {"m": "Gender=Masc", "f": "Gender=Fem"}


class Code(NamedTuple):
    cells: tuple[Cell, ...]
    features: str
    """What holds for every form. It is no part of the paradigm, so that livre and table share one."""


class Codes:
    """Words that inflect alike get the same `Code` object."""

    def __init__(self) -> None:
        self._by_endings: dict[object, Code] = {}
        self._codes: dict[Code, Code] = {}
        self._order = {name: place for place, name in enumerate(cell_features())}

    def of(self, word: Word) -> Code:
        lemma = word.lemma
        stem = stem_length(word)
        if _SEPARATOR.search(lemma, stem):
            programs = [(induce(lemma, text), cells, usage) for text, cells, usage in word.forms]
            key: object = (word.pos, *programs)
        else:
            key = (
                word.pos,
                lemma[stem:],
                *[(text[stem:], cells, usage) for text, cells, usage in word.forms],
            )
        if (code := self._by_endings.get(key)) is None:
            code = self._make(word)
            code = self._by_endings[key] = self._codes.setdefault(code, code)
        return code

    def _make(self, word: Word) -> Code:
        filled: dict[tuple[str, str], Usage] = {}
        for text, cells, usage in word.forms:
            for name in cells.split(":"):
                filled.setdefault((name, text), usage)
        genders = {name[:1] for name, _ in filled}
        gender = (
            _GENDERS.get(genders.pop(), "") if word.pos in ("NOUN", "PROPN") and len(genders) == 1 else ""
        )
        ordered = sorted(filled, key=lambda cell: (self._order[cell[0]], _USAGES.index(filled[cell])))
        features = cell_features()
        return Code(
            tuple(
                Cell(features[name[bool(gender) :]], induce(word.lemma, text), usage=filled[name, text])
                for name, text in ordered
            ),
            gender,
        )


def stem_length(word: Word) -> int:
    """How many first letters the lemma and all its forms share."""
    texts = [word.lemma, *[form.text for form in word.forms]]
    return _shared_length(min(texts), max(texts))


def _shared_length(one: str, other: str) -> int:
    if other.startswith(one):
        return len(one)
    return next((at for at, letter in enumerate(other) if letter != one[at]), len(other))


def induce(lemma: str, form: str) -> tuple[Operation, ...]:
    """A compound changes word by word, from the last, so that the positions are those in the lemma."""
    old, new = _SEPARATOR.split(lemma), _SEPARATOR.split(form)
    if len(old) != len(new):
        return induce_ending(lemma, form)
    program = [*induce_ending(old[-1], new[-1])]
    end = len(lemma) - len(old[-1])
    for before, after in zip(old[-2::-1], new[-2::-1], strict=True):
        if before != after:
            shared = _shared_length(before, after)
            dropped, added = len(before) - shared, after[shared:]
            at = end - dropped + 1
            if dropped and added:
                program.append(op.substitute(at, added, dropped))
            else:
                program.append(op.add(at, added) if added else op.remove(at, dropped))
        end -= len(before)
    return tuple(program)
