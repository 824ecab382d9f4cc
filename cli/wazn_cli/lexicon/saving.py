"""Sends changes, or previews them, and says what came of it."""

from dataclasses import dataclass

from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.output import sample, write_entry, write_json, write_line
from wazn_cli.lexicon.session import Session

_NAMED = 5


@dataclass
class Saver:
    session: Session
    request: pb.EditRequest
    output_format: str
    dry_run: bool = False

    def save(self, done: str, *changes: pb.Change, details: str = "") -> None:
        """Send the changes, and say what was `done` to what."""
        self.request.changes.extend(changes)
        reply = self.session.call("Edit", self.request)
        if self.output_format == "jsonl":
            write_json([reply], zeros=True)
            return
        made = zip(reply.ids, self.request.changes, strict=True)
        names = [name for name, change in made if not change.HasField("create_paradigm")] or [*reply.ids]
        names += reply.derived_ids
        said = ", ".join(names) if len(names) <= _NAMED else f"{len(names):,} items"
        write_line(f"Revision {reply.lexicon_revision}: {done} {said}")
        if details:
            write_line(details)

    def create(self, found: pb.Suggestion) -> None:
        own = next((paradigm for paradigm in found.paradigms if paradigm.id == found.entry.paradigm), None)
        changes = [pb.Change(create_entry=entry) for entry in (found.entry, *found.related)]
        changes += [pb.Change(create_paradigm=paradigm) for paradigm in found.paradigms]
        self._with_forms("added", changes, found.entry, own)

    def update(self, record: pb.EntryRecord) -> None:
        change = pb.Change(update_entry=record.entry, version=record.version)
        self._with_forms("updated", [change], record.entry)

    def _with_forms(
        self, done: str, changes: list[pb.Change], entry: pb.Entry, paradigm: pb.Paradigm | None = None
    ) -> None:
        preview = pb.PreviewFormsRequest(language=self.request.language, entry=entry, paradigm=paradigm)
        forms = self.session.call("PreviewForms", preview).forms
        if not self.dry_run:
            self.save(done, *changes, details=f"Forms: {sample(forms, 8)}")
        elif self.output_format == "jsonl":
            write_json([pb.Suggestion(entry=entry, forms=forms)])
        else:
            write_entry(entry, forms)
