"""Generated forms as a grammar book's tables, for a terminal."""

import sys
from collections.abc import Iterator

from rich import box
from rich.console import Console, RenderableType
from rich.measure import Measurement
from rich.table import Column, Table
from rich.text import Text

from wazn.grids import Grid, describe, lay_out
from wazn.v1.generator_pb2 import Form, GenerateResult, Headword
from wazn_cli.output.table import isolate

RARE = "*"


def format_result(result: GenerateResult, language: str) -> str:
    console = Console(highlight=False, force_terminal=sys.stdout.isatty())
    with console.capture() as capture:
        for index, entry in enumerate(result.entries):
            if forms := [form for form in result.forms if form.entry == index]:
                for part in _entry(entry, forms, language, console):
                    console.print(part)
                console.print()
    return "".join(f"{line.rstrip()}\n" for line in capture.get().splitlines())


def _entry(entry: Headword, forms: list[Form], language: str, console: Console) -> Iterator[RenderableType]:
    facts = {
        "": entry.pos,
        "root": entry.root,
        "pattern": entry.pattern,
        "class": entry.root_class,
        "id": entry.id,
        "source": "" if forms[0].source == "lexicon" else forms[0].source,
    }
    described = "  ".join(f"{name} {isolate(value)}".strip() for name, value in facts.items() if value)
    yield Text.assemble((isolate(entry.lemma), "bold"), "  ", (described, "dim"))
    if forms[0].steps:
        yield Text(f"paradigm {isolate(entry.paradigm) or 'none'}", "dim")
        yield from (_explanation(form) for form in forms)
        return
    for grid in lay_out(forms):
        yield from _tables(grid, _describe(grid.heading, language), language, console)
    if any(form.rare for form in forms):
        yield Text(f"{RARE} seldom used", "dim")


def _explanation(form: Form) -> RenderableType:
    table = Table(Column(Text(form.features or "_")), Column(_written(form)), box=box.SIMPLE_HEAD)
    for step in form.steps:
        table.add_row(Text(isolate(step.operation)), Text(isolate(step.result)))
    return table


def _tables(grid: Grid[Form], corner: str, language: str, console: Console) -> Iterator[Table]:
    """As few tables as hold the columns within the terminal's width."""
    unbounded = console.options.update_width(1 << 12)
    columns: list[str] = []
    for column in grid.columns:
        wider = _table(grid, [*columns, column], corner, language)
        if columns and Measurement.get(console, unbounded, wider).maximum > console.width:
            yield _table(grid, columns, corner, language)
            columns = []
        columns.append(column)
    yield _table(grid, columns, corner, language)


def _table(grid: Grid[Form], columns: list[str], corner: str, language: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD)
    table.add_column(Text(corner), style="dim")
    for column in columns:
        table.add_column(Text(_describe(column, language, "\n")), overflow="fold")
    for row in grid.rows:
        cells = [grid.cells.get((row, column), []) for column in columns]
        if any(cells):
            variants = (Text("\n").join(map(_written, cell)) for cell in cells)
            table.add_row(Text(_describe(row, language)), *variants)
    return table


def _written(form: Form) -> Text:
    return Text(isolate(form.form) + (RARE if form.rare else ""))


def _describe(features: str, language: str, separator: str = " ") -> str:
    return separator.join(map(isolate, describe(features, language)))
