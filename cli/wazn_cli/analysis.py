"""What `wazn analyze` and `wazn stem` share: their options, and the way from input to output."""

from collections.abc import Callable, Iterable
from itertools import chain

import click

from wazn.v1.analyzer_pb2 import AnalyzeRequest, AnalyzeResponse, Document, OffsetUnit, Span, Token, View
from wazn_cli.options import Command
from wazn_cli.output.base import Writer
from wazn_cli.output.conllu import ConlluWriter
from wazn_cli.output.lines import JsonWriter, TermsWriter
from wazn_cli.output.table import TableWriter
from wazn_cli.output.unknown import UnknownWordsWriter
from wazn_cli.output.xml import XmlWriter
from wazn_cli.reading import Piece, write

UNITS = {
    "code-points": OffsetUnit.OFFSET_UNIT_CODE_POINTS,
    "utf8": OffsetUnit.OFFSET_UNIT_UTF8,
    "utf16": OffsetUnit.OFFSET_UNIT_UTF16,
}
WRITERS: dict[str, Callable[[], Writer]] = {
    "table": TableWriter,
    "jsonl": JsonWriter,
    "terms": TermsWriter,
    "conllu": ConlluWriter,
    "unknown": UnknownWordsWriter,
}


def view_options(command: Command) -> Command:
    """--all and --offset-unit, passed as `every` and `unit`."""
    every = click.option("--all", "-a", "every", is_flag=True, help="Give every reading, not only the best.")
    unit = click.option(
        "--offset-unit",
        "unit",
        type=click.Choice(list(UNITS)),
        default="code-points",
        help="What offsets count, from the start of their line.",
    )
    return every(unit(command))


def run(
    call: Callable[[AnalyzeRequest], AnalyzeResponse],
    request: AnalyzeRequest,
    batches: Iterable[list[Piece]],
    output_format: str,
    every: bool,
    unit: str,
) -> None:
    """Send each batch as the texts of `request`, and write the answers as they come."""
    if every and output_format in ("terms", "conllu", "unknown"):
        raise click.UsageError(f"--format {output_format} holds one reading of each word: leave out --all")
    request.offset_unit = UNITS[unit]
    if output_format == "terms":
        request.view = View.VIEW_TERMS
    else:
        request.view = View.VIEW_ALL if every or output_format == "xml" else View.VIEW_BEST
    writer = XmlWriter(request.language) if output_format == "xml" else WRITERS[output_format]()
    call(request)  # without texts: a wrong language or address is reported before any input is awaited
    write(writer.start())
    line = _Line(unit)
    for batch in batches:
        request.texts[:] = [piece.text for piece in batch]
        answers = zip(batch, call(request).documents, strict=True)
        write("".join(writer.piece(piece, line.place(piece, document)) for piece, document in answers))
    write(writer.end())


class _Line:
    """Makes the pieces of a long line count from its start."""

    def __init__(self, unit: str) -> None:
        self.unit = unit
        self.offset = self.tokens = 0
        self.sentence_ended = True

    def place(self, piece: Piece, document: Document) -> Document:
        if piece.starts_line:
            self.offset = self.tokens = 0
        else:
            words: chain[Token | Span] = chain(document.tokens, document.compounds)
            for word in words:
                word.start += self.offset
                word.end += self.offset
            for span in document.compounds:
                span.first_token += self.tokens
            if document.tokens and self.tokens:
                document.tokens[0].starts_sentence = self.sentence_ended
        if not piece.ends_line:
            self.offset += self._length(piece.text)
            self.tokens += len(document.tokens)
            self.sentence_ended = piece.text.rstrip().endswith(tuple(".!?؟"))
        return document

    def _length(self, text: str) -> int:
        if self.unit == "utf8":
            return len(text.encode())
        return len(text.encode("utf-16-le")) // 2 if self.unit == "utf16" else len(text)
