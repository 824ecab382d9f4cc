"""What searches and counts need of an image's entries. It is built when first needed, once for each image."""

import threading
from collections.abc import Iterator
from sys import intern
from typing import NamedTuple
from weakref import WeakKeyDictionary

from wazn.lexicon_view import LexiconView
from wazn.model.entry import COMPOUND
from wazn.stack import Level, Stack


class Row(NamedTuple):
    """One entry. Rows sort by their first three fields, in the order of a dictionary."""

    key: str  # the lemma without marks, and with one letter for all that people type for one another
    lemma: str
    id: str
    letters: str  # the lemma without marks or capitals
    pos: str
    root: str
    pattern: str
    paradigm: str
    compound: bool
    annotated: bool  # has senses, frames, traits or data categories
    frequency: float
    number: int
    table: int  # entries with the same table have the same tags


_rows: WeakKeyDictionary[LexiconView, list[Row]] = WeakKeyDictionary()
_building = threading.Lock()


def row_of(view: LexiconView, number: int) -> Row:
    entry = view.entry(number)
    letters, key, _, _ = view.alphabet.spell(entry.lemma)
    return Row(
        key,
        entry.lemma,
        entry.id,
        key if letters == key else letters,
        intern(entry.pos),
        intern(entry.root),
        intern(entry.pattern),
        intern(entry.paradigm),
        " " in entry.lemma or COMPOUND in entry.traits,
        bool(entry.senses or entry.frames or entry.traits or entry.categories),
        entry.frequency,
        number,
        view.layer.entries.table(number),
    )


def all_rows(view: LexiconView) -> list[Row]:
    """Sorted, with the hidden ones."""
    if view not in _rows:
        with _building:
            if view not in _rows:
                _rows[view] = sorted(row_of(view, number) for number in range(len(view)))
    return _rows[view]


def rows_in_force(stack: Stack) -> Iterator[tuple[Level, list[Row]]]:
    for level in stack.levels:
        hides = level.lookup.hides
        yield level, [row for row in all_rows(level.view) if not hides(row.number)]


def hidden_numbers(stack: Stack) -> set[int]:
    """Of the stock entries that are hidden and not overridden."""
    names = {name for view in stack.views for name in view.hidden}
    found = ((name, stack.views[0].find_id(name)) for name in names)
    return {number for name, number in found if number is not None and not stack.find_id(name)}
