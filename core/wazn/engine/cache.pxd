# A record is a header, the word as typed (padded to four bytes), its choices, then their readings.

from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy

from wazn.engine.strategy cimport Reading, Readings
from wazn.engine.text cimport Slice

cdef enum:
    MAX_CHOICES = 8
    MAX_KEY = 255  # a word of more bytes is not kept
    MAX_RENDERING = 2048  # nor is a larger rendering

ctypedef struct Record:
    uint8_t size  # of the word
    uint8_t variety  # all that the record depends on beside the word
    uint8_t count  # of choices
    uint8_t unused

ctypedef struct Choice:  # the best reading that shows its neighbours one pair of classes
    int16_t cost
    uint8_t left, right
    uint32_t rendering  # its place in the arena; 0 until it is first chosen

ctypedef struct Rendering:  # followed by an analysis without its score, or by terms
    uint16_t size
    uint8_t term_count
    uint8_t stop_word

ctypedef struct Place:
    uint32_t tag, record

ctypedef struct Cache:
    Place* places
    uint8_t* arena
    uint32_t used

cdef bint open_cache(Cache* cache) noexcept nogil
cdef void close_cache(Cache* cache) noexcept nogil
cdef void make_room(Cache* cache, int words) noexcept nogil
cdef Record* remember(Cache* cache, Slice word, uint8_t variety, uint64_t word_hash, const Readings* found) noexcept nogil
cdef uint32_t keep_rendering(Cache* cache, Rendering rendering, const uint8_t* data) noexcept nogil

cdef enum:
    PLACE_COUNT = 1 << 18


cdef inline Choice* choices_of(const Record* record) noexcept nogil:
    return <Choice*>(<uint8_t*>(record + 1) + (record.size + 3 & ~3))


cdef inline Reading* readings_of(const Record* record) noexcept nogil:
    return <Reading*>(choices_of(record) + record.count)


cdef inline uint64_t hash_word(Slice word, uint8_t variety) noexcept nogil:
    cdef uint64_t chunk = 0, mixed = <uint64_t>word.size << 8 | variety
    cdef uint32_t low, high, at = 0
    if word.size >= 8:
        while at + 8 < word.size:
            memcpy(&chunk, word.data + at, 8)
            mixed, at = (mixed ^ chunk) * 0x9E3779B97F4A7C15ULL, at + 8
            mixed ^= mixed >> 32
        memcpy(&chunk, word.data + word.size - 8, 8)
    elif word.size >= 4:
        memcpy(&low, word.data, 4)
        memcpy(&high, word.data + word.size - 4, 4)
        chunk = <uint64_t>high << 32 | low
    elif word.size:
        chunk = word.data[0] << 16 | word.data[word.size // 2] << 24 | <uint64_t>word.data[word.size - 1] << 32
    mixed = (mixed ^ chunk) * 0x9E3779B97F4A7C15ULL
    return (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93ULL


cdef inline Place* place_of(const Cache* cache, uint64_t word_hash) noexcept nogil:
    """Two places side by side may hold the word, so no choice of words can make a search slow."""
    return cache.places + (word_hash >> 40 & (PLACE_COUNT - 2))


cdef inline Record* likely_record(const Cache* cache, uint64_t word_hash) noexcept nogil:
    cdef const Place* place = place_of(cache, word_hash)
    cdef uint32_t tag = word_hash >> 8
    cdef uint32_t record = place[0].record if place[0].tag == tag else place[1].record if place[1].tag == tag else 0
    return <Record*>(cache.arena + record)


cdef inline bint is_record_of(const Record* record, Slice word, uint8_t variety) noexcept nogil:
    return record.size == word.size and record.variety == variety and not memcmp(record + 1, word.data, word.size)
