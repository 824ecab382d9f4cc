"""`wazn analyze`."""

from pathlib import Path

import click

from wazn.backend import Backend
from wazn.v1.analyzer_pb2 import AnalyzeRequest
from wazn_cli.analysis import run, view_options
from wazn_cli.options import backend_options, format_option, input_options, language_option
from wazn_cli.reading import read_pieces


@click.command("analyze")
@click.argument("text", nargs=-1)
@language_option("The language: ar, aeb, fr, an imported one, or auto for Arabic and French by script.")
@input_options
@format_option("terms", "lemmas", "conllu", "xml", "unknown")
@view_options
@click.option("--known-only", is_flag=True, help="Do not guess at words that the lexicon lacks.")
@click.option("--keep-unlikely", is_flag=True, help="With --all, keep even far-fetched readings.")
@click.option("--drop-stop-words", is_flag=True, help="Leave function words out of --format terms.")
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
    known_only: bool,
    keep_unlikely: bool,
    drop_stop_words: bool,
    backend: Backend,
) -> None:
    """Find the lemma, root and features of each word.

    Reads TEXT, --file or standard input. In jsonl, terms and lemmas, each line of input gives one line
    of output. --format unknown lists the words that the lexicon lacks, the commonest first.
    """
    request = AnalyzeRequest(
        language=language,
        exact=exact,
        known_only=known_only,
        keep_unlikely=keep_unlikely,
        drop_stop_words=drop_stop_words,
    )
    run(backend.analyze, request, read_pieces(text, file, encoding), output_format, every, unit)
