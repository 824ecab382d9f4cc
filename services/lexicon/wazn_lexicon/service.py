"""The methods of `wazn.v1.Lexicon`, for a server or for a command in the same process.

The server waits for this module before it serves, so what only some calls need is imported by them.
"""

import hmac
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from msgspec.structs import replace

from wazn.catalog import Catalog
from wazn.compiler.inflect import inflect
from wazn.errors import AccessError, NotFoundError, UnknownLanguageError
from wazn.images import is_installed
from wazn.languages import STOCK
from wazn.stack import Stack
from wazn.store.contents import Contents
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon import backups, counts, history, messages, paradigms, streams
from wazn_lexicon.checks import clean_language, clean_name, clean_paradigm, clean_word
from wazn_lexicon.edits import apply_changes
from wazn_lexicon.induction import induce_paradigm
from wazn_lexicon.keeper import Keeper
from wazn_lexicon.paging import fill_page, last_key
from wazn_lexicon.publishing import Publisher, announcements
from wazn_lexicon.search import Position, Search
from wazn_lexicon.suggestions import Suggester
from wazn_runtime.service import Call, Service
from wazn_runtime.settings import Settings

DESCRIPTOR = pb.DESCRIPTOR.services_by_name["Lexicon"]


def open_service(settings: Settings, catalog: Catalog | None) -> Service:
    """`catalog` is that of the analyzer and the generator in this process, if there are any."""
    keeper = Keeper(settings.data, catalog)
    publisher = Publisher(keeper, settings.redis)

    def close() -> None:
        publisher.close()
        keeper.store.close()

    return Service(DESCRIPTOR, LexiconService(keeper, settings.token, settings.loopback), close)


class LexiconService:
    """With a `token`, writes need it. Without, they are allowed only if the service is `private`."""

    def __init__(self, keeper: Keeper, token: str | None = None, private: bool = True) -> None:
        self._keeper, self._token, self._private = keeper, token, private

    def ListLanguages(self, request: pb.ListLanguagesRequest, call: Call) -> pb.ListLanguagesResponse:
        snapshot = self._keeper.snapshot()
        reply = pb.ListLanguagesResponse(lexicon_revision=snapshot.revision)
        with self._keeper.store.reading() as database:
            for tag in snapshot.languages:
                reply.languages.add(
                    language=tag,
                    stock=tag in STOCK,
                    installed=tag not in STOCK or is_installed(tag),
                    user_entries=Contents(database, tag).own_entry_count(),
                )
        return reply

    def GetStatistics(self, request: pb.GetStatisticsRequest, call: Call) -> pb.GetStatisticsResponse:
        snapshot = self._keeper.snapshot()
        reply = counts.statistics(snapshot.stack(request.language))
        reply.lexicon_revision = snapshot.revision
        return reply

    def GetEntry(self, request: pb.GetEntryRequest, call: Call) -> pb.GetEntryResponse:
        with self._reading(request.language) as (_, contents):
            if not (record := contents.entry(clean_name(request.id))):
                raise contents.missing("entry", request.id)
            forms = contents.forms(record)
        return pb.GetEntryResponse(
            record=messages.record_message(record), forms=messages.table_messages(record.value, forms)
        )

    def SearchEntries(self, request: pb.SearchEntriesRequest, call: Call) -> pb.SearchEntriesResponse:
        snapshot, after = self._keeper.snapshot(), last_key(request, Position)
        search = Search(stack := snapshot.stack(request.language), request)
        with self._keeper.store.reading() as database:
            # A record and its version are read together, or a change could quote a version that it never saw.
            contents = Contents(database, stack.language.tag)
            records = (
                (hit.position, messages.record_message(record, hit.matches))
                for hit in search.hits(after)
                if (record := contents.entry(hit.position.id))
            )
            page, token = fill_page(request, records)
        return pb.SearchEntriesResponse(
            records=page,
            next_page_token=token,
            total=search.total if token or after else len(page),
            lexicon_revision=snapshot.revision,
        )

    def GetParadigm(self, request: pb.GetParadigmRequest, call: Call) -> pb.GetParadigmResponse:
        with self._reading(request.language) as (stack, contents):
            if not (record := contents.paradigm(clean_name(request.id))):
                raise contents.missing("paradigm", request.id)
        return pb.GetParadigmResponse(record=paradigms.Use(stack).describe(record, with_cells=True))

    def SearchParadigms(self, request: pb.SearchParadigmsRequest, call: Call) -> pb.SearchParadigmsResponse:
        with self._reading(request.language) as (stack, contents):
            return paradigms.search(stack, contents, request)

    def SuggestEntries(self, request: pb.SuggestEntriesRequest, call: Call) -> pb.SuggestEntriesResponse:
        with self._reading(request.language) as (stack, contents):
            return pb.SuggestEntriesResponse(suggestions=Suggester(stack, contents, request).suggest())

    def PreviewForms(self, request: pb.PreviewFormsRequest, call: Call) -> pb.PreviewFormsResponse:
        entry = messages.read_entry(request.entry)
        if request.HasField("paradigm"):
            paradigm = messages.read_paradigm(request.paradigm)
            forms = inflect(replace(entry, paradigm=paradigm.id), paradigm)
        else:
            with self._reading(request.language) as (_, contents):
                forms = inflect(entry, contents.paradigm_of(entry))
        return pb.PreviewFormsResponse(forms=messages.table_messages(entry, forms))

    def InduceParadigm(self, request: pb.InduceParadigmRequest, call: Call) -> pb.InduceParadigmResponse:
        lemma, root = (
            clean_word(request.lemma, "the lemma", required=True),
            clean_word(request.root, "the root"),
        )
        paradigm = induce_paradigm(
            request.id or lemma, lemma, root, list(map(messages.read_form, request.forms))
        )
        return pb.InduceParadigmResponse(paradigm=messages.paradigm_message(clean_paradigm(paradigm)))

    def CheckAccess(self, request: pb.CheckAccessRequest, call: Call) -> pb.CheckAccessResponse:
        self._authorize(call)
        return pb.CheckAccessResponse()

    def Edit(self, request: pb.EditRequest, call: Call) -> pb.EditResponse:
        self._authorize(call)
        try:
            language = self._resolve(request.language)
        except UnknownLanguageError:
            if not request.create_language:
                raise
            language = clean_language(request.language)
        with self._keeper.revising(request.note) as revision:
            reply = apply_changes(revision.draft(language), request.changes)
        reply.lexicon_revision = revision.number
        return reply

    def Undo(self, request: pb.UndoRequest, call: Call) -> pb.UndoResponse:
        self._authorize(call)
        with self._keeper.revising("") as revision:
            undone = history.undo(revision, request.revision)
        return pb.UndoResponse(lexicon_revision=revision.number, undone=undone)

    def ListRevisions(self, request: pb.ListRevisionsRequest, call: Call) -> pb.ListRevisionsResponse:
        try:
            language = request.language and self._resolve(request.language)
        except UnknownLanguageError:
            language = request.language  # one whose import was undone still has a history
        with self._keeper.store.reading() as database:
            return history.list_revisions(database, request, language)

    def Import(self, requests: Iterator[pb.ImportRequest], call: Call) -> Iterator[pb.ImportResponse]:
        from wazn_lexicon.importing import import_files

        self._authorize(call)
        return streams.relay(partial(import_files, self._keeper, requests), call.ended)

    def Export(self, request: pb.ExportRequest, call: Call) -> Iterator[pb.ExportResponse]:
        from wazn_lexicon.exporting import export

        return streams.relay(
            partial(export, self._keeper.store, self._resolve(request.language), request), call.ended
        )

    def Backup(self, request: pb.BackupRequest, call: Call) -> Iterator[pb.BackupResponse]:
        self._authorize(call)
        return (pb.BackupResponse(data=piece) for piece in backups.back_up(self._keeper.store))

    def Watch(self, request: pb.WatchRequest, call: Call) -> Iterator[pb.WatchResponse]:
        return announcements(self._keeper, call.ended)

    def GetOverlay(self, request: pb.GetOverlayRequest, call: Call) -> Iterator[pb.GetOverlayResponse]:
        self._keeper.refresh()  # another worker may have announced it
        if not (image := self._keeper.installer.images.get(request.digest)):
            raise NotFoundError(f"no overlay in force has the digest {request.digest[:80]!r}")
        return (pb.GetOverlayResponse(data=piece) for piece in streams.pieces(image))

    def _resolve(self, tag: str) -> str:
        return self._keeper.snapshot().resolve(tag)

    @contextmanager
    def _reading(self, tag: str) -> Iterator[tuple[Stack, Contents]]:
        stack = self._keeper.snapshot().stack(tag)
        with self._keeper.store.reading() as database:
            yield stack, Contents(database, stack.language.tag)

    def _authorize(self, call: Call) -> None:
        if self._token:
            shown = call.metadata.get("authorization", "")
            if not hmac.compare_digest(shown.encode(), f"Bearer {self._token}".encode()):
                raise AccessError("the token is wrong" if shown else "this call needs the lexicon's token")
        elif not self._private:
            raise AccessError(
                "the lexicon is read-only, as other machines can reach it and it has no token: "
                "start the server with --token"
            )
