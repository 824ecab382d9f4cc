"""What a lemma's forms do not show: an aspirated h, a verb's auxiliary."""

import re
from functools import cache
from pathlib import Path

from msgspec import Struct

from wazn.model import Entry
from wazn.model.tables import read_table

ASPIRATED = "aspirated"
PRONOMINAL = "pronominal"
INDIRECT = "indirect"
"""The trait of a verb whose reflexive pronoun is no direct object: elles se sont parlé."""
REFLEXIVE = "reflexive"
"""The trait of a verb that was asked for with its pronoun, as se laver."""
_AUXILIARIES = {
    "aux-être": ["être"],
    "aux-être-avoir": ["être", "avoir"],
    "aux-avoir-être": ["avoir", "être"],
}


class _Row(Struct):
    trait: str
    lemmas: str
    pos: str = ""
    example: str = ""


def traits_of(lemma: str, pos: str) -> tuple[str, ...]:
    return tuple([trait for trait, pattern in _patterns(pos) if pattern.fullmatch(lemma)])


def auxiliaries(verb: Entry) -> list[str]:
    """The usual one first."""
    return next((_AUXILIARIES[trait] for trait in verb.traits if trait in _AUXILIARIES), ["avoir"])


@cache
def _patterns(pos: str) -> list[tuple[str, re.Pattern[str]]]:
    lemmas: dict[str, list[str]] = {}
    for row in read_table(Path(__file__).with_name("words") / "traits.tsv", _Row):
        if row.pos in ("", pos):
            lemmas.setdefault(row.trait, []).extend(row.lemmas.split())
    return [(trait, re.compile("|".join(patterns))) for trait, patterns in lemmas.items()]
