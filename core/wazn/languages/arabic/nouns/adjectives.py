"""The feminines and plurals of adjectives in أَفْعَل, which no suffix makes."""

import re

from wazn.languages.arabic.letters import nfc, seat_hamza, unseat_hamza
from wazn.languages.arabic.nouns.attestation import with_article
from wazn.languages.arabic.nouns.citation import CONSONANT
from wazn.languages.arabic.nouns.noun import Noun

_SOUND = re.compile(f"ءَ({CONSONANT})ْ({CONSONANT})َ({CONSONANT}|ى)")
_DOUBLED = re.compile(f"ءَ({CONSONANT})َ({CONSONANT})ّ")


def feminines_of(lemma: str) -> tuple[str, str] | None:
    """The feminine as a colour or a defect, and as an elative: حَمْرَاء of أَحْمَر, كُبْرَى of أَكْبَر."""
    word = unseat_hamza(lemma)
    if match := _DOUBLED.fullmatch(word):
        colour, elative = f"{match[1]}َ{match[2]}َّاء", f"{match[1]}ُ{match[2]}َّى"
    elif match := _SOUND.fullmatch(word):
        first, second, third = match[1], match[2], match[3].replace("ى", "ي")
        middle = "و" if second in "وي" else f"{second}ْ"
        colour, elative = f"{first}َ{second}ْ{third}َاء", f"{first}ُ{middle}{third}َ{'ا' if third == 'ي' else 'ى'}"
    else:
        return None
    return seat_hamza(nfc(colour)), seat_hamza(nfc(elative))


def add_feminine(noun: Noun) -> None:
    if noun.pos == "ADJ" and not noun.feminines and (feminines := feminines_of(noun.lemma)):
        colour, elative = feminines
        noun.feminines = [colour if with_article(colour) > with_article(elative) else elative]
