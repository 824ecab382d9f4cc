"""Whole lexicons through LMF and TEI and back: time, memory and forms, and time as a lexicon grows.

python -m benchmarks.formats [LANGUAGE ...]
"""

import filecmp
import gc
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from benchmarks import harness
from wazn.formats import read_lexicons, write_lexicons
from wazn.formats.listing import forms_of
from wazn.images import stock_view
from wazn.languages import STOCK
from wazn.model import Lexicon

FORMATS = ("lmf", "tei")
SIZES = (10_000, 100_000)


def main(tags: Sequence[str] = tuple(STOCK)) -> None:
    with tempfile.TemporaryDirectory() as folder:
        # A child's peak memory is at least its parent's, so the commands run before anything is loaded here.
        files = {(tag, kind): Path(folder, f"{tag}.{kind}") for tag in tags for kind in FORMATS}
        for tag in tags:
            _wazn("build", "--lang", tag)
        for (tag, kind), path in files.items():
            round_trip(tag, kind, path)
        for tag in tags:
            check_forms(stock_view(tag).lexicon(), [files[tag, kind] for kind in FORMATS])
        show_growth(stock_view(tags[0]).lexicon(), Path(folder, "part.xml"))


def round_trip(tag: str, kind: str, path: Path) -> None:
    again = path.with_suffix(".again")
    for name, source, output in (
        ("export", ["--stock", tag], path),
        ("import and export", [str(path)], again),
    ):
        seconds, cpu, peak = _wazn("convert", *source, "--to", kind, "--output", str(output))
        size = output.stat().st_size / 1e6
        label = f"{tag}, {kind}: {name}"
        print(f"{label:<32}{seconds:6.1f} s {cpu:6.1f} s CPU {peak:5.0f} MB peak {size:5.0f} MB file")
    if not filecmp.cmp(path, again, shallow=False):
        sys.exit(f"{tag}, {kind}: the second export differs from the first")
    again.unlink()


def check_forms(lexicon: Lexicon, paths: Sequence[Path]) -> None:
    """Equal entries and paradigms make equal forms."""
    for path in paths:
        if read_lexicons([path])[0] != [lexicon]:
            sys.exit(f"{path.name}: the entries or the paradigms have changed")
    count = sum(len(forms_of(entry, lexicon)) for entry in lexicon.entries)
    print(
        f"{lexicon.language}: {len(lexicon.entries):,} entries and their {count:,} forms come back the same"
    )


def show_growth(lexicon: Lexicon, path: Path) -> None:
    """LMF export and import of evenly spaced entries with their paradigms, which grow more slowly."""
    gc.freeze()
    costs = []
    for size in SIZES:
        size = min(size, len(lexicon.entries) * size // SIZES[-1])
        entries = [lexicon.entries[n * len(lexicon.entries) // size] for n in range(size)]
        paradigms = {e.paradigm: lexicon.paradigms[e.paradigm] for e in entries if e.paradigm}
        costs.append((size, _seconds(Lexicon(lexicon.language, entries, paradigms), path)))
    for size, seconds in costs:
        print(f"{lexicon.language}, {size:,} entries: {seconds:.1f} s CPU")
    (_, few), (_, many) = costs
    print(f"ten times the entries: {many / few:.1f} x the time")


def _seconds(lexicon: Lexicon, path: Path) -> float:
    def work() -> None:
        with path.open("wb") as stream:
            write_lexicons([lexicon], "lmf", stream)
        read_lexicons([path])

    return harness.cpu_seconds(work)


def _wazn(*arguments: str) -> tuple[float, float, float]:
    """The seconds that the command takes, its CPU seconds, and its peak memory in MB."""
    start, quiet = time.monotonic(), subprocess.DEVNULL
    with subprocess.Popen(
        [sys.executable, "-m", "wazn_cli", *arguments], stdout=quiet, stderr=quiet
    ) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"wazn {' '.join(arguments)} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 1e6


if __name__ == "__main__":
    main(sys.argv[1:] or tuple(STOCK))
