"""`wazn convert`: read, merge, compare and write lexicon files, without a server."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click
import msgspec
from rich.console import Console
from rich.table import Column, Table

from wazn import formats, languages
from wazn.errors import InvalidInputError
from wazn.formats import Report, Source
from wazn.images import stock_view
from wazn.model import Lexicon, Paradigm
from wazn_cli.files import atomic_output, output_format, progress_bar
from wazn_cli.options import encoding_option

_FILE = click.Path(dir_okay=False, allow_dash=True, path_type=Path)


@click.command("convert")
@click.argument("files", metavar="FILE...", nargs=-1, type=_FILE)
@click.option(
    "--to", type=click.Choice(formats.FORMATS), help="By default from the output's suffix, else lmf."
)
@click.option("--output", "-o", type=_FILE, help="Write this file instead of standard output.")
@click.option("--stock", type=click.Choice(list(languages.STOCK)), help="Start from this stock lexicon.")
@click.option("--lang", "-l", "language", metavar="TAG", help="The language of files that name none.")
@click.option("--all-forms", is_flag=True, help="List every form instead of writing paradigms.")
@click.option("--rules", multiple=True, type=_FILE, help="A table that extends the HPSG projection.")
@click.option("--compare", is_flag=True, help="Compare the coverage of two lexicons instead of merging them.")
@click.option(
    "--report", "report_file", type=_FILE, help="Also write the whole report to this file, as JSON."
)
@encoding_option
def command(
    files: tuple[Path, ...],
    to: str | None,
    output: Path | None,
    stock: str | None,
    language: str | None,
    all_forms: bool,
    rules: tuple[Path, ...],
    compare: bool,
    report_file: Path | None,
    encoding: str | None,
) -> None:
    """Convert, merge or compare lexicons.

    Each FILE is LMF, a TEI dictionary, an HPSG lexicon (feature structures or TDL) or a table; - is standard
    input. Several are merged, and the earlier wins a conflict. What was merged, what conflicts and what had
    no mapping is reported on standard error.
    """
    if not files and not stock:
        raise click.UsageError("name the files to read, or a stock lexicon with --stock")
    if compare and (len(files) + bool(stock) != 2 or to or output or all_forms):
        raise click.UsageError("--compare takes two files, or --stock and one, and writes no lexicon")
    report = Report()

    def read(paths: Sequence[Path], start: str | None) -> list[Lexicon]:
        found = _read(paths, language or stock, encoding, rules, report)
        merged, notes = formats.merge_by_language([stock_view(start).lexicon(), *found] if start else found)
        report.extend(notes)
        return merged

    details: dict[str, object] = {}
    if compare:
        sides = ([read([], stock)] if stock else []) + [read([file], None) for file in files]
        details["coverage"] = _compare(sides, [*([stock] if stock else []), *(file.name for file in files)])
    else:
        chosen = output_format(to, output)
        with atomic_output(output) as stream:
            lexicons = read(files, stock)
            with progress_bar("Writing", sum(len(lexicon.entries) for lexicon in lexicons)) as advance:
                formats.write_lexicons(lexicons, chosen, stream, all_forms, advance)
        details["lexicons"] = [
            {
                "language": lexicon.language,
                "entries": len(lexicon.entries),
                "paradigms": len(lexicon.paradigms),
            }
            for lexicon in lexicons
        ]
    for line in (*report.lines(), *(() if compare else _totals(lexicons))):
        click.echo(line, err=True)
    if report_file:
        with atomic_output(report_file) as stream:
            stream.write(msgspec.json.format(msgspec.json.encode({**details, "notes": report.notes})) + b"\n")


def _stock_paradigm(tag: str, name: str) -> Paradigm | None:
    return stock_view(tag).paradigm(name) if tag in languages.STOCK else None


def _read(
    paths: Sequence[Path], language: str | None, encoding: str | None, rules: Sequence[Path], report: Report
) -> list[Lexicon]:
    sources = [Source("standard input", sys.stdin.buffer) if str(path) == "-" else path for path in paths]
    size = sum(path.stat().st_size for path in paths) if all(path.is_file() for path in paths) else None
    with progress_bar("Reading", size) as advance:
        lexicons, notes = formats.read_lexicons(
            sources, language, advance, encoding=encoding, rules=rules, paradigms=_stock_paradigm
        )
    if paths and not lexicons:
        raise InvalidInputError(
            f"{', '.join(map(str, paths))}: there is no entry, and no sign with a PHON."
            " If the feature has another name there, add it with --rules"
        )
    report.extend(notes)
    return lexicons


def _totals(lexicons: list[Lexicon]) -> list[str]:
    def counted(number: int, one: str, several: str) -> str:
        return f"{number:,} {one if number == 1 else several}"

    return [
        f"{lexicon.language}: {counted(len(lexicon.entries), 'entry', 'entries')},"
        f" {counted(len(lexicon.paradigms), 'paradigm', 'paradigms')}"
        for lexicon in lexicons
    ]


def _compare(sides: list[list[Lexicon]], names: list[str]) -> dict[str, list[formats.Coverage]]:
    """Print a table for each language that the two have in common."""
    first, second = ({lexicon.language: lexicon for lexicon in side} for side in sides)
    coverage = {tag: formats.compare(first[tag], second[tag]) for tag in first if tag in second}
    if not coverage:
        raise InvalidInputError(
            f"{names[0]} ({', '.join(first)}) and {names[1]} ({', '.join(second)}) have no language in common"
        )
    console = Console(markup=False, width=None if sys.stdout.isatty() else 120)
    for tag, rows in coverage.items():
        headings = ("both", "only A", "only B", "forms: both", "only A", "only B")
        table = Table("lemmas", *(Column(heading, justify="right") for heading in headings), box=None)
        counts = [
            (
                len(r.both),
                len(r.only_first),
                len(r.only_second),
                r.forms_both,
                r.forms_only_first,
                r.forms_only_second,
            )
            for r in rows
        ]
        totals = [sum(column) for column in zip(*counts, strict=True)] or [0] * len(headings)
        for label, numbers in zip([*(row.pos for row in rows), "all"], [*counts, totals], strict=True):
            table.add_row(label, *(f"{number:,}" for number in numbers))
        console.print(f"{tag}: A is {names[0]}, B is {names[1]}", table)
    return coverage
