"""An image's entries and paradigms."""

cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t

from wazn.engine.image cimport Image, is_string, require, string_at, within
from wazn.engine.text cimport MAX_FORM, Text, append_utf8
from wazn.engine.vm cimport execute, program_size


@cython.final
cdef class Entries:
    """The sections that `wazn.compiler.entries` writes."""

    def __init__(self, Image image not None):
        cdef uint32_t i, link_count, table_count, cell_tag_count, code_size
        cdef const Entry* entry
        cdef const Strings* pool = &self.strings
        self.image = image
        image.strings("strings", &self.strings)
        self.code = <const uint32_t*>image.array("code", sizeof(uint32_t), &code_size)
        self.cells = <const Cell*>image.array("cells", sizeof(Cell), &self.cell_count)
        for i in range(self.cell_count):
            require(is_string(pool, self.cells[i].features), "a cell's features are missing")
            require(self.cells[i].program < code_size, "a program is missing")
            require(
                program_size(self.code + self.cells[i].program, code_size - self.cells[i].program) > 0,
                "a program is malformed",
            )
        self.tags = <const Tag*>image.array("tags", sizeof(Tag), &self.tag_count)
        for i in range(self.tag_count):
            require(is_string(pool, self.tags[i].pos) and is_string(pool, self.tags[i].features), "a bad tag")
        self.cell_tags = <const uint16_t*>image.array("cell_tags", sizeof(uint16_t), &cell_tag_count)
        for i in range(cell_tag_count):
            require(self.cell_tags[i] < self.tag_count, "a cell's tag is missing")
        self.tables = <const Table*>image.array("tables", sizeof(Table), &table_count)
        for i in range(table_count):
            require(within(self.tables[i].first_cell, self.tables[i].count, self.cell_count), "cells are missing")
            require(within(self.tables[i].first_tag, self.tables[i].count, cell_tag_count), "tags are missing")
        self.links = <const uint32_t*>image.array("links", sizeof(uint32_t), &link_count)
        for i in range(link_count):
            require(is_string(pool, self.links[i]), "a stem is missing")
        self.entries = <const Entry*>image.array("entries", sizeof(Entry), &self.count)
        for i in range(self.count):
            entry = &self.entries[i]
            require(
                is_string(pool, entry.lemma) and is_string(pool, entry.root)
                and is_string(pool, entry.pattern) and is_string(pool, entry.id)
                and within(entry.first_link, entry.stem_count + 2 * entry.part_count, link_count)
                and entry.table < table_count,
                "an entry points outside it",
            )

    cdef const Entry* checked(self, Py_ssize_t number) except NULL:
        if not 0 <= number < self.count:
            raise IndexError(f"there is no entry {number} among {self.count}")
        return &self.entries[number]

    cdef const Tag* tag_of(self, const Entry* entry, uint32_t cell) noexcept nogil:
        """NULL if the entry has no such cell."""
        cdef const Table* table = &self.tables[entry.table]
        return &self.tags[self.cell_tags[table.first_tag + cell]] if cell < table.count else NULL

    cdef bint read_stem(self, const Entry* entry, uint32_t stem, Text* text) noexcept nogil:
        """Stem 0 is the lemma. False if there is no such stem, or it is too long."""
        text.length = 0
        if stem > entry.stem_count:
            return False
        append_utf8(text, string_at(&self.strings, self.links[entry.first_link + stem - 1] if stem else entry.lemma))
        return text.length <= MAX_FORM

    cdef bint inflect(self, const Entry* entry, uint32_t cell, Text* form) noexcept nogil:
        """Run the cell's program. False if there is no such cell or stem, or the program does not fit."""
        cdef const Cell* found = self.cell_of(entry, cell)
        form.length = 0
        return found and self.read_stem(entry, found.stem, form) and execute(self.code + found.program, form)

    def record(self, Py_ssize_t number):
        """An entry's id, lemma, root, pattern, stems, frequency, table and note."""
        cdef const Entry* entry = self.checked(number)
        lemma, tail = text_at(self, entry.lemma), text_at(self, entry.id)
        return (
            lemma + tail if entry.flags & ID_AFTER_LEMMA else tail,
            lemma,
            text_at(self, entry.root),
            text_at(self, entry.pattern),
            tuple([text_at(self, self.links[entry.first_link + i]) for i in range(entry.stem_count)]),
            entry.frequency,
            entry.table,
            entry.note,
        )

    def lemma(self, Py_ssize_t number):
        return text_at(self, self.checked(number).lemma)

    def named(self, const uint64_t[::1] names, uint64_t key):
        """The entries with this key in a section of names, which has a key above a number for each, sorted."""
        cdef Py_ssize_t middle, low = 0, high = names.shape[0]
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if names[middle] >> 32 < key else (low, middle)
        numbers = []
        while low < names.shape[0] and names[low] >> 32 == key:
            if <uint32_t>names[low] < self.count:
                numbers.append(<uint32_t>names[low])
            low += 1
        return numbers

    def cell(self, uint32_t number):
        """A cell's features, bytecode, stem and usage."""
        require(number < self.cell_count, "a paradigm's cells are missing")
        cdef Cell cell = self.cells[number]
        cdef const uint32_t* program = self.code + cell.program
        cdef Py_ssize_t size = 4 * program_size(program, 1 << 30)
        return text_at(self, cell.features), (<const char*>program)[:size], cell.stem, cell.usage

    def table(self, Py_ssize_t number):
        """The number of an entry's table. Entries that share it have the same tags in the same cells."""
        return self.checked(number).table

    def tag_numbers(self, Py_ssize_t number):
        """The tag of each of an entry's cells."""
        cdef const Table* table = &self.tables[self.checked(number).table]
        return [self.cell_tags[table.first_tag + i] for i in range(table.count)]


cdef str text_at(Entries entries, uint32_t offset):
    return (<const char*>entries.strings.data + offset).decode("utf-8")
