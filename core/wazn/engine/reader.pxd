cimport cython
from libc.stdint cimport int16_t, uint8_t, uint32_t

from wazn.engine.alphabet cimport Alphabet, Word
from wazn.engine.image cimport Image
from wazn.engine.index cimport Terms
from wazn.engine.lookup cimport Probe
from wazn.engine.strategy cimport Description, Reading, Readings, Strategy
from wazn.engine.text cimport Slice

cpdef enum:  # bits of a mode
    EXACT = 1  # no lenient spelling
    KNOWN_ONLY = 2  # no guess
    KEEP_UNLIKELY = 4  # no beam
    STEM_ONLY = 8  # the stemmer alone

cpdef enum:
    CLASS_COUNT = 256
    RESPELLING_LENGTH = 6

cdef enum:
    MAX_STRATEGIES = 32

ctypedef struct Respelling:
    uint32_t typed[RESPELLING_LENGTH]
    uint32_t written[RESPELLING_LENGTH]
    uint8_t typed_length, written_length
    int16_t cost


@cython.final
cdef class Reader:
    cdef readonly Alphabet alphabet
    cdef Image image
    cdef readonly list strategies  # by number: the lookups, the guessers, then the other two
    cdef void* borrowed[MAX_STRATEGIES]  # the same, for use without the GIL
    cdef const Terms* terms[MAX_STRATEGIES]  # those of each lookup's entries
    cdef int lookup_count, guesser_end
    cdef Strategy latin_reader, stemmer
    cdef bint reads_latin
    cdef readonly bint stems, has_compounds
    cdef int beam, reach, guess_above
    cdef const int16_t* neighbours  # by left class * CLASS_COUNT + right class
    cdef const Respelling* respellings
    cdef uint32_t respelling_count

    cdef void read(self, const Word* word, bint latin, int mode, Readings* found) noexcept nogil
    cdef void read_probed(self, const Word* word, const Probe* probe, int mode, Readings* found) noexcept nogil
    cdef void look_up(self, const Word* word, Readings* found) noexcept nogil
    cdef bint knows(self, Slice text, int mode, Readings* found) noexcept nogil
    cdef bint starts_compound(self, const Word* word) noexcept nogil
    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil
