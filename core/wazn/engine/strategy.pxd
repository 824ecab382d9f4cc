# A strategy finds the readings of a word, and later says in strings what one of them means.

from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t

from wazn.engine.alphabet cimport Word
from wazn.engine.text cimport Slice, encode_all

cpdef enum:  # the word classes that every language has
    OTHER_CLASS, EDGE_CLASS, PUNCTUATION_CLASS, NUMBER_CLASS, UNKNOWN_CLASS

cdef enum:
    MAX_READINGS = 1024
    MAX_COST = 30000
    MAX_SEGMENTS = 16
    DESCRIPTION_ROOM = 8192
    LENIENT = 1  # Reading.flags: it takes an unusual misspelling, so any reading without one goes first

ctypedef struct Reading:
    uint32_t entry  # these four mean what the strategy wants them to
    uint16_t cell
    uint16_t prefix
    uint16_t suffix
    int16_t cost  # in COST_UNITs; `offer` sets it
    uint8_t left, right  # the word class that it shows to each neighbour
    uint8_t strategy  # Strategy.number of the one that describes it
    uint8_t flags

ctypedef struct Readings:  # what a search may accept, and what it has found, in no order
    bint exact  # no letter may stand for another
    bint compounds  # the word is several tokens
    int tolerance  # how many typed marks may contradict a form
    int beam  # a reading that costs this much more than the best is dropped
    int penalty  # added to the cost of each reading offered
    uint8_t flags  # added to its flags
    int best
    int count
    Reading items[MAX_READINGS]

cdef enum Role:
    PROCLITIC, HOST, ENCLITIC

ctypedef struct Segment:
    Role role
    Slice text, pos, features, clitic

ctypedef struct Description:  # its slices point into an image or into its own room; all start empty
    Slice lemma, root, pattern, pos, features, vocalized, label, source
    bint stop_word
    bint guessed
    int segment_count
    Segment segments[MAX_SEGMENTS]
    uint32_t used
    uint8_t room[DESCRIPTION_ROOM]


cdef class Strategy:
    cdef uint8_t number  # given by the reader that it serves

    cdef void read(self, const Word* word, Readings* found) noexcept nogil
    # With `brief`, only the lemma, the root and the two flags are needed.
    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil


cdef inline void start_search(Readings* found, bint exact, int beam) noexcept nogil:
    found.exact, found.beam, found.best = exact, beam, MAX_COST
    found.compounds = found.tolerance = found.penalty = found.flags = found.count = 0


cdef inline bint in_beam(const Readings* found, int cost) noexcept nogil:
    return cost + found.penalty <= found.best + found.beam


cdef inline void offer(Readings* found, const Reading* reading, int cost) noexcept nogil:
    """Keep the reading if it is within the beam. When there is no room, the costliest gives way."""
    cdef int i, at = found.count
    if not in_beam(found, cost):
        return
    cost = max(-MAX_COST, min(cost + found.penalty, <int>MAX_COST))
    if at < MAX_READINGS:
        found.count += 1
    else:
        at = 0
        for i in range(MAX_READINGS):
            at = i if found.items[i].cost > found.items[at].cost else at
        if found.items[at].cost <= cost:
            return
    found.items[at] = reading[0]
    found.items[at].cost = cost
    found.items[at].flags |= found.flags
    found.best = min(found.best, cost)


cdef inline Slice keep(Description* out, const uint32_t* points, int count) noexcept nogil:
    """The letters as UTF-8 in the description's room; empty if that is full."""
    cdef Slice kept = Slice(&out.room[out.used], 0)
    if 0 < count <= <int>(DESCRIPTION_ROOM - out.used) // 4:
        kept.size = encode_all(points, count, out.room + out.used)
        out.used += kept.size
    return kept


cdef inline Segment* add_segment(Description* out, Role role, Slice text) noexcept nogil:
    """The new segment, for the caller to fill in. Past MAX_SEGMENTS it replaces the last."""
    cdef Segment* segment = &out.segments[min(out.segment_count, MAX_SEGMENTS - 1)]
    out.segment_count = segment - &out.segments[0] + 1
    segment.role, segment.text = role, text
    segment.pos = segment.features = segment.clitic = Slice(NULL, 0)
    return segment
