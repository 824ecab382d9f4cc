"""Answers the analyzer's and the generator's requests, as wire bytes, from the current revision."""

import threading
from collections.abc import Collection, Mapping, Sequence, Sized
from typing import NamedTuple

from wazn import limits
from wazn.engine import reader
from wazn.engine.image import HASHED_FROM, MAGIC, Image
from wazn.engine.workspace import Workspaces
from wazn.errors import InvalidInputError, LimitError, UnknownLanguageError
from wazn.generation.generator import Generator
from wazn.generation.reinflection import reinflect
from wazn.languages import AUTO
from wazn.lexicon_view import LexiconView
from wazn.snapshot import Snapshot
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as generation


class Statistics(NamedTuple):
    """Counts since the catalog was made."""

    words: int
    unknown_words: int  # guessed at, or left without a reading


class Catalog:
    """The stock languages (those in `languages`, if given) and the imported ones. Threads may share it.

    A call with a `limit` is refused if its reply would have more bytes than that. `threads` is how many may
    analyse at once, each with a cache of its own; by default there is one for each core.
    """

    def __init__(self, languages: Collection[str] | None = None, threads: int | None = None) -> None:
        self._languages = languages
        self._workspaces = Workspaces(threads) if threads else None
        self.snapshot = Snapshot(0, {}, languages)
        self._installing = threading.Lock()
        self._counts: dict[str, list[int]] = {}

    @property
    def revision(self) -> int:
        return self.snapshot.revision

    def load(self, tag: str) -> None:
        """Open a language now, building its image if need be, rather than on its first request."""
        self.snapshot.analyzer(tag)

    def install(self, revision: int, overlays: Mapping[str, Sequence[bytes]]) -> None:
        """Check each language's overlays, the lowest first, and then put them all in force at once."""
        with self._installing:
            older = self.snapshot
            known = {view.image.digest: view for views in older.overlays.values() for view in views}
            views = {
                tag: [
                    known.get(data[len(MAGIC) : HASHED_FROM].hex()) or LexiconView(Image(data))
                    for data in images
                ]
                for tag, images in overlays.items()
            }
            newer = Snapshot(revision, views, self._languages)
            newer.inherit(older)
            self.snapshot = newer

    def statistics(self) -> dict[str, Statistics]:
        """By language."""
        return {tag: Statistics(*counts) for tag, counts in list(self._counts.items())}

    def analyze(self, request: analysis.AnalyzeRequest, limit: int | None = None) -> bytes:
        mode = (
            reader.EXACT * request.exact
            | reader.KNOWN_ONLY * request.known_only
            | reader.KEEP_UNLIKELY * request.keep_unlikely
        )
        return self._read(self.snapshot, request, mode, limit)

    def stem(self, request: analysis.AnalyzeRequest, limit: int | None = None) -> bytes:
        snapshot = self.snapshot
        if request.language != AUTO and not snapshot.stack(request.language).reader.stems:
            raise UnknownLanguageError(
                f"{request.language!r} has no pattern automata: use analysis, or stem 'ar'"
            )
        return self._read(snapshot, request, reader.STEM_ONLY | reader.EXACT * request.exact, limit)

    def generate(self, request: generation.GenerateRequest, limit: int | None = None) -> bytes:
        snapshot = self.snapshot
        _check_count(request.items)
        generator = _generator(snapshot, request.language)
        return generator.reply((generator.generate(item, request.options) for item in request.items), limit)

    def reinflect(self, request: generation.ReinflectRequest, limit: int | None = None) -> bytes:
        snapshot = self.snapshot
        _check_count(request.items)
        generator = _generator(snapshot, request.language)
        return generator.reply((reinflect(generator, item, request.options) for item in request.items), limit)

    def translate(self, request: generation.TranslateRequest, limit: int | None = None) -> bytes:
        from wazn.translation.translator import Translator

        snapshot = self.snapshot
        _check_count(request.texts)
        reply: bytes = snapshot.part(Translator, lambda: Translator(snapshot)).translate(request)
        if limit is not None and len(reply) > limit:
            raise limits.reply_too_large(limit, "send fewer texts in a call")
        return reply

    def _read(
        self, snapshot: Snapshot, request: analysis.AnalyzeRequest, mode: int, limit: int | None
    ) -> bytes:
        view, unit = request.view, request.offset_unit
        if not 0 <= view <= analysis.VIEW_LEMMAS:
            raise InvalidInputError(f"unknown view {view}: the views are {', '.join(analysis.View.keys())}")
        if not 0 <= unit <= analysis.OFFSET_UNIT_UTF16:
            raise InvalidInputError(
                f"unknown offset unit {unit}: they are {', '.join(analysis.OffsetUnit.keys())}"
            )
        _check_count(request.texts)
        tag = AUTO if request.language == AUTO else snapshot.resolve(request.language)
        reply, words, unknown_words = snapshot.analyzer(tag).analyze(
            request, mode, snapshot.revision, limit, self._workspaces
        )
        if reply is None:
            advice = "send fewer or shorter texts in a call, or ask for a smaller view"
            raise limits.reply_too_large(limit or limits.MAX_LOCAL_REPLY_BYTES, advice)
        if not mode & reader.STEM_ONLY:
            counts = self._counts.setdefault(tag, [0, 0])
            counts[0] += words
            counts[1] += unknown_words
        return reply


class LocalBackend:
    """A `Backend` that answers in this process."""

    def __init__(self, catalog: Catalog | None = None) -> None:
        self.catalog = catalog or Catalog()

    def analyze(self, request: analysis.AnalyzeRequest) -> analysis.AnalyzeResponse:
        return analysis.AnalyzeResponse.FromString(self.catalog.analyze(request))

    def stem(self, request: analysis.AnalyzeRequest) -> analysis.AnalyzeResponse:
        return analysis.AnalyzeResponse.FromString(self.catalog.stem(request))

    def generate(self, request: generation.GenerateRequest) -> generation.GenerateResponse:
        return generation.GenerateResponse.FromString(self.catalog.generate(request))

    def reinflect(self, request: generation.ReinflectRequest) -> generation.ReinflectResponse:
        return generation.ReinflectResponse.FromString(self.catalog.reinflect(request))

    def translate(self, request: generation.TranslateRequest) -> generation.TranslateResponse:
        return generation.TranslateResponse.FromString(self.catalog.translate(request))


def _generator(snapshot: Snapshot, tag: str) -> Generator:
    stack = snapshot.stack(tag)
    return snapshot.part((Generator, stack), lambda: Generator(stack, snapshot.revision))


def _check_count(items: Sized) -> None:
    if len(items) > limits.MAX_CALL_ITEMS:
        raise LimitError(
            f"the call has {len(items):,} items, and the limit is {limits.MAX_CALL_ITEMS:,}: "
            "send them in several calls, as wazn.Client does"
        )
