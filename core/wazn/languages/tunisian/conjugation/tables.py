"""The rows of this folder's tables, with each class's inheritance worked out."""

from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from wazn.languages.arabic.verbs.tables import PATTERNS, Rule
from wazn.model import Entry
from wazn.model.tables import read_table

FOLDER = Path(__file__).parent
_STEMS = ("perfect", "imperfect", "imperative")


class Class(Struct, frozen=True, cache_hash=True):
    name: str
    parent: str
    example: str
    perfect: str = ""
    imperfect: str = ""
    imperative: str = ""
    passive: str = ""
    guess: float | None = None
    lineage: tuple[str, ...] = ()  # its name, those of its ancestors, and last the Standard Arabic pattern

    @property
    def numeral(self) -> str:
        return self.lineage[-2].partition("-")[0]

    @property
    def standard_pattern(self) -> str:
        return self.lineage[-1]

    @property
    def radicals(self) -> int:
        return PATTERNS[self.standard_pattern].radicals

    @property
    def irregular(self) -> bool:
        return not self.name.isascii()

    def stems(self, column: str) -> list[str]:
        stems: str = getattr(self, column)
        return (self.perfect if stems == "=" else stems).split()


class Person(Struct, frozen=True):
    features: str
    prefix: str
    example: str
    perfect: str = ""
    imperfect: str = ""
    standard: bool = True


def _inherit(rows: list[Class]) -> dict[str, Class]:
    classes: dict[str, Class] = {}
    for row in rows:
        if row.parent.startswith("ar:"):
            pattern = PATTERNS[row.parent.removeprefix("ar:")]
            inherited = {column: getattr(pattern, column) for column in _STEMS}
            lineage: tuple[str, ...] = (pattern.name,)
        else:
            parent = classes[row.parent]
            inherited = {column: getattr(parent, column) for column in (*_STEMS, "passive")}
            lineage = parent.lineage
        filled = {column: getattr(row, column) or value for column, value in inherited.items()}
        classes[row.name] = replace(row, lineage=(row.name, *lineage), **filled)
    return classes


CLASSES = _inherit(read_table(FOLDER / "classes.tsv", Class))
PERSONS = read_table(FOLDER / "persons.tsv", Person)
RULES = read_table(FOLDER / "rules.tsv", Rule)


def class_of(entry: Entry) -> Class | None:
    """The class that an entry's paradigm was made from, if it was made here."""
    return CLASSES.get(entry.paradigm.removeprefix("verb.").partition(".")[0])
