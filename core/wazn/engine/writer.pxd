from libc.stdint cimport uint8_t

from wazn.engine.alphabet cimport Alphabet
from wazn.engine.buffer cimport Buffer
from wazn.engine.strategy cimport Description
from wazn.engine.text cimport Slice

cdef enum:
    ROOT_MARK = 48  # "0" before a root term: no other term has both digits and letters

cdef void write_analysis(Buffer* out, const Description* description) noexcept nogil
cdef int write_terms(Buffer* out, Alphabet alphabet, const Description* description) noexcept nogil
cdef int write_word_term(Buffer* out, Alphabet alphabet, Slice text, bint folded, uint8_t mark) noexcept nogil
cdef int write_number_terms(Buffer* out, Alphabet alphabet, Slice text) noexcept nogil
