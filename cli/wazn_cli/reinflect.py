"""`wazn reinflect`."""

from collections.abc import Sequence
from pathlib import Path

import click

from wazn.backend import Backend
from wazn.v1.generator_pb2 import GenerateOptions, GenerateResult, ReinflectItem, ReinflectRequest
from wazn_cli.generation import Item, as_line, features_option, generation_options, pos_option, run
from wazn_cli.options import backend_options, format_option, input_options, language_option
from wazn_cli.reading import read_lines


@click.command("reinflect")
@click.argument("word", required=False)
@click.argument("features", required=False)
@language_option()
@pos_option
@features_option
@generation_options
@input_options
@format_option()
@backend_options
def command(
    word: str | None,
    features: str | None,
    language: str,
    pos: str,
    default_features: str,
    options: GenerateOptions,
    file: Path | None,
    encoding: str | None,
    output_format: str,
    backend: Backend,
) -> None:
    """Change some features of written words.

    Reads WORD and FEATURES, or lines of WORD<TAB>FEATURES from --file or standard input. The word keeps
    its other features and its clitics.

    \b
      wazn reinflect وسيكتبها Number=Plur
      wazn reinflect --lang fr chantait Tense=Fut
    """

    def answer(items: list[Item]) -> Sequence[GenerateResult]:
        changes = [ReinflectItem(word=written, features=wanted, pos=pos) for written, wanted in items]
        return backend.reinflect(ReinflectRequest(language=language, items=changes, options=options)).results

    run(
        answer, read_lines(as_line(word, features), file, encoding), default_features, language, output_format
    )
