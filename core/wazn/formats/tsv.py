"""Writes and reads tables with a row for each form."""

import csv
import io
from collections.abc import Iterator, Sequence

from wazn.errors import UnknownFeatureError
from wazn.formats.delimited import Table, find_table
from wazn.formats.drafts import USAGES, Draft, word
from wazn.formats.listing import Listing, form_rows
from wazn.formats.place import Place
from wazn.formats.shelves import Shelf
from wazn.formats.vocabulary import fold, language_tag
from wazn.model import Category, Form
from wazn.model.features import merge_features

COLUMNS = ("form", "lemma", "pos", "features", "usage", "root", "pattern", "id", "language")

_FORMULA_STARTS = frozenset("=+-@＝＋－＠\t\r\n'")


def _inert(cell: str) -> str:
    """A spreadsheet takes a cell after an apostrophe for text. One that starts with it gets another."""
    return f"'{cell}" if cell[:1] in _FORMULA_STARTS or cell.lstrip()[:1] in _FORMULA_STARTS else cell


def write_tsv(listings: Sequence[Listing]) -> Iterator[str]:
    yield "\t".join(COLUMNS) + "\n"
    for language, entry, forms in form_rows(listings):
        lemma, pos, *rest = map(
            _inert, (entry.lemma, entry.pos, entry.root, entry.pattern, entry.id, language)
        )
        rows = [(_inert(text), lemma, pos, _inert(features), usage, *rest) for text, features, usage in forms]
        # The csv module quotes a carriage return only if it is in the line ending.
        quoting = csv.QUOTE_ALL if any("\r" in "".join(row) for row in rows) else csv.QUOTE_MINIMAL
        buffer = io.StringIO()
        csv.writer(buffer, delimiter="\t", lineterminator="\n", quoting=quoting).writerows(rows)  # type: ignore[arg-type]
        yield buffer.getvalue()


def find_form_table(name: str, text: str) -> Table | None:
    return find_table(name, text, lambda headings: {"form", "lemma"} <= set(map(str.lower, headings)))


def read_form_table(table: Table, place: Place) -> list[Shelf]:
    """A shelf for each language. Rows with the same id, lemma and part of speech are an entry."""
    drafts: dict[tuple[str, ...], tuple[Draft, int]] = {}
    default = place.language
    for row in _rows(table, place):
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


def _rows(table: Table, place: Place) -> Iterator[dict[str, str]]:
    """The cells that are not empty, by column."""
    columns, place.line = [heading.lower() for heading in table.headings], table.line
    if table.line > 1:
        place.warn("the lines above the header are skipped")
    table.refuse_repeated(columns)
    for place.line, cells in table.rows():
        yield {name: _given(cell) for name, cell in zip(columns, cells, strict=True) if cell}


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
