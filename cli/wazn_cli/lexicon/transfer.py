"""The commands that move whole files in and out."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from pathlib import Path
from typing import BinaryIO

import click

from wazn.errors import StorageError
from wazn.limits import MIB
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.files import atomic_output, output_format, progress_bar
from wazn_cli.lexicon.options import note_option
from wazn_cli.lexicon.output import write_json, write_line
from wazn_cli.lexicon.session import Session, session_options
from wazn_cli.options import data_option, encoding_option, format_option, language_option

_FILE = click.Path(dir_okay=False, allow_dash=True, path_type=Path)


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=_FILE)
@click.option("--lang", "-l", "language", metavar="TAG", help="The language of files that name none.")
@click.option("--replace", is_flag=True, help="Replace entries that have the same id, rather than merge.")
@click.option("--dry-run", is_flag=True, help="Report what would change; save nothing.")
@encoding_option
@note_option
@format_option()
@session_options
def import_(
    session: Session,
    files: tuple[Path, ...],
    language: str | None,
    replace: bool,
    dry_run: bool,
    encoding: str | None,
    note: str,
    output_format: str,
) -> None:
    """Merge LMF, TEI, HPSG or table files into the lexicon: all of them, or nothing."""
    options = pb.ImportOptions(
        language=language or "", encoding=encoding or "", replace=replace, dry_run=dry_run, note=note
    )
    with ExitStack() as stack:
        try:
            streams = [stack.enter_context(click.open_file(path, "rb")) for path in files]
        except OSError as error:
            raise StorageError(f"cannot read {error.filename}: {error.strerror}") from None
        size = sum(path.stat().st_size for path in files) if all(map(Path.is_file, files)) else None
        advance, done = stack.enter_context(progress_bar("Importing", size)), 0
        for reply in session.stream("Import", _upload(files, streams, options)):  # type: ignore[arg-type]
            advance(reply.bytes_read - done)
            done = reply.bytes_read
    if output_format == "jsonl":
        write_json([reply.result], zeros=True)
    else:
        _report(reply.result, dry_run)


def _upload(
    paths: Sequence[Path], streams: Sequence[BinaryIO], options: pb.ImportOptions
) -> Iterator[pb.ImportRequest]:
    for path, stream in zip(paths, streams, strict=True):
        name = "standard input" if str(path) == "-" else click.format_filename(path)
        yield pb.ImportRequest(options=options, file_name=name)
        while data := stream.read(MIB):
            yield pb.ImportRequest(data=data)
    yield pb.ImportRequest(last=True)


def _report(result: pb.ImportResult, dry_run: bool) -> None:
    from wazn.formats import Report

    report = Report()
    for note in result.notes:
        report.add(note.kind, note.message, note.where, note.count)  # type: ignore[arg-type]
    for line in report.lines():
        write_line(line)
    outcome = "Nothing saved" if dry_run else f"Now at revision {result.lexicon_revision}"
    write_line(
        f"{outcome} ({', '.join(result.languages) or 'no entries'}): "
        f"{result.created:,} entries new, {result.updated:,} updated, {result.unchanged:,} unchanged; "
        f"{result.paradigms:,} paradigms new"
    )


@click.command()
@click.option(
    "--to", type=click.Choice(["lmf", "tei", "tsv", "sqlite"]), help="Else by the file's name, or lmf."
)
@click.option("--output", "-o", type=_FILE, help="Write this file instead of standard output.")
@click.option("--all-forms", is_flag=True, help="In LMF and TEI, list every form in place of the paradigms.")
@click.option("--user-only", is_flag=True, help="Leave out the stock entries.")
@language_option()
@session_options
def export(
    session: Session, to: str | None, output: Path | None, all_forms: bool, user_only: bool, language: str
) -> None:
    """Write a language's lexicon, stock and user's entries together."""
    request = pb.ExportRequest(
        language=language, format=output_format(to, output), all_forms=all_forms, user_only=user_only
    )
    with atomic_output(output) as file, ExitStack() as stack:
        advance, done = None, 0
        for reply in session.stream("Export", request):
            file.write(reply.data)
            advance = advance or stack.enter_context(progress_bar("Exporting", reply.entry_count))
            advance(reply.entries_written - done)
            done = reply.entries_written


@click.command()
@click.argument("file", type=_FILE)
@session_options
def backup(session: Session, file: Path) -> None:
    """Copy the user's lexicon and its history to one file. Edits may go on meanwhile."""
    with atomic_output(file) as stream:
        for reply in session.stream("Backup", pb.BackupRequest()):
            stream.write(reply.data)


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Replace a lexicon that the folder holds already.")
@data_option
def restore(file: Path, force: bool, data: Path) -> None:
    """Put a backup into the folder --data. A server that runs on it takes it up at once."""
    from wazn.store.database import Store
    from wazn_lexicon import backups

    with closing(Store(data)) as store:
        revision = backups.restore(store, file, force)
    write_line(
        f"Revision {revision}: restored {click.format_filename(file)} into {click.format_filename(data)}"
    )
