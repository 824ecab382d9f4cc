"""Reads a word as a front, a root in a pattern, and a back; or else as a name between its affixes."""

from cpython.unicode cimport (
    PyUnicode_2BYTE_KIND, PyUnicode_4BYTE_KIND, PyUnicode_DATA, PyUnicode_FromKindAndData, PyUnicode_KIND
)
from libc.stdint cimport uint8_t, uint16_t, uint32_t

from wazn.engine.alphabet cimport COST_UNIT, MAX_LETTERS, Alphabet, Mismatch, Word
from wazn.engine.guesses cimport NAME, describe_guess, write_word
from wazn.engine.image cimport Image
from wazn.engine.matcher cimport BATCH, MARGIN, ROW, Batch, Lead, match
from wazn.engine.patterns cimport NO_COST, RADICALS, Affix, Costs, Front, Patterns, Stem
from wazn.engine.strategy cimport UNKNOWN_CLASS, Description, Reading, Readings, Strategy, offer
from wazn.engine.text cimport Text, slice_of

cdef enum:
    MAX_GUESSES = 256
    CONFLICT_COST = 4 * COST_UNIT  # a typed mark that the guess does not have
    UNDOUBLED_COST = 3 * COST_UNIT  # a letter typed with its vowel, but without its doubling

ctypedef struct Search:
    const Word* word
    bint exact
    int beam
    int best, named  # the least cost of any reading, and of one as a name
    int count
    Reading readings[MAX_GUESSES]


cdef class Stemmer(Strategy):
    def __init__(self, Image image not None, double name_cost, bint reads_names, double beam, double cost=0):
        """A word is a name if that, with `name_cost` added, is its cheapest reading. Then it has no root.

        Only with `reads_names` does a name get readings, and do a word's neighbours count. A reading that
        costs `beam` more than the best is dropped, and `cost` is added to the rest.
        """
        self.patterns, self.alphabet, self.reads_names = Patterns(image), Alphabet(image), reads_names
        self.name_cost, self.beam = round(name_cost * COST_UNIT), round(beam * COST_UNIT)
        self.cost = round(cost * COST_UNIT)

    def roots(self, list words not None):
        """The likeliest root of each word, from its letters alone; "" for one that follows no pattern."""
        cdef Batch batch
        cdef uint32_t letters[RADICALS]
        cdef uint32_t root
        cdef Py_ssize_t first
        cdef int i, count
        roots = []
        batch.name_cost, batch.keeps = self.name_cost, False
        while len(roots) < len(words):
            first = len(roots)
            batch.count = min(len(words) - first, <Py_ssize_t>BATCH)
            for i in range(batch.count):
                take_text(self, <str?>words[first + i], &batch, i)
            match(self.patterns, &batch)
            for i in range(batch.count):
                root = <uint32_t>batch.rooted[i] * (<int>(batch.rooted[i] >> 32) < batch.named[i])
                count = self.patterns.spell_root(root, letters)
                roots.append(PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, count))
        return roots

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        cdef Batch batch
        cdef Search search
        cdef Reading* reading
        cdef int i
        batch.count, batch.name_cost, batch.keeps = 1, self.name_cost, True
        take_word(self.patterns, word, &batch, 0)
        match(self.patterns, &batch)
        search.word, search.exact, search.beam = word, found.exact, min(self.beam, found.beam)
        search.count, search.best, search.named = 0, NO_COST, NO_COST
        # Marks and exact spelling may refuse the cheapest lead; otherwise its cost bounds the search.
        if not (found.exact or word.marked):
            search.best = min(<int>(batch.rooted[0] >> 32), batch.named[0])
        for i in range(batch.lead_count):
            if batch.leads[i].cost <= search.best + search.beam:
                follow(self, &batch.leads[i], &search)
        cdef bint is_name = search.named <= search.best
        for i in range(search.count):
            reading = &search.readings[i]
            if reading.cost > search.best + search.beam:
                continue
            if self.reads_names if reading.entry & 0xFFFF == NAME else not is_name:
                offer(found, reading, reading.cost + self.cost)

    cdef void describe(
        self, const Word* word, const Reading* reading, bint brief, Description* out
    ) noexcept nogil:
        describe_guess(self.patterns, self.alphabet, word, reading, brief, out)


cdef inline void take_word(Patterns patterns, const Word* word, Batch* batch, int number) noexcept nogil:
    cdef int at
    batch.lengths[number] = word.length
    for at in range(word.length):
        batch.symbols[number * ROW + MARGIN + at] = patterns.symbol_of(word.letters[at])


cdef inline int take_text(Stemmer stemmer, str text, Batch* batch, int number) except -1:
    """A word of the stemmer's own letters alone needs no normalising."""
    cdef uint8_t* symbols = &batch.symbols[number * ROW + MARGIN]
    cdef Word word
    cdef const uint16_t* points = <const uint16_t*>PyUnicode_DATA(text)
    cdef int at, symbol, other = stemmer.patterns.width - 1
    cdef bint plain = len(text) <= MAX_LETTERS and PyUnicode_KIND(text) == PyUnicode_2BYTE_KIND
    batch.lengths[number] = len(text) if plain else 0
    for at in range(batch.lengths[number]):
        symbol = stemmer.patterns.symbol_of(points[at])
        symbols[at], plain = symbol, plain & (symbol != other)
    if not plain:
        if not stemmer.alphabet.read(slice_of(text), &word):
            word.length = 0
        take_word(stemmer.patterns, &word, batch, number)
    return 0


cdef void follow(Stemmer stemmer, const Lead* lead, Search* search) noexcept nogil:
    """Keep each of the lead's stems that may be within the beam, in its best cell."""
    cdef uint32_t place = (lead.end - MARGIN) << 24 | (lead.start - MARGIN) << 16
    cdef Front front = stemmer.patterns.front_kinds[lead.front]
    cdef const Costs* affixes = stemmer.patterns.costs_of(front, lead.back)
    cdef const Stem* stem
    cdef int number, cost
    if not lead.shape:
        search.named = min(search.named, choose_cell(
            stemmer, lead, place | NAME, stemmer.patterns.name_endings, lead.letter_cost, search
        ))
        return
    for number in range(lead.shape.first_stem, lead.shape.first_stem + lead.shape.stem_count):
        stem = &stemmer.patterns.stems[number]
        cost = lead.letter_cost + stem.costs[lead.family]
        if cost + front.cost + affixes.of[stem.endings] <= search.best + search.beam:
            if not (search.exact and stem.lenient):
                choose_cell(stemmer, lead, place | number, stem.endings, cost, search)


cdef int choose_cell(
    Stemmer stemmer, const Lead* lead, uint32_t entry, int endings, int stem_cost, Search* search
) noexcept nogil:
    """Returns the reading's cost, or NO_COST if there is none."""
    cdef const uint16_t* fronts = &stemmer.patterns.front_affixes[lead.front * stemmer.patterns.cell_count]
    cdef const uint16_t* backs = &stemmer.patterns.back_affixes[lead.back * stemmer.patterns.cell_count]
    cdef const Affix* affixes = stemmer.patterns.affixes
    cdef const Affix* front
    cdef const Affix* back
    cdef Reading reading, best
    cdef int cell, cost, least = NO_COST
    reading.entry, reading.strategy, reading.flags = entry, stemmer.number, 0
    for cell in range(stemmer.patterns.cell_starts[endings], stemmer.patterns.cell_starts[endings + 1]):
        if not backs[cell]:
            continue
        reading.cell, reading.prefix, reading.suffix = cell, fronts[cell], backs[cell]
        front, back = &affixes[fronts[cell]], &affixes[backs[cell]]
        cost = stem_cost + front.cost + back.cost + stemmer.patterns.cells[cell].cost
        if cost >= least or (search.exact and (front.lenient or back.lenient)):
            continue
        if search.word.marked:
            cost += mark_cost(stemmer, search.word, &reading)
        if cost < least:
            best, least = reading, cost
    if least == NO_COST or search.count == MAX_GUESSES:
        return NO_COST
    best.cost, best.left, best.right = least, UNKNOWN_CLASS, UNKNOWN_CLASS
    if stemmer.reads_names:
        best.left = affixes[best.prefix].word_class or stemmer.patterns.cells[best.cell].word_class
        best.right = affixes[best.suffix].word_class or stemmer.patterns.cells[best.cell].word_class
    search.readings[search.count] = best
    search.count, search.best = search.count + 1, min(search.best, least)
    return least


cdef int mark_cost(Stemmer stemmer, const Word* word, const Reading* reading) noexcept nogil:
    """What it costs that the word's own marks differ from the reading's."""
    cdef Text text
    cdef Word written
    write_word(stemmer.patterns, stemmer.alphabet, word, reading, &text, NULL)
    if not stemmer.alphabet.read_points(text.at, text.length, &written):
        return NO_COST
    cdef Mismatch marks = stemmer.alphabet.compare_marks(word, &written)
    return marks.conflicts * CONFLICT_COST + marks.undoubled * UNDOUBLED_COST
