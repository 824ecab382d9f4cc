"""Reads a paradigm's table, as a spreadsheet saves it: each cell's operations, or a model's forms."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from wazn.decoding import read_text
from wazn.errors import InvalidInputError
from wazn.model.features import merge_features
from wazn.model.operations import ARGUMENTS, Operator
from wazn.v1 import lexicon_pb2 as pb

Value = TypeVar("Value")
Row = dict[str, str]

_OPERATION = re.compile(r"[\s;,]*(\w+)\s*\(([^)]*)\)[\s;,]*")
_OPERATORS = {operator.lower(): operator for operator in Operator}


def read_forms(path: Path, encoding: str | None) -> list[pb.WordForm]:
    return _read(path, encoding, "form", _form)


def read_cells(path: Path, encoding: str | None) -> list[pb.Cell]:
    return _read(path, encoding, "operations", _cell)


def _form(row: Row) -> pb.WordForm:
    if not row["form"]:
        raise InvalidInputError("the form is empty: leave out the row of a cell that does not exist")
    return pb.WordForm(text=row["form"], features=merge_features(row["features"]), usage=row.get("usage"))


def _cell(row: Row) -> pb.Cell:
    return pb.Cell(
        features=merge_features(row["features"]),
        operations=_operations(row["operations"]),
        stem=_number(row.get("stem") or "0", r"\d{1,3}"),
        usage=row.get("usage"),
    )


def _operations(text: str) -> list[pb.Operation]:
    if rest := _OPERATION.sub("", text):
        raise InvalidInputError(f"{rest!r} is not an operation such as removeAfter(2) or addAfter(ons)")
    operations = []
    for name, listed in _OPERATION.findall(text):
        if not (operator := _OPERATORS.get(name.lower())):
            raise InvalidInputError(f"unknown operator {name!r}: the valid ones are {', '.join(Operator)}")
        names = ARGUMENTS[operator]
        values = re.split(r", ?", listed, maxsplit=len(names) - 1)
        if len(values) != len(names):
            raise InvalidInputError(f"{operator} takes ({', '.join(names)}), not ({listed})")
        operation = pb.Operation(operator=operator)
        for name, value in zip(names, values, strict=True):
            shape = r"\d{1,4}" if name == "count" else r"-?\d{1,4}"
            setattr(operation, name, value if name == "text" else _number(value, shape))
        operations.append(operation)
    return operations


def _number(text: str, shape: str) -> int:
    if not re.fullmatch(shape, text.strip()):
        raise InvalidInputError(f"{text!r} is not a whole number that fits here")
    return int(text)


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
