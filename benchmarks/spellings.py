"""How answers are compared with gold labels: each function hides what dictionaries and writers differ on."""

import unicodedata

FATHA, DAMMA, KASRA, SHADDA, SUKUN, DAGGER, FATHATAN = (
    "\u064e",
    "\u064f",
    "\u0650",
    "\u0651",
    "\u0652",
    "\u0670",
    "\u064b",
)
SHORT_VOWELS = {FATHA, DAMMA, KASRA}
VOWELS = {*SHORT_VOWELS, FATHATAN, "\u064c", "\u064d"}
LENGTHENED = {"ا": FATHA, "ى": FATHA, "و": DAMMA, "ي": KASRA}

Letter = tuple[str, frozenset[str]]
"""A letter and its marks."""


def _letters(word: str) -> list[Letter]:
    letters: list[Letter] = []
    for character in unicodedata.normalize("NFC", word).replace("ٱ", "ا"):
        if character in (*VOWELS, SHADDA) and letters:
            letters[-1] = (letters[-1][0], letters[-1][1] | {character})
        elif character not in (SUKUN, DAGGER, "ـ"):
            letters.append((character, frozenset()))
    return letters


def _plain_alef(letter: str) -> str:
    return "ا" if letter in "أإآ" else letter


def _without(letter: Letter, marks: set[str]) -> Letter:
    return letter[0], letter[1] - marks


def _settled(letters: list[Letter]) -> list[Letter]:
    """Without the vowels that the letters imply, and with a final tanwin before its alef."""
    letters = list(letters)
    for at, (letter, marks) in enumerate(letters):
        if at and letter in "اى" and FATHATAN in marks:
            letters[at - 1 : at + 1] = [
                (letters[at - 1][0], letters[at - 1][1] | {FATHATAN}),
                (letter, marks - {FATHATAN}),
            ]
        if letter == "آ" or (letter == "ا" and not at):
            letters[at] = _without(letters[at], SHORT_VOWELS)
        if at and letter in LENGTHENED and not letters[at][1]:
            letters[at - 1] = _without(letters[at - 1], {LENGTHENED[letter]})
    return letters


def _joined(letters: list[Letter]) -> str:
    return "".join(letter + "".join(sorted(marks)) for letter, marks in letters)


def skeleton(word: str) -> str:
    """Without marks, hamza on an alef, or spaces."""
    return "".join(_plain_alef(letter) for letter, _ in _letters(word) if letter != " ")


def form(word: str) -> str:
    return _joined(_settled(_letters(word)))


def citation(lemma: str) -> str:
    """A vowelled lemma without its ending, or the a before its ة."""
    letters = _letters(lemma)
    for at in range(max(len(letters) - 2, 0), len(letters)):
        if at == len(letters) - 1 or letters[-1][0] == "ى":
            letters[at] = _without(letters[at], VOWELS)
        elif letters[-1][0] == "ة":
            letters[at] = _without(letters[at], {FATHA})
    return _joined([(_plain_alef(letter), marks) for letter, marks in _settled(letters)])


def root(radicals: str) -> str:
    """With one hamza, and one weak last radical."""
    letters = ["ء" if letter in "أإآؤئ" else letter for letter, _ in _letters(radicals)]
    return "".join([*letters[:-1], *("ي" if last in "واى" else last for last in letters[-1:])])


def tunisian(text: str) -> str:
    """Also with one /g/, one final alef, and no silent alef after the plural's waw."""
    text = "".join("ق" if letter in "ڨڤگ" else "ا" if letter == "ى" else letter for letter in skeleton(text))
    text = text.replace("وال", "ول")
    return text[:-1] if text.endswith("وا") else text


def french(word: str) -> str:
    return unicodedata.normalize("NFC", word).lower().replace("œ", "oe")
