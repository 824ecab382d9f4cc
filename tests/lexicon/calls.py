"""The lexicon's, the analyzer's and the generator's calls, written briefly."""

from google.protobuf.message_factory import GetMessageClass

from wazn.catalog import LocalBackend
from wazn.client import Connection, RemoteBackend
from wazn.errors import UnknownLanguageError
from wazn.v1 import analyzer_pb2, generator_pb2
from wazn.v1 import lexicon_pb2 as pb
from wazn.v1.lexicon_pb2_grpc import LexiconStub
from wazn_lexicon.keeper import Keeper
from wazn_lexicon.service import DESCRIPTOR, LexiconService
from wazn_runtime.service import Call

PLURAL = {
    "id": "plural",
    "cells": [
        {"features": "Number=Sing"},
        {"features": "Number=Plur", "operations": [{"operator": "addAfter", "text": "en"}]},
    ],
}


def noun(lemma, paradigm="noun", **more):
    return {"lemma": lemma, "pos": "NOUN", "paradigm": paradigm, **more}


class Calls:
    """`calls.GetEntry(id="box:NOUN")` sends a request with those fields, and `language` if it has one."""

    def __getattr__(self, method):
        kind = GetMessageClass(DESCRIPTOR.methods_by_name[method].input_type)
        default = {"language": self.language} if "language" in kind.DESCRIPTOR.fields_by_name else {}
        return lambda **fields: self.send(method, kind(**default | fields))

    def edit(self, *changes, **fields):
        return self.Edit(changes=changes, **fields).lexicon_revision

    def add(self, *entries):
        return self.edit(*({"create_entry": entry} for entry in entries))

    def take(self, **word):
        """Save the first suggestion, and return its entry."""
        found = self.SuggestEntries(**word).suggestions[0]
        entries = ({"create_entry": entry} for entry in (found.entry, *found.related))
        self.edit(*entries, *({"create_paradigm": paradigm} for paradigm in found.paradigms))
        return found.entry

    def ids(self, **conditions):
        return [record.entry.id for record in self.SearchEntries(page_size=1000, **conditions).records]

    def translations(self, text, target):
        request = generator_pb2.TranslateRequest(
            source_language=self.language, target_language=target, texts=[text]
        )
        return {one.text: one.source for one in self.backend.translate(request).results[0].candidates}

    def upload(self, files, last=True, **options):
        """Import {name: text}, in pieces of a few bytes."""
        requests = []
        for name, text in files.items():
            data = text if isinstance(text, bytes) else text.encode()
            requests.append(pb.ImportRequest(options=options, file_name=name))
            requests += [pb.ImportRequest(data=data[at : at + 997]) for at in range(0, len(data), 997)]
        requests[-1].last = last
        return list(self.send("Import", iter(requests)))[-1].result

    def download(self, method="Export", **fields):
        return b"".join(piece.data for piece in getattr(self, method)(**fields))

    def readings(self, word):
        """{(lemma, source)}, without guesses. A language that has not come yet has none."""
        request = analyzer_pb2.AnalyzeRequest(
            language=self.language,
            texts=[word],
            view=analyzer_pb2.VIEW_ALL,
            known_only=True,
            keep_unlikely=True,
        )
        try:
            (token,) = self.backend.analyze(request).documents[0].tokens
        except UnknownLanguageError:
            return set()
        return {(one.lemma, one.source) for one in token.analyses}

    def forms(self, lemma, features=""):
        request = generator_pb2.GenerateRequest(
            language=self.language,
            items=[{"lemma": lemma, "features": features}],
            options={"known_only": True},
        )
        return [form.form for form in self.backend.generate(request).results[0].forms]


class Local(Calls):
    def __init__(self, folder, language="xx", shown=None, **access):
        self.language, self.keeper = language, Keeper(folder)
        self.backend, self._service = LocalBackend(self.keeper.catalog), LexiconService(self.keeper, **access)
        self._metadata = {"authorization": f"Bearer {shown}"} if shown else {}

    def send(self, method, request):
        return getattr(self._service, method)(request, Call(self._metadata))

    def close(self):
        self.keeper.store.close()


class Remote(Calls):
    def __init__(self, server, language="zz", token=None):
        self.language, self.backend = language, RemoteBackend(server.address)
        self._connection = Connection(server.address, token=token)
        self._stub = LexiconStub(self._connection.channel)

    def send(self, method, request):
        send = (
            self._connection.stream
            if DESCRIPTOR.methods_by_name[method].server_streaming
            else self._connection.call
        )
        return send(getattr(self._stub, method), request)

    def start_language(self):
        """A language with one paradigm, "plural"."""
        return self.edit({"create_paradigm": PLURAL}, create_language=True)

    def close(self):
        self._connection.close()
        self.backend.close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()
