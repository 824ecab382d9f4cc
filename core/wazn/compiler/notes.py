"""The parts of an image that only Python reads, in MessagePack."""

from typing import TypeVar

import msgspec
from msgspec import Struct

from wazn.errors import ImageError
from wazn.model import Category
from wazn.model.grammar import Grammar

Value = TypeVar("Value")


class About(Struct, frozen=True):
    language: str
    grammar: Grammar
    categories: tuple[Category, ...]
    hidden: tuple[str, ...]  # ids of entries in the layers below


class ParadigmNote(Struct, frozen=True, array_like=True):
    first_cell: int
    cell_count: int
    root_class: str
    categories: tuple[Category, ...]


class ChainNote(Struct, frozen=True, array_like=True):
    after: bool
    names: tuple[str, ...]
    standard: bool
    rank: int  # of chains with the same names, generation tries the lowest first


encode = msgspec.msgpack.Encoder().encode


def decode(data: memoryview, kind: type[Value]) -> Value:
    try:
        return msgspec.msgpack.decode(data, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise ImageError(f"the image is damaged: {error}") from None
