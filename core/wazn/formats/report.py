"""What a run merged, what conflicts, what had no mapping and what it let pass."""

from typing import Literal, get_args

from msgspec import Struct

Kind = Literal["merged", "conflict", "unmapped", "warning"]


class Note(Struct):
    kind: Kind
    message: str
    count: int = 0
    where: str = ""  # the first place: a file and line, or an entry

    def __str__(self) -> str:
        if self.count > 1:
            place = f"{self.count:,} times, first at {self.where}" if self.where else f"{self.count:,} times"
        else:
            place = self.where
        return f"{self.kind}: {self.message}" + (f" ({place})" if place else "")


class Report:
    """Notes in the order of their first occurrence. Equal notes are counted, not repeated."""

    def __init__(self) -> None:
        self._notes: dict[tuple[Kind, str], Note] = {}

    @property
    def notes(self) -> list[Note]:
        return list(self._notes.values())

    def add(self, kind: Kind, message: str, where: str = "", count: int = 1) -> None:
        note = self._notes.get((kind, message))
        if note is None:
            note = self._notes[kind, message] = Note(kind, message, 0, where)
        note.count += count

    def extend(self, other: "Report") -> None:
        for note in other.notes:
            self.add(note.kind, note.message, note.where, note.count)

    def count(self, kind: Kind) -> int:
        return sum(note.count for note in self.notes if note.kind == kind)

    def lines(self, limit: int = 20) -> list[str]:
        """The commonest `limit` notes of each kind."""
        lines: list[str] = []
        for kind in get_args(Kind):
            notes = sorted((note for note in self.notes if note.kind == kind), key=lambda note: -note.count)
            lines += map(str, notes[:limit])
            if len(notes) > limit:
                lines.append(f"{kind}: and {len(notes) - limit:,} more")
        return lines
