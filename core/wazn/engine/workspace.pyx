"""Owns the memory that a call works in."""

from wazn.engine.buffer cimport Buffer, contents, release
from wazn.engine.cache cimport close_cache, open_cache

cdef enum:
    BUFFER_COUNT = 7  # from Work.reply to Work.tokens
    KEPT_ROOM = 2 << 20  # a larger buffer is freed after its call


cdef class Workspace:
    def __cinit__(self):
        if not open_cache(&self.work.cache):
            raise MemoryError

    def __dealloc__(self):
        cdef int i
        close_cache(&self.work.cache)
        for i in range(BUFFER_COUNT):
            release(buffer_of(&self.work, i))

    cdef bytes take_reply(self):
        """The reply, or None if it passed its limit. The workspace is then ready for another call."""
        cdef Buffer* buffer
        cdef int i
        try:
            for i in range(BUFFER_COUNT):
                self.work.reply.failed |= buffer_of(&self.work, i).failed
            return contents(&self.work.reply) if self.work.reply.size <= self.work.limit else None
        finally:
            for i in range(BUFFER_COUNT):
                buffer = buffer_of(&self.work, i)
                buffer.size = 0
                if buffer.room > KEPT_ROOM or buffer.failed:
                    release(buffer)


cdef Buffer* buffer_of(Work* work, int number) noexcept:
    cdef Buffer* buffers[BUFFER_COUNT]
    buffers[:] = [
        &work.reply, &work.rendering, &work.analyses, &work.positions, &work.starts, &work.ends, &work.tokens
    ]
    return buffers[number]
