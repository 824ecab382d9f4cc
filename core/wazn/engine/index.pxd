# key of a form -> slot -> postings, the cheapest first -> an entry and a shape -> the cells spelt so
#
# Keys are not stored: a slot's place and fingerprint together hold over 50 bits of the key's hash.

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.image cimport Image

cpdef enum:
    ENTRY_BITS = 22
    MAX_ENTRY_COST = 511

cdef enum:
    ENTRY_MASK = (1 << ENTRY_BITS) - 1
    COST_SHIFT = ENTRY_BITS + 1
    LAST_POSTING = 1 << ENTRY_BITS

ctypedef struct Slot:
    uint32_t fingerprint  # 0 in an empty slot
    uint32_t first_posting

ctypedef struct Posting:
    uint32_t entry  # | cost: 9 | last of its key: 1 | entry: 22 |
    uint32_t shape

ctypedef struct Shape:  # shape 0 has no cells: it marks the first words of a compound, and their space
    uint64_t signature
    uint32_t first_use
    uint16_t use_count
    uint16_t capital

ctypedef struct Use:  # a cell that has the shape
    uint16_t cell, tag
    uint16_t joins  # a bit for each kind of join before which it has it

ctypedef struct Terms:  # an entry's search terms, each with a space after it
    uint8_t text[29]
    uint8_t size  # 0 if they do not fit
    uint8_t count, stop_word


@cython.final
cdef class FormIndex:
    cdef Image image
    cdef const Slot* slots
    cdef const Posting* postings
    cdef const Shape* shapes
    cdef const Use* uses
    cdef const Terms* terms  # by entry
    cdef uint32_t slot_count
    cdef bint has_compounds

    cdef inline const Slot* home(self, uint64_t mixed) noexcept nogil:
        return self.slots + home_slot(mixed, self.slot_count)

    cdef inline const Posting* find(self, uint64_t mixed) noexcept nogil:
        """The last slot is always empty, so a search need not wrap round."""
        cdef const Slot* slot = self.slots + home_slot(mixed, self.slot_count)
        while slot.fingerprint:
            if slot.fingerprint == fingerprint(mixed):
                return self.postings + slot.first_posting
            slot += 1
        return NULL


cdef inline uint64_t mix(uint64_t key_hash) noexcept nogil:
    key_hash = (key_hash ^ key_hash >> 32) * 0xD6E8FEB86659FD93ULL
    key_hash = (key_hash ^ key_hash >> 32) * 0xD6E8FEB86659FD93ULL
    return key_hash ^ key_hash >> 32


cdef inline uint32_t home_slot(uint64_t mixed, uint32_t slot_count) noexcept nogil:
    return (mixed >> 32) * slot_count >> 32


cdef inline uint32_t fingerprint(uint64_t mixed) noexcept nogil:
    return <uint32_t>mixed if <uint32_t>mixed else 1
