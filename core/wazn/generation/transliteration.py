"""Buckwalter's transliteration: one ASCII character for each Arabic letter or mark."""

import re
import unicodedata
from pathlib import Path

from msgspec import Struct

from wazn.model.tables import read_table


class _Row(Struct):
    arabic: str
    ascii: str
    name: str


_ROWS = read_table(Path(__file__).with_name("buckwalter.tsv"), _Row)
_TO_ASCII = str.maketrans({row.arabic: row.ascii for row in _ROWS})
_TO_ARABIC = str.maketrans({row.ascii: row.arabic for row in _ROWS})
_VOWEL_THEN_SHADDA = re.compile("([aiuFNK])~")


def from_buckwalter(text: str) -> str:
    return unicodedata.normalize("NFC", text.translate(_TO_ARABIC))


def to_buckwalter(text: str) -> str:
    """With the shadda before its vowel, as the scheme is written, although NFC has it after."""
    return _VOWEL_THEN_SHADDA.sub(r"~\1", text.translate(_TO_ASCII))
