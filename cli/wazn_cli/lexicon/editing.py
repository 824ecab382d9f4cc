"""The commands that add, change and delete entries."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click
import msgspec
from google.protobuf import json_format

from wazn.decoding import decode, read_text
from wazn.errors import ConflictError, InvalidInputError
from wazn.model import entry_id
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.fields import Fields, field_options
from wazn_cli.lexicon.output import for_message, sample, write_entry, write_json, write_line, write_table
from wazn_cli.lexicon.session import Session, find_entries, find_entry, note_option, session_options
from wazn_cli.options import encoding_option, format_option, language_option

_like_option = click.option(
    "--like", default="", metavar="MODEL", help="A word that inflects in the same way."
)
_pos_option = click.option("--pos", default="", help="The part of speech.")
_dry_run_option = click.option("--dry-run", is_flag=True, help="Show the entry and its forms; save nothing.")


def save(session: Session, request: pb.EditRequest, output_format: str, done: str, details: str = "") -> None:
    """Send the changes, and say what was `done` to what."""
    reply = session.call("Edit", request)
    if output_format == "jsonl":
        write_json([reply], zeros=True)
        return
    names = ", ".join(reply.ids) if len(reply.ids) <= 5 else f"{len(reply.ids):,} items"
    write_line(f"Revision {reply.lexicon_revision}: {done} {names}")
    if details:
        write_line(details)


@click.command()
@click.argument("lemma", default="")
@_like_option
@_pos_option
@click.option("--choice", type=click.IntRange(1, 20), default=1, help="Which of the suggestions to take.")
@click.option("--id", "name", help="An id, to tell the entry from a homograph.")
@field_options
@_dry_run_option
@note_option
@language_option()
@format_option()
@session_options
def add(
    session: Session,
    lemma: str,
    like: str,
    pos: str,
    choice: int,
    name: str | None,
    given: Fields,
    dry_run: bool,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Add a word. It inflects --like a model, by --root and --pattern, by --paradigm or listed forms,
    or else as `wazn lexicon suggest` finds likeliest.

    A --translation or a --definition for a word that is there already is added to its entry.

    \b
    wazn lexicon add غَوْغَلَ --like دَحْرَجَ
    wazn lexicon add هَاشْتَاغ --like اِجْتِمَاع
    wazn lexicon add سَرْفَر --stem سَرَافِر
    wazn lexicon add --root فسبك --pattern تَفَعْلَلَ
    wazn lexicon add --lang fr divulgâcher --like chanter
    wazn lexicon add --lang aeb روّح --translation ar:رَجَعَ
    """
    request = pb.EditRequest(language=language, note=note)
    described = bool(lemma and not like and (given.paradigm is not None or given.forms))
    annotating = bool(given.translations or given.definition) and not name
    if annotating and lemma and not (like or described) and find_entries(session, language, lemma):
        return _update(
            session, request, find_entry(session, language, lemma, pos), given, dry_run, output_format
        )
    if described:
        found = pb.Suggestion(entry=pb.Entry(lemma=lemma, pos=pos))
    else:
        asked = pb.SuggestEntriesRequest(language=language, lemma=lemma, like=like, pos=pos, limit=choice)
        asked.stems[:], given.stems = given.stems, ()
        if not lemma:  # the suggestion has them as the lexicon writes them
            asked.root, asked.pattern, given.root, given.pattern = (
                given.root or "",
                given.pattern or "",
                None,
                None,
            )
        found = _choose(session.call("SuggestEntries", asked).suggestions, choice)
    if found.exists and annotating:
        record = find_entry(session, language, found.entry.id, None)
        return _update(session, request, record, given, dry_run, output_format)
    if found.exists and not name:
        raise ConflictError(
            f"entry {found.entry.id!r} exists: change it with `wazn lexicon edit`, or add a homograph "
            f"with --id, such as {entry_id(found.entry.lemma, found.entry.pos, '2')}"
        )
    entry = found.entry
    entry.id = name or entry.id
    given.fill(entry)
    own = next((paradigm for paradigm in found.paradigms if paradigm.id == entry.paradigm), None)
    request.changes.add(create_entry=entry)
    request.changes.extend(pb.Change(create_entry=related) for related in found.related)
    request.changes.extend(pb.Change(create_paradigm=paradigm) for paradigm in found.paradigms)
    _finish(
        session, request, pb.PreviewFormsRequest(entry=entry, paradigm=own), dry_run, output_format, "added"
    )


def _choose(suggestions: Sequence[pb.Suggestion], choice: int) -> pb.Suggestion:
    if not suggestions:
        raise InvalidInputError(
            "no paradigm suggests itself: give the word's --pos, a model with --like, or a --paradigm"
        )
    if len(suggestions) < choice:
        raise InvalidInputError(f"--choice is {choice}, and the last suggestion is number {len(suggestions)}")
    return suggestions[choice - 1]


def _update(
    session: Session,
    request: pb.EditRequest,
    record: pb.EntryRecord,
    given: Fields,
    dry_run: bool,
    output_format: str,
) -> None:
    given.fill(record.entry)
    request.changes.add(update_entry=record.entry, version=record.version)
    _finish(session, request, pb.PreviewFormsRequest(entry=record.entry), dry_run, output_format, "updated")


def _finish(
    session: Session,
    request: pb.EditRequest,
    preview: pb.PreviewFormsRequest,
    dry_run: bool,
    output_format: str,
    done: str,
) -> None:
    preview.language = request.language
    forms = session.call("PreviewForms", preview).forms
    if not dry_run:
        save(session, request, output_format, done, f"Forms: {sample(forms, 8)}")
    elif output_format == "jsonl":
        write_json([pb.Suggestion(entry=preview.entry, forms=forms)])
    else:
        write_entry(preview.entry, forms)


@click.command()
@click.argument("lemma", default="")
@_like_option
@_pos_option
@click.option("--root", help="The radicals, in place of a lemma.")
@click.option("--pattern", help="With --root: a pattern, or a verb form's Roman numeral.")
@click.option("--stem", "stems", multiple=True, help="A stem that it has: a broken plural.")
@click.option("--limit", type=click.IntRange(1, 20), default=5, help="How many.")
@language_option()
@format_option()
@session_options
def suggest(session: Session, limit: int, output_format: str, **word: Any) -> None:
    """Rank the ways in which a new word may inflect. `wazn lexicon add --choice N` takes one."""
    found = session.call("SuggestEntries", pb.SuggestEntriesRequest(limit=limit, **word)).suggestions
    if not found:
        click.echo("No paradigm suggests itself.", err=True)
    if output_format == "jsonl":
        write_json(found)
        return
    write_table(
        ("choice", "lemma", "pos", "features", "paradigm", "like", "listed", "forms"),
        (
            (
                n,
                one.entry.lemma,
                one.entry.pos,
                one.entry.features,
                one.entry.paradigm,
                one.model,
                "yes" * one.exists,
                sample(one.forms),
            )
            for n, one in enumerate(found, 1)
        ),
    )


@click.command()
@click.argument("word")
@click.option("--lemma", help="A corrected lemma.")
@click.option("--pos", help="A corrected part of speech.")
@field_options
@click.option(
    "--clear",
    multiple=True,
    type=click.Choice(
        ["stems", "forms", "features", "traits", "relations", "senses", "frames", "categories"]
    ),
    help="Empty this field first.",
)
@_dry_run_option
@note_option
@language_option()
@format_option()
@session_options
def edit(
    session: Session,
    word: str,
    lemma: str | None,
    pos: str | None,
    given: Fields,
    clear: tuple[str, ...],
    dry_run: bool,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Change the entry with this lemma or id. A stock entry is overridden."""
    record = find_entry(session, language, word, None)
    for name in clear:
        record.entry.ClearField(name)  # type: ignore[arg-type]
    record.entry.MergeFrom(pb.Entry(lemma=lemma, pos=pos))
    _update(session, pb.EditRequest(language=language, note=note), record, given, dry_run, output_format)


@click.command()
@click.argument("words", nargs=-1, required=True)
@_pos_option
@note_option
@language_option()
@format_option()
@session_options
def delete(
    session: Session, words: tuple[str, ...], pos: str, note: str, language: str, output_format: str
) -> None:
    """Delete the entries with these lemmas or ids. Stock entries are hidden."""
    records = (find_entry(session, language, word, pos) for word in words)
    changes = [pb.Change(delete_entry=record.entry.id, version=record.version) for record in records]
    save(session, pb.EditRequest(language=language, changes=changes, note=note), output_format, "deleted")


@click.command()
@click.argument("words", nargs=-1, required=True)
@_pos_option
@note_option
@language_option()
@format_option()
@session_options
def reset(
    session: Session, words: tuple[str, ...], pos: str, note: str, language: str, output_format: str
) -> None:
    """Bring back the hidden or overridden stock entries with these lemmas or ids."""
    records = (
        find_entry(session, language, word, pos, pb.ORIGIN_HIDDEN, pb.ORIGIN_OVERRIDE) for word in words
    )
    changes = [pb.Change(reset_entry=record.entry.id, version=record.version) for record in records]
    save(session, pb.EditRequest(language=language, changes=changes, note=note), output_format, "reset")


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
    save(session, request, output_format, "changed")


@click.command()
@click.argument("revision", type=click.IntRange(1, 1 << 63), required=False)
@format_option()
@session_options
def undo(session: Session, revision: int | None, output_format: str) -> None:
    """Take back the latest edit or import that stands, or that REVISION. Undoing an undo redoes."""
    reply = session.call("Undo", pb.UndoRequest(revision=revision))
    if output_format == "jsonl":
        write_json([reply])
    else:
        write_line(f"Revision {reply.lexicon_revision}: undid revision {reply.undone}")
