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
    pronoun: str


class Preposition(Struct, frozen=True):
    name: str
    me: str
    us: str
    stem: str

    def with_pronoun(self, person: Person) -> str:
        return {"1s": self.me, "1p": self.us}.get(person.ar, self.stem + person.pronoun)


class Government(Struct, frozen=True):
    verbs: str
    example: str
    direct: str = ""
    indirect: str = ""


class Prior(Struct, frozen=True):
    language: str
    forms: str
    cost: float
    example: str


class Idiom(Struct, frozen=True):
    aeb: str
    ar: str
    into: str = ""


class Context(Struct, frozen=True):
    language: str
    role: str
    words: str
    example: str


PARTICLES = read_table(FOLDER / "particles.tsv", Particle)
CONSTRUCTIONS = read_table(FOLDER / "constructions.tsv", Construction)
PERSONS = read_table(FOLDER / "persons.tsv", Person)
PREPOSITIONS = {row.name: row for row in read_table(FOLDER / "prepositions.tsv", Preposition)}
GOVERNMENT = {
    verb: row for row in read_table(FOLDER / "government.tsv", Government) for verb in row.verbs.split()
}
PRIORS = read_table(FOLDER / "priors.tsv", Prior)
IDIOMS = read_table(FOLDER / "idioms.tsv", Idiom)
CONTEXTS = read_table(FOLDER / "contexts.tsv", Context)
