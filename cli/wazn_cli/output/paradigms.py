"""Generated forms laid out as in a grammar book: persons or cases down the side, tenses or states across."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct
from rich import box
from rich.console import Console, RenderableType
from rich.measure import Measurement
from rich.table import Column, Table
from rich.text import Text

from wazn.model.features import format_features, parse_features
from wazn.model.tables import read_table
from wazn.v1.generator_pb2 import Form, GenerateResult, Headword
from wazn_cli.output.table import isolate

Features = dict[str, str]

DOWN = ("Person", "Number", "Gender", "Case")
"""The features that choose a row. `Voice` chooses a table, and all others a column."""
RARE = "*"


class Label(Struct, frozen=True):
    features: str
    label: str
    language: str = ""


_LABELS = read_table(Path(__file__).with_name("labels.tsv"), Label)


class Grid(NamedTuple):
    """Rows and columns are FEATS strings, in the order in which the paradigm first has them."""

    rows: dict[str, None]
    columns: dict[str, None]
    cells: dict[tuple[str, str], list[Form]]


def format_result(result: GenerateResult, language: str) -> str:
    console = Console(highlight=False, force_terminal=sys.stdout.isatty())
    with console.capture() as capture:
        for index, entry in enumerate(result.entries):
            if forms := [form for form in result.forms if form.entry == index]:
                for part in _entry(entry, forms, language.partition("-")[0], console):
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
    for voice, grid in _grids(forms).items():
        yield from _tables(grid, _describe(voice[0], language), language, console)
    if any(form.rare for form in forms):
        yield Text(f"{RARE} seldom used", "dim")


def _explanation(form: Form) -> RenderableType:
    table = Table(Column(Text(form.features or "_")), Column(_written(form)), box=box.SIMPLE_HEAD)
    for step in form.steps:
        table.add_row(Text(isolate(step.operation)), Text(isolate(step.result)))
    return table


def _grids(forms: list[Form]) -> dict[tuple[str, bool], Grid]:
    """One for each voice, with the forms that have no person apart from those that have."""
    grids: dict[tuple[str, bool], Grid] = {}
    for form in forms:
        across = parse_features(form.features)
        down, voice = _take(across, DOWN), _take(across, ("Voice",))
        grid = grids.setdefault((voice, "Person" in down), Grid({}, {}, {}))
        if "Person" in down:
            across.pop("VerbForm", None)  # finite, of course
        column = format_features(across)
        grid.rows[down] = grid.columns[column] = None
        grid.cells.setdefault((down, column), []).append(form)
    return grids


def _take(features: Features, names: Sequence[str]) -> str:
    return format_features({name: features.pop(name) for name in names if name in features})


def _tables(grid: Grid, corner: str, language: str, console: Console) -> Iterator[Table]:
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


def _table(grid: Grid, columns: list[str], corner: str, language: str) -> Table:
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
    """Each label of labels.tsv that fits stands for its features. The others are shown as they are."""
    left, words = set(features.split("|")) - {""}, []
    for row in _LABELS:
        if row.language in ("", language) and (named := set(row.features.split("|"))) <= left:
            left -= named
            words.append(isolate(row.label))
    return separator.join([*words, *sorted(left)])
