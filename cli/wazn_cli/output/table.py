"""Aligned columns, for people."""

import sys
import unicodedata
from collections.abc import Sequence
from itertools import chain

import click

from wazn.replies import KINDS
from wazn.v1.analyzer_pb2 import Analysis, Compound, Document, Token
from wazn_cli.output.base import Writer
from wazn_cli.reading import Piece

HEADER = ("word", "lemma", "root", "pattern", "pos", "segments", "source", "features")
WIDEST = 28  # a longer cell, such as a URL, overflows rather than widening its column


def format_table(header: Sequence[str], rows: Sequence[Sequence[str]], widest: int = WIDEST) -> str:
    """The rows under their header. A column that is empty throughout is left out."""
    columns = [index for index in range(len(header)) if any(row[index] for row in rows)]
    widths = {i: min(widest, max(_width(row[i]) for row in (header, *rows))) for i in columns}

    def line(row: Sequence[str]) -> str:
        return "  ".join(isolate(row[i]) + " " * (widths[i] - _width(row[i])) for i in columns).rstrip()

    head = line(header)
    if sys.stdout.isatty():
        head = click.style(head, bold=True)
    return "".join(f"{text}\n" for text in (head, *map(line, rows)))


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.category(c) in ("Mn", "Cf") else 1 + (unicodedata.east_asian_width(c) == "W")
        for c in text
    )


def isolate(cell: str) -> str:
    """Without a left-to-right mark after it, a terminal would swap an Arabic cell with the next."""
    cell = "".join("\ufffd" if unicodedata.category(c) == "Cc" else c for c in cell)
    return cell + "\u200e" if any(unicodedata.bidirectional(c) == "AL" for c in cell) else cell


class TableWriter(Writer):
    def __init__(self) -> None:
        self.separator = ""

    def piece(self, piece: Piece, document: Document) -> str:
        words: chain[Token | Compound] = chain(document.tokens, document.compounds)
        rows = []
        for word in words:
            if isinstance(word, Token) and not word.analyses:
                kind = KINDS[word.kind]
                rows.append((word.text, "", "", "", "unknown" if kind == "word" else kind, "", "", ""))
            for rank, analysis in enumerate(word.analyses):
                rows.append(_row("" if rank else word.text, analysis))
        if not rows:
            return ""
        text, self.separator = self.separator + format_table(HEADER, rows), "\n"
        return text


def _row(word: str, analysis: Analysis) -> tuple[str, str, str, str, str, str, str, str]:
    segments = " + ".join(segment.text for segment in analysis.segments) or analysis.vocalized
    features = " ".join(filter(None, (analysis.label and f"({analysis.label})", analysis.features)))
    return (
        word,
        analysis.lemma,
        analysis.root,
        analysis.pattern,
        analysis.pos,
        segments,
        analysis.source,
        features,
    )
