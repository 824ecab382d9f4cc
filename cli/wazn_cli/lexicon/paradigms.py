"""`wazn lexicon paradigm`."""

from pathlib import Path

import click

from wazn.model import Operation, Operator
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.cell_tables import read_cells, read_forms
from wazn_cli.lexicon.options import limit_option, note_option, text_option
from wazn_cli.lexicon.output import origin_name, origin_named, write_json, write_table
from wazn_cli.lexicon.saving import Saver
from wazn_cli.lexicon.session import Session, pages, session_options
from wazn_cli.options import encoding_option, format_option, language_option


@click.group()
def paradigm() -> None:
    """List, show, add and delete paradigms."""


@paradigm.command("list")
@click.argument("text", default="")
@click.option("--origin", type=click.Choice(["stock", "user"]), help="Whose they are.")
@click.option("--commonest-first", is_flag=True, help="Order by the number of entries, not by id.")
@limit_option
@language_option()
@format_option()
@session_options
def list_(
    session: Session,
    text: str,
    origin: str | None,
    commonest_first: bool,
    limit: int,
    language: str,
    output_format: str,
) -> None:
    """List the paradigms, or those with this TEXT in their id or root class."""
    request = pb.SearchParadigmsRequest(
        language=language,
        text=text,
        origin=origin_named(origin),
        commonest_first=commonest_first,
    )
    for reply in pages(session, "SearchParadigms", request, limit):
        if output_format == "jsonl":
            write_json(reply.records, zeros=True)
        else:
            write_table(
                ("paradigm", "root class", "origin", "cells", "entries", "example"), map(_row, reply.records)
            )
    if reply.next_page_token:
        click.echo(f"The first {limit:,} of {reply.total:,} paradigms. --limit 0 gives all.", err=True)


def _row(record: pb.ParadigmRecord) -> tuple[object, ...]:
    found, origin = record.paradigm, origin_name(record.origin)
    return found.id, found.root_class, origin, record.cell_count, record.entry_count, record.example


@paradigm.command()
@click.argument("name", metavar="ID")
@language_option()
@format_option()
@session_options
def show(session: Session, name: str, language: str, output_format: str) -> None:
    """Show a paradigm's cells and their operations."""
    record = _get(session, language, name)
    if output_format == "jsonl":
        write_json([record], zeros=True)
        return
    write_table(
        ("features", "usage", "stem", "operations"),
        (
            (cell.features or "_", cell.usage, cell.stem or "", _program(cell))
            for cell in record.paradigm.cells
        ),
    )


def _program(cell: pb.Cell) -> str:
    return " ".join(
        str(Operation(Operator(step.operator), step.text, step.position, step.count, step.target))
        for step in cell.operations
    )


@paradigm.command()
@click.argument("name", metavar="ID")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--lemma", help="The file lists this word's forms, from which the operations are induced.")
@text_option("--root", help="With --lemma: its radicals, for a paradigm that serves other roots.")
@text_option("--root-class", help="The class of roots that it serves.")
@click.option("--replace", is_flag=True, help="Update the user's paradigm with this id.")
@click.option("--create-language", is_flag=True, help="Start the language if it is unknown.")
@encoding_option
@note_option
@language_option()
@format_option()
@session_options
def add(
    session: Session,
    name: str,
    file: Path,
    lemma: str | None,
    root: str,
    root_class: str,
    replace: bool,
    create_language: bool,
    encoding: str | None,
    note: str,
    language: str,
    output_format: str,
) -> None:
    """Add a paradigm from a table, as TSV or CSV with a header.

    Its columns are `features` and `operations`, such as removeAfter(2) addAfter(ons), and perhaps `stem`;
    or with --lemma, `features` and `form`. Either may have `usage`.
    """
    if root and not lemma:
        raise click.UsageError("--root is that of the model word: give --lemma too")
    if lemma:
        table = pb.InduceParadigmRequest(id=name, lemma=lemma, root=root, forms=read_forms(file, encoding))
        made = session.call("InduceParadigm", table).paradigm
    else:
        made = pb.Paradigm(id=name, cells=read_cells(file, encoding))
    made.root_class = root_class
    request = pb.EditRequest(language=language, note=note, create_language=create_language)
    if replace:
        request.changes.add(update_paradigm=made, version=_get(session, language, name).version)
    else:
        request.changes.add(create_paradigm=made)
    Saver(session, request, output_format).save("saved the paradigm")


@paradigm.command()
@click.argument("name", metavar="ID")
@note_option
@language_option()
@format_option()
@session_options
def delete(session: Session, name: str, note: str, language: str, output_format: str) -> None:
    """Delete a user's paradigm that no entry uses."""
    change = pb.Change(delete_paradigm=name, version=_get(session, language, name).version)
    request = pb.EditRequest(language=language, note=note)
    Saver(session, request, output_format).save("deleted the paradigm", change)


def _get(session: Session, language: str, name: str) -> pb.ParadigmRecord:
    record: pb.ParadigmRecord = session.call(
        "GetParadigm", pb.GetParadigmRequest(language=language, id=name)
    ).record
    return record
