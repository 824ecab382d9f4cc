cimport cython

from wazn.engine.clitics cimport Clitics
from wazn.engine.entries cimport Entries
from wazn.engine.image cimport Image
from wazn.engine.index cimport FormIndex


@cython.final
cdef class Layer:
    cdef readonly Image image
    cdef readonly Entries entries
    cdef Clitics clitics
    cdef FormIndex index
    cdef readonly bint has_compounds
