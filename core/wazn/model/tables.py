"""Reads the project's own tables: tab-separated, with a header row, and # before a comment line."""

import unicodedata
from pathlib import Path
from typing import TypeVar

import msgspec

from wazn.errors import InvalidInputError

Row = TypeVar("Row")


def read_table(path: Path, row_type: type[Row]) -> list[Row]:
    """Each row as a `row_type`, a Struct whose fields are the columns. An empty cell takes the default."""
    rows: list[Row] = []
    columns: list[str] = []
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = [unicodedata.normalize("NFC", cell.strip()) for cell in line.rstrip().split("\t")]
        if not columns:
            columns = cells
        elif len(cells) > len(columns):
            raise InvalidInputError(f"{path}:{number}: {len(cells)} cells under {len(columns)} columns")
        else:
            filled = {column: cell for column, cell in zip(columns, cells, strict=False) if cell}
            try:
                rows.append(msgspec.convert(filled, row_type, strict=False))
            except msgspec.ValidationError as error:
                raise InvalidInputError(f"{path}:{number}: {error}") from None
    return rows
