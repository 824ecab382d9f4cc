"""Output files and progress bars, for the commands that read or write whole lexicons."""

import shutil
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import click
from rich.console import Console
from rich.progress import Progress

from wazn.errors import StorageError

_SUFFIXES = {".tei": "tei", ".tsv": "tsv", ".sqlite": "sqlite", ".sqlite3": "sqlite", ".db": "sqlite"}


def is_stdout(path: Path | None) -> bool:
    return path is None or str(path) == "-"


def output_format(to: str | None, path: Path | None) -> str:
    """The format that was asked for, or the one that the file's name suggests, or LMF."""
    suffixes = [suffix.lower() for suffix in path.suffixes[-2:]] if path else []
    if not to and suffixes and suffixes[-1] in (".csv", ".json", ".jsonl", ".xlsx", ".tdl", ".gz", ".zip"):
        raise click.UsageError(f"Wazn writes no {suffixes[-1]} lexicon: choose a format with --to")
    chosen = to or next((_SUFFIXES[suffix] for suffix in reversed(suffixes) if suffix in _SUFFIXES), "lmf")
    if chosen == "sqlite" and is_stdout(path) and sys.stdout.isatty():
        raise click.UsageError("a database cannot be shown on a terminal: name a file with --output")
    return chosen


@contextmanager
def atomic_output(path: Path | None) -> Iterator[BinaryIO]:
    """A stream to a file that appears, or is replaced, only when all has been written."""
    if path is None or is_stdout(path):
        yield sys.stdout.buffer
        return
    try:
        if path.exists() and not path.is_file():  # a pipe or a device
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        partial = target.with_name(f".{uuid.uuid4().hex}.partial")
        try:
            with partial.open("xb") as stream:
                yield stream
            if target.exists():
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise StorageError(f"cannot write {path}: {error.strerror}") from None


@contextmanager
def progress_bar(description: str, total: int | None) -> Iterator[Callable[[int], None]]:
    """A function that advances a bar on standard error, if that is a terminal."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda amount: None
        return
    with Progress(console=console, transient=True, redirect_stdout=False) as progress:
        task = progress.add_task(description, total=total)
        yield lambda amount: progress.advance(task, amount)
