"""Keeps what one thread has worked out about the words that it has met, in a fixed amount of memory."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memmove, memset

from wazn.engine.index cimport mix
from wazn.engine.machine cimport allocate_huge

cdef enum:
    PLACES_SIZE = 4 * WAYS << BUCKET_BITS


cdef bint open_cache(Cache* cache) noexcept nogil:
    """The ring starts with a record of no word, which empty places point to."""
    cache.places = <uint32_t*>allocate_huge(PLACES_SIZE + RING_SIZE)
    if not cache.places:
        return False
    memset(cache.places, 0, PLACES_SIZE + sizeof(Record))
    cache.ring, cache.head = <uint8_t*>cache.places + PLACES_SIZE, sizeof(Record)
    return True


cdef void close_cache(Cache* cache) noexcept nogil:
    free(cache.places)


cdef void make_secret(Secret* secret, uint64_t seed) noexcept nogil:
    cdef int i
    for i in range(5):
        seed = mix(seed + 0x9E3779B97F4A7C15ULL)
        secret.parts[i] = seed | 1


cdef Record* renew(Cache* cache, const Record* record) noexcept nogil:
    return <Record*>memmove(advance_head(cache, record.size), record, record.size)
