"""Converts between Python's strings and the engine's."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_AsUTF8AndSize, PyUnicode_FromKindAndData

from wazn.errors import InvalidInputError, ProgramError
from wazn.limits import MAX_FORM_LENGTH

assert MAX_FORM == MAX_FORM_LENGTH


cdef Slice slice_of(str value) except *:
    """The string's own UTF-8, good for as long as the string lives."""
    cdef Py_ssize_t size = 0
    cdef const char* data
    try:
        data = PyUnicode_AsUTF8AndSize(value, &size)
    except UnicodeEncodeError as error:
        raise InvalidInputError(f"the text is not Unicode: it has a lone surrogate at {error.start}") from None
    return Slice(<const uint8_t*>data, size)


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
