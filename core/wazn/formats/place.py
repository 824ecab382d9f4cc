"""The file and line that a reader's warnings and errors name."""

from dataclasses import dataclass

from wazn.errors import InvalidInputError
from wazn.formats import vocabulary
from wazn.formats.categories import restore
from wazn.formats.report import Report
from wazn.model import Category


@dataclass(slots=True)
class Place:
    """Where a reader stands."""

    name: str
    report: Report
    language: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.name}:{self.line}" if self.line else self.name

    def warn(self, message: str) -> None:
        self.report.add("warning", message, str(self))

    def error(self, message: str) -> InvalidInputError:
        return InvalidInputError(f"{self}: {message}")

    def keep(self, nodes: list[Category], within: str) -> tuple[Category, ...]:
        """Report the nodes as unmapped, and give them as categories."""
        if not nodes:
            return ()
        categories = restore(nodes)
        for category in categories:
            # Of a name that is known, it is the value that has no mapping.
            known = category.value and vocabulary.field_of("entry", category.name) in ("pos", "feature")
            what = f"{category.name}={category.value[:40]}" if known else category.name
            self.report.add("unmapped", f"{what} of {within}, kept as a category", str(self))
        return categories
