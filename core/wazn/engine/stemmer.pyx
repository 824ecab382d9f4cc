"""Reads a word as a front, a root in a pattern, and a back; or else as a name between its affixes."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t

from wazn.engine.alphabet cimport COST_UNIT, MAX_LETTERS, Alphabet, Mismatch, Word
from wazn.engine.image cimport Image, string_at
from wazn.engine.patterns cimport (
    FAMILY_BITS, NO_COST, POINT_COUNT, RADICALS, START, Affix, Cell, Clitic, Patterns, Priced, Shape, Stem, Symbol
)
from wazn.engine.strategy cimport (
    ENCLITIC, HOST, PROCLITIC, Description, Reading, Readings, Role, Segment, Strategy,
    add_segment, keep, offer
)
from wazn.engine.text cimport TEXT_ROOM, Text, append_utf8, decode, literal, splice

cdef enum:
    NAME = 0xFFFF
    SHORTEST_NAME = 3  # that may have an affix
    MAX_CANDIDATES = 48
    CONFLICT_COST = 4 * COST_UNIT  # a typed mark that the guess does not have
    UNDOUBLED_COST = 3 * COST_UNIT  # a letter typed with its vowel, but without its doubling

ctypedef struct Split:  # the stem is letters `start` to `end`
    int start, end
    int front, back  # the labels of what is around it

ctypedef struct Candidate:
    uint32_t entry
    uint16_t cell, front, back
    int cost

ctypedef struct Search:
    const Word* word
    bint exact
    bint by_cell  # the best cell for these letters may be refused, for the word's marks or its spelling
    int best, count
    uint8_t symbols[MAX_LETTERS]
    uint8_t radicals[MAX_LETTERS]
    uint16_t fronts[MAX_LETTERS + 1]  # the label of the letters before each place, or 0
    uint16_t backs[MAX_LETTERS + 1]  # and of those from it on
    int last_front, first_back
    Candidate candidates[MAX_CANDIDATES]


cdef class Stemmer(Strategy):
    def __init__(self, Image image not None, double name_cost, bint reads_names, double beam, double cost=0.0):
        """A word is a name if that, with `name_cost` added, is its cheapest reading. Then it has no root.

        Only with `reads_names` does a name get readings. A reading that costs `beam` more than the best
        is dropped, and `cost` is added to the rest.
        """
        self.patterns, self.alphabet, self.reads_names = Patterns(image), Alphabet(image), reads_names
        self.name_cost, self.beam = round(name_cost * COST_UNIT), round(beam * COST_UNIT)
        self.cost = round(cost * COST_UNIT)

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        cdef Search search
        cdef Reading reading
        cdef const Candidate* candidate
        cdef int i, best_rooted
        search.word, search.exact, search.by_cell = word, found.exact, found.exact or word.marked
        search.best, search.count = NO_COST, 0
        find_affixes(self.patterns, &search)
        find_stems(self, &search)
        best_rooted = search.best
        find_names(self, &search)
        cdef bint is_name = search.best < best_rooted
        if is_name and not self.reads_names:
            return
        reading.strategy, reading.flags = self.number, 0
        for i in range(search.count):
            candidate = &search.candidates[i]
            if candidate.cost > search.best + self.beam:
                continue
            if not self.reads_names if candidate.entry & 0xFFFF == NAME else is_name:
                continue
            fill(self.patterns, candidate, &reading)
            offer(found, &reading, candidate.cost + self.cost)

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        cdef const Cell* cell = &self.patterns.cells[reading.cell]
        cdef const Stem* stem = stem_of(self.patterns, reading)
        cdef uint32_t root[RADICALS]
        cdef Text text
        text.length = 0
        if stem and not self.patterns.strings.data[cell.ending]:
            write_template(self.patterns, word, reading, stem.lemma, False, &text)
        else:
            write_stem(self.patterns, word, reading, &text)
            append_utf8(&text, string_at(&self.patterns.strings, cell.ending))
            self.alphabet.order_marks(&text)
        out.lemma = keep(out, text.at, text.length)
        if stem:
            out.root = keep(out, root, write_root(self.patterns, word, reading, root))
        if brief:
            return
        out.pos = string_at(&self.patterns.strings, cell.pos)
        out.features = string_at(&self.patterns.strings, cell.features)
        if stem:
            out.pattern = string_at(&self.patterns.strings, stem.pattern)
        out.label = string_at(&self.patterns.strings, stem.label) if stem else literal("name or loan")
        write_word(self, word, reading, &text, out)
        out.vocalized = keep(out, text.at, text.length)


cdef inline int symbol_of(Patterns patterns, uint32_t point) noexcept nogil:
    return patterns.points[point] if point < POINT_COUNT else patterns.width - 1


cdef inline void find_affixes(Patterns patterns, Search* search) noexcept nogil:
    """Run one automaton from each end of the word, for as long as it lives."""
    cdef int at, state = START, length = search.word.length, width = patterns.width
    for at in range(length):
        search.symbols[at] = symbol_of(patterns, search.word.letters[at])
        search.radicals[at] = patterns.symbols[search.symbols[at]].radical
    at = 0
    while state and at < length:
        search.fronts[at] = patterns.fronts[state * width]
        state, at = patterns.fronts[state * width + search.symbols[at]], at + 1
    search.last_front, state, at = at - 1, START, length
    while state and at:
        search.backs[at] = patterns.backs[state * width]
        state, at = patterns.backs[state * width + search.symbols[at - 1]], at - 1
    search.first_back = at + 1


cdef inline void find_stems(Stemmer stemmer, Search* search) noexcept nogil:
    """Run the stems' automaton from the end of each front, the longest first, to the start of each back."""
    cdef const uint16_t* middles = stemmer.patterns.middles
    cdef int start, end, state, width = stemmer.patterns.width
    cdef Split split
    for start in range(search.last_front, -1, -1):
        if not search.fronts[start]:
            continue
        state = START
        for end in range(start + 1, search.word.length + 1):
            state = middles[state * width + search.symbols[end - 1]]
            if not state:
                break
            if end >= search.first_back and search.backs[end] and middles[state * width]:
                split = Split(start, end, search.fronts[start], search.backs[end])
                try_shapes(stemmer, search, &split, middles[state * width])


cdef inline void try_shapes(Stemmer stemmer, Search* search, const Split* split, int label) noexcept nogil:
    cdef const uint8_t* radicals = search.radicals + split.start
    cdef const Shape* shape
    cdef const Stem* stem
    cdef int i, number, root, cost, family
    for i in range(stemmer.patterns.list_starts[label], stemmer.patterns.list_starts[label + 1]):
        shape = &stemmer.patterns.shapes[stemmer.patterns.lists[i]]
        if shape.length != split.end - split.start or radicals[shape.same[0]] != radicals[shape.same[1]]:
            continue
        root = stemmer.patterns.roots[root_number(shape, radicals)]
        cost, family = root >> FAMILY_BITS, root & ((1 << FAMILY_BITS) - 1)
        if cost + shape.least > search.best + stemmer.beam:
            continue
        cost += spelling_cost(stemmer.patterns, search, shape, split.start)
        for number in range(shape.first_stem, shape.first_stem + shape.stem_count):
            stem = &stemmer.patterns.stems[number]
            if stem.costs[family] < NO_COST and not (stem.lenient and search.exact):
                try_endings(stemmer, search, split, number, stem.endings, cost + stem.costs[family])


cdef inline uint32_t root_number(const Shape* shape, const uint8_t* radicals) noexcept nogil:
    return (
        shape.base + shape.weights[0] * radicals[shape.places[0]] + shape.weights[1] * radicals[shape.places[1]]
        + shape.weights[2] * radicals[shape.places[2]] + shape.weights[3] * radicals[shape.places[3]]
    )


cdef inline int spelling_cost(Patterns patterns, const Search* search, const Shape* shape, int start) noexcept nogil:
    """What it costs that radicals are typed as other letters."""
    cdef const Symbol* symbol
    cdef int slot, cost = 0
    for slot in range(RADICALS):
        if shape.weights[slot]:
            symbol = &patterns.symbols[search.symbols[start + shape.places[slot]]]
            cost += symbol.other_cost if shape.places[slot] else symbol.first_cost
    return NO_COST if cost and search.exact else cost


cdef inline void find_names(Stemmer stemmer, Search* search) noexcept nogil:
    """Judge the letters between each front and back by how names are spelt."""
    cdef const uint8_t* names = stemmer.patterns.names
    cdef int start, end, cost, context, symbol, before, length = search.word.length, width = stemmer.patterns.width
    cdef int beam = stemmer.beam if stemmer.reads_names else 0
    cdef const Priced* agreement
    cdef Split split
    for start in range(search.last_front + 1):
        agreement = &stemmer.patterns.agreements[
            search.fronts[start] * stemmer.patterns.endings_count + stemmer.patterns.name_endings
        ]
        if not agreement.value:
            continue
        cost, context, before = stemmer.name_cost, 0, 0
        for end in range(start + 1, length + 1):
            symbol = search.symbols[end - 1]
            cost += names[context * width + symbol]
            context, before = before * width + symbol, symbol
            if cost + agreement.cost > search.best + beam:
                break
            if end >= search.first_back and search.backs[end] and end - start >= min(length, <int>SHORTEST_NAME):
                split = Split(start, end, search.fronts[start], search.backs[end])
                try_endings(
                    stemmer, search, &split, NAME, stemmer.patterns.name_endings, cost + names[context * width]
                )


cdef inline void try_endings(
    Stemmer stemmer, Search* search, const Split* split, int stem, int endings, int cost
) noexcept nogil:
    """Keep the stem with the best of its cells on which the front and the back agree."""
    cdef const Priced* agreement = &stemmer.patterns.agreements[split.front * stemmer.patterns.endings_count + endings]
    cdef const Priced* choice = &stemmer.patterns.choices[split.back * stemmer.patterns.agreement_count + agreement.value]
    cdef int total = cost + agreement.cost + choice.cost
    if total > search.best + stemmer.beam or total >= NO_COST:
        return
    cdef Candidate candidate = Candidate(
        split.end << 24 | split.start << 16 | stem, choice.value, split.front, split.back, total
    )
    if search.by_cell:
        choose_cell(stemmer, search, endings, cost, &candidate)
    if candidate.cost < NO_COST:
        add_candidate(search, &candidate)


cdef void choose_cell(Stemmer stemmer, const Search* search, int endings, int cost, Candidate* best) noexcept nogil:
    cdef Candidate candidate = best[0]
    cdef const Affix* front
    cdef const Affix* back
    cdef Reading reading
    cdef Text text
    cdef Word written
    cdef Mismatch marks
    cdef int cell
    best.cost = NO_COST
    for cell in range(stemmer.patterns.cell_starts[endings], stemmer.patterns.cell_starts[endings + 1]):
        candidate.cell = cell
        fill(stemmer.patterns, &candidate, &reading)
        front, back = &stemmer.patterns.affixes[reading.prefix], &stemmer.patterns.affixes[reading.suffix]
        candidate.cost = cost + front.cost + back.cost + stemmer.patterns.cells[cell].cost
        if candidate.cost >= best.cost or (search.exact and (front.lenient or back.lenient)):
            continue
        if search.word.marked:
            write_word(stemmer, search.word, &reading, &text, NULL)
            if stemmer.alphabet.read_points(text.at, text.length, &written):
                marks = stemmer.alphabet.compare_marks(search.word, &written)
                candidate.cost += marks.conflicts * CONFLICT_COST + marks.undoubled * UNDOUBLED_COST
        if candidate.cost < best.cost:
            best[0] = candidate


cdef inline void add_candidate(Search* search, const Candidate* candidate) noexcept nogil:
    """When there is no room, the costliest gives way."""
    cdef int i, at = search.count
    if at < MAX_CANDIDATES:
        search.count += 1
    else:
        at = 0
        for i in range(MAX_CANDIDATES):
            at = i if search.candidates[i].cost > search.candidates[at].cost else at
        if search.candidates[at].cost <= candidate.cost:
            return
    search.candidates[at] = candidate[0]
    search.best = min(search.best, candidate.cost)


cdef inline void fill(Patterns patterns, const Candidate* candidate, Reading* reading) noexcept nogil:
    reading.entry, reading.cell = candidate.entry, candidate.cell
    reading.prefix = patterns.front_affixes[candidate.front * patterns.cell_count + candidate.cell]
    reading.suffix = patterns.back_affixes[candidate.back * patterns.cell_count + candidate.cell]
    reading.left = patterns.affixes[reading.prefix].word_class or patterns.cells[candidate.cell].word_class
    reading.right = patterns.affixes[reading.suffix].word_class or patterns.cells[candidate.cell].word_class


cdef inline const Stem* stem_of(Patterns patterns, const Reading* reading) noexcept nogil:
    if reading.entry & 0xFFFF == NAME:
        return NULL
    return &patterns.stems[reading.entry & 0xFFFF]


cdef inline const Symbol* radical_in(Patterns patterns, const Word* word, const Reading* reading, int slot) noexcept nogil:
    cdef const Shape* shape = &patterns.shapes[stem_of(patterns, reading).shape]
    return &patterns.symbols[symbol_of(patterns, word.letters[(reading.entry >> 16 & 0xFF) + shape.places[slot]])]


cdef int write_root(Patterns patterns, const Word* word, const Reading* reading, uint32_t* root) noexcept nogil:
    cdef const Shape* shape = &patterns.shapes[stem_of(patterns, reading).shape]
    cdef uint32_t number = shape.base
    cdef int slot, count = 0
    for slot in range(RADICALS):
        number += shape.weights[slot] * radical_in(patterns, word, reading, slot).radical
    while number:
        root[count] = patterns.radicals[number % patterns.radix]
        number, count = number // patterns.radix, count + 1
    return count


cdef void write_template(
    Patterns patterns, const Word* word, const Reading* reading, uint32_t template, bint as_typed, Text* text
) noexcept nogil:
    """Add it with the word's radicals. With `as_typed`, the seated radical keeps a seat that was typed."""
    cdef const uint8_t* at = patterns.strings.data + template
    cdef const Symbol* symbol
    cdef uint32_t point
    while at[0] and text.length < TEXT_ROOM:
        at += decode(at, &point)
        if point <= RADICALS and at[0]:
            symbol = radical_in(patterns, word, reading, point - 1)
            at += decode(at, &point)
            if symbol.radical != patterns.seated:
                point = patterns.radicals[symbol.radical]
            elif as_typed and not symbol.other_cost:
                point = symbol.point
        text.at[text.length] = point
        text.length += 1


cdef void write_stem(Patterns patterns, const Word* word, const Reading* reading, Text* text) noexcept nogil:
    cdef const Stem* stem = stem_of(patterns, reading)
    cdef int start = reading.entry >> 16 & 0xFF
    if stem:
        write_template(patterns, word, reading, stem.template, True, text)
    else:
        splice(text, text.length, 0, word.letters + start, (reading.entry >> 24) - start)


cdef void write_word(
    Stemmer stemmer, const Word* word, const Reading* reading, Text* text, Description* out
) noexcept nogil:
    """The whole word with its vowels and, if there is an `out`, its segments."""
    cdef const Affix* front = &stemmer.patterns.affixes[reading.prefix]
    cdef const Affix* back = &stemmer.patterns.affixes[reading.suffix]
    text.length = 0
    write_clitics(stemmer.patterns, front, PROCLITIC, text, out)
    cdef int host = text.length
    append_utf8(text, string_at(&stemmer.patterns.strings, front.inflection))
    write_stem(stemmer.patterns, word, reading, text)
    append_utf8(text, string_at(&stemmer.patterns.strings, back.inflection))
    stemmer.alphabet.order_marks(text)
    if out:
        add_segment(out, HOST, keep(out, text.at + host, text.length - host))
    write_clitics(stemmer.patterns, back, ENCLITIC, text, out)
    stemmer.alphabet.order_marks(text)


cdef void write_clitics(Patterns patterns, const Affix* affix, Role role, Text* text, Description* out) noexcept nogil:
    cdef const Clitic* clitic
    cdef Segment* segment
    cdef int i
    for i in range(affix.first_clitic, affix.first_clitic + affix.clitic_count):
        clitic = &patterns.clitics[i]
        append_utf8(text, string_at(&patterns.strings, clitic.text))
        if out:
            segment = add_segment(out, role, string_at(&patterns.strings, clitic.text))
            segment.pos = string_at(&patterns.strings, clitic.pos)
            segment.features = string_at(&patterns.strings, clitic.features)
            segment.clitic = string_at(&patterns.strings, clitic.name)
