"""Converts between Python's strings and the engine's."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

from wazn.errors import ProgramError
from wazn.limits import MAX_FORM_LENGTH

assert MAX_FORM == MAX_FORM_LENGTH


cdef int from_str(Text* text, str value) except -1:
    cdef Py_UCS4 point
    if len(value) > MAX_FORM:
        raise ProgramError(f"{value[:20]}… has {len(value)} letters and marks; the limit is {MAX_FORM_LENGTH}")
    text.length = 0
    for point in value:
        text.at[text.length] = point
        text.length += 1
    return 0


cdef str to_str(const Text* text):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, text.at, text.length)
