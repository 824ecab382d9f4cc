"""Runs an entry's paradigm on the VM, without an image: for previews, checks and export."""

import unicodedata

from wazn.compiler.bytecode import assemble
from wazn.engine import vm
from wazn.errors import ProgramError
from wazn.model import Cell, Entry, Form, Operation, Paradigm
from wazn.model.features import merge_features
from wazn.model.induction import induce_ending


def apply(operations: tuple[Operation, ...], start: str) -> str:
    """The NFC string that the operations make of `start`."""
    form = vm.run(assemble(operations), start)
    if form is None:
        failed = next(
            n for n in range(len(operations)) if vm.run(assemble(operations[: n + 1]), start) is None
        )
        before = vm.run(assemble(operations[:failed]), start) or ""
        raise ProgramError(f"{operations[failed]} does not fit {before!r}, which has {len(before)} elements")
    return unicodedata.normalize("NFC", form)


def cells_of(entry: Entry, paradigm: Paradigm | None) -> tuple[Cell, ...]:
    """The paradigm's cells, with the entry's listed forms in place of those with the same features."""
    cells = paradigm.cells if paradigm else ()
    if not entry.forms:
        return cells or (Cell(""),)
    listed: dict[str, list[Cell]] = {}
    for form in entry.forms:
        cell = Cell(merge_features(form.features), induce_ending(entry.lemma, form.text), usage=form.usage)
        listed.setdefault(cell.features, []).append(cell)
    replaced = set(listed)
    merged: list[Cell] = []
    for cell in cells:
        features = merge_features(cell.features)
        merged += listed.pop(features, []) if features in replaced else [cell]
    return (*merged, *(cell for variants in listed.values() for cell in variants))


def inflect(entry: Entry, paradigm: Paradigm | None) -> list[Form]:
    """Every form of the entry, with its cell's features. Raises ProgramError if the paradigm does not fit."""
    starts = (entry.lemma, *entry.stems)
    forms = []
    for cell in cells_of(entry, paradigm):
        try:
            if not 0 <= cell.stem < len(starts):
                raise ProgramError(f"it starts from stem {cell.stem}, and the entry has {len(entry.stems)}")
            forms.append(Form(apply(cell.operations, starts[cell.stem]), cell.features, cell.usage))
        except ProgramError as error:
            where = f"paradigm {entry.paradigm!r}, cell {cell.features or '_'}"
            raise ProgramError(f"cannot inflect {entry.lemma} ({where}): {error}") from None
    return forms
