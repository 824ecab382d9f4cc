cimport cython
from libc.stdint cimport uint8_t, uint64_t

from wazn.engine.alphabet cimport Alphabet, Word
from wazn.engine.clitics cimport MAX_CUTS, Clitics, Cut, Seams
from wazn.engine.entries cimport Entries
from wazn.engine.index cimport FormIndex, Posting
from wazn.engine.layer cimport Layer
from wazn.engine.strategy cimport Reading, Readings, Strategy
from wazn.engine.text cimport Slice, Text

# A lookup's reading is an entry, one of its cells, and a chain of clitics on each side.

cdef enum:
    MAX_SPLITS = 48
    FETCH_STEPS = 5

ctypedef struct Split:
    const Cut* before
    const Cut* after
    uint64_t mixed  # the host's key
    const Posting* postings

ctypedef struct Probe:  # a word on its way through the index. Each step starts the reads that the next needs.
    int count
    Split splits[MAX_SPLITS]
    Cut befores[MAX_CUTS]
    Cut afters[MAX_CUTS]


@cython.final
cdef class Lookup(Strategy):
    cdef readonly Layer layer
    cdef readonly Alphabet alphabet
    cdef readonly str source
    cdef Entries entries
    cdef Clitics clitics
    cdef FormIndex index
    cdef Slice source_text
    cdef int cost
    cdef int least_cost  # of any cell with any clitics
    cdef bytes hidden_flags
    cdef const uint8_t* hidden  # by entry, or NULL
    cdef uint8_t classes[256]  # from the layer's word classes to the reader's

    cdef void split(self, const Word* word, bint exact, Probe* probe) noexcept nogil
    cdef void find_postings(self, Probe* probe) noexcept nogil
    cdef void fetch_shapes(self, const Probe* probe) noexcept nogil
    cdef void read_probe(self, const Word* word, const Probe* probe, Readings* found) noexcept nogil
    cdef void fetch(self, const Reading* reading, int step) noexcept nogil
    cdef bint write(self, const Reading* reading, Text* word, Seams* seams) noexcept nogil
    cdef bint starts_compound(self, const Word* word) noexcept nogil
