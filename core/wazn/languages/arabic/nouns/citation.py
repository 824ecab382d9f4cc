"""The citation form of a noun: fully vowelled, without a case ending."""

import re
from functools import lru_cache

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
        (f"^(.){SHADDA}", r"\1"),  # طُّوب has lost its article
    )
]
_DOUBLED = [{SHADDA, vowel + SHADDA} for vowel in SHORT_VOWELS]
_VOWEL_THEN_SHADDA = re.compile(f"([{SHORT_VOWELS}{TANWIN}{SUKUN}]+){SHADDA}")


def shadda_first(word: str) -> str:
    """In this order, unlike NFC's, a word's ending can be cut off without its last letter's shadda."""
    return _VOWEL_THEN_SHADDA.sub(rf"{SHADDA}\1", word) if SHADDA in word else word


@lru_cache(maxsize=4096)
def citation_form(written: str) -> str:
    """كِتاب and كِتَابٌ give كِتَاب, and قَاضٍ gives قَاضِي. What is not one Arabic word gives ""."""
    if not _WORD.fullmatch(written):
        return ""
    word = shadda_first(nfc(written))
    for pattern, replacement in _REPAIRS:
        word = pattern.sub(replacement, word)
    return nfc(word)


def agree(one: str, other: str) -> bool:
    """Whether two spellings of the same letters differ only in marks that one of them leaves out."""
    # A last letter without marks is not doubled: قَاضِي and قَاضِيّ.
    same_end = one.endswith(SHADDA) == other.endswith(SHADDA) or not set(one[-3:]) & set(MARKS)
    return same_end and all(
        not (mine and theirs) or mine == theirs or {mine, theirs} in _DOUBLED
        for (_, mine), (_, theirs) in zip(split_letters(one), split_letters(other), strict=True)
    )


def completed(word: str, other: str) -> str:
    """A word with the marks that only another spelling of it has."""
    pairs = list(zip(split_letters(word), split_letters(other), strict=True))
    return "".join(letter + max(mine, theirs, key=len) for (letter, mine), (_, theirs) in pairs)
