from wazn.engine.workspace cimport Work

cdef void find_shortlists(Work* work, int first, int end) noexcept nogil
