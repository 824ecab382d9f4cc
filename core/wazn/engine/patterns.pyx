"""Opens the stemmer's sections, and checks every number in them that is used as an index."""

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.image cimport Image, is_point, is_string, require, within

cdef enum:
    DIGITS = 1 << RADICAL_BITS
    ROOTS = 1 << RADICAL_BITS * RADICALS


@cython.final
cdef class Patterns:
    def __init__(self, Image image not None):
        cdef uint32_t count
        self.image = image
        image.strings("stemmer.strings", &self.strings)
        cdef const uint32_t* settings = <const uint32_t*>exactly(image, "settings", sizeof(uint32_t), 2)
        self.seated, self.name_endings = settings[:2]
        self.cells = <const Cell*>image.array("stemmer.cells", sizeof(Cell), &self.cell_count)
        self.cell_starts = starts(image, "cell_starts", self.cell_count, &self.endings_count)
        require(self.name_endings < self.endings_count <= ENDINGS, "the stemmer's endings are miscounted")
        for count in range(self.cell_count):
            check_strings(self, &self.cells[count].pos, 3)
        open_letters(self, image)
        open_stems(self, image)
        open_affixes(self, image)


cdef int open_letters(Patterns self, Image image) except -1:
    cdef size_t i
    self.digits = <const uint8_t*>image.array("stemmer.digits", 1, &self.width)
    require(1 < self.width < 256, "the stemmer has too few or too many letters")
    self.radicals = <const uint32_t*>exactly(image, "radicals", sizeof(uint32_t), DIGITS)
    self.points = <const uint8_t*>exactly(image, "points", 1, POINT_COUNT)
    self.roots = <const uint16_t*>exactly(image, "roots", sizeof(uint16_t), ROOTS)
    self.names = <const uint8_t*>exactly(image, "names", 1, self.width * self.width * self.width)
    for i in range(<size_t>POINT_COUNT):
        require(0 < self.points[i] < self.width, "a letter of the stemmer has no symbol")
    for i in range(self.width):
        require(self.digits[i] < DIGITS, "a radical of the stemmer is missing")
    for i in range(<size_t>DIGITS):
        require(is_point(self.radicals[i]), "a radical of the stemmer is not Unicode")
    return 0


cdef int open_stems(Patterns self, Image image) except -1:
    cdef uint32_t i, shape_count, cost_count, stem_count, listed, label_count
    cdef int slot
    cdef uint64_t highest
    cdef const Shape* shape
    self.shapes = <const Shape*>image.array("stemmer.shapes", sizeof(Shape), &shape_count)
    self.stem_costs = <const Costs*>image.array("stemmer.stem_costs", sizeof(Costs), &cost_count)
    self.stems = <const Stem*>image.array("stemmer.stems", sizeof(Stem), &stem_count)
    require(stem_count < 0xFFFF, "the stemmer has too many stems")
    self.lists = indexes(image, "lists", shape_count, &listed)
    self.list_starts = starts(image, "list_starts", listed, &label_count)
    for i in range(1, label_count):
        require(self.list_starts[i] < self.list_starts[i + 1], "a list of shapes is empty")
    self.middles = automaton(image, "middles", self.width, label_count)
    for i in range(shape_count):
        shape = &self.shapes[i]
        highest = shape.base
        for slot in range(RADICALS):
            require(shape.places[slot] < shape.length, "a radical lies outside its stem")
            highest += shape.weights[slot] * (DIGITS - 1)
        require(max(shape.same[0], shape.same[1]) < shape.length, "a radical lies outside its stem")
        require(highest < ROOTS, "a stem's root is missing")
        require(shape.length <= LONGEST_STEM, "a stem is too long")
        for slot in range(FAMILIES):
            require(shape.costs[slot] < cost_count, "a shape's costs are missing")
        require(within(shape.first_stem, shape.stem_count, stem_count), "a shape's stems are missing")
        for slot in range(shape.stem_count):
            require(self.stems[shape.first_stem + slot].shape == i, "a stem is in the wrong shape")
    for i in range(stem_count):
        require(self.stems[i].endings < self.endings_count, "a stem's endings are missing")
        check_strings(self, &self.stems[i].template, 4)
    return 0


cdef int open_affixes(Patterns self, Image image) except -1:
    cdef uint32_t i, affix_count, clitic_count, count, front_count, back_count
    cdef const Affix* affix
    self.clitics = <const Clitic*>image.array("stemmer.clitics", sizeof(Clitic), &clitic_count)
    for i in range(clitic_count):
        check_strings(self, &self.clitics[i].text, 4)
    self.affixes = <const Affix*>image.array("stemmer.affixes", sizeof(Affix), &affix_count)
    for i in range(affix_count):
        affix = &self.affixes[i]
        check_strings(self, &affix.inflection, 1)
        require(within(affix.first_clitic, affix.clitic_count, clitic_count), "some clitics are missing")

    require(self.cell_count, "the stemmer has no cells")
    self.front_affixes = indexes(image, "front_affixes", affix_count, &count)
    front_count = count // self.cell_count
    self.back_affixes = indexes(image, "back_affixes", affix_count, &count)
    back_count = count // self.cell_count
    self.front_endings = <const uint64_t*>exactly(image, "front_endings", sizeof(uint64_t), front_count)
    self.back_endings = <const uint64_t*>exactly(image, "back_endings", sizeof(uint64_t), back_count)
    self.fronts = automaton(image, "fronts", self.width, front_count)
    self.backs = automaton(image, "backs", self.width, back_count)

    self.affix_costs = <const Costs*>image.array("stemmer.affix_costs", sizeof(Costs), &count)
    self.kind_count = count // back_count
    self.front_kinds = <const Front*>exactly(image, "front_kinds", sizeof(Front), front_count)
    for i in range(front_count):
        require(self.front_kinds[i].kind < self.kind_count, "the costs of some affixes are missing")
    return 0


cdef int check_strings(Patterns self, const uint32_t* offsets, int count) except -1:
    cdef int i
    for i in range(count):
        require(is_string(&self.strings, offsets[i]), "a string of the stemmer is missing")
    return 0


cdef const void* exactly(Image image, str name, size_t item_size, size_t expected) except NULL:
    cdef uint32_t count
    cdef const void* items = image.array(f"stemmer.{name}", item_size, &count)
    require(count == expected, f"section 'stemmer.{name}' has {count} records, not {expected}")
    return items


cdef const uint16_t* indexes(Image image, str name, uint32_t limit, uint32_t* count) except NULL:
    cdef const uint16_t* items = <const uint16_t*>image.array(f"stemmer.{name}", sizeof(uint16_t), count)
    cdef uint32_t i, end = 0
    for i in range(count[0]):
        end = max(end, <uint32_t>items[i] + 1)
    require(end <= limit, f"section 'stemmer.{name}' points past the end of a table")
    return items


cdef const uint16_t* starts(Image image, str name, uint32_t total, uint32_t* run_count) except NULL:
    """Where each run of a table starts, and then where the last one ends."""
    cdef const uint16_t* items = indexes(image, name, total + 1, run_count)
    require(run_count[0] > 1, f"section 'stemmer.{name}' is empty")
    run_count[0] -= 1
    return items


cdef const uint16_t* automaton(Image image, str name, uint32_t width, uint32_t label_count) except NULL:
    cdef uint32_t state, symbol, states
    cdef size_t row = width * sizeof(uint16_t)
    cdef const uint16_t* table = <const uint16_t*>image.array(f"stemmer.{name}", row, &states)
    cdef bint sound = True
    for state in range(states):
        sound &= table[state * width] < label_count
        for symbol in range(1, width):
            sound &= table[state * width + symbol] < states
    require(states > START and sound, f"the automaton 'stemmer.{name}' leads nowhere")
    return table
