"""Compiles entries and paradigms. `engine/entries.pxd` has the records."""

import struct
from array import array
from collections.abc import Callable
from zlib import crc32

from msgspec.structs import replace

from wazn.compiler.bytecode import assemble
from wazn.compiler.container import Sections, StringPool
from wazn.compiler.inflect import cells_of
from wazn.compiler.notes import ParadigmNote, encode
from wazn.compiler.tags import TagTable
from wazn.engine import entries as engine
from wazn.engine.alphabet import Alphabet
from wazn.engine.index import ENTRY_BITS
from wazn.errors import InvalidInputError, LimitError, ProgramError
from wazn.model import Cell, Entry, Lexicon, Usage
from wazn.model.entry import PART, STOP_WORD

_ENTRY = struct.Struct("<7IBBHd")
_CELL = struct.Struct("<IIHH")
_MAX_LINKS = 255
_MAX_CELLS = 0xFFFF
USAGES = list(Usage)


def name_hash(name: str) -> int:
    """The key of an id or a root in its section of names."""
    return crc32(name.encode())


def lemma_hash(alphabet: Alphabet, lemma: str) -> int:
    """The key that all the spellings of a lemma share in the section of lemmas."""
    key = alphabet.key(lemma)
    return (key ^ key >> 32) & 0xFFFF_FFFF


class EntryTables:
    """Collects a lexicon's entries, and the programs, cells and tables that they share."""

    def __init__(self, lexicon: Lexicon, tags: TagTable, strings: StringPool) -> None:
        self._lexicon, self._tags, self._strings = lexicon, tags, strings
        self._code, self._programs = bytearray(), dict[bytes, int]()
        self._cells, self._cell_runs = bytearray(), dict[bytes, int]()
        self._cell_tags, self._tag_runs = array("H"), dict[tuple[int, ...], int]()
        self._tables, self._table_numbers = array("I"), dict[object, int]()
        self._links = array("I")
        self._notes: dict[bytes, int] = {}
        self._paradigms = {
            name: ParadigmNote(self._first_cell(one.cells), len(one.cells), one.root_class, one.categories)
            for name, one in lexicon.paradigms.items()
        }
        self._by_id = {entry.id: entry for entry in lexicon.entries}

    def sections(self, alphabet: Alphabet) -> Sections:
        entries = self._lexicon.entries
        if len(entries) >> ENTRY_BITS:
            raise LimitError(f"an image holds {1 << ENTRY_BITS:,} entries, not {len(entries):,}")
        if len(self._by_id) < len(entries):
            twice = next(
                entry for entry in entries if self._by_id[entry.id] is not entry or entries.count(entry) > 1
            )
            raise InvalidInputError(f"two entries have the id {twice.id!r}")
        records = b"".join(map(self._record, entries))
        note_ends = array("I", [0])
        for note in self._notes:
            note_ends.append(note_ends[-1] + len(note))

        def names(key: Callable[[Entry], int | None]) -> bytes:
            keyed = ((key(entry), number) for number, entry in enumerate(entries))
            return array(
                "Q", sorted(key << 32 | number for key, number in keyed if key is not None)
            ).tobytes()

        return {
            "entries": records,
            "links": self._links.tobytes(),
            "tables": self._tables.tobytes(),
            "cells": bytes(self._cells),
            "cell_tags": self._cell_tags.tobytes(),
            "code": bytes(self._code),
            "entry_notes": b"".join(self._notes),
            "entry_note_ends": note_ends.tobytes(),
            "paradigm_notes": encode(self._paradigms),
            "by_id": names(lambda entry: name_hash(entry.id)),
            "by_root": names(lambda entry: name_hash(entry.root) if entry.root else None),
            "by_lemma": names(lambda entry: lemma_hash(alphabet, entry.lemma)),
        }

    def _record(self, entry: Entry) -> bytes:
        strings, first_link = self._strings, len(self._links)
        parts = [link.target for link in entry.relations if link.kind == PART]
        if not entry.lemma or max(len(entry.stems), len(parts)) > _MAX_LINKS:
            raise InvalidInputError(f"entry {entry.id!r} needs a lemma, and has at most {_MAX_LINKS} stems")
        self._links.extend([strings[stem] for stem in entry.stems])
        for target in parts:
            part = self._by_id.get(target) or Entry(target, target.partition(":")[0], "X")
            self._links.extend([strings[part.lemma], strings[part.pos]])
        note = encode(replace(entry, id="", lemma="", root="", pattern="", stems=(), frequency=0.0))
        after_lemma = entry.id.startswith(entry.lemma)
        return _ENTRY.pack(
            strings[entry.lemma],
            strings[entry.root],
            strings[entry.pattern],
            strings[entry.id.removeprefix(entry.lemma)],
            first_link,
            self._table(entry),
            self._notes.setdefault(note, len(self._notes)),
            len(entry.stems),
            len(parts),
            engine.ID_AFTER_LEMMA * after_lemma | engine.STOP_WORD * (STOP_WORD in entry.traits),
            entry.frequency,
        )

    def _table(self, entry: Entry) -> int:
        paradigm = self._lexicon.paradigms.get(entry.paradigm)
        if entry.paradigm and not paradigm:
            raise InvalidInputError(
                f"entry {entry.id!r} names the paradigm {entry.paradigm!r}, which does not exist"
            )
        listed = cells_of(entry, paradigm) if entry.forms else None
        kind = (
            entry.paradigm,
            listed,
            entry.pos,
            entry.features,
            entry.traits,
            entry.have_passive,
            entry.rare,
        )
        number = self._table_numbers.get(kind)
        if number is None:
            cells = listed or cells_of(entry, paradigm)
            whole = paradigm and cells is paradigm.cells
            first_cell = self._paradigms[entry.paradigm].first_cell if whole else self._first_cell(cells)
            tags = self._tags.numbers(entry, cells)
            if tags not in self._tag_runs:
                self._tag_runs[tags] = len(self._cell_tags)
                self._cell_tags.extend(tags)
            self._tables.extend([first_cell, self._tag_runs[tags], len(cells)])
            number = self._table_numbers[kind] = len(self._table_numbers)
        return number

    def _first_cell(self, cells: tuple[Cell, ...]) -> int:
        if len(cells) > _MAX_CELLS:
            raise LimitError(f"a paradigm has at most {_MAX_CELLS:,} cells, not {len(cells):,}")
        packed = b"".join(map(self._cell, cells))
        if packed not in self._cell_runs:
            self._cell_runs[packed] = len(self._cells) // _CELL.size
            self._cells += packed
        return self._cell_runs[packed]

    def _cell(self, cell: Cell) -> bytes:
        if not 0 <= cell.stem <= _MAX_LINKS:
            raise ProgramError(
                f"cell {cell.features} starts from stem {cell.stem}; stems go from 0 to {_MAX_LINKS}"
            )
        program = assemble(cell.operations)
        if program not in self._programs:
            self._programs[program] = len(self._code) // 4
            self._code += program
        return _CELL.pack(
            self._programs[program], self._strings[cell.features], cell.stem, USAGES.index(cell.usage)
        )
