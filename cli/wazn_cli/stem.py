"""`wazn stem`."""

from pathlib import Path

import click

from wazn.backend import Backend
from wazn.v1.analyzer_pb2 import AnalyzeRequest
from wazn_cli.analysis import run, view_options
from wazn_cli.options import backend_options, format_option, input_options, language_option
from wazn_cli.reading import read_pieces


@click.command("stem")
@click.argument("text", nargs=-1)
@language_option("A language that has pattern automata.")
@input_options
@format_option("terms", "lemmas", "conllu", "xml")
@view_options
@backend_options
def command(
    text: tuple[str, ...],
    language: str,
    file: Path | None,
    encoding: str | None,
    output_format: str,
    every: bool,
    unit: str,
    exact: bool,
    backend: Backend,
) -> None:
    """Find roots and patterns without the lexicon of words.

    Reads TEXT, --file or standard input, and answers as `wazn analyze` does, from the pattern automata
    alone. A word that follows no pattern gets no analysis.
    """
    request = AnalyzeRequest(language=language, exact=exact)
    run(backend.stem, request, read_pieces(text, file, encoding), output_format, every, unit)
