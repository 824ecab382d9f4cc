"""The index from the spelling of a form to its entries and cells."""

cimport cython
from libc.stdint cimport uint32_t

from wazn.engine.entries cimport Entries
from wazn.engine.image cimport Image, require, within


@cython.final
cdef class FormIndex:
    """The sections that `wazn.engine.indexer` writes."""

    def __init__(self, Image image not None, Entries entries not None):
        cdef uint32_t i, count, use_count, shape_count, posting_count, slot_room
        cdef uint32_t highest_entry = 0, highest_shape = 0, highest_posting = 0
        self.image = image
        self.uses = <const Use*>image.array("uses", sizeof(Use), &use_count)
        for i in range(use_count):
            require(self.uses[i].tag < entries.tag_count, "a form's tag is missing")
        self.shapes = <const Shape*>image.array("shapes", sizeof(Shape), &shape_count)
        for i in range(shape_count):
            require(within(self.shapes[i].first_use, self.shapes[i].use_count, use_count), "cells are missing")

        self.postings = <const Posting*>image.array("postings", sizeof(Posting), &posting_count)
        for i in range(posting_count):
            highest_entry = max(highest_entry, self.postings[i].entry & ENTRY_MASK)
            highest_shape = max(highest_shape, self.postings[i].shape)
        if posting_count:
            require(highest_entry < entries.count and highest_shape < shape_count, "a posting points outside it")
            require(self.postings[posting_count - 1].entry & LAST_POSTING, "the postings have no end")

        self.terms = <const Terms*>image.array("terms", sizeof(Terms), &count)
        require(count == entries.count, "an entry's terms are missing")
        for i in range(count):
            require(self.terms[i].size <= sizeof(self.terms.text) and self.terms[i].count <= 2, "terms are malformed")

        cdef const uint32_t* sizes = <const uint32_t*>image.array("index", 2 * sizeof(uint32_t), &count)
        require(count == 1, "the size of the index is missing")
        self.slot_count, self.has_compounds = sizes[0], sizes[1]
        self.slots = <const Slot*>image.array("slots", sizeof(Slot), &slot_room)
        require(self.slot_count < slot_room and not self.slots[slot_room - 1].fingerprint, "the index has no end")
        for i in range(slot_room):
            highest_posting = max(highest_posting, self.slots[i].first_posting)
        require(highest_posting < posting_count or slot_room == 1, "a slot points outside it")
