"""The commands that add a word."""

from typing import Any

import click

from wazn.errors import ConflictError, InvalidInputError
from wazn.model import entry_id
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.fields import Fields, field_options
from wazn_cli.lexicon.naming import find_entries, find_entry
from wazn_cli.lexicon.options import dry_run_option, note_option, text_option
from wazn_cli.lexicon.output import sample, write_json, write_table
from wazn_cli.lexicon.saving import Saver
from wazn_cli.lexicon.session import Session, session_options
from wazn_cli.options import format_option, language_option

_like_option = text_option("--like", metavar="MODEL", help="A word that inflects in the same way.")
_pos_option = text_option("--pos", help="The part of speech.")


@click.command()
@click.argument("lemma", default="")
@_like_option
@_pos_option
@click.option("--choice", type=click.IntRange(1, 20), default=1, help="Which of the suggestions to take.")
@click.option("--id", "name", help="An id, to tell the entry from a homograph.")
@field_options
@dry_run_option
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
    saver = Saver(session, pb.EditRequest(language=language, note=note), output_format, dry_run)
    asked = pb.SuggestEntriesRequest(language=language, lemma=lemma, like=like, pos=pos, limit=choice)
    described = bool(lemma and not like and (given.paradigm is not None or given.forms))
    annotating = bool(given.translations or given.definition) and not name
    if annotating and lemma and not (like or described) and find_entries(session, language, lemma):
        return _annotate(saver, find_entry(session, language, lemma, pos), given)
    found = (
        pb.Suggestion(entry=pb.Entry(lemma=lemma, pos=pos)) if described else _choose(session, asked, given)
    )
    if found.exists and annotating:
        return _annotate(saver, find_entry(session, language, found.entry.id), given)
    if found.exists and not name:
        raise ConflictError(
            f"entry {found.entry.id!r} exists: change it with `wazn lexicon edit`, take another --choice of "
            f"`wazn lexicon suggest`, or add a homograph with --id, such as "
            f"{entry_id(found.entry.lemma, found.entry.pos, '2')}"
        )
    found.entry.id = name or found.entry.id
    given.fill(found.entry)
    saver.create(found)


def _annotate(saver: Saver, record: pb.EntryRecord, given: Fields) -> None:
    given.fill(record.entry)
    saver.update(record)


def _choose(session: Session, asked: pb.SuggestEntriesRequest, given: Fields) -> pb.Suggestion:
    """The clues among the fields move to the request: the suggestion has them as the lexicon writes them."""
    asked.stems[:], given.stems = given.stems, ()
    if not asked.lemma:
        asked.root, asked.pattern = given.root or "", given.pattern or ""
        given.root = given.pattern = None
    found: list[pb.Suggestion] = session.call("SuggestEntries", asked).suggestions
    if not found:
        raise InvalidInputError(
            "no paradigm suggests itself: give the word's --pos, a model with --like, or a --paradigm"
        )
    if len(found) < asked.limit:
        raise InvalidInputError(f"--choice is {asked.limit}, and the last suggestion is number {len(found)}")
    return found[asked.limit - 1]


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
    header = ("choice", "lemma", "pos", "features", "like", "listed", "paradigm", "forms")
    write_table(header, ((number, *_row(one)) for number, one in enumerate(found, 1)))


def _row(found: pb.Suggestion) -> tuple[str, ...]:
    entry, listed = found.entry, "yes" if found.exists else ""
    return entry.lemma, entry.pos, entry.features, found.model, listed, entry.paradigm, sample(found.forms)
