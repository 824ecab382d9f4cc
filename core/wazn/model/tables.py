"""Reads the project's own tables: tab-separated, with a header row, and # before a comment line."""

import unicodedata
from pathlib import Path
from typing import TypeVar

import msgspec

from wazn.errors import InvalidInputError

Row = TypeVar("Row")


def read_table(path: Path, row_type: type[Row]) -> list[Row]:
    """Each row as a `row_type`, a Struct whose fields are the columns. An empty cell takes the default."""
    return parse_table(path.read_text(encoding="utf-8-sig"), str(path), row_type)


def parse_table(text: str, name: str, row_type: type[Row]) -> list[Row]:
    """The same for a table that is already decoded. Errors call it `name`."""
    rows: list[Row] = []
    columns: list[str] = []
    for number, line in enumerate(text.splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = [unicodedata.normalize("NFC", cell.strip()) for cell in line.rstrip().split("\t")]
        if not columns:
            columns = cells
        elif len(cells) > len(columns):
            raise InvalidInputError(f"{name}:{number}: {len(cells)} cells under {len(columns)} columns")
        else:
            filled = {column: cell for column, cell in zip(columns, cells, strict=False) if cell}
            try:
                rows.append(msgspec.convert(filled, row_type, strict=False))
            except msgspec.ValidationError as error:
                raise InvalidInputError(f"{name}:{number}: {error}") from None
    return rows
