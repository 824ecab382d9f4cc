"""The base of everything that reads words: lookups, guessers and the stemmer."""

from wazn.engine.alphabet cimport Word


cdef class Strategy:
    """Finds nothing. A strategy is shared by threads, so it changes nothing of its own as it works.

    It serves one reader, which numbers it: make a new one for each.
    """

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        pass

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        pass
