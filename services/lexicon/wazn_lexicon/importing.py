"""Reads uploaded files, and merges their lexicons into the store as one revision."""

from collections.abc import Callable, Iterator
from functools import cache
from io import BytesIO
from itertools import chain, groupby

from msgspec.structs import replace

from wazn.errors import ConflictError, InvalidInputError
from wazn.formats import Report, Source, merge, merge_by_language, read_lexicons
from wazn.languages import STOCK
from wazn.model import Category, Entry, Lexicon, Paradigm
from wazn.store.contents import Contents, decode_entry, encode
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.checks import clean_entry, clean_language, clean_paradigm
from wazn_lexicon.drafts import Draft
from wazn_lexicon.keeper import Keeper

_NOTES_OF_A_KIND = 250
_NOTE_LENGTH = 400


class Upload:
    """The files in a stream of requests. Each is read as its bytes come."""

    def __init__(self, requests: Iterator[pb.ImportRequest]) -> None:
        first = next(requests, pb.ImportRequest())
        if not first.file_name:
            raise InvalidInputError("the first request of an import needs a file_name")
        self.options, self.names = first.options, list[str]()
        self._requests, self._next = chain([first], requests), ""
        self._data, self._complete = BytesIO(), False

    def sources(self) -> Iterator[Source]:
        self._advance()
        while self._next:
            self.names.append(self._next)
            self._next = ""
            yield Source(self.names[-1], self)
            while self.read(1 << 16):  # what the reader left
                pass

    def read(self, size: int, /) -> bytes:
        while not self._next:
            if data := self._data.read(size):
                return data
            if self._complete:
                break
            self._advance()
        return b""

    def _advance(self) -> None:
        if (request := next(self._requests, None)) is None:
            raise InvalidInputError("the upload ended without a request marked last: nothing was imported")
        self._next, self._data, self._complete = request.file_name, BytesIO(request.data), request.last


def import_files(
    keeper: Keeper, requests: Iterator[pb.ImportRequest], send: Callable[[pb.ImportResponse], None]
) -> pb.ImportResponse:
    upload, reply, known = Upload(requests), pb.ImportResponse(), keeper.snapshot().languages
    options = upload.options

    def advance(size: int) -> None:
        reply.bytes_read += size
        send(pb.ImportResponse(bytes_read=reply.bytes_read))

    @cache
    def find_paradigm(tag: str, name: str) -> Paradigm | None:
        with keeper.store.reading() as database:
            record = Contents(database, _language(tag, known)).paradigm(name)
        return record.value if record else None

    lexicons, report = read_lexicons(
        upload.sources(),
        options.language or None,
        advance,
        encoding=options.encoding or None,
        paradigms=find_paradigm,
    )
    for lexicon in lexicons:
        lexicon.language = _language(lexicon.language, known)
    lexicons, notes = merge_by_language(lexicons)
    report.extend(notes)
    with keeper.revising(options.note or f"Import {', '.join(upload.names)}", options.dry_run) as revision:
        for lexicon in lexicons:
            _Merge(revision.draft(lexicon.language), report, reply.result).add(lexicon, options.replace)
        advance(0)  # the last moment for a caller who has gone to stop it
    reply.result.lexicon_revision = revision.number
    reply.result.notes.extend(_notes(report))
    return reply


class _Merge:
    def __init__(self, draft: Draft, report: Report, result: pb.ImportResult) -> None:
        self._draft, self._report, self._result = draft, report, result

    def add(self, lexicon: Lexicon, replacing: bool) -> None:
        draft, result = self._draft, self._result
        held = self._held(lexicon)
        before = {entry.id: entry for entry in held.entries}
        if replacing:
            replaced = {entry.id for entry in lexicon.entries}
            held.entries = [entry for entry in held.entries if entry.id not in replaced]
            own = draft.bodies("paradigm")
            held.paradigms |= {name: paradigm for name, paradigm in lexicon.paradigms.items() if name in own}
        merged, notes = merge([held, lexicon])
        self._report.extend(notes)
        # One that equals a paradigm that was there keeps its own id too, for later files to name.
        for paradigm in (lexicon.paradigms | merged.paradigms).values():
            self._save_paradigm(paradigm)
        names = {entry.id for entry in merged.entries}
        changed = [entry for entry in merged.entries if entry != before.get(entry.id)]
        for entry in changed:
            self._save_entry(entry, names)
        for name in before.keys() - names:  # joined to another entry
            draft.put("entry", name, None)
        if merged.categories != held.categories:
            draft.put("lexicon", "", encode(merged.categories[len(draft.stock.categories) :]))
        updated = sum(entry.id in before for entry in changed)
        result.languages.append(lexicon.language)
        result.created += len(changed) - updated
        result.updated += updated
        result.unchanged += max(0, len(lexicon.entries) - len(changed))

    def _held(self, lexicon: Lexicon) -> Lexicon:
        """All that the files could repeat or clash with: what users have made, and the stock namesakes."""
        draft, stock = self._draft, self._draft.stock
        entries = {name: decode_entry(body) for name, body in draft.bodies("entry").items()}
        numbers = {number for entry in lexicon.entries for number in stock.find_lemma(entry.lemma)}
        numbers |= {number for entry in lexicon.entries if (number := stock.find_id(entry.id)) is not None}
        for entry in map(stock.entry, sorted(numbers)):
            if not draft.item("entry", entry.id).body:
                entries[entry.id] = entry
        names = [
            *draft.bodies("paradigm"),
            *lexicon.paradigms,
            *(entry.paradigm for entry in entries.values()),
        ]
        paradigms = {name: record.value for name in names if (record := draft.paradigm(name))}
        return Lexicon(
            lexicon.language, list(entries.values()), paradigms, stock.categories + draft.categories()
        )

    def _save_paradigm(self, paradigm: Paradigm) -> None:
        record = self._draft.paradigm(paradigm.id)
        if record and record.origin == pb.ORIGIN_STOCK:
            if record.value.cells != paradigm.cells:
                raise ConflictError(f"{paradigm.id!r} is a stock paradigm: give the file's another id")
        elif not record or record.value != paradigm:
            self._draft.put("paradigm", paradigm.id, encode(clean_paradigm(paradigm)))
            self._result.paradigms += not record

    def _save_entry(self, entry: Entry, names: set[str]) -> None:
        lost = [
            link
            for link in entry.relations
            if link.target not in names and not self._draft.entry(link.target)
        ]
        if lost:
            self._report.add(
                "warning", "a link to an entry that is nowhere is kept as a data category", entry.id
            )
            entry = replace(
                entry,
                relations=tuple(link for link in entry.relations if link not in lost),
                categories=(
                    *entry.categories,
                    *(Category(link.kind or "relation", link.target) for link in lost),
                ),
            )
        try:
            entry = clean_entry(entry)
        except InvalidInputError as error:
            raise type(error)(f"entry {entry.id[:200]!r}: {error}") from None
        self._draft.put("entry", entry.id, encode(entry))


def _language(tag: str, known: list[str]) -> str:
    """A region of a stock language is that language. Any other new tag starts a language."""
    tag = clean_language(tag)
    primary = tag.partition("-")[0]
    return next((name for name in known if name.lower() == tag.lower()), primary if primary in STOCK else tag)


def _notes(report: Report) -> Iterator[pb.ImportNote]:
    ranked = sorted(report.notes, key=lambda note: (note.kind, -note.count))
    for _, notes in groupby(ranked, key=lambda note: note.kind):
        for note in list(notes)[:_NOTES_OF_A_KIND]:
            yield pb.ImportNote(
                kind=note.kind,
                message=note.message[:_NOTE_LENGTH],
                count=note.count,
                where=note.where[:_NOTE_LENGTH],
            )
