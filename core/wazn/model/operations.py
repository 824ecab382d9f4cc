"""The eight LMF operations, from which a cell's program is made.

Positions count letters and marks from 1, in the string as it stands when the operation runs.
A negative position counts from the end: -1 is the last letter or mark.
"""

import re
from enum import StrEnum

from msgspec import Struct

from wazn.errors import InvalidInputError


class Operator(StrEnum):
    """The order of the members gives their opcodes."""

    ADD_BEFORE = "addBefore"
    ADD_AFTER = "addAfter"
    ADD = "add"
    REMOVE = "remove"
    REMOVE_BEFORE = "removeBefore"
    REMOVE_AFTER = "removeAfter"
    SUBSTITUTE = "substitute"
    COPY = "copy"


ARGUMENTS: dict[Operator, tuple[str, ...]] = {
    Operator.ADD_BEFORE: ("text",),
    Operator.ADD_AFTER: ("text",),
    Operator.ADD: ("position", "text"),
    Operator.REMOVE: ("position", "count"),
    Operator.REMOVE_BEFORE: ("count",),
    Operator.REMOVE_AFTER: ("count",),
    Operator.SUBSTITUTE: ("position", "count", "text"),
    Operator.COPY: ("position", "count", "target"),
}


class Operation(Struct, frozen=True, omit_defaults=True):
    """One step of a program. `ARGUMENTS` says which fields each operator uses."""

    operator: Operator
    text: str = ""
    position: int = 0
    count: int = 0
    target: int = 0

    def __str__(self) -> str:
        arguments = ", ".join(str(getattr(self, name)) for name in ARGUMENTS[self.operator])
        return f"{self.operator}({arguments})"


_WRITTEN = re.compile(r"[\s;,]*(\w+)\s*\(([^)]*)\)[\s;,]*")
_OPERATORS = {operator.lower(): operator for operator in Operator}


def parse_operations(text: str) -> list[Operation]:
    """Read operations as `str` writes them, one after another: `removeAfter(2) addAfter(ons)`."""
    if rest := _WRITTEN.sub("", text).strip():
        raise InvalidInputError(f"{rest!r} is not an operation such as removeAfter(2) or addAfter(ons)")
    return [_parse(name, listed) for name, listed in _WRITTEN.findall(text)]


def _parse(name: str, listed: str) -> Operation:
    if not (operator := _OPERATORS.get(name.lower())):
        raise InvalidInputError(f"unknown operator {name!r}: the valid ones are {', '.join(Operator)}")
    names = ARGUMENTS[operator]
    values = re.split(r", ?", listed, maxsplit=len(names) - 1) if len(names) > 1 else [listed]
    if len(values) != len(names):
        raise InvalidInputError(f"{operator} takes ({', '.join(names)}), not ({listed})")
    given = dict(zip(names, values, strict=True))
    text = given.pop("text", "")
    for field, value in given.items():
        if not re.fullmatch(r"\d{1,4}" if field == "count" else r"-?\d{1,4}", value.strip()):
            raise InvalidInputError(f"{value!r} is not a whole number that fits here")
    return Operation(operator, text, **{field: int(value) for field, value in given.items()})


def add_before(text: str) -> Operation:
    return Operation(Operator.ADD_BEFORE, text)


def add_after(text: str) -> Operation:
    return Operation(Operator.ADD_AFTER, text)


def add(position: int, text: str) -> Operation:
    """Insert `text` before what stands at `position`."""
    return Operation(Operator.ADD, text, position)


def remove(position: int, count: int = 1) -> Operation:
    return Operation(Operator.REMOVE, position=position, count=count)


def remove_before(count: int) -> Operation:
    """Remove the first `count` elements."""
    return Operation(Operator.REMOVE_BEFORE, count=count)


def remove_after(count: int) -> Operation:
    """Remove the last `count` elements."""
    return Operation(Operator.REMOVE_AFTER, count=count)


def substitute(position: int, text: str, count: int | None = None) -> Operation:
    """Put `text` in place of `count` elements, by default as many as it has."""
    return Operation(Operator.SUBSTITUTE, text, position, len(text) if count is None else count)


def copy(position: int, target: int, count: int = 1) -> Operation:
    """Insert the `count` elements at `position` again, before what stands at `target`."""
    return Operation(Operator.COPY, position=position, count=count, target=target)
