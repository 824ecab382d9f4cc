"""A lexicon: the entries and paradigms of one language."""

from msgspec import Struct, field

from wazn.model.entry import Entry
from wazn.model.meaning import Category
from wazn.model.paradigm import Paradigm


class Lexicon(Struct):
    language: str
    entries: list[Entry] = field(default_factory=list)
    paradigms: dict[str, Paradigm] = field(default_factory=dict)  # by id
    categories: tuple[Category, ...] = ()
