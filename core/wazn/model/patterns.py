"""A root-and-pattern language as the stemmer is told of it. Costs are negative natural logarithms."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from wazn.model.grammar import Clitic

MAX_RADICALS = 4


class Slot(NamedTuple):
    """The place of a radical in a template."""

    radical: int  # counted from 0
    seat: str  # how the seated radical is written there


Template = tuple[str | Slot, ...]
"""Letters, marks and slots."""


class Stem(NamedTuple):
    """One shape that a pattern takes between its affixes."""

    template: Template
    root: tuple[str | int, ...]  # each radical: a fixed letter, or the number of the slot that holds it
    lemma: Template
    pattern: str
    label: str
    endings: str  # the name of its cells
    costs: Mapping[str, float]  # for each family of roots that takes it


class Affix(NamedTuple):
    """All that stands on one side of a stem."""

    written: str  # with its clitics, as they are written together
    inflection: str  # the part that belongs to the host
    clitics: tuple[Clitic, ...]
    cost: float


class Cell(NamedTuple):
    """One inflection, and all the ways in which it may begin and end."""

    pos: str
    features: str
    cost: float
    ending: str  # if there is one, the lemma is the stem and this
    fronts: Sequence[Affix]
    backs: Sequence[Affix]


class Morphology(NamedTuple):
    letters: str
    radicals: Mapping[str, str]  # the radical that each letter may be
    seated: str  # the radical whose spelling depends on its place: Arabic's hamza
    families: Sequence[str]
    family_of: Callable[[str], str]
    stems: Sequence[Stem]
    cells: Mapping[str, Sequence[Cell]]
    name_endings: str  # the cells of words that follow no pattern
