# Fields marked "string" are offsets into the pool of strings.

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t

from wazn.engine.image cimport Image, Strings
from wazn.engine.text cimport Text

cpdef enum:
    ID_AFTER_LEMMA = 1  # Entry.flags: the id is the lemma, then `id`
    STOP_WORD = 2
    RARE = 1  # Tag.flags
    HAS_ARTICLE = 2
    COMPOUND = 4  # though it has no space, it is a span over tokens, not one token

ctypedef struct Entry:
    uint32_t lemma, root, pattern, id  # strings
    uint32_t first_link  # in `links`: a string for each stem, then a text and a pos for each part
    uint32_t table
    uint32_t note  # the rest of the entry, which only Python reads
    uint8_t stem_count, part_count
    uint16_t flags
    double frequency

ctypedef struct Table:  # a paradigm, as the entries of one kind use it
    uint32_t first_cell, first_tag, count

ctypedef struct Cell:
    uint32_t program  # in `code`
    uint32_t features  # a string: the cell's own, without the entry's
    uint16_t stem, usage

ctypedef struct Tag:
    uint32_t pos, features  # strings
    uint32_t host  # its row in the clitics' table of hosts
    int16_t cost
    uint8_t word_class
    uint8_t flags


@cython.final
cdef class Entries:
    cdef Image image
    cdef Strings strings
    cdef const Entry* entries
    cdef const uint32_t* links
    cdef const Table* tables
    cdef const Cell* cells
    cdef const uint16_t* cell_tags
    cdef const Tag* tags
    cdef const uint32_t* code
    cdef readonly uint32_t count
    cdef uint32_t tag_count, cell_count

    cdef const Entry* checked(self, Py_ssize_t number) except NULL
    cdef const Tag* tag_of(self, const Entry* entry, uint32_t cell) noexcept nogil
    cdef bint read_stem(self, const Entry* entry, uint32_t stem, Text* text) noexcept nogil
    cdef bint inflect(self, const Entry* entry, uint32_t cell, Text* form) noexcept nogil

    cdef inline const Cell* cell_of(self, const Entry* entry, uint32_t cell) noexcept nogil:
        """NULL if the entry has no such cell."""
        cdef const Table* table = &self.tables[entry.table]
        return &self.cells[table.first_cell + cell] if cell < table.count else NULL
