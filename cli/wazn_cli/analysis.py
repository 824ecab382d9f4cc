"""What `wazn analyze` and `wazn stem` share: their options, and the way from input to output."""

from collections.abc import Callable, Iterable

import click

from wazn import offsets
from wazn.v1.analyzer_pb2 import AnalyzeRequest, AnalyzeResponse, Document, OffsetUnit, View
from wazn_cli.options import Command
from wazn_cli.output.base import Writer
from wazn_cli.output.conllu import ConlluWriter
from wazn_cli.output.lines import JsonWriter, LemmasWriter, TermsWriter
from wazn_cli.output.table import TableWriter
from wazn_cli.output.unknown import UnknownWordsWriter
from wazn_cli.output.xml import XmlWriter
from wazn_cli.reading import Piece, write

UNITS = {
    "code-points": OffsetUnit.OFFSET_UNIT_CODE_POINTS,
    "utf8": OffsetUnit.OFFSET_UNIT_UTF8,
    "utf16": OffsetUnit.OFFSET_UNIT_UTF16,
}
VIEWS = {"terms": View.VIEW_TERMS, "lemmas": View.VIEW_LEMMAS, "xml": View.VIEW_ALL}
WRITERS: dict[str, Callable[[], Writer]] = {
    "table": TableWriter,
    "jsonl": JsonWriter,
    "terms": TermsWriter,
    "lemmas": LemmasWriter,
    "conllu": ConlluWriter,
    "unknown": UnknownWordsWriter,
}


def view_options(command: Command) -> Command:
    """--all, --offset-unit and --exact, passed as `every`, `unit` and `exact`."""
    every = click.option("--all", "-a", "every", is_flag=True, help="Give every reading, not only the best.")
    unit = click.option(
        "--offset-unit",
        "unit",
        type=click.Choice(list(UNITS)),
        default="code-points",
        help="What offsets count, from the start of their line.",
    )
    exact = click.option("--exact", is_flag=True, help="Accept only standard spelling: no missing hamza.")
    return every(unit(exact(command)))


def run(
    call: Callable[[AnalyzeRequest], AnalyzeResponse],
    request: AnalyzeRequest,
    batches: Iterable[list[Piece]],
    output_format: str,
    every: bool,
    unit: str,
) -> None:
    """Send each batch as the texts of `request`, and write the answers as they come."""
    if every and output_format in ("terms", "lemmas", "conllu", "unknown"):
        raise click.UsageError(f"--format {output_format} holds one reading of each word: leave out --all")
    request.offset_unit = UNITS[unit]
    request.view = VIEWS.get(output_format, View.VIEW_ALL if every else View.VIEW_BEST)
    if request.keep_unlikely and request.view != View.VIEW_ALL:
        raise click.UsageError("--keep-unlikely applies to all the readings of a word: add --all")
    if request.drop_stop_words and request.view != View.VIEW_TERMS:
        raise click.UsageError("--drop-stop-words applies to search terms: add --format terms")
    writer = XmlWriter(request.language) if output_format == "xml" else WRITERS[output_format]()
    call(request)  # without texts: a wrong language or address is reported before any input is awaited
    write(writer.start())
    line = _Line(request.offset_unit)
    for batch in batches:
        request.texts[:] = [piece.text for piece in batch]
        answers = zip(batch, call(request).documents, strict=True)
        write("".join(writer.piece(piece, line.place(piece, document)) for piece, document in answers))
    write(writer.end())


class _Line:
    """Makes the pieces of a long line count from its start."""

    def __init__(self, unit: int) -> None:
        self.unit = unit
        self.offset = self.tokens = 0
        self.sentence_ended = True

    def place(self, piece: Piece, document: Document) -> Document:
        if piece.starts_line:
            self.offset = self.tokens = 0
        else:
            offsets.shift(document, self.offset, self.tokens, self.sentence_ended)
        if not piece.ends_line:
            self.offset += offsets.length(piece.text, self.unit)
            self.tokens += len(document.tokens)
            self.sentence_ended = piece.text.rstrip().endswith(tuple(".!?؟"))
        return document
