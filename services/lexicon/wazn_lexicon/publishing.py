"""What a service does between calls: follows the store, announces revisions, and has overlays settled."""

import logging
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from wazn.errors import StorageError, WaznError
from wazn.store import overlays
from wazn_lexicon.keeper import Keeper
from wazn_runtime.revisions import HEARTBEAT_SECONDS, Announcement

if TYPE_CHECKING:
    from wazn_runtime.cache import Cache

_POLL_SECONDS = 0.1  # for what other processes write to the store
_RETRY_SECONDS = 0.5
_SETTLING_RETRY_SECONDS = 60.0

_log = logging.getLogger("wazn")


def announcements(keeper: Keeper, ended: threading.Event) -> Iterator[Announcement]:
    """The current revision, then each new one, and the same again at every heartbeat."""
    while not ended.is_set():
        yield (announced := keeper.refresh())
        beat = time.monotonic() + HEARTBEAT_SECONDS
        while time.monotonic() < beat and not (
            ended.is_set() or keeper.wait_for_news(announced, _RETRY_SECONDS)
        ):
            pass


class Publisher:
    """Its threads run until `close`. None of them can fail or delay an edit."""

    def __init__(self, keeper: Keeper, redis_url: str | None) -> None:
        self._keeper, self._ended = keeper, threading.Event()
        jobs = {"follow the store": self._follow_store, "settle overlays": self._settle}
        if redis_url:
            from wazn_runtime.cache import Cache

            cache = Cache(redis_url)
            jobs["announce on Redis"] = lambda: self._announce(cache)
        self._threads = [
            threading.Thread(target=self._repeat, args=job, name=job[0], daemon=True) for job in jobs.items()
        ]
        for thread in self._threads:
            thread.start()

    def close(self) -> None:
        self._ended.set()
        for thread in self._threads:
            thread.join(HEARTBEAT_SECONDS)

    def _repeat(self, name: str, job: Callable[[], Iterator[None]]) -> None:
        """Run a job, which yields after each success, and again when it fails. Log when that changes."""
        failing = False
        while not self._ended.is_set():
            try:
                for _ in job():
                    if failing:
                        _log.info("can %s again", name)
                    failing = False
            except Exception as error:
                if not failing:
                    unexpected = None if isinstance(error, WaznError) else error
                    _log.warning("cannot %s: %s", name, error, exc_info=unexpected)
                failing = True
                self._ended.wait(_RETRY_SECONDS)

    def _follow_store(self) -> Iterator[None]:
        while not self._ended.wait(_POLL_SECONDS):
            if self._keeper.store.exists():
                self._keeper.refresh()
                yield

    def _announce(self, cache: "Cache") -> Iterator[None]:
        for announced in announcements(self._keeper, self._ended):
            images = self._keeper.installer.images
            if {one.digest for one in announced.overlays} == set(images):  # or the next is there already
                cache.announce(announced, images)
                yield
        cache.announce(self._keeper.refresh(), self._keeper.installer.images)  # the last edits before a stop

    def _settle(self) -> Iterator[None]:
        store = self._keeper.store
        for announced in announcements(self._keeper, self._ended):
            if announced.overlays:
                with store.reading() as database:
                    due = overlays.unsettled_languages(database)
                if due:
                    self._run_settling()
                    yield

    def _run_settling(self) -> None:
        from filelock import FileLock, Timeout

        folder = self._keeper.store.folder
        command = [sys.executable, "-P", "-m", "wazn_lexicon.settling", str(folder)]
        try:
            lock = FileLock(folder / "settling.lock").acquire(blocking=False)
        except Timeout:
            return  # another worker is at it
        with lock, subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            while process.poll() is None:
                if self._ended.wait(_POLL_SECONDS):
                    process.kill()
                    return
        if process.returncode:
            self._ended.wait(_SETTLING_RETRY_SECONDS)
            raise StorageError(f"{' '.join(command)} ended with status {process.returncode}")
