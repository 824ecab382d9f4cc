# key -> bucket of places -> a record in the ring
#
# New records overwrite the oldest. One that is used while it is among the oldest quarter is written again,
# so common words stay. A place may be out of date: only the key in the record says whose it is.

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from wazn.engine.machine cimport fold_multiply
from wazn.engine.text cimport Slice

cdef enum:
    RING_SIZE = 28 << 20
    BUCKET_BITS = 17
    WAYS = 4
    TAG_BITS = 10  # a place is | offset in the ring / 8: 22 | bits of the key: 10 |
    MAX_RECORD = 2048
    SLACK = 32  # so many bytes after a word must be readable

ctypedef struct Record:  # its contents follow
    uint64_t key
    uint16_t size  # with this header and the padding to eight bytes
    uint16_t length  # of a rendering in bytes, or of a shortlist in choices
    uint8_t term_count, stop_word, guessed  # of a rendering
    uint8_t unused

ctypedef struct Cache:
    uint32_t* places
    uint8_t* ring
    uint32_t head

ctypedef struct Secret:  # keys are 64-bit hashes; as no caller knows this, none can make two collide
    uint64_t parts[5]

cdef bint open_cache(Cache* cache) noexcept nogil
cdef void close_cache(Cache* cache) noexcept nogil
cdef void make_secret(Secret* secret, uint64_t seed) noexcept nogil
cdef Record* renew(Cache* cache, const Record* record) noexcept nogil

cdef extern from *:
    """
    static const uint64_t wazn_masks[8] = {~0ULL, ~0ULL, ~0ULL, ~0ULL, 0, 0, 0, 0};
    """
    const uint8_t* MASKS "((const uint8_t*)wazn_masks)"


cdef inline uint64_t load(const uint8_t* data) noexcept nogil:
    cdef uint64_t value = 0
    memcpy(&value, data, 8)
    return value


cdef inline uint64_t hash_block(const Secret* secret, const uint8_t* data, uint32_t size) noexcept nogil:
    """Of up to 32 bytes, without a branch on how many."""
    cdef const uint8_t* mask = MASKS + 32 - size
    return fold_multiply(
        load(data) & load(mask) ^ secret.parts[0], load(data + 8) & load(mask + 8) ^ secret.parts[1]
    ) ^ fold_multiply(
        load(data + 16) & load(mask + 16) ^ secret.parts[2], load(data + 24) & load(mask + 24) ^ secret.parts[3]
    )


cdef inline uint64_t key_of(const Secret* secret, Slice text) noexcept nogil:
    cdef uint64_t mixed = text.size
    while text.size > 32:
        mixed = fold_multiply(mixed ^ hash_block(secret, text.data, 32), secret.parts[4])
        text.data, text.size = text.data + 32, text.size - 32
    return fold_multiply(mixed ^ hash_block(secret, text.data, text.size), secret.parts[4])


cdef inline uint32_t* bucket_of(const Cache* cache, uint64_t key) noexcept nogil:
    return cache.places + (key >> (64 - BUCKET_BITS)) * WAYS


cdef inline uint32_t has_tag(uint32_t place, uint64_t key) noexcept nogil:
    return not (place ^ <uint32_t>key) & ((1 << TAG_BITS) - 1)


cdef inline Record* likely_record(const Cache* cache, uint64_t key) noexcept nogil:
    cdef const uint32_t* bucket = bucket_of(cache, key)
    cdef uint32_t place = bucket[3] & -has_tag(bucket[3], key)
    place ^= (place ^ bucket[2]) & -has_tag(bucket[2], key)
    place ^= (place ^ bucket[1]) & -has_tag(bucket[1], key)
    place ^= (place ^ bucket[0]) & -has_tag(bucket[0], key)
    return <Record*>(cache.ring + (place >> TAG_BITS) * 8)


cdef inline void enter(Cache* cache, const Record* record) noexcept nogil:
    """Let the record be found by its key. It takes the place of one with the same tag, or of the oldest."""
    cdef uint32_t* bucket = bucket_of(cache, record.key)
    cdef uint32_t moved = offset_of(cache, record) // 8 << TAG_BITS | record.key & ((1 << TAG_BITS) - 1)
    cdef int way
    for way in range(WAYS):
        bucket[way], moved = moved, bucket[way]
        if has_tag(moved, record.key):
            return


cdef inline uint32_t offset_of(const Cache* cache, const Record* record) noexcept nogil:
    return <const uint8_t*>record - cache.ring


cdef inline bint is_old(const Cache* cache, const Record* record) noexcept nogil:
    """If so, `renew` it before any other record is added. Others outlast thousands of additions."""
    cdef uint32_t ahead = offset_of(cache, record) - cache.head
    return min(ahead, <uint32_t>(ahead + RING_SIZE)) < RING_SIZE // 4


cdef inline Record* advance_head(Cache* cache, uint32_t size) noexcept nogil:
    cdef Record* record = <Record*>(cache.ring + cache.head)
    cache.head += size
    if cache.head > RING_SIZE - 2 * MAX_RECORD:
        cache.head = sizeof(Record)
    return record


cdef inline Record* add_record(Cache* cache, uint64_t key, uint32_t content_size, uint32_t length) noexcept nogil:
    """A record for the caller to fill, of at most MAX_RECORD bytes."""
    cdef uint32_t size = sizeof(Record) + content_size + 7 & ~7
    cdef Record* record = advance_head(cache, size)
    (<uint64_t*>record)[size // 8 - 1] = 0  # or the padding might keep an old key alive
    record[0] = Record(key, size, length, 0, 0, 0, 0)
    return record
