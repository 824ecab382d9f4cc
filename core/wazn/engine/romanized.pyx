"""Reads a word that is typed in Latin letters for a language with another script.

First the table of spellings gives the strings of letters that the word may stand for, and each is looked up.
Then each reading is written out with its marks, and pays for its cheapest alignment with what was typed.
"""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from wazn.engine.alphabet cimport COST_UNIT, Alphabet, Word, hash_keys
from wazn.engine.clitics cimport Seams
from wazn.engine.index cimport mix
from wazn.engine.lookup cimport Lookup
from wazn.engine.strategy cimport MAX_COST, Reading, Readings, Strategy, in_beam, offer, start_search
from wazn.engine.text cimport Text

cpdef enum:
    AT_START = 1  # Spelling.place: where in the typed word it must be
    AT_END = 2

cdef enum:
    SIDE = 4  # the most letters and marks on either side of a spelling
    MAX_TYPED = 24
    MAX_WRITTEN = 48
    MAX_LOOKUPS = 32
    MAX_STEPS = 40000  # with the next, what one word may take
    MAX_TRIED = 3000
    TRIED_SLOTS = 4096
    BUDGET_STEP = COST_UNIT  # cheap spellings are tried first, in case the steps run out
    MAX_BUDGET = 7 * COST_UNIT
    SLACK = 3 * COST_UNIT  # how far the budget still grows once the word has a reading

ctypedef struct Spelling:
    uint32_t typed[SIDE]
    uint32_t written[SIDE]
    int typed_length, written_length, place, cost

ctypedef struct Table:  # sorted by `written` or by `typed`, so that the rows with one first letter are together
    const Spelling* rows
    int count

ctypedef struct Search:
    const Word* typed
    Readings* found
    int budget, steps, tried_count
    uint32_t letters[MAX_WRITTEN + SIDE]
    uint32_t tried[TRIED_SLOTS]  # hashes of the strings that have been looked up


@cython.final
cdef class Romanized(Strategy):
    cdef Alphabet alphabet
    cdef list lookups, packed
    cdef void* borrowed[MAX_LOOKUPS]
    cdef int lookup_count
    cdef double weight
    cdef Table by_typed, by_written

    def __init__(self, Alphabet alphabet not None, lookups, spellings, double weight):
        """A spelling is (typed, written, place, cost), and one side may be empty. `written` has a letter's
        doubling mark before its vowel. An alignment's cost counts `weight` times.
        """
        self.alphabet, self.lookups, self.packed, self.weight = alphabet, list(lookups)[:MAX_LOOKUPS], [], weight
        self.lookup_count = len(self.lookups)
        for i, lookup in enumerate(self.lookups):
            self.borrowed[i] = <void*><Lookup?>lookup
        cheapest = {}
        for typed, written, place, cost in spellings:
            if not 0 < max(len(typed), len(written)) <= SIDE or cost < 0:
                raise ValueError(f"a spelling has a cost, and at most {SIDE} letters a side: {typed}, {written}")
            key = typed, alphabet.spell(written)[0], place
            cheapest[key] = min(cost, cheapest.get(key, cost))
        self.by_typed = self.pack(sorted([(*key, cost) for key, cost in cheapest.items()]))
        self.by_written = self.pack(sorted(spellings, key=lambda row: row[1]))

    cdef Table pack(self, list spellings) except *:
        cdef Spelling row
        cdef int i
        records = []
        for typed, written, place, cost in spellings:
            memset(&row, 0, sizeof(Spelling))
            row.typed_length, row.written_length = len(typed), len(written)
            row.place, row.cost = place, round(cost * COST_UNIT)
            for i in range(row.typed_length):
                row.typed[i] = ord(typed[i])
            for i in range(row.written_length):
                row.written[i] = ord(written[i])
            records.append((<char*>&row)[:sizeof(Spelling)])
        cdef bytes data = b"".join(records)
        self.packed.append(data)
        return Table(<const Spelling*><const char*>data, len(records))

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        cdef Search search
        cdef int last = MAX_BUDGET
        if word.length > MAX_TYPED:
            return
        search.typed, search.found, search.steps, search.tried_count = word, found, 0, 0
        memset(search.tried, 0, sizeof(search.tried))
        search.budget = BUDGET_STEP
        while search.budget <= last and search.tried_count < MAX_TRIED:
            self.extend(&search, 0, 0, 0, False)
            if found.count:
                last = min(last, search.budget + SLACK)
            search.budget += BUDGET_STEP

    cdef void extend(self, Search* search, int at, int length, int cost, bint untyped) noexcept nogil:
        """Spell the rest of the typed word, from index `at`, after `length` letters, the last perhaps `untyped`."""
        cdef const Spelling* row
        cdef uint32_t first
        cdef int i, turn
        search.steps += 1
        if length > MAX_WRITTEN or search.steps > MAX_STEPS:
            return
        if at == search.typed.length:
            self.try_letters(search, length)
        for turn in range(untyped, 1 + (at < search.typed.length)):
            first = search.typed.letters[at] if turn else 0
            for i in range(first_row(self.by_typed, first, False), self.by_typed.count):
                row = &self.by_typed.rows[i]
                if row.typed[0] != first:
                    break
                if (turn or row.written_length) and not (row.place & AT_START and length):
                    if cost + row.cost > search.budget or not is_typed(row, search.typed, at):
                        continue
                    memcpy(search.letters + length, row.written, sizeof(row.written))
                    self.extend(search, at + row.typed_length, length + row.written_length, cost + row.cost, not turn)

    cdef void try_letters(self, Search* search, int length) noexcept nogil:
        cdef Word word
        cdef Readings matches
        cdef int i, j, cost
        if not length or not is_new(search, hash_keys(search.letters, length)):
            return
        self.alphabet.read_points(search.letters, length, &word)
        for i in range(self.lookup_count):
            start_search(&matches, False, search.found.beam)
            matches.best = search.found.best
            (<Lookup>self.borrowed[i]).read(&word, &matches)
            for j in range(matches.count):
                if in_beam(search.found, matches.items[j].cost) and not has(search.found, &matches.items[j]):
                    cost = self.alignment_cost(<Lookup>self.borrowed[i], &matches.items[j], search.typed)
                    if cost < MAX_COST:
                        matches.items[j].flags = 0
                        offer(search.found, &matches.items[j], matches.items[j].cost + <int>(cost * self.weight))

    cdef int alignment_cost(self, Lookup lookup, const Reading* reading, const Word* typed) noexcept nogil:
        cdef Text form
        cdef Seams seams
        cdef int costs[MAX_WRITTEN + 1][MAX_TYPED + 1]  # by how much of each has been matched
        cdef const Spelling* row
        cdef int* target
        cdef uint32_t first
        cdef int i, j, at, turn
        if not lookup.write(reading, &form, &seams) or form.length > MAX_WRITTEN:
            return MAX_COST
        for i in range(1, form.length):
            if self.alphabet.char_of(form.at[i]).mark & self.alphabet.doubling:
                if self.alphabet.char_of(form.at[i - 1]).mark:
                    form.at[i - 1], form.at[i] = form.at[i], form.at[i - 1]
        for i in range(form.length + 1):
            for at in range(typed.length + 1):
                costs[i][at] = MAX_COST
        costs[0][0] = 0
        for i in range(form.length + 1):
            for turn in range(1 + (i < form.length)):
                first = form.at[i] if turn else 0
                for at in range(typed.length + 1):
                    if costs[i][at] >= MAX_COST:
                        continue
                    for j in range(first_row(self.by_written, first, True), self.by_written.count):
                        row = &self.by_written.rows[j]
                        if row.written[0] != first:
                            break
                        if is_typed(row, typed, at) and i + row.written_length <= form.length:
                            if not memcmp(row.written, form.at + i, row.written_length * sizeof(uint32_t)):
                                target = &costs[i + row.written_length][at + row.typed_length]
                                target[0] = min(target[0], costs[i][at] + row.cost)
        return costs[form.length][typed.length]


cdef inline int first_row(Table table, uint32_t letter, bint written) noexcept nogil:
    cdef int middle, low = 0, high = table.count
    while low < high:
        middle = (low + high) // 2
        if (table.rows[middle].written[0] if written else table.rows[middle].typed[0]) < letter:
            low = middle + 1
        else:
            high = middle
    return low


cdef inline bint is_typed(const Spelling* row, const Word* typed, int at) noexcept nogil:
    cdef int i, end = at + row.typed_length
    if end > typed.length or (row.place & AT_START and at) or (row.place & AT_END and end < typed.length):
        return False
    for i in range(row.typed_length):
        if row.typed[i] != typed.letters[at + i]:
            return False
    return True


cdef inline bint is_new(Search* search, uint64_t key) noexcept nogil:
    cdef uint32_t mark = <uint32_t>mix(key) | 1, slot = (mark >> 1) % TRIED_SLOTS
    while search.tried[slot] and search.tried[slot] != mark:
        slot = (slot + 1) % TRIED_SLOTS
    if search.tried[slot] or search.tried_count == MAX_TRIED:
        return False
    search.tried[slot], search.tried_count = mark, search.tried_count + 1
    return True


cdef inline bint has(const Readings* found, const Reading* reading) noexcept nogil:
    cdef const Reading* other
    cdef int i
    for i in range(found.count):
        other = &found.items[i]
        if other.entry == reading.entry and other.cell == reading.cell and other.strategy == reading.strategy:
            if other.prefix == reading.prefix and other.suffix == reading.suffix:
                return True
    return False
