# A growing run of bytes, and protobuf's wire format. `reserve` first; the `put_` functions then write
# unchecked, and return where they stopped.

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy

from wazn.engine.text cimport Slice

cdef enum:
    FIELD_ROOM = 11  # a field's key, with a number or the length of what follows
    OPEN_SIZE = 5  # the key and the length of a message whose size is not known yet

ctypedef struct Buffer:  # all zeros is an empty one
    uint8_t* data
    size_t size, room
    bint failed  # memory ran out, and something was not written
    bint borrowed  # `data` belongs to something else, and is left to it if the buffer must grow


cdef inline Buffer empty_buffer() noexcept nogil:
    return Buffer(NULL, 0, 0, False, False)


cdef inline uint8_t* reserve(Buffer* buffer, size_t extra) noexcept nogil:
    """Where `extra` more bytes can be written, or NULL."""
    cdef size_t room
    cdef void* grown
    if buffer.size + extra >= buffer.room:
        room = (buffer.size + extra) * 3 // 2 + 4096
        grown = realloc(NULL if buffer.borrowed else buffer.data, room)
        if not grown:
            buffer.failed = True
            return NULL
        if buffer.borrowed:
            memcpy(grown, buffer.data, buffer.size)
        buffer.data, buffer.room, buffer.borrowed = <uint8_t*>grown, room, False
    return buffer.data + buffer.size


cdef inline void commit(Buffer* buffer, const uint8_t* end) noexcept nogil:
    buffer.size = end - buffer.data


cdef inline void append(Buffer* buffer, const void* data, size_t size) noexcept nogil:
    cdef uint8_t* at = reserve(buffer, size)
    if at and size:
        memcpy(at, data, size)
        buffer.size += size


cdef inline void release(Buffer* buffer) noexcept nogil:
    if not buffer.borrowed:
        free(buffer.data)
    buffer[0] = empty_buffer()


cdef inline bytes contents(const Buffer* buffer):
    if buffer.failed:
        raise MemoryError
    return buffer.data[:buffer.size] if buffer.size else b""


cdef inline int varint_size(uint64_t value) noexcept nogil:
    cdef int size = 1
    while value > 0x7F:
        value, size = value >> 7, size + 1
    return size


cdef inline uint8_t* put_varint(uint8_t* at, uint64_t value) noexcept nogil:
    while value > 0x7F:
        at[0] = value & 0x7F | 0x80
        at, value = at + 1, value >> 7
    at[0] = value
    return at + 1


cdef inline uint8_t* put_number(uint8_t* at, int field, uint64_t value) noexcept nogil:
    if not value:
        return at
    at[0] = field << 3
    return put_varint(at + 1, value)


cdef inline uint8_t* put_float(uint8_t* at, int field, float value) noexcept nogil:
    at[0] = field << 3 | 5
    memcpy(at + 1, &value, 4)
    return at + 5


cdef inline uint8_t* put_length(uint8_t* at, int field, size_t size) noexcept nogil:
    at[0] = field << 3 | 2
    return put_varint(at + 1, size)


cdef inline uint8_t* put_string(uint8_t* at, int field, Slice text) noexcept nogil:
    if not text.size:
        return at
    at = put_length(at, field, text.size)
    memcpy(at, text.data, text.size)
    return at + text.size


cdef inline size_t number_size(uint64_t value) noexcept nogil:
    return 1 + varint_size(value) if value else 0


cdef inline size_t string_size(Slice text) noexcept nogil:
    return 1 + varint_size(text.size) + text.size if text.size else 0


cdef inline size_t open_message(Buffer* buffer, int field) noexcept nogil:
    """Start a message of unknown size. Returns what `close_message` takes."""
    cdef uint8_t* at = reserve(buffer, OPEN_SIZE)
    if at:
        at[0] = field << 3 | 2
        buffer.size += OPEN_SIZE
    return buffer.size


cdef inline void close_message(Buffer* buffer, size_t start) noexcept nogil:
    """Fill in the length, padded to four bytes as protobuf allows, so that nothing has to move.

    They say up to 256 MiB, which is above every limit on a reply.
    """
    cdef uint32_t i, size = buffer.size - start
    if not buffer.failed:
        for i in range(4):
            buffer.data[start - 4 + i] = size >> 7 * i & 0x7F | (0x80 if i < 3 else 0)
