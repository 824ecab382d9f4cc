"""What `wazn generate` and `wazn reinflect` share: their options, their input lines and their output."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import Any

import click

from wazn.v1.generator_pb2 import GenerateOptions, GenerateResult
from wazn_cli.output.forms import json_line
from wazn_cli.reading import write

Item = tuple[str, str]
"""A word and a FEATS string."""

_SEPARATOR = re.compile(r'[,; ](?= *"?\w+=)')
"""What stands for the tab in a line that has none, as in a CSV file."""
_FLAGS = {
    "known_only": "Fail on a word that the lexicon lacks, rather than guess.",
    "plain": "Write the forms without vowel marks.",
    "buckwalter": "Read and write Buckwalter's transliteration.",
    "explain": "Show each operation that makes a form, and the string after it.",
    "subject_pronoun": "Put the subject pronoun before finite verbs (j'habite).",
}

pos_option = click.option("--pos", default="", metavar="TAG", help="Only this part of speech, such as VERB.")
features_option = click.option(
    "--features",
    "default_features",
    default="",
    metavar="FEATS",
    help="The features of lines that give none.",
)


def generation_options(command: Callable[..., None]) -> Callable[..., None]:
    """A flag for each field of `GenerateOptions`. The command is passed them as `options`."""

    @wraps(command)
    def with_options(**arguments: Any) -> None:
        options = GenerateOptions(**{name: arguments.pop(name) for name in _FLAGS})
        command(options=options, **arguments)

    decorated: Callable[..., None] = with_options
    for name, description in reversed(_FLAGS.items()):
        decorated = click.option(f"--{name.replace('_', '-')}", is_flag=True, help=description)(decorated)
    return decorated


def as_line(word: str | None, features: str | None) -> list[str]:
    """The arguments as `read_lines` takes them."""
    return [] if word is None else [f"{word}\t{features or ''}".replace("\n", " ")]


def run(
    answer: Callable[[list[Item]], Sequence[GenerateResult]],
    batches: Iterable[list[str]],
    default_features: str,
    language: str,
    output_format: str,
) -> None:
    """In jsonl a failed item is an answer like any other. Beside tables it is a message, and status 2."""
    answer([])  # a wrong language or address is reported before any input is awaited
    failed = False
    for lines in batches:
        if output_format == "jsonl":
            write(b"".join(map(json_line, answer([_item(line, default_features) for line in lines]))))
        else:
            items = [_item(line, default_features) for line in lines if line.strip()]
            failed |= not _show(answer(items), language)
    if failed:
        raise click.exceptions.Exit(2)


def _item(line: str, default_features: str) -> Item:
    word, _, features = (line if "\t" in line else _SEPARATOR.sub("\t", line, count=1)).partition("\t")
    return _unquoted(word), _unquoted(features) or default_features


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _show(results: Sequence[GenerateResult], language: str) -> bool:
    """Whether every item had an answer."""
    from wazn_cli.output.paradigms import format_result  # rich is slow to import

    for result in results:
        if result.HasField("error"):
            click.echo(f"Error: {result.error}", err=True)
        else:
            write(format_result(result, language))
    return not any(result.HasField("error") for result in results)
