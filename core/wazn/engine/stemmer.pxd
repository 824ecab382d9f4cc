from wazn.engine.alphabet cimport Alphabet
from wazn.engine.patterns cimport Patterns
from wazn.engine.strategy cimport Strategy

# A stemmer's reading is a stem, a cell, and an affix on each side.
# Reading.entry is the stem's end << 24 | its start << 16 | its number, or NAME if it follows no pattern.


cdef class Stemmer(Strategy):
    cdef Patterns patterns
    cdef Alphabet alphabet
    cdef int name_cost, beam, cost
    cdef bint reads_names
