"""Arabic letters and marks, and the rules that choose the seat of a hamza."""

import re
import unicodedata
from itertools import product

FATHA, DAMMA, KASRA = "\u064e", "\u064f", "\u0650"
FATHATAN, DAMMATAN, KASRATAN = "\u064b", "\u064c", "\u064d"
SHADDA, SUKUN, DAGGER_ALEF, TATWEEL = "\u0651", "\u0652", "\u0670", "\u0640"
SHORT_VOWELS = FATHA + DAMMA + KASRA
TANWIN = FATHATAN + DAMMATAN + KASRATAN
MARKS = SHORT_VOWELS + TANWIN + SHADDA + SUKUN + DAGGER_ALEF

HAMZA = "ء"
SEATED_HAMZAS = "أإؤئ"
RADICALS = "ءبتثجحخدذرزسشصضطظعغفقكلمنهوي"

_BARE = str.maketrans("", "", MARKS + TATWEEL)
_UNSEATED = str.maketrans({**dict.fromkeys(SEATED_HAMZAS, HAMZA), "آ": HAMZA + FATHA + "ا"})
_LETTER = re.compile(f"([^{MARKS}])([{MARKS}]*)")
_VOWEL_OF = dict(zip(SHORT_VOWELS + TANWIN, "auiaui", strict=True))
_SEAT_OF = {"a": "أ", "u": "ؤ", "i": "ئ"}
# Some writers avoid two waws in a row: يَقْرَأُونَ, جَاءُوا, يَسُوءُونَ. By what comes before the hamza.
_SEATS_BEFORE_WAW = {"a": "ؤأ", "ا": "ؤء", "و": "ءؤئ"}


def nfc(text: str) -> str:
    """NFC puts a vowel before the shadda on the same letter."""
    return unicodedata.normalize("NFC", text)


def bare(word: str) -> str:
    """Without marks or tatweel."""
    return word.translate(_BARE)


def split_letters(word: str) -> list[tuple[str, str]]:
    """Each letter, with the marks that it carries."""
    return _LETTER.findall(word)


def unseat_hamza(word: str) -> str:
    """Every hamza as ء, and آ as ءَا: what `seat_hamza` takes."""
    return word.translate(_UNSEATED)


def seat_hamza(word: str) -> str:
    """The usual spelling of a vowelled word whose hamzas are written ء: سَءَلَ gives سَأَلَ."""
    return hamza_spellings(word)[0]


def hamza_spellings(word: str) -> list[str]:
    """Every accepted spelling, the usual one first: يَقْرَءُونَ gives يَقْرَؤُونَ and يَقْرَأُونَ."""
    if HAMZA not in word:
        return [nfc(word)]
    letters = split_letters(word)
    choices = [
        [seat + marks for seat in (_seats(letters, at) if letter == HAMZA else letter)]
        for at, (letter, marks) in enumerate(letters)
    ]
    return [nfc("".join(choice).replace(f"أ{FATHA}ا", "آ")) for choice in product(*choices)]


def _vowel(marks: str) -> str:
    return _VOWEL_OF.get(marks.replace(SHADDA, "")[:1], "")


def _seats(letters: list[tuple[str, str]], at: int) -> str:
    own = _vowel(letters[at][1])
    if at == 0:
        return "إ" if own == "i" else "أ"
    previous, previous_marks = letters[at - 1]
    before = _vowel(previous_marks)
    if at == len(letters) - 1:
        if previous == "و" and before == "u" and SHADDA in previous_marks:
            return HAMZA  # تَبَوُّء
        return _SEAT_OF.get(before, HAMZA)  # قَرَأَ, جُزْء
    glide = "" if before else previous
    if "i" in (own, before) or glide == "ي":
        return "ئ"  # سُئِلَ, بِيئَة
    if own == "u" and letters[at + 1] == ("و", ""):
        return _SEATS_BEFORE_WAW.get(before or glide, "ؤ")
    if glide == "و" or (glide == "ا" and own == "a"):
        return HAMZA  # مُرُوءَة, تَسَاءَلَ
    return "ؤ" if "u" in (own, before) else "أ"
