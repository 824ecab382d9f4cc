"""Inflects an entry's cells, with clitics, into the bytes of Form messages."""

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcmp

from wazn.engine.buffer cimport (
    FIELD_ROOM, Buffer, commit, contents, empty_buffer, number_size, put_length, put_number, put_string,
    release, reserve, string_size
)
from wazn.engine.clitics cimport Seams
from wazn.engine.entries cimport RARE, Cell, Entry, Tag
from wazn.engine.image cimport string_at
from wazn.engine.lookup cimport Lookup
from wazn.engine.text cimport TEXT_ROOM, Slice, Text, copy_text, encode_all, to_str
from wazn.engine.vm cimport execute

NO_CLITICS = bytes(2)  # chain 0 alone

ctypedef struct Stem:  # the last one read, which the next cell most often starts from too
    int number
    Text text

ctypedef struct Numbers:
    const uint16_t* at
    Py_ssize_t count


@cython.final
cdef class Inflector:
    """Inflects the entries of one layer with one choice of clitics.

    `prefixes` and `suffixes` are chains to try in turn, and `cells` the cells wanted, as arrays of u16.
    A cell that no pair of chains fits has no form.
    """

    cdef Lookup lookup
    cdef bytes prefix_array, suffix_array
    cdef Numbers prefixes, suffixes
    cdef bint plain, as_inflected

    def __init__(self, Lookup lookup not None, bytes prefixes not None, bytes suffixes not None, bint plain):
        self.lookup, self.prefix_array, self.suffix_array, self.plain = lookup, prefixes, suffixes, plain
        self.prefixes, self.suffixes = numbers(prefixes), numbers(suffixes)
        self.as_inflected = prefixes == suffixes == NO_CLITICS and not plain
        if max(memoryview(prefixes + suffixes).cast("H"), default=0) >= lookup.clitics.chain_count:
            raise IndexError("there is no such chain of clitics")

    def form(self, Py_ssize_t entry, uint32_t cell):
        """One cell's word, or None."""
        cdef Text word
        cdef Stem stem
        stem.number = -1
        return to_str(&word) if self.inflect(self.lookup.entries.checked(entry), cell, &stem, &word) else None

    def write(self, Py_ssize_t entry, bytes cells not None, uint32_t headword):
        """The `forms` fields of a GenerateResult."""
        cdef const Entry* record = self.lookup.entries.checked(entry)
        cdef Numbers wanted = numbers(cells)
        cdef Buffer out = empty_buffer()
        try:
            reserve(&out, wanted.count * 128)
            self.write_forms(record, wanted, headword, &out)
            return contents(&out)
        finally:
            release(&out)

    cdef bint inflect(self, const Entry* entry, uint32_t cell, Stem* stem, Text* word) noexcept nogil:
        cdef Text form
        cdef Seams seams
        cdef Py_ssize_t i
        cdef uint32_t prefix, suffix
        cdef const Cell* found = self.lookup.entries.cell_of(entry, cell)
        if not found:
            return False
        if found.stem != stem.number:
            stem.number = found.stem if self.lookup.entries.read_stem(entry, found.stem, &stem.text) else -1
        copy_text(word, &stem.text)
        if stem.number < 0 or not execute(self.lookup.entries.code + found.program, word):
            return False
        self.lookup.alphabet.order_marks(word)
        if self.as_inflected:
            return True
        copy_text(&form, word)
        cdef const Tag* tag = self.lookup.entries.tag_of(entry, cell)
        for i in range(self.prefixes.count * self.suffixes.count):
            prefix, suffix = self.prefixes.at[i // self.suffixes.count], self.suffixes.at[i % self.suffixes.count]
            copy_text(word, &form)
            if self.lookup.clitics.attach(self.lookup.alphabet, tag, prefix, suffix, word, &seams):
                if self.plain:
                    self.lookup.alphabet.strip_marks(word)
                elif suffix:
                    self.lookup.alphabet.order_marks(word)
                return True
        return False

    cdef void write_forms(self, const Entry* entry, Numbers cells, uint32_t headword, Buffer* out) noexcept nogil:
        cdef Text word
        cdef uint8_t spelt[2][4 * TEXT_ROOM]  # this form and the one before
        cdef Slice text, features, previous = Slice(NULL, 0)
        cdef const Tag* tag
        cdef uint32_t previous_features = 0, written = 0
        cdef Py_ssize_t i
        cdef size_t size
        cdef uint8_t* at
        cdef Stem stem
        stem.number = -1
        for i in range(cells.count):
            if not self.inflect(entry, cells.at[i], &stem, &word):
                continue
            tag = self.lookup.entries.tag_of(entry, cells.at[i])
            text = Slice(&spelt[written % 2][0], encode_all(word.at, word.length, spelt[written % 2]))
            # Variants that differ only in their vowels are one plain form.
            if written and tag.features == previous_features and text.size == previous.size:
                if not memcmp(text.data, previous.data, text.size):
                    continue
            previous, previous_features, written = text, tag.features, written + 1
            features = string_at(&self.lookup.entries.strings, tag.features)
            size = (
                string_size(text) + string_size(features) + string_size(self.lookup.source_text)
                + number_size(headword) + number_size(tag.flags & RARE)
            )
            at = reserve(out, size + FIELD_ROOM)
            if not at:
                return
            at = put_string(put_string(put_length(at, 1, size), 1, text), 2, features)
            at = put_string(at, 3, self.lookup.source_text)
            commit(out, put_number(put_number(at, 4, headword), 5, tag.flags & RARE))


cdef Numbers numbers(bytes array):
    return Numbers(<const uint16_t*><const char*>array, len(array) // 2)
