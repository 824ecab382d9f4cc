"""Generates an entry's forms and looks each one up again."""

from libc.stdint cimport uint32_t

from wazn.engine.alphabet cimport Word
from wazn.engine.entries cimport Entry
from wazn.engine.lookup cimport Lookup
from wazn.engine.strategy cimport MAX_COST, Reading, Readings, start_search
from wazn.engine.text cimport Text


def lost_cells(Lookup lookup not None, uint32_t number):
    """How many forms the entry has, how many are too long to look up, and the cells of those not found."""
    cdef const Entry* entry = lookup.entries.checked(number)
    cdef uint32_t cell, count = lookup.entries.tables[entry.table].count, too_long = 0
    cdef Text form
    cdef Word word
    cdef Readings found
    lost = []
    for cell in range(count):
        start_search(&found, True, 2 * MAX_COST)
        found.compounds = True
        if lookup.entries.inflect(entry, cell, &form):
            if not lookup.alphabet.read_points(form.at, form.length, &word):
                too_long += 1
                continue
            lookup.read(&word, &found)
        if not has_reading(&found, number, cell):
            lost.append(cell)
    return count, too_long, lost


cdef bint has_reading(const Readings* found, uint32_t entry, uint32_t cell) noexcept:
    cdef const Reading* reading
    cdef int i
    for i in range(found.count):
        reading = &found.items[i]
        if reading.entry == entry and reading.cell == cell and not reading.prefix and not reading.suffix:
            return True
    return False
