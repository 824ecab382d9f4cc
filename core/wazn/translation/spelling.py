"""How the words of a text are compared with those of the tables."""

import unicodedata

from wazn.languages.arabic.letters import bare

_ALIKE = str.maketrans("أإآڨڤگ", "اااققق")


def plain(letters: str) -> str:
    """`loose`, for a word that has only letters."""
    return letters.translate(_ALIKE)


def loose(word: str) -> str:
    """Without marks, capitals, or the differences that typing often drops."""
    return bare(unicodedata.normalize("NFC", word)).translate(_ALIKE).lower()
