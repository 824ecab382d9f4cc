"""Tables of forms: TSV, which is also read, and an SQLite database."""

import csv
import io
import sqlite3
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path

from wazn.errors import StorageError, UnknownFeatureError
from wazn.formats.drafts import USAGES, Draft, Place, Shelf, word
from wazn.formats.listing import Listing, forms_of
from wazn.formats.vocabulary import fold, language_tag
from wazn.model import Category, Entry, Form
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


def _header(text: str) -> tuple[list[str], str, int] | None:
    """The columns, what separates them, and their line: a title may stand above it."""
    for number, line in enumerate(text[:4096].split("\n")[:10], 1):
        delimiter = max("\t;,", key=line.count)
        columns = [name.strip().strip('"').strip().lower() for name in line.split(delimiter)]
        if {"form", "lemma"} <= set(columns):
            return columns, delimiter, number
    return None


def is_form_table(text: str) -> bool:
    return _header(text) is not None


def read_form_table(text: str, place: Place) -> list[Shelf]:
    """A shelf for each language. Rows with the same id, lemma and part of speech are an entry."""
    drafts: dict[tuple[str, ...], tuple[Draft, int]] = {}
    default = place.language
    for row in _rows(text, place):
        language = language_tag(row.pop("language", "")) or default
        name, lemma, pos = row.pop("id", ""), word(row.pop("lemma", "")), row.pop("pos", "")
        given = {field: word(row.pop(field, "")) for field in ("root", "pattern")}
        if not lemma or not row.get("form"):
            raise place.error("a row needs a form and a lemma")
        key = (language, name, lemma, fold(pos), *given.values())
        if key not in drafts:
            draft = Draft(place, id=name, lemma=lemma, root=given["root"], pattern=given["pattern"])
            draft.lemma_is_form = False
            if pos:
                draft.describe(Category("partOfSpeech", pos))
            drafts[key] = draft, place.line
        drafts[key][0].forms.append(_form(row, place))
    shelves: dict[str, Shelf] = {}
    for (language, *_), (draft, place.line) in drafts.items():
        shelves.setdefault(language, Shelf(place, language)).add(draft)
    return list(shelves.values()) or [Shelf(place, default)]


def _rows(text: str, place: Place) -> Iterator[dict[str, str]]:
    """The cells that are not empty, by column."""
    columns, delimiter, place.line = _header(text) or ([], "\t", 1)
    start = place.line
    if start > 1:
        place.warn("the lines above the header are skipped")
    if repeated := [name for name in columns if name and columns.count(name) > 1]:
        raise place.error(f"two columns are named {repeated[0]}")
    rows = csv.reader(islice(io.StringIO(text), start, None), delimiter=delimiter, strict=True)
    try:
        for cells in rows:
            place.line = start + rows.line_num
            if any(cell.strip() for cell in cells[len(columns) :]):
                raise place.error(f"{len(cells)} cells under {len(columns)} columns")
            row = {
                name: _given(cell.strip()) for name, cell in zip(columns, cells, strict=False) if cell.strip()
            }
            if row and [cell.strip().lower() for cell in cells] != columns:  # joined files repeat the header
                yield row
    except csv.Error as error:
        place.line = start + rows.line_num
        raise place.error(f"malformed table: {error}") from None


def _given(cell: str) -> str:
    """Undo `_inert`."""
    return cell[1:] if _inert(cell[1:]) == cell else cell


def _form(row: dict[str, str], place: Place) -> Form:
    text, usage = word(row.pop("form")), row.pop("usage", "usual").lower()
    if usage not in USAGES:
        raise place.error(f"the usage is {usage!r}, and not one of {', '.join(USAGES)}")
    try:
        features = merge_features(row.pop("features", ""))
    except UnknownFeatureError as error:
        raise place.error(str(error)) from None
    return Form(text, features, USAGES[usage], place.keep(list(map(Category, row, row.values())), "a form"))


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
