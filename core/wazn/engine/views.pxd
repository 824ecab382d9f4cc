from wazn.engine.workspace cimport Work

cdef size_t open_view(Work* work) noexcept nogil
cdef void close_view(Work* work, size_t opened) noexcept nogil
cdef void write_batch(Work* work, int count) noexcept nogil
