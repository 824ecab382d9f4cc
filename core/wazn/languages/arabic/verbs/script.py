"""From the sounds in which the tables are written to vowelled Arabic script.

1 2 3 4 τ          placeholders: any radical that no rule cares about, and the infix of form VIII
ʔ m n s t w y      consonants; one written twice takes a shadda
a i u  ā ī ū       vowels; a word that starts with one is written with an alef
á                  ā written ى
A  T  Á            the silent alef of the plural, ة, and a hamza that sits on an alef
N                  a noun's case ending, which lemmas leave out except before ى
    _                  a dropped last letter: a hamza before it keeps its seat, as in لَمْ يَنْأَ
"""

import re

from wazn.languages.arabic.letters import DAMMA, FATHA, FATHATAN, KASRA, SHADDA, SUKUN, hamza_spellings

PLACEHOLDERS = "1234τ"
LETTERS = {"ʔ": "ء", "m": "م", "n": "ن", "s": "س", "t": "ت", "w": "و", "y": "ي", "Á": "أ"}
CONSONANTS = PLACEHOLDERS + "".join(LETTERS)
SHORT, LONG = "aiu", "āīūá"

_VOWELS = {
    **dict(zip(SHORT, (FATHA, KASRA, DAMMA), strict=True)),
    **dict(zip(LONG, (FATHA + "ا", KASRA + "ي", DAMMA + "و", FATHA + "ى"), strict=True)),
}
_SCRIPT = str.maketrans({**LETTERS, **_VOWELS, "A": "ا", "T": "ة", "N": ""})
_TWICE = re.compile(f"([{CONSONANTS}])\\1")
_CLOSING = re.compile(f"(?<=[{CONSONANTS}])(?=[{CONSONANTS}A]|$)")


def spell(sounds: str) -> list[str]:
    """The accepted spellings in NFC, the usual one first."""
    text = _CLOSING.sub(SUKUN, _TWICE.sub(_with_shadda, sounds))
    text = text.replace("Ná", FATHATAN + "ى").replace("Nā", FATHATAN + "ا")
    spellings = hamza_spellings(("ا" if text[0] in _VOWELS else "") + text.translate(_SCRIPT))
    return [spelling.removesuffix("_") for spelling in spellings]


def _with_shadda(match: re.Match[str]) -> str:
    return match[1] + SHADDA
