"""Converts between Python's strings and the engine's."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_AsUTF8AndSize, PyUnicode_FromKindAndData

from wazn.errors import InvalidInputError, ProgramError
from wazn.limits import MAX_FORM_LENGTH

assert MAX_FORM == MAX_FORM_LENGTH


cdef bint is_utf8(Slice text) noexcept nogil:
    """Three zero bytes must come before the text, and one after it.

    Each byte is judged with the three before it, without a branch, so the C compiler takes sixteen at once.
    """
    cdef const uint8_t* data = text.data - 3
    cdef uint8_t byte, last, wrong = 0
    cdef size_t i
    for i in range(<size_t>text.size + 1):
        byte, last = data[i + 3], data[i + 2]
        wrong |= (
            ((byte & 0xC0 == 0x80) != ((last >= 0xC0) | (data[i + 1] >= 0xE0) | (data[i] >= 0xF0)))
            | (byte & 0xFE == 0xC0) | (byte > 0xF4)
            | (last == 0xE0) & (byte < 0xA0) | (last == 0xED) & (byte > 0x9F)
            | (last == 0xF0) & (byte < 0x90) | (last == 0xF4) & (byte > 0x8F)
        )
    return not wrong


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
