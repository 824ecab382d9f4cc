"""The rows of this folder's tables."""

from pathlib import Path

from msgspec import Struct

from wazn.model.tables import read_table

FOLDER = Path(__file__).parent
TUNISIAN, STANDARD = "aeb", "ar"


class Particle(Struct, frozen=True):
    language: str
    name: str
    spellings: str
    example: str


class Construction(Struct, frozen=True):
    language: str
    meaning: str
    form: str
    example: str
    particles: str = ""
    read: float | None = None
    write: float | None = None


class Person(Struct, frozen=True):
    aeb: str
    ar: str
    cost: float
    dative: str
    towards: str


PARTICLES = read_table(FOLDER / "particles.tsv", Particle)
CONSTRUCTIONS = read_table(FOLDER / "constructions.tsv", Construction)
PERSONS = read_table(FOLDER / "persons.tsv", Person)
