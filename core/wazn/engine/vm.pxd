# A program is 32-bit words. Each operation is a word for its operator and sizes, a word for its
# positions, then the code points of its text. END closes the program.
#
#   | operator: 8 | text length: 8 | count: 16 |   | position: 16, signed | target: 16, signed |   text...

from libc.stdint cimport uint32_t

from wazn.engine.text cimport Text

cdef enum:
    END = 0
    ADD_BEFORE, ADD_AFTER, ADD, REMOVE, REMOVE_BEFORE, REMOVE_AFTER, SUBSTITUTE, COPY

cdef Py_ssize_t program_size(const uint32_t* code, Py_ssize_t room) noexcept nogil
cdef bint execute(const uint32_t* code, Text* text) noexcept nogil
