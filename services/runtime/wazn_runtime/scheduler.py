"""Decides where a computation runs, and refuses it when too much is waiting."""

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from time import perf_counter

from wazn.errors import UnavailableError
from wazn.limits import MAX_CALL_BYTES

THREADS = 2  # so that one long call does not hold up the rest; more cores are for more workers
MAX_HELD_BYTES = 8 * MAX_CALL_BYTES
CALL_BYTES = 16 << 10  # what a waiting call takes beside its request
MIN_PENDING_CALLS = 4 * THREADS  # so many may always wait, however long the last calls took
INLINE_SECONDS = 0.02
SMOOTHING = 0.1
_OVERLOADED = "the server is overloaded: try again, or add workers or replicas"


class Scheduler:
    """Quick calls run on the event loop itself, which saves two switches between threads.

    While the loop computes it accepts no calls, so a backlog would grow unseen inside grpcio, with health
    checks at its end. After `INLINE_SECONDS` of such work one call therefore goes to a thread. If there is a
    backlog, the loop now accepts it, and calls keep going to the threads until it is gone.
    """

    def __init__(self, max_wait: float) -> None:
        self.pending = 0
        self._max_wait = max_wait
        self._held_bytes = 0
        self._inline_seconds = self._usual_seconds = 0.0
        self._threads = ThreadPoolExecutor(THREADS, "compute")

    async def run(self, work: Callable[[], bytes], size: int, quick: bool) -> bytes:
        """The result of `work`, for a request of `size` bytes. If cancelled while it waits, it never runs."""
        if quick and not self.pending and self._inline_seconds < INLINE_SECONDS:
            started = perf_counter()
            try:
                return work()
            finally:
                self._inline_seconds += perf_counter() - started
        self._inline_seconds = 0.0
        if (
            self.pending >= MIN_PENDING_CALLS
            and self.pending * self._usual_seconds / THREADS > self._max_wait
        ):
            raise UnavailableError(_OVERLOADED)
        with self.holding(size):
            self.pending += 1
            try:
                return await asyncio.wrap_future(self._threads.submit(self._timed, work))
            finally:
                self.pending -= 1

    @contextmanager
    def holding(self, size: int) -> Iterator[None]:
        """Count a waiting request's memory, or refuse it."""
        size += CALL_BYTES
        if self._held_bytes + size > MAX_HELD_BYTES:
            raise UnavailableError(_OVERLOADED)
        self._held_bytes += size
        try:
            yield
        finally:
            self._held_bytes -= size

    def _timed(self, work: Callable[[], bytes]) -> bytes:
        started = perf_counter()
        try:
            return work()
        finally:
            # Capped, so that one huge call does not count against the next hundred.
            seconds = min(perf_counter() - started, self._max_wait)
            self._usual_seconds += SMOOTHING * (seconds - self._usual_seconds)
