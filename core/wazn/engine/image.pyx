"""Opens an image: a little-endian file of named sections.

    0   magic           8 bytes
    8   SHA-256         32 bytes, of everything after it
    40  format version  u32
    44  section count   u32
    48  file size       u64
    56  section table   for each: name (24 bytes, zero-padded), offset u64, size u64
        sections        each starts at a multiple of 64

This module checks the frame. Whoever reads a section checks its contents before trusting them.
"""

from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from libc.stdint cimport uint8_t, uint32_t

import codecs
import hashlib
import struct
import sys

from wazn.errors import ImageError

MAGIC = b"WAZNIMG\0"
FORMAT_VERSION = 1
HEADER = struct.Struct("<8s32sIIQ")
HASHED_FROM = 40
SECTION = struct.Struct("<24sQQ")
ALIGNMENT = 64

cdef Py_ssize_t DECODED_AT_ONCE = 1 << 16


cdef int require(bint condition, str fault) except -1:
    if not condition:
        raise ImageError(f"the image is damaged: {fault}")
    return 0


cdef class Image:
    """Bytes, or a memory map, whose size and content hash are right."""

    def __init__(self, buffer):
        if sys.byteorder != "little":
            raise ImageError("images are little-endian, and this machine is not")
        data = memoryview(buffer).cast("B").toreadonly()
        if len(data) < HEADER.size or data[:len(MAGIC)] != MAGIC:
            raise ImageError(f"not a Wazn image: it does not start with a {HEADER.size}-byte header")
        _, digest, version, count, size = HEADER.unpack_from(data)
        if version != FORMAT_VERSION:
            raise ImageError(f"the image has format {version}, and this Wazn reads {FORMAT_VERSION}: rebuild it")
        require(size == len(data), f"it should have {size} bytes, and has {len(data)}")
        require(hashlib.sha256(data[HASHED_FROM:]).digest() == digest, "its content hash does not match")
        require(HEADER.size + count * SECTION.size <= size, "its section table is cut short")
        self.data, self.digest, self.spans = data, digest.hex(), {}
        self.start = <const uint8_t*>PyMemoryView_GET_BUFFER(data).buf
        for number in range(count):
            name, offset, length = SECTION.unpack_from(data, HEADER.size + number * SECTION.size)
            require(offset % ALIGNMENT == 0 and offset + length <= size, "a section lies outside it")
            require(length < 1 << 31, "a section is too large")
            self.spans[name.rstrip(b"\0").decode("ascii", "replace")] = offset, length

    @property
    def names(self):
        return list(self.spans)

    def section(self, str name):
        require(name in self.spans, f"it has no section {name!r}")
        offset, length = self.spans[name]
        return self.data[offset:offset + length]

    cdef const void* array(self, str name, size_t item_size, uint32_t* count) except NULL:
        """A section as `count` records. The pointer is good for as long as this object lives."""
        cdef size_t size = len(self.section(name))
        require(size % item_size == 0, f"section {name!r} ends inside a record")
        count[0] = size // item_size
        return self.start + <size_t>self.spans[name][0]

    cdef int strings(self, str name, Strings* pool) except -1:
        pool.data = <const uint8_t*>self.array(name, 1, &pool.size)
        require(pool.size and pool.data[pool.size - 1] == 0, f"section {name!r} ends inside a string")
        section, decoder = self.section(name), codecs.getincrementaldecoder("utf-8")()
        try:
            for at in range(0, pool.size, DECODED_AT_ONCE):
                decoder.decode(section[at:at + DECODED_AT_ONCE])
        except UnicodeDecodeError:
            require(False, f"section {name!r} is not UTF-8")
        return 0
