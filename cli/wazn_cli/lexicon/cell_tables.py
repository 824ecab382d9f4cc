"""Reads a paradigm's table, as a spreadsheet saves it: each cell's operations, or a model's forms."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import msgspec

from wazn.decoding import read_text
from wazn.errors import InvalidInputError
from wazn.model.features import merge_features
from wazn.model.operations import parse_operations
from wazn.v1 import lexicon_pb2 as pb

Value = TypeVar("Value")
Row = dict[str, str]


def read_forms(path: Path, encoding: str | None) -> list[pb.WordForm]:
    return _read(path, encoding, "form", _form)


def read_cells(path: Path, encoding: str | None) -> list[pb.Cell]:
    return _read(path, encoding, "operations", _cell)


def _form(row: Row) -> pb.WordForm:
    if not row["form"]:
        raise InvalidInputError("the form is empty: leave out the row of a cell that does not exist")
    return pb.WordForm(text=row["form"], features=merge_features(row["features"]), usage=row.get("usage", ""))


def _cell(row: Row) -> pb.Cell:
    return pb.Cell(
        features=merge_features(row["features"]),
        operations=msgspec.to_builtins(parse_operations(row["operations"])),
        stem=_stem(row.get("stem", "")),
        usage=row.get("usage", ""),
    )


def _stem(text: str) -> int:
    if not re.fullmatch(r"[0-9]{0,3}", text):
        raise InvalidInputError(f"the stem is {text!r}: give 0 for the lemma, or a stem's number")
    return int(text or 0)


def _read(path: Path, encoding: str | None, column: str, make: Callable[[Row], Value]) -> list[Value]:
    values = []
    for line, row in _rows(path, read_text(path, encoding), column):
        try:
            values.append(make(row))
        except InvalidInputError as error:
            raise InvalidInputError(f"{path}:{line}: {error}") from None
    if not values:
        raise InvalidInputError(f"{path} has no rows under its header")
    return values


def _rows(path: Path, text: str, column: str) -> Iterator[tuple[int, Row]]:
    """The header is the first row that names both columns. It shows what separates the cells."""
    for delimiter in "\t,;":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        header: list[str] = []
        try:
            for cells in ([cell.strip() for cell in row] for row in reader):
                names = [cell.lower() for cell in cells]
                if {"features", column} <= set(names):
                    header = names
                elif header and any(cells[len(header) :]):
                    raise csv.Error(
                        f"{len(cells)} cells under {len(header)} columns: quote a cell with {delimiter!r}"
                    )
                elif header and any(cells) and not cells[0].startswith("#"):
                    yield reader.line_num, dict(zip(header, cells + [""] * len(header), strict=False))
        except csv.Error as error:
            raise InvalidInputError(f"{path}:{reader.line_num}: {error}") from None
        if header:
            return
    raise InvalidInputError(
        f"{path} has no header with the columns features and {column}"
        + (" (for a table of forms, give --lemma)" if column == "operations" else "")
    )
