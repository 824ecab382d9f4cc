"""The commands that change and delete entries."""

import sys
from pathlib import Path

import click
import msgspec
from google.protobuf import json_format

from wazn.decoding import decode, read_text
from wazn.errors import InvalidInputError
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.fields import Fields, field_options
from wazn_cli.lexicon.naming import find_entry
from wazn_cli.lexicon.options import dry_run_option, note_option, text_option
from wazn_cli.lexicon.output import for_message, write_json, write_line
from wazn_cli.lexicon.saving import Saver
from wazn_cli.lexicon.session import Session, session_options
from wazn_cli.options import encoding_option, format_option, language_option

_pos_option = text_option("--pos", help="Their part of speech, where a lemma fits several entries.")


@click.command()
@click.argument("word")
@text_option("--lemma", help="A corrected lemma.")
@text_option("--pos", help="A corrected part of speech.")
@field_options
@click.option(
    "--clear",
    multiple=True,
    type=click.Choice(
        ["stems", "forms", "features", "traits", "relations", "senses", "frames", "categories"]
    ),
    help="Empty this field first.",
)
@dry_run_option
@note_option
@language_option()
@format_option()
@session_options
def edit(
    session: Session,
    word: str,
    lemma: str,
    pos: str,
    given: Fields,
    clear: tuple[str, ...],
    dry_run: bool,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Change the entry with this lemma or id. A stock entry is overridden."""
    record = find_entry(session, language, word)
    for name in clear:
        record.entry.ClearField(name)  # type: ignore[arg-type]
    record.entry.MergeFrom(pb.Entry(lemma=lemma, pos=pos))
    given.fill(record.entry)
    Saver(session, pb.EditRequest(language=language, note=note), output_format, dry_run).update(record)


@click.command()
@click.argument("words", nargs=-1, required=True)
@_pos_option
@click.option("--keep-derived", is_flag=True, help="Keep the participles and verbal nouns of a user's verb.")
@note_option
@language_option()
@format_option()
@session_options
def delete(
    session: Session,
    words: tuple[str, ...],
    pos: str,
    keep_derived: bool,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Delete the entries with these lemmas or ids. Stock entries are hidden."""
    records = [find_entry(session, language, word, pos) for word in words]
    changes = (
        pb.Change(delete_entry=record.entry.id, version=record.version, with_derived=not keep_derived)
        for record in records
    )
    done = "deleted" if any(record.origin == pb.ORIGIN_USER for record in records) else "hid"
    Saver(session, pb.EditRequest(language=language, note=note), output_format).save(done, *changes)


@click.command()
@click.argument("words", nargs=-1, required=True)
@_pos_option
@note_option
@language_option()
@format_option()
@session_options
def reset(
    session: Session,
    words: tuple[str, ...],
    pos: str,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Bring back the hidden or overridden stock entries with these lemmas or ids."""
    records = (
        find_entry(session, language, word, pos, pb.ORIGIN_HIDDEN, pb.ORIGIN_OVERRIDE) for word in words
    )
    changes = [pb.Change(reset_entry=record.entry.id, version=record.version) for record in records]
    Saver(session, pb.EditRequest(language=language, note=note), output_format).save("reset", *changes)


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, allow_dash=True, path_type=Path))
@click.option("--create-language", is_flag=True, help="Start the language if it is unknown.")
@encoding_option
@note_option
@language_option()
@format_option()
@session_options
def apply(
    session: Session,
    file: Path,
    create_language: bool,
    encoding: str | None,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Make all the changes in a file, or none. Each line is a `Change` of lexicon.proto, in JSON.

    \b
    {"create_entry": {"lemma": "Wazn", "pos": "PROPN"}}
    {"delete_entry": "wassingue:NOUN", "version": 0}
    """
    name = "standard input" if str(file) == "-" else str(file)
    text = decode(sys.stdin.buffer.read(), name, encoding) if str(file) == "-" else read_text(file, encoding)
    request = pb.EditRequest(language=language, note=note, create_language=create_language)
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if line.strip():
                json_format.ParseDict(
                    for_message(msgspec.json.decode(line, type=dict)), request.changes.add()
                )
        except (msgspec.DecodeError, json_format.ParseError, RecursionError) as error:
            raise InvalidInputError(f"{name}:{number}: {str(error).splitlines()[0]}") from None
    if not request.changes:
        raise InvalidInputError(f"{name} has no changes")
    Saver(session, request, output_format).save("changed")


@click.command()
@click.argument("revision", type=click.IntRange(1, 1 << 63), required=False)
@format_option()
@session_options
def undo(session: Session, revision: int | None, output_format: str) -> None:
    """Take back the latest edit or import that stands, or that REVISION. Undoing an undo redoes."""
    reply = session.call("Undo", pb.UndoRequest(revision=revision or 0))
    if output_format == "jsonl":
        write_json([reply])
    else:
        write_line(f"Revision {reply.lexicon_revision}: undid revision {reply.undone}")
