"""The commands that read the lexicon."""

from typing import Any

import click

from wazn.errors import NotFoundError
from wazn.languages import DEFAULT_LANGUAGE
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.naming import find_entries, find_entry
from wazn_cli.lexicon.options import limit_option, text_option
from wazn_cli.lexicon.output import (
    origin_name,
    origin_named,
    sample,
    write_entry,
    write_json,
    write_line,
    write_table,
)
from wazn_cli.lexicon.session import Session, pages, session_options
from wazn_cli.options import format_option, language_option

_SHOWN_GROUPS = 20


@click.command()
@click.argument("word", default="")
@click.option("--lemma", help="The lemma.")
@click.option("--form", help="One of the forms, with or without clitics.")
@click.option("--prefix", help="The lemma's first letters.")
@click.option("--suffix", help="The lemma's last letters.")
@click.option("--root", help="The root.")
@click.option("--pattern", help="The pattern, or a verb form's Roman numeral.")
@click.option("--paradigm", metavar="ID", help="The paradigm.")
@click.option("--root-class", help="The paradigm's class of roots.")
@click.option("--pos", help="The part of speech.")
@click.option("--also-pos", metavar="POS", help="Another part of speech that the lemma has.")
@click.option("--features", metavar="FEATS", help="Features that a form has.")
@click.option("--in-forms", is_flag=True, help="Apply --prefix, --suffix and --also-pos to all forms.")
@click.option("--text", help="Text in the senses, frames, traits or data categories.")
@click.option("--origin", type=click.Choice(["stock", "user", "override", "hidden"]), help="Whose it is.")
@click.option("--commonest-first", is_flag=True, help="Order by frequency, not by lemma.")
@limit_option
@language_option()
@format_option()
@session_options
def search(
    session: Session, word: str, origin: str | None, limit: int, output_format: str, **conditions: Any
) -> None:
    """Find the entries that meet every condition. WORD is a lemma, or else a form.

    \b
    wazn lexicon search --root كتب
    wazn lexicon search --lang fr --pos NOUN --also-pos VERB --suffix er
    """
    request = pb.SearchEntriesRequest(origin=origin_named(origin), **conditions)
    if word:
        if request.lemma or request.form:
            raise click.UsageError("give WORD, or --lemma or --form, not both")
        request.lemma, request.page_size = word, 1
        if not session.call("SearchEntries", request).records:
            request.lemma, request.form = "", word
    shown = 0
    for reply in pages(session, "SearchEntries", request, limit):
        shown += len(reply.records)
        if output_format == "jsonl":
            write_json(reply.records, zeros=True)
        else:
            header = ("lemma", "pos", "root", "pattern", "paradigm", "origin", "id", "forms")
            write_table(header, map(_row, reply.records))
    if reply.next_page_token:
        total = f"{reply.total:,}" if reply.HasField("total") else "more"
        click.echo(f"The first {shown:,} of {total} entries. --limit 0 gives all.", err=True)
    elif not shown:
        click.echo("No entry matches.", err=True)


def _row(record: pb.EntryRecord) -> tuple[str, ...]:
    entry, origin = record.entry, origin_name(record.origin)
    return (
        entry.lemma,
        entry.pos,
        entry.root,
        entry.pattern,
        entry.paradigm,
        origin,
        entry.id,
        sample(record.matches),
    )


@click.command()
@click.argument("word")
@language_option()
@format_option()
@session_options
def show(session: Session, word: str, language: str, output_format: str) -> None:
    """Show the entries with this lemma or id, and all their forms."""
    if not (records := find_entries(session, language, word, pb.ORIGIN_UNSPECIFIED, pb.ORIGIN_HIDDEN)):
        raise NotFoundError(f"no entry of {language} has the lemma or the id {word!r}")
    for index, record in enumerate(records):
        reply = session.call("GetEntry", pb.GetEntryRequest(language=language, id=record.entry.id))
        if output_format == "jsonl":
            write_json([reply])
            continue
        if index:
            write_line("")
        write_entry(record.entry, reply.forms, origin=origin_name(record.origin), version=record.version)


@click.command()
@language_option()
@format_option()
@session_options
def stats(session: Session, language: str, output_format: str) -> None:
    """Count the entries and forms, and the entries by part of speech, root class and paradigm."""
    reply = session.call("GetStatistics", pb.GetStatisticsRequest(language=language))
    if output_format == "jsonl":
        write_json([reply], zeros=True)
        return
    totals = (field.name for field in reply.DESCRIPTOR.fields if not field.is_repeated)
    write_table((language, "count"), ((name.replace("_", " "), getattr(reply, name)) for name in totals))
    for title, groups in (
        ("part of speech", reply.by_pos),
        ("root class", reply.by_root_class),
        ("paradigm", reply.by_paradigm),
    ):
        rows = [(group.name, group.entries) for group in groups[:_SHOWN_GROUPS]]
        if rest := groups[_SHOWN_GROUPS:]:
            rows.append((f"{len(rest):,} others", sum(group.entries for group in rest)))
        if rows:
            write_line("")
            write_table((title, "entries"), rows)


@click.command()
@format_option()
@session_options
def languages(session: Session, output_format: str) -> None:
    """List the stock and the imported languages."""
    found = session.call("ListLanguages", pb.ListLanguagesRequest()).languages
    if output_format == "jsonl":
        write_json(found, zeros=True)
        return
    write_table(
        ("language", "origin", "user entries", "note"),
        (
            (
                one.language,
                "stock" if one.stock else "user",
                one.user_entries,
                "" if one.installed else "not installed",
            )
            for one in found
        ),
    )


@click.command()
@click.argument("word", default="")
@text_option("--lang", "-l", "language", metavar="TAG", help="Only this language.")
@limit_option
@format_option()
@session_options
def history(session: Session, word: str, language: str, limit: int, output_format: str) -> None:
    """List the revisions, the newest first.

    WORD keeps to those of one entry or paradigm: give its id, or the lemma of an entry of --lang.
    """
    request = pb.ListRevisionsRequest(language=language, id=word, page_size=1)
    if word and not session.call("ListRevisions", request).revisions:
        origins = pb.ORIGIN_USER, pb.ORIGIN_HIDDEN, pb.ORIGIN_STOCK
        request.id = find_entry(session, language or DEFAULT_LANGUAGE, word, None, *origins).entry.id
    for reply in pages(session, "ListRevisions", request, limit):
        if not reply.revisions:
            click.echo("No revision matches.", err=True)
        if output_format == "jsonl":
            write_json(reply.revisions, zeros=True)
        else:
            write_table(
                ("revision", "time (UTC)", "undone by", "note", "changes"),
                map(_revision_row, reply.revisions),
            )


def _revision_row(revision: pb.Revision) -> tuple[str, ...]:
    changes = [f"{change.action} {change.id or change.kind}" for change in revision.changes[:1]]
    if revision.change_count > 1:
        changes.append(f"and {revision.change_count - 1:,} more")
    time = f"{revision.time.ToDatetime():%Y-%m-%d %H:%M:%S}"
    return str(revision.revision), time, str(revision.undone_by or ""), revision.note, " ".join(changes)
