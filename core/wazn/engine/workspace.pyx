"""Owns the memory that a call works in."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport uint8_t

from wazn.engine.buffer cimport Buffer, contents, release
from wazn.engine.cache cimport close_cache, open_cache
from wazn.engine.choices cimport GROUP, Blank, Choice
from wazn.engine.strategy cimport EDGE_CLASS, NUMBER_CLASS, PUNCTUATION_CLASS, UNKNOWN_CLASS

import os
from threading import Lock

cdef extern from "Python.h":
    ctypedef struct PyVarObject
    void Py_SET_SIZE(PyVarObject* value, Py_ssize_t size)

PATIENCE_SECONDS = 0.1
cdef double HEADROOM = 1.2

cdef enum:
    BUFFER_COUNT = 8  # from Work.reply to Work.all_tokens
    SPARE_ROOM = 8192  # more than the engine reserves at once
    KEPT_ROOM = 2 << 20  # a larger buffer is freed after its call


cdef class Workspace:
    def __cinit__(self):
        if not open_cache(&self.work.cache):
            raise MemoryError
        fill(&self.work.edge, EDGE_CLASS)
        fill(&self.work.punctuation, PUNCTUATION_CLASS)
        fill(&self.work.number, NUMBER_CLASS)
        fill(&self.work.unknown, UNKNOWN_CLASS)

    def __dealloc__(self):
        cdef int i
        close_cache(&self.work.cache)
        for i in range(BUFFER_COUNT):
            release(buffer_of(&self.work, i))

    cdef start_reply(self, size_t request_size):
        """Have the reply written straight into a `bytes`, which spares a copy if that is large enough."""
        cdef size_t room = min(<size_t>(request_size * self.growth[self.work.view] * HEADROOM), self.work.limit)
        self.reply, self.request_size = PyBytes_FromStringAndSize(NULL, room + SPARE_ROOM), request_size
        self.work.reply = Buffer(<uint8_t*><char*>self.reply, 0, len(self.reply), False, True)

    cdef bytes take_reply(self):
        """The reply, or None if it passed its limit. The workspace is then ready for another call."""
        cdef Buffer* reply = &self.work.reply
        cdef Buffer* buffer
        cdef int i
        try:
            for i in range(BUFFER_COUNT):
                reply.failed |= buffer_of(&self.work, i).failed
            if reply.size > self.work.limit:
                return None
            self.growth[self.work.view] = reply.size / (self.request_size + 1.0)
            if reply.failed or not reply.borrowed or 2 * reply.size < reply.room:
                return contents(reply)
            reply.data[reply.size] = 0
            Py_SET_SIZE(<PyVarObject*>self.reply, reply.size)
            return self.reply
        finally:
            release(reply)
            self.reply = None
            for i in range(BUFFER_COUNT):
                buffer = buffer_of(&self.work, i)
                buffer.size = 0
                if buffer.room > KEPT_ROOM or buffer.failed:
                    release(buffer)


cdef class Waiter:
    cdef object served  # a lock that is held until `workspace` is set
    cdef Workspace workspace


cdef class Workspaces:
    """Lends workspaces to so many threads at a time, by default one for each core. The others wait in line.

    All languages and revisions share them, so their caches together have a fixed size. So that long calls do
    not hold up the rest, one thread that has waited long gets a spare workspace, which is not kept.
    The GIL guards the fields.
    """

    def __init__(self, count=None):
        self.idle, self.waiters, self.unmade = [], [], count or max(2, os.cpu_count() or 1)

    cdef Workspace take(self):
        if self.idle:
            return self.idle.pop()
        if self.unmade:
            workspace = Workspace()
            self.unmade -= 1
            return workspace
        return self.wait()

    cdef Workspace wait(self):
        cdef Waiter waiter = Waiter()
        waiter.served = Lock()
        waiter.served.acquire()
        self.waiters.append(waiter)
        try:
            while not waiter.served.acquire(timeout=PATIENCE_SECONDS) and waiter.workspace is None:
                if self.spare is None:
                    self.spare = waiter.workspace = Workspace()
                    break
        except BaseException:
            if waiter.workspace is not None:
                self.give_back(waiter.workspace)
            raise
        finally:
            if waiter in self.waiters:
                self.waiters.remove(waiter)
        return waiter.workspace

    cdef give_back(self, Workspace workspace):
        cdef Waiter waiter
        if workspace is self.spare:
            self.spare = None
        elif self.waiters:
            waiter = self.waiters.pop(0)
            waiter.workspace = workspace
            waiter.served.release()
        else:
            self.idle.append(workspace)


cdef void fill(Blank* blank, int word_class) noexcept:
    cdef int i
    for i in range(GROUP):
        blank.choices[i] = Choice(0, word_class, word_class, 0)


cdef Buffer* buffer_of(Work* work, int number) noexcept:
    cdef Buffer* buffers[BUFFER_COUNT]
    buffers[:] = [
        &work.reply, &work.text, &work.rendering, &work.analyses, &work.positions, &work.starts, &work.ends,
        &work.all_tokens,
    ]
    return buffers[number]
