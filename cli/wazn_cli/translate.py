"""`wazn translate`."""

from collections.abc import Iterator
from pathlib import Path

import click
import msgspec

from wazn.backend import Backend
from wazn.v1.common_pb2 import ErrorCode
from wazn.v1.generator_pb2 import Candidate, TranslateRequest, TranslateResult
from wazn_cli.options import backend_options, format_option, input_options
from wazn_cli.reading import read_pieces, write


@click.command("translate")
@click.argument("text", nargs=-1)
@click.option("--from", "source", required=True, metavar="TAG", help="The language of the text: aeb or ar.")
@click.option("--to", "target", required=True, metavar="TAG", help="The other one.")
@click.option("--explain", is_flag=True, help="Show each verb's way from its deep form to the surface.")
@input_options
@format_option()
@backend_options
def command(
    text: tuple[str, ...],
    source: str,
    target: str,
    explain: bool,
    file: Path | None,
    encoding: str | None,
    output_format: str,
    backend: Backend,
) -> None:
    """Translate verbs between Tunisian and Standard Arabic.

    Reads TEXT, or lines from --file or standard input. In a sentence the verbs and the commonest other
    words are translated, and the rest is left as it is.

    \b
      wazn translate --from aeb --to ar ما نحبّش
      wazn translate --from ar --to aeb --explain ستكتب
    """

    def answer(texts: list[str]) -> list[TranslateResult]:
        request = TranslateRequest(
            source_language=source, target_language=target, texts=texts, explain=explain
        )
        return list(backend.translate(request).results)

    answer([])  # a wrong pair fails before any input is read
    failed = False
    parts: list[tuple[str, TranslateResult]] = []
    for batch in read_pieces(text, file, encoding):
        output = []
        for piece, result in zip(batch, answer([piece.text for piece in batch]), strict=True):
            parts.append((piece.text, result))
            if not piece.ends_line:
                continue
            whole, parts = result if len(parts) == 1 else _joined(parts), []
            if output_format == "jsonl":
                output.append(_json_line(whole))
            elif not whole.HasField("error"):
                output.append("".join(_table(whole)).encode())
            elif piece.text.strip():
                failed = True
                click.echo(f"Error: {whole.error}", err=True)
        write(b"".join(output))
    if failed:
        raise click.exceptions.Exit(2)


def _joined(parts: list[tuple[str, TranslateResult]]) -> TranslateResult:
    """A line that came in pieces has one candidate: the best of each."""
    whole = Candidate(source="lexicon")
    texts = []
    for text, result in parts:
        best = result.candidates[0] if result.candidates else Candidate(text=text)
        texts.append(best.text)
        whole.score += best.score
        whole.steps.extend(best.steps)
        if best.source in ("guess", "user") and whole.source != "guess":
            whole.source = best.source
    whole.text = "".join(texts)
    return TranslateResult(candidates=[whole])


def _json_line(result: TranslateResult) -> bytes:
    record: dict[str, object] = {"candidates": [_candidate(one) for one in result.candidates]}
    if result.HasField("error"):
        record["error"] = result.error
        record["error_code"] = ErrorCode.Name(result.error_code).removeprefix("ERROR_CODE_").lower()
    return msgspec.json.encode(record) + b"\n"


def _candidate(one: Candidate) -> dict[str, object]:
    record: dict[str, object] = {"text": one.text, "score": round(one.score, 3), "source": one.source}
    if one.steps:
        record["steps"] = [{"operation": step.operation, "result": step.result} for step in one.steps]
    return record


def _table(result: TranslateResult) -> Iterator[str]:
    """The text comes last, so that a terminal's right-to-left layout moves no column."""
    for one in result.candidates:
        yield f"{one.score:7.2f}  {one.source:<7}  {one.text}\n"
        for step in one.steps:
            yield f"{'':18}{step.operation:<20}{step.result}\n"
    yield "\n"
