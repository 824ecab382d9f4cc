cimport cython
from libc.stdint cimport uint8_t

from wazn.engine.alphabet cimport Alphabet, Word
from wazn.engine.clitics cimport Clitics, Seams
from wazn.engine.entries cimport Entries
from wazn.engine.index cimport FormIndex
from wazn.engine.layer cimport Layer
from wazn.engine.strategy cimport Reading, Strategy
from wazn.engine.text cimport Slice, Text

# A lookup's reading is an entry, one of its cells, and a chain of clitics on each side.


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
    cdef bytes hidden_flags
    cdef const uint8_t* hidden  # by entry, or NULL
    cdef uint8_t classes[256]  # from the layer's word classes to the reader's

    cdef bint write(self, const Reading* reading, Text* word, Seams* seams) noexcept nogil
    cdef bint starts_compound(self, const Word* word) noexcept nogil
