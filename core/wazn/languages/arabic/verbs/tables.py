"""The rows of this folder's tables."""

from pathlib import Path
from typing import Literal

from msgspec import Struct

from wazn.model.tables import read_table

FOLDER = Path(__file__).parent


class Pattern(Struct, frozen=True, cache_hash=True):
    name: str
    perfect: str
    imperfect: str
    imperative: str
    perfect_passive: str
    imperfect_passive: str
    active_participle: str
    passive_participle: str
    mazini: str
    example: str
    verbal_noun: str = ""
    intransitive: bool = False
    rare: bool = False

    @property
    def numeral(self) -> str:
        return self.name.partition("-")[0]

    @property
    def vowels(self) -> str:
        """In form I, the stem vowels of the perfect and the imperfect."""
        return self.name.partition("-")[2]

    @property
    def radicals(self) -> int:
        return int(self.perfect[-1])


class Person(Struct, frozen=True):
    features: str
    prefix: str
    perfect: str
    indicative: str
    subjunctive: str
    energetic: str
    example: str
    jussive: str = ""


class Rule(Struct, frozen=True):
    sounds: str
    becomes: str
    example: str
    forms: str = ""


class Infix(Struct, frozen=True):
    radical: str
    becomes: str
    example: str


class Irregular(Struct, frozen=True):
    root: str
    pattern: str
    example: str
    traits: str = ""
    infix: str = ""


class Correction(Struct, frozen=True):
    lemma: str
    valency: Literal["transitive", "intransitive", "impersonal-passive"]
    example: str


class Preference(Struct, frozen=True):
    lemma: str
    imperfects: str


PATTERNS = {pattern.name: pattern for pattern in read_table(FOLDER / "patterns.tsv", Pattern)}
PERSONS = read_table(FOLDER / "persons.tsv", Person)
RULES = read_table(FOLDER / "rules.tsv", Rule)
INFIXES = read_table(FOLDER / "infixes.tsv", Infix)
IRREGULARS = read_table(FOLDER / "irregular.tsv", Irregular)
ADDITIONS = read_table(FOLDER / "additions.tsv", Irregular)
CORRECTIONS = read_table(FOLDER / "corrections.tsv", Correction)
PREFERENCES = read_table(FOLDER / "preferences.tsv", Preference)
