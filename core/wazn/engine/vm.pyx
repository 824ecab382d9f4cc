"""Runs LMF operation bytecode."""

from libc.stdint cimport int16_t, uint32_t
from libc.string cimport memcpy

from wazn.engine.text cimport MAX_FORM, Text, from_str, splice, to_str

from wazn.errors import ProgramError


cdef Py_ssize_t program_size(const uint32_t* code, Py_ssize_t room) noexcept nogil:
    """The words in a well-formed program that ends within `room` words, or -1."""
    cdef Py_ssize_t i, at = 0, length
    while at < room:
        if code[at] == END:
            return at + 1
        length = code[at] >> 8 & 0xFF
        if not ADD_BEFORE <= code[at] & 0xFF <= COPY or at + 2 + length > room:
            return -1
        for i in range(at + 2, at + 2 + length):
            if code[i] > 0x10FFFF or 0xD800 <= code[i] <= 0xDFFF:
                return -1
        at += 2 + length
    return -1


cdef inline int index_of(int position, int length) noexcept nogil:
    return position - 1 if position >= 0 else length + position


cdef bint execute(const uint32_t* code, Text* text) noexcept nogil:
    """Run a well-formed program. False if it reaches outside the string, or outgrows MAX_FORM."""
    cdef uint32_t copied[MAX_FORM]
    cdef const uint32_t* added
    cdef int operator, length, count, at, size
    while code[0] != END:
        operator, length, count = code[0] & 0xFF, code[0] >> 8 & 0xFF, code[0] >> 16
        added, size = code + 2, length
        if operator == ADD_BEFORE or operator == REMOVE_BEFORE:
            at = 0
        elif operator == ADD_AFTER or operator == REMOVE_AFTER:
            at = text.length - count
        else:
            at = index_of(<int16_t>code[1], text.length)
        if operator == COPY:
            if at < 0 or at + count > text.length or count > MAX_FORM:
                return False
            memcpy(copied, &text.at[at], count * sizeof(uint32_t))
            at, added, size, count = index_of(<int16_t>(code[1] >> 16), text.length), copied, count, 0
        if not splice(text, at, count, added, size) or text.length > MAX_FORM:
            return False
        code += 2 + length
    return True


def run(bytes program, str start):
    """The string that `program` makes of `start`, or None if it does not fit it."""
    cdef Text text
    cdef const uint32_t* code = <const uint32_t*><const char*>program
    if program_size(code, len(program) // 4) < 0:
        raise ProgramError("the bytecode is malformed")
    from_str(&text, start)
    return to_str(&text) if execute(code, &text) else None
