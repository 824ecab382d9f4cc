"""One language as a transaction sees it: users' items over the stock lexicon."""

from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

import msgspec

from wazn.compiler.inflect import inflect
from wazn.errors import InvalidInputError, NotFoundError
from wazn.images import stock_view
from wazn.languages import STOCK
from wazn.lexicon_view import LexiconView
from wazn.model import Category, Entry, Form, Paradigm
from wazn.store.database import Database
from wazn.v1 import lexicon_pb2 as pb

Kind = Literal["entry", "paradigm", "lexicon"]
Value = TypeVar("Value")

HIDDEN = '"hidden"'
"""The body of a hidden stock entry."""

decode_entry = msgspec.json.Decoder(Entry).decode
decode_paradigm = msgspec.json.Decoder(Paradigm).decode


def encode(value: object) -> str:
    return msgspec.json.encode(value).decode()


class Item(NamedTuple):
    """A row of the store. An item that no user has touched has neither a body nor a version."""

    body: str | None = None
    version: int = 0


class Record(msgspec.Struct, Generic[Value]):
    value: Value
    origin: pb.Origin.ValueType
    version: int


class Contents:
    def __init__(self, database: Database, language: str) -> None:
        self.database, self.language = database, language
        self._paradigms: dict[str, Record[Paradigm] | None] = {}

    @cached_property
    def stock(self) -> LexiconView:
        return stock_view(self.language if self.language in STOCK else "")

    def item(self, kind: Kind, name: str) -> Item:
        query = "SELECT body, revision FROM items WHERE language = ? AND kind = ? AND id = ?"
        return Item(*self.database.execute(query, (self.language, kind, name)).fetchone() or ())

    def entry(self, name: str) -> Record[Entry] | None:
        """Even a hidden one."""
        (body, version), number = self.item("entry", name), self.stock.find_id(name)
        if body and body != HIDDEN:
            return Record(
                decode_entry(body), pb.ORIGIN_USER if number is None else pb.ORIGIN_OVERRIDE, version
            )
        if number is None:
            return None
        return Record(self.stock.entry(number), pb.ORIGIN_HIDDEN if body else pb.ORIGIN_STOCK, version)

    def in_force(self, name: str) -> Entry | None:
        record = self.entry(name)
        return record.value if record and record.origin != pb.ORIGIN_HIDDEN else None

    def paradigm(self, name: str) -> Record[Paradigm] | None:
        """The user's, or else the store's copy of a stock one, or else the stock one."""
        if name not in self._paradigms:
            self._paradigms[name] = self._read_paradigm(name)
        return self._paradigms[name]

    def paradigm_of(self, entry: Entry) -> Paradigm | None:
        record = self.paradigm(entry.paradigm) if entry.paradigm else None
        if entry.paradigm and not record:
            raise InvalidInputError(
                f"entry {entry.id!r} names the paradigm {entry.paradigm!r}, which does not exist"
            )
        return record.value if record else None

    def forms(self, record: Record[Entry]) -> list[Form]:
        entry, own = record.value, record.origin in (pb.ORIGIN_USER, pb.ORIGIN_OVERRIDE)
        return inflect(entry, self.paradigm_of(entry) if own else self.stock.paradigm(entry.paradigm))

    def paradigms_of(self, entries: list[Entry]) -> dict[str, Paradigm]:
        users = {entry.paradigm: entry for entry in entries}
        return {name: found for name, entry in users.items() if (found := self.paradigm_of(entry))}

    def bodies(self, kind: Kind) -> dict[str, str]:
        """By id, the users' items that are neither removed nor hidden."""
        query = "SELECT id, body FROM items WHERE language = ? AND kind = ? AND body != ? ORDER BY rowid"
        return dict(self.database.execute(query, (self.language, kind, HIDDEN)))

    def covered_ids(self) -> set[str]:
        """The ids under which no stock entry is in force."""
        query = "SELECT id FROM items WHERE language = ? AND kind = 'entry' AND body IS NOT NULL"
        return {name for (name,) in self.database.execute(query, (self.language,))}

    def own_entry_count(self) -> int:
        query = "SELECT count(*) FROM items WHERE language = ? AND kind = 'entry' AND body != ?"
        return int(self.database.execute(query, (self.language, HIDDEN)).fetchone()[0])

    def entries_using(self, paradigm: str) -> list[Entry]:
        query = "SELECT body FROM items WHERE language = ? AND paradigm = ?"
        return [decode_entry(body) for (body,) in self.database.execute(query, (self.language, paradigm))]

    def categories(self) -> tuple[Category, ...]:
        """What imported files said of the whole lexicon."""
        return msgspec.json.decode(self.item("lexicon", "").body or "[]", type=tuple[Category, ...])

    def missing(self, kind: Kind, name: str) -> NotFoundError:
        return NotFoundError(f"{self.language} has no {kind} with the id {name[:200]!r}")

    def _read_paradigm(self, name: str) -> Record[Paradigm] | None:
        body, version = self.item("paradigm", name)
        if body:
            return Record(decode_paradigm(body), pb.ORIGIN_USER, version)
        query = "SELECT body FROM stock_paradigms WHERE language = ? AND id = ?"
        copy = self.database.execute(query, (self.language, name)).fetchone()
        paradigm = decode_paradigm(copy[0]) if copy else self.stock.paradigm(name)
        return Record(paradigm, pb.ORIGIN_STOCK, version) if paradigm else None
