# The stemmer's sections, which `wazn.compiler.stemmer` writes. Costs are in COST_UNITs.

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.image cimport Image, Strings

cpdef enum:
    POINT_COUNT = 0x800  # a later code point is "any other letter"
    RADICAL_BITS = 5  # a root's number has so many bits for each radical, the first lowest
    FAMILY_BITS = 3
    LONGEST_STEM = 7
    ENDINGS = 40  # the most sets of endings
    NO_COST = 0x1FFF  # it does not fit

cdef enum:
    RADICALS = 4  # the most that a root has
    FAMILIES = 1 << FAMILY_BITS
    START = 1  # state 0 is dead

ctypedef struct Costs:  # one for each set of endings
    int16_t of[ENDINGS]

ctypedef struct Shape:  # stems that are typed alike and give the same root
    uint64_t endings  # a bit for each set of endings that they take
    uint32_t base  # the root's number is this, and each weight times the radical at its place
    uint16_t weights[RADICALS]
    uint8_t places[RADICALS]
    uint8_t same[2]  # two places that must hold the same letter
    uint16_t length
    uint16_t costs[FAMILIES]  # by the root's family: where in `stem_costs` those of its cheapest stems are
    uint16_t first_stem, stem_count

ctypedef struct Stem:
    uint16_t costs[FAMILIES]  # by the root's family
    uint16_t shape, endings
    uint32_t lenient  # one of its letters is typed for another
    uint32_t template, lemma  # strings in which U+0001 to U+0004, with a seat after it, is a radical
    uint32_t pattern, label

ctypedef struct Cell:
    uint32_t pos, features
    uint32_t ending  # if it is not empty, the lemma is the stem and this
    uint16_t cost, word_class

ctypedef struct Affix:  # all that stands on one side of a stem
    uint32_t inflection  # the host's part of it
    uint16_t cost
    uint8_t lenient
    uint8_t word_class  # what the word then shows its neighbour; 0 for the cell's own
    uint16_t first_clitic, clitic_count

ctypedef struct Clitic:
    uint32_t text, pos, features, name

ctypedef struct Front:  # fronts whose costs differ only by a constant, as "and" makes them, are of one kind
    uint16_t kind, cost


@cython.final
cdef class Patterns:
    cdef Image image
    cdef Strings strings
    cdef uint32_t width  # the symbols, and one
    cdef uint32_t cell_count, endings_count, kind_count
    cdef uint32_t seated  # the radical whose spelling depends on its place
    cdef uint32_t name_endings

    cdef const uint8_t* points  # the symbol of each code point
    cdef const uint8_t* digits  # the radical that each symbol may be, or 0
    cdef const uint32_t* radicals  # the letter of each digit
    cdef const uint16_t* roots  # by number: cost << FAMILY_BITS | family
    cdef const uint8_t* names  # the cost of a name's symbol, by the two before it and itself

    # Automata: a row of `width` for each state, with its label and then the state that each symbol leads to.
    cdef const uint16_t* fronts
    cdef const uint16_t* middles
    cdef const uint16_t* backs  # reads from the end

    cdef const uint16_t* list_starts  # by the middle's label, into `lists`
    cdef const uint16_t* lists  # of shapes
    cdef const Shape* shapes
    cdef const Costs* stem_costs
    cdef const Stem* stems
    cdef const uint16_t* cell_starts  # by endings
    cdef const Cell* cells
    cdef const uint64_t* front_endings  # by label: a bit for each set of endings that it fits
    cdef const uint64_t* back_endings
    cdef const uint16_t* front_affixes  # by label and cell; affix 0 fits nothing
    cdef const uint16_t* back_affixes
    cdef const Affix* affixes
    cdef const Clitic* clitics
    cdef const Front* front_kinds  # by label
    cdef const Costs* affix_costs  # by the back's label and the front's kind: both, in their cheapest cell

    cdef inline int symbol_of(self, uint32_t point) noexcept nogil:
        return self.points[point] if point < POINT_COUNT else self.width - 1

    cdef inline const Costs* costs_of(self, Front front, uint32_t back) noexcept nogil:
        return &self.affix_costs[back * self.kind_count + front.kind]

    cdef inline uint32_t digit_of(self, uint32_t point) noexcept nogil:
        return self.digits[self.symbol_of(point)]

    cdef inline int spell_root(self, uint32_t number, uint32_t* letters) noexcept nogil:
        """Returns how many radicals it has."""
        cdef int at, digit, count = 0
        for at in range(RADICALS):
            digit = number >> at * RADICAL_BITS & ((1 << RADICAL_BITS) - 1)
            letters[count] = self.radicals[digit]
            count += digit != 0
        return count
