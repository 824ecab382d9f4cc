# Strings inside the engine: one letter or mark is one element. Outside they are UTF-8.

from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy, memmove, strlen

cdef enum:
    MAX_FORM = 160  # limits.MAX_FORM_LENGTH
    TEXT_ROOM = 256  # a form and its clitics

ctypedef struct Text:
    int length
    uint32_t at[TEXT_ROOM]

ctypedef struct Slice:  # UTF-8 that something else owns
    const uint8_t* data
    uint32_t size


cdef inline int decode(const uint8_t* data, uint32_t* point) noexcept nogil:
    """Read one code point of valid UTF-8, and return its size."""
    cdef uint32_t lead = data[0]
    if lead < 0x80:
        point[0] = lead
        return 1
    if lead < 0xE0:
        point[0] = (lead & 0x1F) << 6 | (data[1] & 0x3F)
        return 2
    if lead < 0xF0:
        point[0] = (lead & 0x0F) << 12 | (data[1] & 0x3F) << 6 | (data[2] & 0x3F)
        return 3
    point[0] = (lead & 0x07) << 18 | (data[1] & 0x3F) << 12 | (data[2] & 0x3F) << 6 | (data[3] & 0x3F)
    return 4


cdef inline int encode(uint32_t point, uint8_t* out) noexcept nogil:
    """Write one code point as UTF-8, and return its size."""
    if point < 0x80:
        out[0] = point
        return 1
    if point < 0x800:
        out[0] = 0xC0 | point >> 6
        out[1] = 0x80 | (point & 0x3F)
        return 2
    if point < 0x10000:
        out[0] = 0xE0 | point >> 12
        out[1] = 0x80 | (point >> 6 & 0x3F)
        out[2] = 0x80 | (point & 0x3F)
        return 3
    out[0] = 0xF0 | point >> 18
    out[1] = 0x80 | (point >> 12 & 0x3F)
    out[2] = 0x80 | (point >> 6 & 0x3F)
    out[3] = 0x80 | (point & 0x3F)
    return 4


cdef inline uint32_t encode_all(const uint32_t* points, int count, uint8_t* out) noexcept nogil:
    cdef uint32_t size = 0
    cdef uint16_t pair
    cdef int i
    for i in range(count):
        if 0x80 <= points[i] < 0x800:  # the usual case, in one store
            pair = 0x80C0 | points[i] >> 6 | (points[i] & 0x3F) << 8
            memcpy(out + size, &pair, 2)
            size += 2
        else:
            size += encode(points[i], out + size)
    return size


cdef inline bint append_utf8(Text* text, Slice piece) noexcept nogil:
    """False if it does not all fit."""
    cdef uint32_t at = 0
    cdef int length = text.length
    while at < piece.size and length < TEXT_ROOM:
        at += decode(piece.data + at, &text.at[length])
        length += 1
    text.length = length
    return at >= piece.size


cdef inline bint splice(Text* text, int at, int removed, const uint32_t* added, int count) noexcept nogil:
    """Replace `removed` elements at index `at`. False, with no change, if they are not there or it overflows."""
    cdef int i, tail = text.length - at - removed
    if at < 0 or tail < 0 or at + count + tail > TEXT_ROOM:
        return False
    if tail and count != removed:
        memmove(&text.at[at + count], &text.at[at + removed], tail * sizeof(uint32_t))
    for i in range(count):
        text.at[at + i] = added[i]
    text.length = at + count + tail
    return True


cdef inline void copy_text(Text* target, const Text* source) noexcept nogil:
    target.length = source.length
    memcpy(target.at, source.at, source.length * sizeof(uint32_t))


cdef inline Slice literal(const char* text) noexcept nogil:
    return Slice(<const uint8_t*>text, strlen(text))


cdef bint is_utf8(Slice text) noexcept nogil
cdef Slice slice_of(str value) except *
cdef int from_str(Text* text, str value) except -1
cdef str to_str(const Text* text)
