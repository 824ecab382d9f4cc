"""Writes an SQLite database of entries and their forms."""

import sqlite3
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from wazn.errors import StorageError
from wazn.formats.listing import Listing, form_rows

_SCHEMA = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
CREATE TABLE entries (
    number INTEGER PRIMARY KEY, language TEXT NOT NULL, id TEXT NOT NULL, lemma TEXT NOT NULL,
    pos TEXT NOT NULL, root TEXT NOT NULL, pattern TEXT NOT NULL, frequency REAL NOT NULL
);
CREATE TABLE forms (
    entry INTEGER NOT NULL REFERENCES entries, form TEXT NOT NULL, features TEXT NOT NULL, usage TEXT NOT NULL
);
"""
_INDEXES = """
CREATE INDEX entries_by_lemma ON entries (lemma);
CREATE INDEX forms_by_form ON forms (form);
CREATE INDEX forms_by_entry ON forms (entry);
"""


def write_sqlite(listings: Sequence[Listing]) -> Iterator[bytes]:
    with tempfile.TemporaryDirectory(prefix="wazn-") as folder:
        path = Path(folder, "forms.sqlite")
        try:
            with closing(sqlite3.connect(path)) as database:
                database.executescript(_SCHEMA)
                for number, (language, entry, forms) in enumerate(form_rows(listings), 1):
                    row = (entry.id, entry.lemma, entry.pos, entry.root, entry.pattern, entry.frequency)
                    database.execute("INSERT INTO entries VALUES (?,?,?,?,?,?,?,?)", (number, language, *row))
                    database.executemany("INSERT INTO forms VALUES (?,?,?,?)", ((number, *f) for f in forms))
                database.executescript(_INDEXES)
        except sqlite3.Error as error:
            raise StorageError(f"cannot build the database in {folder}: {error}") from None
        with path.open("rb") as stream:
            yield from iter(lambda: stream.read(1 << 20), b"")
