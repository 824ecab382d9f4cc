"""Compares Arabic spellings that give more or fewer of their vowel marks."""

import re
from functools import lru_cache

_MARKS = "\u064b-\u0652\u0670"
_MARK = re.compile(f"[{_MARKS}]")
_MARKS_OF_A_LETTER = re.compile(f"[^{_MARKS}]([{_MARKS}]*)")
_LETTER = re.compile("[ء-ي]")
_SHADDA = "\N{ARABIC SHADDA}"


def is_arabic(text: str) -> bool:
    return bool(_LETTER.search(text))


@lru_cache(maxsize=1 << 12)
def bare(text: str) -> str:
    return _MARK.sub("", text)


def may_be_same(first: str, second: str) -> bool:
    """Whether they differ only in marks that one leaves out: كتاب, كِتاب and كِتَابٌ, but not عَام and عَامّ."""
    if first == second:
        return True
    letters = bare(first)
    if letters != bare(second):
        return False
    return letters in (first, second) or all(
        (_SHADDA in ours) == (_SHADDA in theirs) and (ours in theirs or theirs in ours)
        for ours, theirs in zip(*map(_MARKS_OF_A_LETTER.findall, (first, second)), strict=True)
    )
