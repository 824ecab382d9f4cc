"""Shows how forms are made, one operation at a time."""

from wazn.compiler.bytecode import assemble
from wazn.compiler.inflect import cells_of
from wazn.engine import vm
from wazn.engine.generator import Inflector
from wazn.generation.headwords import Headword
from wazn.v1 import generator_pb2 as pb


def explain(headword: Headword, cells: bytes, inflector: Inflector, index: int) -> bytes:
    """What `Inflector.write` gives, with each form's steps."""
    (level, number), entry = headword
    programs = cells_of(entry, level.view.paradigm(entry.paradigm))
    result = pb.GenerateResult()
    for at, cell_number in enumerate(memoryview(cells).cast("H")):
        if not (written := inflector.write(number, cells[2 * at : 2 * at + 2], index)):
            continue
        result.MergeFromString(written)
        form, cell = result.forms[-1], programs[cell_number]
        text = (entry.lemma, *entry.stems)[cell.stem]
        form.steps.add(operation=f"stem {cell.stem}" if cell.stem else "lemma", result=text)
        for operation in cell.operations:
            text = vm.run(assemble((operation,)), text) or ""
            form.steps.add(operation=str(operation), result=text)
        if form.form != text:
            form.steps.add(operation="spelling", result=form.form)
    return result.SerializeToString()
