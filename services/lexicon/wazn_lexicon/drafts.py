"""A revision in the making: writes items, keeps what they replace, and checks that the whole still holds."""

import time

from wazn.errors import ConflictError, InvalidInputError, LimitError
from wazn.limits import MAX_TEXT_BYTES
from wazn.model import Entry
from wazn.store.contents import HIDDEN, Contents, Item, Kind, decode_entry, encode
from wazn.store.database import Database, current_revision
from wazn.v1 import lexicon_pb2 as pb

_NOTE_LENGTH = 500


class Draft(Contents):
    """One language's part of a revision. It reads as the language will be."""

    def __init__(self, database: Database, language: str, revision: int) -> None:
        super().__init__(database, language)
        self._revision = revision
        self._before: dict[tuple[Kind, str], Item] = {}
        self._after: dict[tuple[Kind, str], str | None] = {}

    def version(self, kind: Kind, name: str) -> int:
        """As it was before this revision."""
        return (self._before.get((kind, name)) or self.item(kind, name)).version

    def linker(self, name: str) -> str:
        """The id of one user's entry that links to this one, or "" if none does."""
        query = "SELECT coalesce(min(source), '') FROM links WHERE language = ? AND target = ?"
        return str(self.database.execute(query, (self.language, name)).fetchone()[0])

    def put(self, kind: Kind, name: str, body: str | None) -> None:
        old, language = self.item(kind, name), self.language
        if body == old.body:
            return
        if body and len(body) > MAX_TEXT_BYTES // 4 and len(body.encode()) > MAX_TEXT_BYTES:
            raise LimitError(f"{kind} {name[:200]!r} passes the limit of {MAX_TEXT_BYTES:,} bytes: split it")
        self._before.setdefault((kind, name), old)
        self._after[kind, name] = body
        entry = _entry_in(kind, body)
        self.database.execute(
            "INSERT INTO items VALUES (?1, ?2, ?3, ?4, ?5, ?6) "
            "ON CONFLICT DO UPDATE SET body = ?4, revision = ?5, paradigm = ?6",
            (language, kind, name, body, self._revision, entry.paradigm if entry else ""),
        )
        if kind == "paradigm":
            self._paradigms.pop(name, None)
        elif kind == "entry" and old.body:
            self.database.execute("DELETE FROM links WHERE language = ? AND source = ?", (language, name))
        if entry and entry.relations:
            links = {(language, name, link.target) for link in entry.relations}
            self.database.executemany("INSERT INTO links VALUES (?, ?, ?)", links)

    def finish(self) -> bool:
        """Check what changed and enter it in the history. Returns whether anything did."""
        used = set()
        for (kind, name), body in self._after.items():
            if entry := _entry_in(kind, body):
                self._check_entry(entry)
                used.add(entry.paradigm)
            elif kind == "entry":
                self._check_unlinked(name)
            elif kind == "paradigm":
                self._check_users(name)
        for name in used - {""}:
            if (record := self.paradigm(name)) and record.origin == pb.ORIGIN_STOCK:
                self.database.execute(
                    "INSERT OR IGNORE INTO stock_paradigms VALUES (?, ?, ?)",
                    (self.language, name, encode(record.value)),
                )
        self.database.executemany(
            "INSERT INTO changes VALUES (?, ?, ?, ?, ?, ?)",
            (
                (self._revision, self.language, *key, self._before[key].body, body)
                for key, body in self._after.items()
            ),
        )
        return bool(self._after)

    def _check_entry(self, entry: Entry) -> None:
        """Whether its paradigm fits is left to the compiler, which runs every cell anyway."""
        self.paradigm_of(entry)
        for link in entry.relations:
            # Stock entries go on linking to hidden ones, and so may their overrides.
            if not self.entry(link.target):
                raise InvalidInputError(f"entry {entry.id!r} links to {link.target!r}, which does not exist")

    def _check_unlinked(self, name: str) -> None:
        if (source := self.linker(name)) and not self.entry(name):
            raise ConflictError(f"entry {name!r} cannot go while {source!r} links to it: change that too")

    def _check_users(self, name: str) -> None:
        record, users = self.paradigm(name), self.entries_using(name)
        if users and not record:
            others = f" and {len(users) - 1:,} more" if len(users) > 1 else ""
            raise ConflictError(
                f"paradigm {name!r} is in use by {users[0].id!r}{others}: change or delete its entries first"
            )


class Revision:
    """The drafts of one transaction."""

    def __init__(self, database: Database, note: str) -> None:
        self.database, self.note, self.undoes = database, note, 0
        self.number = current_revision(database) + 1
        self._drafts: dict[str, Draft] = {}

    def draft(self, language: str) -> Draft:
        if language not in self._drafts:
            self._drafts[language] = Draft(self.database, language, self.number)
        return self._drafts[language]

    def finish(self) -> list[Draft]:
        """The drafts that changed something. If none did, `number` goes back to the current revision."""
        changed = [draft for draft in self._drafts.values() if draft.finish()]
        if changed or self.undoes:
            self.record()
        else:
            self.number -= 1
        return changed

    def record(self) -> None:
        self.database.execute(
            "INSERT INTO revisions (revision, time, note, undoes) VALUES (?, ?, ?, ?)",
            (self.number, time.time(), self.note[:_NOTE_LENGTH], self.undoes),
        )


def _entry_in(kind: Kind, body: str | None) -> Entry | None:
    return decode_entry(body) if kind == "entry" and body and body != HIDDEN else None
