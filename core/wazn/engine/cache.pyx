"""Remembers the likeliest readings of the words that one thread has met, in a fixed amount of memory."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy, memset

from wazn.engine.strategy cimport LENIENT, Reading, Readings
from wazn.engine.text cimport Slice

cdef enum:
    ARENA_SIZE = 16 << 20
    FIRST_RECORD = 64  # before it stands a record of no word, which empty places point to
    WORD_ROOM = 512 + MAX_RENDERING  # the most that one token adds


cdef bint open_cache(Cache* cache) noexcept nogil:
    cache.places = <Place*>calloc(PLACE_COUNT, sizeof(Place))
    cache.arena, cache.used = <uint8_t*>malloc(ARENA_SIZE), FIRST_RECORD
    if cache.arena:
        memset(cache.arena, 0, FIRST_RECORD)
    return cache.places and cache.arena


cdef void close_cache(Cache* cache) noexcept nogil:
    free(cache.places)
    free(cache.arena)


cdef void make_room(Cache* cache, int words) noexcept nogil:
    """Be ready for so many new words. This may forget every record."""
    if cache.used + words * WORD_ROOM > ARENA_SIZE:
        memset(cache.places, 0, PLACE_COUNT * sizeof(Place))
        cache.used = FIRST_RECORD


cdef Record* remember(Cache* cache, Slice word, uint8_t variety, uint64_t word_hash, const Readings* found) noexcept nogil:
    cdef const Reading* best[MAX_CHOICES]
    cdef Record* record = <Record*>(cache.arena + cache.used)
    cdef Place* place = place_of(cache, word_hash)
    cdef int i
    record[0] = Record(word.size if word.size <= MAX_KEY else 0, variety, shortlist(found, best), 0)
    memcpy(record + 1, word.data, record.size)
    for i in range(record.count):
        choices_of(record)[i] = Choice(best[i].cost, best[i].left, best[i].right, 0)
        readings_of(record)[i] = best[i][0]
    # The word that came first is likely the commoner, so it keeps its place.
    place[place.record != 0] = Place(word_hash >> 8, cache.used)
    cache.used = <uint8_t*>(readings_of(record) + record.count) - cache.arena
    return record


cdef uint32_t keep_rendering(Cache* cache, Rendering rendering, const uint8_t* data) noexcept nogil:
    cdef uint32_t place = cache.used
    (<Rendering*>(cache.arena + place))[0] = rendering
    if rendering.size:
        memcpy(cache.arena + place + sizeof(Rendering), data, rendering.size)
    cache.used += sizeof(Rendering) + (rendering.size + 3 & ~3)
    return place


cdef int shortlist(const Readings* found, const Reading** best) noexcept nogil:
    """The cheapest reading for each pair of classes, the cheapest first: no other can win in any context."""
    cdef const Reading* reading
    cdef int i, at, count = 0
    cdef uint8_t lenient = LENIENT
    for i in range(found.count):
        lenient &= found.items[i].flags
    for i in range(found.count):
        reading = &found.items[i]
        if reading.flags & LENIENT != lenient:
            continue
        at = 0
        while at < count and (best[at].left != reading.left or best[at].right != reading.right):
            at += 1
        if at == count and count < MAX_CHOICES:
            count += 1
        else:
            at = min(at, count - 1)
            if best[at].cost <= reading.cost:
                continue
        while at and best[at - 1].cost > reading.cost:
            best[at] = best[at - 1]
            at -= 1
        best[at] = reading
    return count
