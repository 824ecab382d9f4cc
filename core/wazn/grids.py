"""Forms laid out as in a grammar book: persons or cases down the side, tenses or states across."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Generic, Protocol, TypeVar

from msgspec import Struct

from wazn.model.features import format_features, merge_features, parse_features
from wazn.model.tables import read_table

_DOWN = ("Person", "Number", "Gender", "Case")
"""The features that choose a row. `Voice` chooses a grid, and all others a column."""


class _Inflected(Protocol):
    @property
    def features(self) -> str: ...


AnyForm = TypeVar("AnyForm", bound=_Inflected)


class _Label(Struct, frozen=True):
    features: str
    label: str
    language: str = ""


_LABELS = read_table(Path(__file__).with_name("labels.tsv"), _Label)


@dataclass
class Grid(Generic[AnyForm]):
    """The heading, rows and columns are FEATS strings, in the order in which the paradigm first has them."""

    heading: str
    rows: dict[str, None] = field(default_factory=dict)
    columns: dict[str, None] = field(default_factory=dict)
    cells: dict[tuple[str, str], list[AnyForm]] = field(default_factory=dict)


def lay_out(forms: Sequence[AnyForm]) -> list[Grid[AnyForm]]:
    """A grid for each voice, and after them those of the forms that have no person."""
    grids: dict[tuple[str, bool], Grid[AnyForm]] = {}
    shared = _shared(forms)
    for form in forms:
        voice, row, column = place("|".join(pair for pair in form.features.split("|") if pair not in shared))
        grid = grids.setdefault((voice, "Person" in row), Grid(merge_features(voice, *shared)))
        grid.rows[row] = grid.columns[column] = None
        grid.cells.setdefault((row, column), []).append(form)
    return [grids[key] for key in sorted(grids, key=lambda key: not key[1])]


def _shared(forms: Sequence[_Inflected]) -> set[str]:
    """What holds for all of a noun's forms, and so is said once: its gender, or that it is a participle."""
    tables = [set(form.features.split("|")) for form in forms]
    if not tables or any("Person=" in form.features for form in forms):
        return set()
    return {pair for pair in set.intersection(*tables) if pair.startswith(("Gender=", "VerbForm="))}


@lru_cache(maxsize=1 << 12)
def place(features: str) -> tuple[str, str, str]:
    """The features that choose a form's grid, its row and its column."""
    across = parse_features(features)
    row, voice = _take(across, _DOWN), _take(across, ("Voice",))
    if "Person" in row:
        across.pop("VerbForm", None)  # finite, of course
    return voice, row, format_features(across)


def _take(features: dict[str, str], names: Sequence[str]) -> str:
    return format_features({name: features.pop(name) for name in names if name in features})


@lru_cache(maxsize=1 << 12)
def describe(features: str, language: str) -> tuple[str, ...]:
    """Each label of labels.tsv that fits stands for its features. The others are given as they are."""
    left, labels = set(features.split("|")) - {""}, []
    for row in _LABELS:
        if (
            row.language in ("", language.partition("-")[0])
            and (named := set(row.features.split("|"))) <= left
        ):
            left -= named
            labels.append(row.label)
    return (*labels, *sorted(left))
