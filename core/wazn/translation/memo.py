"""A bounded table that fills itself, and that compiled code reads as fast as a dict."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    __slots__ = ("_make", "_size")

    def __init__(self, make: Callable[[Key], Value], size: int = 1 << 15) -> None:
        self._make, self._size = make, size

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._size:
            self.clear()
        value = self[key] = self._make(key)
        return value
