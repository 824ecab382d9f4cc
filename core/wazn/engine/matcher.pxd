from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport MAX_LETTERS
from wazn.engine.patterns cimport Patterns, Shape

cdef enum:
    BATCH = 16  # words
    MARGIN = 8  # around each word, so that the automata may run past its ends
    ROW = MARGIN + MAX_LETTERS + MARGIN
    MAX_LEADS = 128

ctypedef struct Lead:  # a way to split a word, and what the letters in the middle may be
    const Shape* shape  # NULL for a name
    uint16_t start, end  # of the stem, as indexes into Batch.symbols
    uint16_t front, back  # the labels of what is around it
    int family, letter_cost  # of the root; or what the letters cost as a name
    int cost  # of its cheapest reading

ctypedef struct Batch:
    int count
    int name_cost
    int lengths[BATCH]
    uint8_t symbols[BATCH * ROW]  # word n starts at n * ROW + MARGIN

    # What `match` finds for each word.
    uint64_t rooted[BATCH]  # the least that a reading with a root costs (or NO_COST) << 32 | that root
    int named[BATCH]  # the least that one as a name costs

    bint keeps  # for a batch of one word: whether to keep its leads too
    int lead_count
    Lead leads[MAX_LEADS]


cdef void match(Patterns patterns, Batch* batch) noexcept nogil
