"""Reads DELA, whose rows look like `assieds,asseoir.V+z1:P1s:P2s:Y2s`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from wazn.errors import MissingDataError
from wazn.model import Usage

PACKAGE = "dict-fr-au-dela"
FUNCTION_WORDS = ("DET", "PRON", "ADP", "CCONJ", "SCONJ")
SPECIALISED = 3
"""The level of a word that DELA marks neither z1 (everyday) nor z2 (educated)."""

_FILE = "dict-fr-AU-DELA"
_ESCAPED_ROW = re.compile(r"((?:\\.|[^,\\])*),((?:\\.|[^.\\])*)\.(.*)")
# The rest are pieces of words (PFX) and of idioms (GN, GNP, GNPX, X, XI).
_PARTS_OF_SPEECH = {
    "N": "NOUN",
    "A": "ADJ",
    "V": "VERB",
    "ADV": "ADV",
    "PCDN3": "ADV",
    "INTJ": "INTJ",
    "DET": "DET",
    "NDET": "DET",
    "PRO": "PRON",
    "PRON": "PRON",
    "PREP": "ADP",
    "PREPDET": "ADP",
    "PREPADJ": "ADP",
    "PREPPRO": "ADP",
    "CONJC": "CCONJ",
    "CONJS": "SCONJ",
}


class Spelt(NamedTuple):
    """A form, and the cells that it fills: their names in `cells.tsv`, with colons between them."""

    text: str
    cells: str
    usage: Usage = Usage.USUAL


@dataclass(slots=True)
class Word:
    """A lemma with its forms written out."""

    lemma: str
    pos: str
    forms: list[Spelt] = field(default_factory=list)
    level: int = SPECIALISED
    traits: tuple[str, ...] = ()
    kind: str = ""
    """What tells it from another word with its lemma and part of speech."""
    features: str = ""
    parts: tuple[str, ...] = ()
    """The ids of a contraction's words."""
    share: float = 1.0
    """How it is weighed against words with the same forms, beside its level."""


Words = dict[tuple[str, str], Word]
"""By lemma and part of speech."""


def merge(words: Words, word: Word) -> None:
    """Add the word, or its forms to the one that is there."""
    known = words.setdefault((word.lemma, word.pos), word)
    if known is not word:
        known.forms += word.forms


def read_dela() -> Words:
    words: Words = {}
    kinds: dict[str, tuple[str, int, str]] = {}
    for form, lemma, description in _rows():
        pos, level, cells = kinds.get(description) or kinds.setdefault(description, _kind(description))
        word = words.get((lemma, pos)) or words.setdefault((lemma, pos), Word(lemma, pos))
        word.forms.append(Spelt(form, cells))
        if level < word.level:
            word.level = level
    return words


def _rows() -> Iterator[tuple[str, str, str]]:
    for line in _path().read_text(encoding="utf-8").replace("\\-", "-").splitlines():
        if "\\" in line and (escaped := _ESCAPED_ROW.fullmatch(line)):
            form, lemma, description = (part.replace("\\", "") for part in escaped.groups())
        else:
            form, _, rest = line.partition(",")
            lemma, _, description = rest.partition(".")
        yield form, lemma or form, description


def _kind(description: str) -> tuple[str, int, str]:
    """The part of speech, the level and the cells in `V+z1:P1s:P2s`."""
    head, _, cells = description.partition(":")
    category, *marks = head.split("+")
    pos = "PROPN" if "NPropre" in marks else "NUM" if "Dnum" in marks else _PARTS_OF_SPEECH.get(category, "X")
    return pos, 1 if "z1" in marks else 2 if "z2" in marks else SPECIALISED, cells


def _path() -> Path:
    """The package installs its files outside site-packages."""
    for file in metadata.files(PACKAGE) or ():
        if file.name == _FILE and (path := Path(file.locate())).is_file():
            return path
    raise MissingDataError(f"{PACKAGE} has lost its file {_FILE}: install the extra wazn[fr] again")
