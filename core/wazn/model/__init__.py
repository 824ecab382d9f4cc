"""The LMF (ISO 24613) model: entries, paradigms, operations and features, as plain values."""

from wazn.model.entry import Entry, Form, Relation, entry_id
from wazn.model.lexicon import Lexicon
from wazn.model.meaning import Argument, Category, Equivalent, Frame, Predicate, Sense
from wazn.model.operations import Operation, Operator
from wazn.model.paradigm import Cell, Paradigm, Usage

__all__ = [
    "Argument",
    "Category",
    "Cell",
    "Entry",
    "Equivalent",
    "Form",
    "Frame",
    "Lexicon",
    "Operation",
    "Operator",
    "Paradigm",
    "Predicate",
    "Relation",
    "Sense",
    "Usage",
    "entry_id",
]
