# key of a form -> bucket -> postings, the cheapest first -> an entry and a shape -> the cells spelt so
#
# Keys are not stored: a bucket's place and a fingerprint together hold about 50 bits of the key's hash.

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.image cimport Image
from wazn.engine.machine cimport index_among_eight

cpdef enum:
    ENTRY_BITS = 22
    MAX_ENTRY_COST = 511

cdef enum:
    ENTRY_MASK = (1 << ENTRY_BITS) - 1
    COST_SHIFT = ENTRY_BITS + 1
    LAST_POSTING = 1 << ENTRY_BITS
    SLOTS = 8
    AS_COMPOUND = 1 << 15

ctypedef struct Bucket:  # one cache line; a key that finds it full goes to the next
    uint32_t fingerprints[SLOTS]  # 0 in an empty slot
    uint32_t first_postings[SLOTS]

ctypedef struct Posting:
    uint32_t entry  # | cost: 9 | last of its key: 1 | entry: 22 |
    uint32_t shape  # in `shapes`, in units of eight bytes

ctypedef struct Shape:  # its uses follow it. Shape 0 has none: it marks a compound's first words and their space
    uint64_t signature
    uint64_t hosts  # a bit for the host of each use, modulo 64
    uint16_t joins  # those of all its uses
    uint16_t use_count
    uint32_t capital

ctypedef struct Use:  # a cell that has the shape, with what its tag says; the cheapest comes first
    uint16_t cell
    uint16_t joins  # a bit for each kind of join before which it has the shape, or AS_COMPOUND
    int16_t cost
    uint8_t host, word_class

ctypedef struct Terms:  # an entry's search terms, each with a space after it
    uint8_t text[29]
    uint8_t size  # 0 if they do not fit
    uint8_t count, stop_word


@cython.final
cdef class FormIndex:
    cdef Image image
    cdef const Bucket* buckets
    cdef const Posting* postings
    cdef const uint64_t* shapes
    cdef const Terms* terms  # by entry
    cdef uint32_t bucket_count
    cdef bint has_compounds

    cdef inline const Bucket* home(self, uint64_t mixed) noexcept nogil:
        return self.buckets + home_bucket(mixed, self.bucket_count)

    cdef inline const Posting* find(self, uint64_t mixed) noexcept nogil:
        """The last bucket is never full, so a search need not wrap round."""
        cdef const Bucket* bucket = self.buckets + home_bucket(mixed, self.bucket_count)
        cdef int slot = index_among_eight(bucket.fingerprints, fingerprint(mixed))
        while (slot == SLOTS) & (bucket.fingerprints[SLOTS - 1] != 0):
            bucket += 1
            slot = index_among_eight(bucket.fingerprints, fingerprint(mixed))
        return <const Posting*>(<size_t>(self.postings + bucket.first_postings[slot % SLOTS]) * (slot < SLOTS))

    cdef inline const Shape* shape_of(self, const Posting* posting) noexcept nogil:
        return <const Shape*>(self.shapes + posting.shape)


cdef inline const Use* uses_of(const Shape* shape) noexcept nogil:
    return <const Use*>(shape + 1)


cdef inline uint64_t mix(uint64_t key_hash) noexcept nogil:
    key_hash = (key_hash ^ key_hash >> 32) * 0xD6E8FEB86659FD93ULL
    key_hash = (key_hash ^ key_hash >> 32) * 0xD6E8FEB86659FD93ULL
    return key_hash ^ key_hash >> 32


cdef inline uint32_t home_bucket(uint64_t mixed, uint32_t bucket_count) noexcept nogil:
    return (mixed >> 32) * bucket_count >> 32


cdef inline uint32_t fingerprint(uint64_t mixed) noexcept nogil:
    return <uint32_t>mixed if <uint32_t>mixed else 1
