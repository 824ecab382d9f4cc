"""Lines from the arguments, a file or standard input, in batches and in constant memory.

A batch holds what has come so far, so a program that writes one line and waits gets its answer.
"""

import io
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple, cast

import click

from wazn.decoding import decode_chunks
from wazn.errors import StorageError

CHUNK_BYTES = 1 << 16
BATCH_LINES = 500
PIECE_LENGTH = 1 << 15
"""In characters. A longer line is cut into pieces."""

_CUTS = [re.compile(f"(?s).*{end}") for end in (r"(?<=\w{4})[.!?؟]\s+(?=\S)", r"\s", r"[,;،؛!?؟]")]
"""Where to cut, the best first: after a sentence, a space or a punctuation mark."""


class Piece(NamedTuple):
    """A line, or a part of a long one."""

    text: str
    line: int  # counted from 1
    starts_line: bool
    ends_line: bool


def read_lines(arguments: Sequence[str], file: Path | None, encoding: str | None) -> Iterator[list[str]]:
    """Batches of lines, for input whose items are short: of a longer line only the first piece is kept."""
    for batch in read_pieces(arguments, file, encoding):
        if lines := [piece.text for piece in batch if piece.starts_line]:
            yield lines


def read_pieces(arguments: Sequence[str], file: Path | None, encoding: str | None) -> Iterator[list[Piece]]:
    """Batches of running text. The arguments, joined by spaces, are one line."""
    if arguments and file:
        raise click.UsageError("give the input as arguments or with --file, not both")
    if arguments:
        texts = decode_chunks([os.fsencode(" ".join(arguments)) + b"\n"], "the arguments")
    else:
        path = None if file == Path("-") else file
        name = str(path or "standard input")
        texts = decode_chunks(_chunks(path, name), name, encoding)
    for pieces in _split(texts):
        for start in range(0, len(pieces), BATCH_LINES):
            yield pieces[start : start + BATCH_LINES]


def write(text: str | bytes) -> None:
    """Write one batch's answers to standard output at once, as UTF-8 whatever the locale."""
    sys.stdout.buffer.write(text.encode() if isinstance(text, str) else text)
    sys.stdout.buffer.flush()


def _split(texts: Iterable[str]) -> Iterator[list[Piece]]:
    rest, line, starts_line = "", 1, True
    for text in texts:
        pieces = []
        parts = (rest + text).split("\n")
        for index, rest in enumerate(parts, 1):
            while len(rest) > PIECE_LENGTH:
                cut = _cut(rest)
                pieces.append(Piece(rest[:cut], line, starts_line, ends_line=False))
                rest, starts_line = rest[cut:], False
            if index < len(parts):
                pieces.append(Piece(rest, line, starts_line, ends_line=True))
                line, starts_line = line + 1, True
        yield pieces
    if rest:
        yield [Piece(rest, line, starts_line, ends_line=True)]


def _cut(text: str) -> int:
    matches = (cut.match(text, PIECE_LENGTH // 2, PIECE_LENGTH) for cut in _CUTS)
    return next((match.end() for match in matches if match), PIECE_LENGTH)


def _chunks(path: Path | None, name: str) -> Iterator[bytes]:
    try:
        with ExitStack() as stack:
            stream = (
                stack.enter_context(path.open("rb")) if path else cast(io.BufferedReader, sys.stdin.buffer)
            )
            chunks = iter(lambda: stream.read1(CHUNK_BYTES), b"")
            # Answers on the same terminal show the progress themselves, and would tear the bar.
            if sys.stderr.isatty() and not sys.stdout.isatty() and not stream.isatty():
                status = os.fstat(stream.fileno())
                yield from _with_progress(
                    chunks, name, status.st_size if stat.S_ISREG(status.st_mode) else None
                )
            else:
                yield from chunks
    except OSError as error:
        raise StorageError(f"cannot read {name}: {error.strerror}") from None


def _with_progress(chunks: Iterable[bytes], name: str, size: int | None) -> Iterator[bytes]:
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.DownloadColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task(name, total=size)
    try:
        for chunk in chunks:
            yield chunk
            # It starts after the first answers, so that it never meets the bar of an image being built.
            bar.start()
            bar.advance(task, len(chunk))
    finally:
        bar.stop()
