from wazn.engine.alphabet cimport COST_UNIT
from wazn.engine.reader cimport Reader
from wazn.engine.strategy cimport Reading
from wazn.engine.text cimport Slice
from wazn.engine.workspace cimport Work

cdef void add_analysis(Work* work, Slice rendering, int cost) noexcept nogil
cdef void list_analyses(Reader reader, Work* work, const Reading* first, int first_cost, int most) noexcept nogil
cdef void write_compounds(Reader reader, int language, Work* work) noexcept nogil


cdef inline float score_of(int cost) noexcept nogil:
    return -cost / <float>COST_UNIT
