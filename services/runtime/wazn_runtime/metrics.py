"""Counts calls in plain numbers, at a microsecond a call, and shares them among the workers."""

import json
import mmap
import zlib
from bisect import bisect_left
from collections import Counter
from typing import TypedDict

BUCKETS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 10.0)
_SLOT_BYTES = 1 << 18
_READ_ATTEMPTS = 3


class Tally:
    """The calls of one method, by status, and how long those that succeeded took."""

    def __init__(self) -> None:
        self.statuses: Counter[str] = Counter()
        self.buckets = [0] * (len(BUCKETS) + 1)
        self.seconds = 0.0

    def count(self, status: str, seconds: float) -> None:
        self.statuses[status] += 1
        if status == "OK":
            self.buckets[bisect_left(BUCKETS, seconds)] += 1
            self.seconds += seconds


class Report(TypedDict):
    """One worker's counts since it started."""

    calls: dict[str, dict[str, int]]  # by method and status
    latency: dict[str, tuple[list[int], float]]  # by method: the calls in each bucket, and their seconds
    words: dict[str, tuple[int, int]]  # by language: all, and unknown
    cache: dict[str, int]
    revision: int
    pending: int
    serving: bool
    cpu_seconds: float


class Board:
    """Memory that forked workers share, with a slot for the last report of each.

    A checksum stands in for a lock, which a killed worker would hold for ever.
    """

    def __init__(self, workers: int) -> None:
        self._slots = [mmap.mmap(-1, _SLOT_BYTES) for _ in range(workers)]

    def post(self, worker: int, report: Report) -> None:
        text = json.dumps(report).encode()
        data = b"%08x%b\0" % (zlib.crc32(text), text)
        self._slots[worker][: len(data)] = data

    def read(self) -> dict[int, Report]:
        reports = {}
        for worker, slot in enumerate(self._slots):
            for _ in range(_READ_ATTEMPTS):
                data = slot[: slot.find(b"\0", 0)]
                if data[:8] == b"%08x" % zlib.crc32(data[8:]):
                    reports[worker] = json.loads(data[8:])
                    break
        return reports
