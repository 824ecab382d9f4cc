"""The citation form of a noun: fully vowelled, without a case ending."""

import re
from functools import cache

from wazn.languages.arabic.letters import (
    DAMMA,
    DAMMATAN,
    FATHA,
    FATHATAN,
    KASRA,
    KASRATAN,
    MARKS,
    SHADDA,
    SHORT_VOWELS,
    SUKUN,
    TANWIN,
    nfc,
    split_letters,
)

CONSONANT = "[ءأإؤئبت-غف-وي]"

_WORD = re.compile(f"[ء-غف-ي][ء-غف-ي{MARKS}]*")
_VOWEL = f"[{SHORT_VOWELS}]"
_UNVOWELLED = f"({CONSONANT}{SHADDA}?)"
# Each runs on text in which a shadda comes before its letter's vowel.
_REPAIRS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (f"({_VOWEL})\\1+", r"\1"),  # حُصََّال
        (f"{FATHA}?(?:ا{FATHATAN}|{FATHATAN}ا)$", f"{FATHA}ا"),  # عَصاً
        (f"{FATHA}?(?:ى{FATHATAN}|{FATHATAN}ى)$", f"{FATHA}ى"),  # مَعْنًى
        (f"{KASRATAN}$", f"{KASRA}ي"),  # قَاضٍ
        (f"[{SHORT_VOWELS}{DAMMATAN}{SUKUN}{FATHATAN}]$", ""),
        (f"(?<=.)([اىآ])[{MARKS}]+", r"\1"),  # كَلاَم
        (f"(?<={DAMMA}و){SUKUN}|(?<={KASRA}ي){SUKUN}", ""),  # نُوْر
        (f"{_UNVOWELLED}(?=[اىة])", rf"\1{FATHA}"),  # كِتاب
        (f"(?<=.)(?<![{SHORT_VOWELS}ا])(?<!ِي)(?<!ُو)(?=و[^{MARKS}ا])", DAMMA),  # قُروض
        (f"(?<=.)(?<![{SHORT_VOWELS}{SUKUN}اآ])(?<!ُو)(?=ي(?:[^{MARKS}ا]|{SHADDA}|$))", KASRA),  # فَعيل
        (f"^إ(?!{KASRA})", f"إ{KASRA}"),
        (f"^أ(?![{MARKS}])(?=.{SUKUN})", f"أ{FATHA}"),  # أسْوَد
        (f"^ا(?![{MARKS}])(?=.[{SUKUN}{SHADDA}])(?!ل)", f"ا{KASRA}"),  # ابْن
        (f"{SUKUN}{DAMMA}", DAMMA),
    )
]
_VOWEL_THEN_SHADDA = re.compile(f"([{SHORT_VOWELS}{TANWIN}{SUKUN}]+){SHADDA}")


def shadda_first(word: str) -> str:
    """In this order, unlike NFC's, a word's ending can be cut off without its last letter's shadda."""
    return _VOWEL_THEN_SHADDA.sub(rf"{SHADDA}\1", word)


@cache
def citation_form(written: str) -> str:
    """كِتاب and كِتَابٌ give كِتَاب, and قَاضٍ gives قَاضِي. What is not one Arabic word gives ""."""
    if not _WORD.fullmatch(written):
        return ""
    word = shadda_first(nfc(written))
    for pattern, replacement in _REPAIRS:
        word = pattern.sub(replacement, word)
    return nfc(word)


def agree(one: str, other: str) -> bool:
    """Whether two spellings of the same letters differ only in vowels that one of them leaves out."""
    return one == other or all(
        (SHADDA in mine) == (SHADDA in theirs) and (mine in theirs or theirs in mine)
        for (_, mine), (_, theirs) in zip(split_letters(one), split_letters(other), strict=True)
    )
