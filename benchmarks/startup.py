"""What a first build takes, and how soon and how large a server is once the image is built."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import analyze, harness
from wazn.languages import STOCK

STARTS = 5
MEGABYTE = 1e6


def first_build(tag: str) -> None:
    with tempfile.TemporaryDirectory() as cache:
        command, start = [sys.executable, "-m", "wazn_cli", "build", "--lang", tag], time.monotonic()
        process = subprocess.Popen(
            command, env={**os.environ, "WAZN_CACHE": cache}, stdout=subprocess.DEVNULL
        )
        _, _, usage = os.wait4(process.pid, 0)
        seconds, (image,) = time.monotonic() - start, Path(cache).glob("*.wazn")
        peak, size = usage.ru_maxrss * 1024 / MEGABYTE, image.stat().st_size / MEGABYTE
    print(
        f"first build of {tag}: {seconds:.1f} s, {peak:.0f} MB at the peak; the image has {size:.1f} MB",
        flush=True,
    )


def main() -> None:
    for tag in STOCK:
        first_build(tag)
    texts, waits = harness.texts_of(harness.running_words("ar", analyze.WORDS_PER_ROUND)), []
    for _ in range(STARTS):
        with harness.serve() as server:
            waits.append(server.seconds_to_serve)
            idle = server.process.memory_info().rss / MEGABYTE
            for view in analyze.VIEWS.values():
                calls = [request.SerializeToString() for request in analyze.requests(texts, view)]
                server.call_seconds("Analyzer/Analyze", calls)
            busy = server.process.memory_info().rss / MEGABYTE
    print(
        f"SERVING after {statistics.median(waits):.2f} s with {idle:.0f} MB resident, {busy:.0f} after load"
    )
