"""Paradigms: how a family of lemmas inflects."""

from enum import StrEnum

from msgspec import Struct

from wazn.model.meaning import Category
from wazn.model.operations import Operation


class Usage(StrEnum):
    USUAL = "usual"
    RARE = "rare"  # generated with a mark, and ranked low in analysis
    NONSTANDARD = "nonstandard"  # what people type: analysed, never generated


class Cell(Struct, frozen=True, omit_defaults=True):
    """A FEATS string, and the program that makes the form with those features."""

    features: str
    operations: tuple[Operation, ...] = ()
    stem: int = 0  # where the program starts: 0 is the lemma, n the entry's n-th stem
    usage: Usage = Usage.USUAL


class Paradigm(Struct, frozen=True, omit_defaults=True):
    """Cells in the order of a grammar book. Cells with equal features are variants, the usual one first."""

    id: str
    cells: tuple[Cell, ...] = ()
    root_class: str = ""
    categories: tuple[Category, ...] = ()
