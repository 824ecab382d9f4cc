"""The feminines and plurals of adjectives in أَفْعَل, which no suffix makes."""

import re

from wazn.languages.arabic.letters import DAMMA, FATHA, bare, nfc, seat_hamza, unseat_hamza
from wazn.languages.arabic.nouns.attestation import with_article
from wazn.languages.arabic.nouns.citation import CONSONANT
from wazn.languages.arabic.nouns.noun import Noun
from wazn.model import Usage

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


def colour_plural(feminine: str) -> str:
    """The plural of both genders, from a feminine in اء: حُمْر, سُود, بِيض, صُمّ."""
    stem = unseat_hamza(feminine).removesuffix("اء")
    plural = stem[0] + DAMMA + stem[2:].replace(FATHA, "")
    return seat_hamza(plural.replace("ُوْ", "ُو").replace("ُيْ", "ِي"))


def add_feminine(noun: Noun) -> None:
    """Text decides whether an adjective is a colour or an elative, if no dictionary has."""
    if noun.pos != "ADJ" or noun.kind or not (feminines := feminines_of(noun.lemma)):
        return
    colour, elative = feminines
    if not noun.feminines:
        noun.feminines = [colour if with_article(colour) > with_article(elative) else elative]
    elif bare(noun.feminines[0]) in map(bare, feminines):
        noun.feminines = [one for one in feminines if bare(one) == bare(noun.feminines[0])]
    if colour in noun.feminines:
        plural = colour_plural(colour)
        others = {one: usage for one, usage in noun.plurals.items() if bare(one) != bare(plural)}
        noun.plurals, noun.suffixes, noun.settled = {plural: Usage.USUAL, **others}, {}, True
