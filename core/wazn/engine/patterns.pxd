# The stemmer's sections, which `wazn.compiler.stemmer` writes. Costs are in COST_UNITs.

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t

from wazn.engine.image cimport Image, Strings

cpdef enum:
    POINT_COUNT = 0x800  # a later code point is "any other letter"
    FAMILY_BITS = 3
    NO_COST = 0x3FFF  # it does not fit

cdef enum:
    RADICALS = 4  # the most that a root has
    START = 1  # state 0 is dead

ctypedef struct Symbol:
    uint32_t point
    uint8_t radical  # its digit in a root's number; 0 if it is none
    uint8_t first_cost, other_cost  # of reading it so, at the start of a stem and later
    uint8_t unused

ctypedef struct Shape:  # stems that are typed alike and give the same root
    uint32_t base  # the root's number is this, and each weight times the radical at its place
    uint16_t weights[RADICALS]
    uint8_t places[RADICALS]
    uint8_t same[2]  # two places that must hold the same letter
    uint8_t length, unused
    uint16_t first_stem, stem_count
    uint16_t least  # the least cost of its stems; a list of shapes is sorted by it
    uint16_t padding

ctypedef struct Stem:
    uint16_t costs[1 << FAMILY_BITS]  # by the root's family
    uint16_t endings, shape
    uint16_t lenient  # its first letter is typed for another
    uint16_t unused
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

ctypedef struct Priced:
    uint16_t value, cost


@cython.final
cdef class Patterns:
    cdef Image image
    cdef Strings strings
    cdef uint32_t width  # the symbols, and one
    cdef uint32_t radix  # the radicals, and one
    cdef uint32_t cell_count, endings_count, agreement_count
    cdef uint32_t seated  # the radical whose spelling depends on its place
    cdef uint32_t name_endings

    cdef const uint8_t* points  # the symbol of each code point
    cdef const Symbol* symbols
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
    cdef const Stem* stems
    cdef const uint16_t* cell_starts  # by endings
    cdef const Cell* cells
    cdef const uint16_t* front_affixes  # by label and cell; affix 0 fits nothing
    cdef const uint16_t* back_affixes
    cdef const Affix* affixes
    cdef const Clitic* clitics
    cdef const Priced* agreements  # by the front's label and endings
    cdef const Priced* choices  # the best cell, by the back's label and agreement
