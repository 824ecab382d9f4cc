"""Operations to bytecode and back. `engine/vm.pxd` draws the layout."""

import struct
from functools import lru_cache

from wazn.errors import ProgramError
from wazn.limits import MAX_FORM_LENGTH
from wazn.model.operations import ARGUMENTS, Operation, Operator

_OPERATORS = list(Operator)
_HEAD = struct.Struct("<BBHhh")
_END = bytes(4)


@lru_cache(maxsize=1 << 16)
def assemble(operations: tuple[Operation, ...]) -> bytes:
    return b"".join(map(_assemble_one, operations)) + _END


def _assemble_one(operation: Operation) -> bytes:
    used = ARGUMENTS[operation.operator]
    for name in ("text", "position", "count", "target"):
        value = getattr(operation, name)
        if value and name not in used:
            raise ProgramError(f"{operation.operator} takes {' and '.join(used)}, not {name}")
        if not value and name in used and name in ("position", "target"):
            raise ProgramError(f"{operation}: positions count from 1, or from -1 at the end")
    sizes = (len(operation.text), operation.count, abs(operation.position), abs(operation.target))
    if operation.count < 0 or max(sizes) > MAX_FORM_LENGTH:
        raise ProgramError(f"{operation}: counts, positions and texts go from 0 to {MAX_FORM_LENGTH}")
    opcode = _OPERATORS.index(operation.operator) + 1
    head = _HEAD.pack(opcode, len(operation.text), operation.count, operation.position, operation.target)
    return head + operation.text.encode("utf-32-le")


@lru_cache(maxsize=1 << 16)
def disassemble(program: bytes) -> tuple[Operation, ...]:
    operations, at = [], 0
    while program[at]:
        opcode, length, count, position, target = _HEAD.unpack_from(program, at)
        at += _HEAD.size + 4 * length
        text = program[at - 4 * length : at].decode("utf-32-le")
        operations.append(Operation(_OPERATORS[opcode - 1], text, position, count, target))
    return tuple(operations)
