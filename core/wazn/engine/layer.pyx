"""One lexicon, stock or user's, with everything in its image checked."""

cimport cython
from libc.stdint cimport uint32_t

from wazn.engine.image cimport require


@cython.final
cdef class Layer:
    def __init__(self, Image image not None, bint indexed=True):
        """The compiler opens a layer that is not `indexed` yet, to run its programs."""
        cdef uint32_t i
        self.image, self.entries, self.clitics = image, Entries(image), Clitics(image)
        for i in range(self.entries.tag_count):
            require(self.entries.tags[i].host < self.clitics.host_count, "a kind of host is missing")
        self.index = FormIndex(image, self.entries) if indexed else None
        self.has_compounds = indexed and self.index.has_compounds
