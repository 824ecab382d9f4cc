from wazn.engine.alphabet cimport Alphabet
from wazn.engine.patterns cimport Patterns
from wazn.engine.strategy cimport Strategy


cdef class Stemmer(Strategy):
    cdef Patterns patterns
    cdef Alphabet alphabet
    cdef int name_cost, beam, cost
    cdef bint reads_names
