"""`wazn generate`."""

from collections.abc import Sequence
from pathlib import Path

import click

from wazn.backend import Backend
from wazn.v1.generator_pb2 import GenerateItem, GenerateOptions, GenerateRequest, GenerateResult
from wazn_cli.generation import Item, as_line, features_option, generation_options, pos_option, run
from wazn_cli.options import backend_options, format_option, input_options, language_option
from wazn_cli.reading import read_lines


@click.command("generate")
@click.argument("lemma", required=False)
@click.argument("features", required=False)
@language_option()
@click.option("--id", "by_id", is_flag=True, help="Each LEMMA is the id of one entry.")
@click.option(
    "--pattern",
    default="",
    metavar="PATTERN",
    help="Each LEMMA is a root, to put in this pattern: a template such as استفعل, or a numeral such as X.",
)
@pos_option
@features_option
@click.option(
    "--clitic",
    "clitics",
    multiple=True,
    metavar="NAME",
    help="Attach a clitic, such as wa or obj.3fs. Repeatable.",
)
@generation_options
@input_options
@format_option()
@backend_options
def command(
    lemma: str | None,
    features: str | None,
    language: str,
    by_id: bool,
    pattern: str,
    pos: str,
    default_features: str,
    clitics: tuple[str, ...],
    options: GenerateOptions,
    file: Path | None,
    encoding: str | None,
    output_format: str,
    backend: Backend,
) -> None:
    """Inflect lemmas.

    Reads LEMMA and FEATURES, or lines of LEMMA<TAB>FEATURES from --file or standard input. The features
    are a filter: without them comes the whole table.

    \b
      wazn generate كتب
      wazn generate قال 'Aspect=Imp|Mood=Jus|Voice=Act'
      wazn generate --pattern X قبل --explain 'Mood=Imp|Number=Sing'
      wazn generate --lang fr asseoir
    """
    if by_id and pattern:
        raise click.UsageError("name a word by --id or by its root and --pattern, not both")

    def answer(items: list[Item]) -> Sequence[GenerateResult]:
        request = GenerateRequest(language=language, options=options)
        for word, wanted in items:
            item = GenerateItem(features=wanted, pattern=pattern, pos=pos, clitics=clitics)
            setattr(item, "entry_id" if by_id else "root" if pattern else "lemma", word)
            request.items.append(item)
        return backend.generate(request).results

    run(
        answer,
        read_lines(as_line(lemma, features), file, encoding),
        default_features,
        language,
        output_format,
    )
