"""Keeps an analyzer's or a generator's catalog at the lexicon's current revision.

Redis and the lexicon service are followed side by side, each on its own thread and never from a call.
With both down, the replica goes on answering from the revision that it has.
"""

import logging
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from wazn.catalog import Catalog
from wazn.client import Connection
from wazn.errors import ImageError, NotFoundError, UnavailableError, WaznError
from wazn.v1.lexicon_pb2 import GetOverlayRequest, WatchRequest
from wazn.v1.lexicon_pb2_grpc import LexiconStub
from wazn_runtime.revisions import Announcement, Installer
from wazn_runtime.settings import Settings

if TYPE_CHECKING:
    from wazn_runtime.cache import Cache

_START_SECONDS = 2.0  # how long a source that hangs may delay the start
_RETRY_SECONDS = 0.25
_POLL_SECONDS = 0.5
_WATCH_SECONDS = 60.0  # a stream is renewed this often, in case its server has frozen

_log = logging.getLogger("wazn")


class Replica:
    def __init__(self, catalog: Catalog, settings: Settings) -> None:
        self.counts = {"hit": 0, "miss": 0, "error": 0} if settings.redis else {}
        """Of the overlays asked of Redis: found, lacking, and spoilt or unanswered."""
        self._installer, self._settings = Installer(catalog), settings
        self._stopped, self._settled = threading.Event(), threading.Condition()
        self._working: dict[str, bool] = {}  # by source, once it has answered or failed
        self._sources: dict[str, Callable[[], None]] = {}
        self._closers: list[Callable[[], None]] = []
        if settings.redis:
            from wazn_runtime.cache import Cache

            cache = Cache(settings.redis)
            self._sources["redis"] = lambda: self._follow_redis(cache)
        if settings.lexicon:
            connection = Connection(settings.lexicon, tls=settings.client_tls)
            self._sources["lexicon"] = lambda: self._follow_service(connection)
            self._closers.append(connection.close)

    def start(self) -> None:
        """Returns once a source has given a revision, all have failed, or two seconds have passed."""
        for name in self._sources:
            threading.Thread(target=self._follow, args=(name,), name=f"follow-{name}", daemon=True).start()
        working = self._working
        with self._settled:
            self._settled.wait_for(
                lambda: any(working.values()) or len(working) == len(self._sources), _START_SECONDS
            )

    def stop(self) -> None:
        self._stopped.set()
        for close in self._closers:
            close()

    def _follow(self, name: str) -> None:
        while not self._stopped.is_set():
            try:
                self._sources[name]()
            except Exception as error:  # whatever a source does, it must be tried again
                if self._stopped.is_set():
                    return
                if name == "redis":
                    self.counts["error"] += 1
                self._report(name, error)
                self._stopped.wait(_RETRY_SECONDS)

    def _follow_service(self, connection: Connection) -> None:
        stub, renewal = LexiconStub(connection.channel), time.monotonic() + _WATCH_SECONDS

        def fetch(digest: str) -> bytes:
            pieces = connection.stream(stub.GetOverlay, GetOverlayRequest(digest=digest), connection.timeout)
            return b"".join(piece.data for piece in pieces)

        try:
            for announced in connection.stream(stub.Watch, WatchRequest(), _WATCH_SECONDS):
                try:
                    self._install("lexicon", announced, fetch, first_hand=True)
                except NotFoundError:
                    continue  # a later announcement is on its way
        except UnavailableError:
            if time.monotonic() < renewal:
                raise
        else:
            self._stopped.wait(_RETRY_SECONDS)  # the server is stopping

    def _follow_redis(self, cache: "Cache") -> None:
        for _ in cache.news(_POLL_SECONDS):
            if self._stopped.is_set():
                cache.close()
                return
            if announced := cache.announcement():
                self._install_cached(cache, announced)
            else:
                self._report("redis", NotFoundError("Redis holds no revision"))

    def _install_cached(self, cache: "Cache", announced: Announcement) -> None:
        fetched = []

        def fetch(digest: str) -> bytes:
            fetched.append(digest)
            return cache.overlay(digest)

        try:
            self._install("redis", announced, fetch, first_hand=not self._settings.lexicon)
            self.counts["hit"] += len(fetched)
        except NotFoundError as error:
            self.counts["miss"] += 1
            self._report("redis", error)
        except ImageError:
            cache.discard(fetched)
            raise

    def _install(
        self, source: str, announced: Announcement, fetch: Callable[[str], bytes], first_hand: bool
    ) -> None:
        if self._installer.install(announced, fetch, first_hand):
            fields = {"revision": announced.lexicon_revision, "source": source}
            _log.info("a revision is in force", extra={"fields": fields})
        self._report(source, None)

    def _report(self, source: str, error: Exception | None) -> None:
        """Log a source's state when it changes."""
        with self._settled:
            was, self._working[source] = self._working.get(source), error is None
            self._settled.notify_all()
        if error and was is not False:
            unexpected = None if isinstance(error, WaznError) else error
            _log.warning("cannot follow %s: %s", source, error, exc_info=unexpected)
        elif not error and was is False:
            _log.info("following %s", source)
