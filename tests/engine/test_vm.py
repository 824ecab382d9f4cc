import random

import pytest

from wazn.compiler.bytecode import assemble, disassemble
from wazn.compiler.inflect import apply, inflect
from wazn.engine import vm
from wazn.errors import ProgramError
from wazn.model import Cell, Entry, Operation, Operator, Paradigm
from wazn.model import operations as op
from wazn.model.induction import induce_ending, induce_template


@pytest.mark.parametrize(
    ("operation", "result"),
    [
        (op.add_before("xy"), "xyabcd"),
        (op.add_after("😀"), "abcd😀"),
        (op.add(2, "x"), "axbcd"),
        (op.add(5, "x"), "abcdx"),
        (op.add(-1, "x"), "abcxd"),
        (op.remove(2, 2), "ad"),
        (op.remove(-2), "abd"),
        (op.remove_before(1), "bcd"),
        (op.remove_after(4), ""),
        (op.substitute(2, "xy"), "axyd"),
        (op.substitute(4, "xy", 1), "abcxy"),
        (op.copy(1, 4, 2), "abcabd"),
    ],
    ids=str,
)
def test_operation(operation, result):
    assert apply((operation,), "abcd") == result
    assert disassemble(assemble((operation,))) == (operation,)


def test_the_papers_program():
    program = (
        op.add_before("يَ"),
        op.remove(3, 2),
        op.remove_after(1),
        op.add_after("ُ"),
        op.substitute(10, "ِ"),
    )
    assert apply(program, "اِسْتَقْبَلَ") == "يَسْتَقْبِلُ"


@pytest.mark.parametrize(
    "operation",
    [
        op.add(6, "x"),
        op.add(-5, "x"),
        op.remove(4, 2),
        op.remove_after(5),
        op.remove_before(5),
        op.copy(4, 1, 2),
    ],
    ids=str,
)
def test_reaching_outside_the_string_names_the_operation(operation):
    with pytest.raises(ProgramError, match=rf"{operation.operator}\(.*does not fit 'abcd'"):
        apply((operation,), "abcd")


@pytest.mark.parametrize(
    "operation",
    [op.remove(0), op.remove_after(-1), op.add_after("x" * 161), Operation(Operator.ADD_AFTER, "x", 2)],
)
def test_a_malformed_operation_is_refused(operation):
    with pytest.raises(ProgramError):
        assemble((operation,))


def test_a_form_cannot_outgrow_the_limit():
    assert vm.run(assemble((op.copy(1, 1, 100),)), "x" * 100) is None


@pytest.mark.parametrize("program", [b"", b"\x09\0\0\0" * 3, b"\x01\x05\0\0" + bytes(8)])
def test_malformed_bytecode_is_refused(program):
    with pytest.raises(ProgramError, match="malformed"):
        vm.run(program, "abc")


def test_a_missing_stem_names_the_cell():
    with pytest.raises(ProgramError, match=r"cell Number=Plur.*stem 1"):
        inflect(Entry("a", "a", "NOUN", paradigm="p"), Paradigm("p", (Cell("Number=Plur", stem=1),)))


def test_induced_programs_give_their_form_for_any_radicals():
    rng, radicals = random.Random(1), str.maketrans("123", "XYZ")
    for _ in range(2000):
        source = "".join(rng.choices("123abc", k=rng.randint(1, 7)))
        form = "".join(rng.choices([*source, *"abcd"], k=rng.randint(0, 8)))
        assert apply(induce_template(source, form, "123"), source.translate(radicals)) == form.translate(
            radicals
        )
        assert apply(induce_ending(source, form), source) == form
