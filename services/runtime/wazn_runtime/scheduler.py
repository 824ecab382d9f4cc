"""Decides where a computation runs, and refuses it when too much is waiting."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter

from wazn.errors import UnavailableError
from wazn.limits import MAX_CALL_BYTES

THREADS = 2  # so that one long call does not hold up the rest; more cores are for more workers
MAX_PENDING_BYTES = 8 * MAX_CALL_BYTES
MIN_PENDING_CALLS = 4 * THREADS  # so many may always wait, however long the last calls took
INLINE_SECONDS = 0.02
SMOOTHING = 0.1


class Scheduler:
    """Quick calls run on the event loop itself, which saves a quarter of what grpcio costs a call.

    While the loop computes it accepts no calls, so a backlog would grow unseen inside grpcio, with health
    checks at its end. After `INLINE_SECONDS` of such work one call therefore goes to a thread. If there is a
    backlog, the loop now accepts it, and calls keep going to the threads until it is gone.
    """

    def __init__(self, max_wait: float) -> None:
        self.pending = 0
        self._max_wait = max_wait
        self._pending_bytes = 0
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
        wait = self.pending * self._usual_seconds / THREADS
        if self._pending_bytes + size > MAX_PENDING_BYTES or (
            self.pending >= MIN_PENDING_CALLS and wait > self._max_wait
        ):
            raise UnavailableError("the server is overloaded: try again, or add workers or replicas")
        self.pending += 1
        self._pending_bytes += size
        try:
            return await asyncio.wrap_future(self._threads.submit(self._timed, work))
        finally:
            self.pending -= 1
            self._pending_bytes -= size

    def _timed(self, work: Callable[[], bytes]) -> bytes:
        started = perf_counter()
        try:
            return work()
        finally:
            # Capped, so that the one call that builds an image does not count against the next hundred.
            seconds = min(perf_counter() - started, self._max_wait)
            self._usual_seconds += SMOOTHING * (seconds - self._usual_seconds)
