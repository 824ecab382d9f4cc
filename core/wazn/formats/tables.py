"""Writes tables of forms, as TSV and as an SQLite database."""

import csv
import io
import sqlite3
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from wazn.errors import StorageError
from wazn.formats.listing import Listing, forms_of
from wazn.model import Entry
from wazn.model.features import merge_features

COLUMNS = ("form", "lemma", "pos", "features", "usage", "root", "pattern", "id", "language")

_FORMULA_STARTS = frozenset("=+-@＝＋－＠\t\r\n'")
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


def _entries(listings: Sequence[Listing]) -> Iterator[tuple[str, Entry, list[tuple[str, str, str]]]]:
    """The language, the entry, and its forms with all their features and their usage."""
    for listing in listings:
        for entry in listing.entries():
            forms = entry.forms or forms_of(entry, listing.lexicon)
            rows = [(f.text, merge_features(entry.features, f.features), f.usage.value) for f in forms]
            yield listing.lexicon.language, entry, rows


def _inert(cell: str) -> str:
    """A spreadsheet takes a cell after an apostrophe for text. One that starts with it gets another."""
    return f"'{cell}" if cell[:1] in _FORMULA_STARTS or cell.lstrip()[:1] in _FORMULA_STARTS else cell


def write_tsv(listings: Sequence[Listing]) -> Iterator[str]:
    yield "\t".join(COLUMNS) + "\n"
    for language, entry, forms in _entries(listings):
        lemma, pos, *rest = map(
            _inert, (entry.lemma, entry.pos, entry.root, entry.pattern, entry.id, language)
        )
        rows = [(_inert(text), lemma, pos, _inert(features), usage, *rest) for text, features, usage in forms]
        # The csv module quotes a carriage return only if it is in the line ending.
        quoting = csv.QUOTE_ALL if any("\r" in "".join(row) for row in rows) else csv.QUOTE_MINIMAL
        buffer = io.StringIO()
        csv.writer(buffer, delimiter="\t", lineterminator="\n", quoting=quoting).writerows(rows)  # type: ignore[arg-type]
        yield buffer.getvalue()


def write_sqlite(listings: Sequence[Listing]) -> Iterator[bytes]:
    with tempfile.TemporaryDirectory(prefix="wazn-") as folder:
        path = Path(folder, "forms.sqlite")
        try:
            with closing(sqlite3.connect(path)) as database:
                database.executescript(_SCHEMA)
                for number, (language, entry, forms) in enumerate(_entries(listings), 1):
                    row = (entry.id, entry.lemma, entry.pos, entry.root, entry.pattern, entry.frequency)
                    database.execute("INSERT INTO entries VALUES (?,?,?,?,?,?,?,?)", (number, language, *row))
                    database.executemany("INSERT INTO forms VALUES (?,?,?,?)", ((number, *f) for f in forms))
                database.executescript(_INDEXES)
        except sqlite3.Error as error:
            raise StorageError(f"cannot build the database in {folder}: {error}") from None
        with path.open("rb") as stream:
            yield from iter(lambda: stream.read(1 << 20), b"")
