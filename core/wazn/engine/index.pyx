"""The index from the spelling of a form to its entries and cells."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from wazn.engine.entries cimport Entries
from wazn.engine.image cimport Image, require, within


@cython.final
cdef class FormIndex:
    """The sections that `wazn.engine.indexer` writes."""

    def __init__(self, Image image not None, Entries entries not None):
        cdef uint32_t i, slot, count, room, posting_count, highest_entry = 0
        cdef uint64_t end, postings_end = 0
        cdef bint all_shapes = True
        self.image = image
        self.shapes = <const uint64_t*>image.array("shapes", sizeof(uint64_t), &room)
        cdef bytes starts = shape_starts(self.shapes, room)
        cdef const char* is_start = starts
        self.postings = <const Posting*>image.array("postings", sizeof(Posting), &posting_count)
        for i in range(posting_count):
            highest_entry = max(highest_entry, self.postings[i].entry & ENTRY_MASK)
            all_shapes &= is_start[min(self.postings[i].shape, room)]
        if posting_count:
            require(highest_entry < entries.count and all_shapes, "a posting points outside it")
            require(self.postings[posting_count - 1].entry & LAST_POSTING, "the postings have no end")

        self.terms = <const Terms*>image.array("terms", sizeof(Terms), &count)
        require(count == entries.count, "an entry's terms are missing")
        for i in range(count):
            require(self.terms[i].size <= sizeof(self.terms.text) and self.terms[i].count <= 2, "terms are malformed")

        cdef const uint32_t* sizes = <const uint32_t*>image.array("index", 2 * sizeof(uint32_t), &count)
        require(count == 1, "the size of the index is missing")
        self.bucket_count, self.has_compounds = sizes[0], sizes[1]
        self.buckets = <const Bucket*>image.array("buckets", sizeof(Bucket), &room)
        require(self.bucket_count < room and not self.buckets[room - 1].fingerprints[SLOTS - 1], "the index has no end")
        for i in range(room):
            for slot in range(SLOTS):
                end = <uint64_t>self.buckets[i].first_postings[slot] + (self.buckets[i].fingerprints[slot] != 0)
                postings_end = max(postings_end, end)
        require(postings_end <= posting_count, "a bucket points outside it")


cdef bytes shape_starts(const uint64_t* shapes, uint32_t room):
    """Check the shapes, and say of each of their words, and of one more, whether a shape starts there."""
    cdef const Shape* shape
    cdef uint32_t at = 0, header = sizeof(Shape) // 8
    starts = bytearray(room + 1)
    while at < room:
        shape, starts[at] = <const Shape*>(shapes + at), True
        require(at + header <= room and within(at + header, shape.use_count, room), "a form's cells are missing")
        at += header + shape.use_count
    return bytes(starts)
