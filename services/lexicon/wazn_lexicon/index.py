"""What searches and counts need of an image's entries. It is built when first needed, once for each image."""

import threading
from collections.abc import Iterable
from operator import attrgetter
from sys import intern
from weakref import WeakKeyDictionary

from msgspec import Struct

from wazn.lexicon_view import LexiconView
from wazn.model.entry import COMPOUND
from wazn.stack import Level, Stack


class Row(Struct, gc=False):
    """One entry."""

    key: str  # the lemma without marks, and with one letter for all that people type for one another
    lemma: str
    id: str
    letters: str  # the lemma without marks or capitals
    root: str
    pattern: str
    compound: bool
    frequency: float
    number: int
    table: int  # entries with the same table have the same tags
    pos: str
    paradigm: str
    annotated: bool  # has senses, frames, traits or data categories


dictionary_order = attrgetter("key", "lemma", "id")

_rows: WeakKeyDictionary[LexiconView, list[Row]] = WeakKeyDictionary()
_in_force: WeakKeyDictionary[Stack, dict[Level, list[Row]]] = WeakKeyDictionary()
_building = threading.Lock()


def is_compound(lemma: str) -> bool:
    """As dictionaries count them: pomme de terre, grand-père, aujourd'hui."""
    return " " in lemma or "-" in lemma or "'" in lemma


def rows_of(view: LexiconView, numbers: Iterable[int]) -> list[Row]:
    """In the order of a dictionary."""
    rows, record, spell = [], view.layer.entries.record, view.alphabet.spell
    notes: dict[int, tuple[bool, tuple[str, str, bool]]] = {}  # decoding is slow, and entries share notes
    for number in numbers:
        name, lemma, root, pattern, _, frequency, table, note = record(number)
        if note not in notes:
            entry = view.entry(number)
            annotated = bool(entry.senses or entry.frames or entry.traits or entry.categories)
            notes[note] = COMPOUND in entry.traits, (intern(entry.pos), intern(entry.paradigm), annotated)
        (letters, key, _, _), (compound, rest) = spell(lemma), notes[note]
        key = lemma if key == lemma else key  # one string in memory, where one will do
        rows.append(
            Row(
                key,
                lemma,
                name,
                key if letters == key else letters,
                intern(root),
                intern(pattern),
                compound or is_compound(lemma),
                frequency,
                number,
                table,
                *rest,
            )
        )
    rows.sort(key=dictionary_order)
    return rows


def rows_in_force(stack: Stack, level: Level) -> list[Row]:
    """All of a level's that no higher one hides. The list is shared: do not change it."""
    with _building:
        if level.view not in _rows:
            _rows[level.view] = rows_of(level.view, range(len(level.view)))
        levels = _in_force.setdefault(stack, {})
        if level not in levels:
            hides = level.lookup.hides
            levels[level] = [row for row in _rows[level.view] if not hides(row.number)]
        return levels[level]


def all_rows(stack: Stack) -> list[Row]:
    """Those in force, level after level."""
    return [row for level in stack.levels for row in rows_in_force(stack, level)]


def hidden_numbers(stack: Stack) -> set[int]:
    """Of the stock entries that are hidden and not overridden."""
    names = {name for view in stack.views for name in view.hidden}
    found = ((name, stack.views[0].find_id(name)) for name in names)
    return {number for name, number in found if number is not None and not stack.find_id(name)}
