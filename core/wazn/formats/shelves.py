"""Collects a file's entries, each under an id of its own, and links them once all are read."""

from dataclasses import dataclass

from msgspec.structs import replace

from wazn.formats.drafts import Draft, Link
from wazn.formats.place import Place
from wazn.model import Category, Entry, Lexicon, Relation


def free_id(wanted: str, taken: dict[str, int]) -> str:
    """Take `wanted`, or if it is taken, the first that is free of wanted:2, wanted:3 and so on."""
    found = wanted
    while found in taken:
        taken[wanted] += 1
        found = f"{wanted}:{taken[wanted]}"
    taken[found] = 1
    return found


@dataclass(slots=True)
class Record:
    """An entry that has been read, and what it still waits for."""

    entry: Entry
    line: int
    relations: tuple[Relation | Link, ...] = ()


class Shelf:
    """What one file holds in one language."""

    def __init__(self, place: Place, language: str) -> None:
        self.place = place
        self.lexicon = Lexicon(language)
        self.records: list[Record] = []
        self._ids: dict[str, int] = {}
        self._anchors: dict[str, str] = {}

    def add(self, draft: Draft) -> Record:
        record = self.put(draft.entry(), named=bool(draft.id or draft.anchor))
        record.relations = tuple(draft.relations)
        if draft.anchor:
            self._anchors.setdefault(draft.anchor, record.entry.id)
        return record

    def put(self, entry: Entry, named: bool) -> Record:
        """Add an entry under an id of its own. `named` says that the file gave it its id."""
        free = free_id(entry.id, self._ids)
        if free != entry.id:
            if named:
                self.place.warn(f"the id {entry.id} is used again; this entry becomes {free}")
            entry = replace(entry, id=free)
        self.records.append(Record(entry, self.place.line))
        return self.records[-1]

    def keep(self, nodes: list[Category]) -> None:
        self.lexicon.categories += self.place.keep(nodes, "a lexicon")

    def link(self) -> None:
        """Turn XML ids into entries' ids, once the whole file is read."""
        for record in self.records:
            if not record.relations:
                continue
            relations, kept = [], list(record.entry.categories)
            for link in record.relations:
                if isinstance(link, Relation):
                    relations.append(link)
                elif link.anchor in self._anchors:
                    relations.append(Relation(link.kind, self._anchors[link.anchor]))
                else:
                    self.place.line = record.line
                    self.place.warn("a link leads to no entry of the lexicon, and is kept as a category")
                    kept.append(Category("link", link.anchor, (Category("type", link.kind),)))
            record.entry = replace(record.entry, relations=tuple(relations), categories=tuple(kept))
            record.relations = ()
