"""Reads TSV and CSV as spreadsheets save them: with any separator, and perhaps a title above the headings."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from wazn.errors import InvalidInputError

_SEPARATORS = "\t;,"
_TITLE_LINES = 50


class Table(NamedTuple):
    name: str
    text: str
    headings: list[str]
    line: int
    """That of the headings."""
    separator: str

    def refuse_repeated(self, columns: Sequence[str]) -> None:
        """`columns` are the headings as the reader understands them."""
        if repeated := [column for column in columns if column and columns.count(column) > 1]:
            raise InvalidInputError(f"{self.name}:{self.line}: two columns are headed {repeated[0]}")

    def rows(self, comments: bool = False) -> Iterator[tuple[int, list[str]]]:
        """The line and a trimmed cell for each heading. With `comments`, # starts a row to skip."""
        reader = csv.reader(islice(_lines(self.text), self.line, None), delimiter=self.separator, strict=True)
        try:
            for row in reader:
                line, cells = self.line + reader.line_num, [cell.strip() for cell in row]
                # Files that were joined repeat their headings.
                if not any(cells) or cells == self.headings or (comments and cells[0].startswith("#")):
                    continue
                cells += [""] * (len(self.headings) - len(cells))
                pairs = zip(self.headings, cells, strict=False)
                if any(cells[len(self.headings) :]) or any(cell and not heading for heading, cell in pairs):
                    raise InvalidInputError(
                        f"{self.name}:{line}: a cell has no heading; quote a cell that holds the separator"
                    )
                yield line, cells[: len(self.headings)]
        except csv.Error as error:
            line = self.line + reader.line_num
            raise InvalidInputError(f"{self.name}:{line}: malformed table: {error}") from None


def find_table(name: str, text: str, fits: Callable[[list[str]], bool]) -> Table | None:
    """The table under the first line whose headings fit."""
    for number, line in enumerate(islice(_lines(text), _TITLE_LINES), 1):
        separator = max(_SEPARATORS, key=line.count)
        headings = [cell.strip().strip('"').strip() for cell in line.split(separator)]
        if not line.startswith("#") and fits(headings):
            return Table(name, text, headings, number, separator)
    return None


def _lines(text: str) -> Iterator[str]:
    return io.StringIO(text, newline="")
