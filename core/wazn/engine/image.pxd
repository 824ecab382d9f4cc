from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport strlen

from wazn.engine.text cimport Slice

ctypedef struct Strings:  # a checked pool: valid UTF-8, each string closed by a zero byte
    const uint8_t* data
    uint32_t size


cdef class Image:
    cdef readonly object data
    cdef readonly str digest
    cdef const uint8_t* start
    cdef dict spans

    cdef const void* array(self, str name, size_t item_size, uint32_t* count) except NULL
    cdef int strings(self, str name, Strings* pool) except -1


cdef int require(bint condition, str fault) except -1


cdef inline bint within(size_t first, size_t count, size_t total) noexcept nogil:
    return first <= total and count <= total - first


cdef inline bint is_point(uint32_t point) noexcept nogil:
    return point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF


cdef inline bint is_string(const Strings* pool, uint32_t offset) noexcept nogil:
    return offset < pool.size and pool.data[offset] & 0xC0 != 0x80


cdef inline Slice string_at(const Strings* pool, uint32_t offset) noexcept nogil:
    return Slice(pool.data + offset, strlen(<const char*>pool.data + offset))
