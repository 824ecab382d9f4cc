cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.image cimport Image, Strings
from wazn.engine.text cimport Slice, Text

cpdef enum Kind:  # of a character
    SYMBOL, SPACE, NEWLINE, LETTER, LATIN, FOREIGN, MARK, INVISIBLE, DIGIT, DIGIT_LETTER, CONNECTOR
    PUNCTUATION, CLOSER, STOP, EMOJI

cpdef enum:
    COST_UNIT = 16  # costs are integers, in sixteenths of a natural logarithm
    MAX_LETTERS = 64  # limits.MAX_WORD_LETTERS
    PAGE_BITS = 7
    FOLD_SIZE = 16  # letters that may share a key
    NEVER = 0xFFFF  # in the fold table: these two letters do not match
    UNUSUAL = 0x8000  # in the fold table, beside the cost
    CAPITAL = 1  # Char.flags
    DROPPED = 2
    COMBINING = 4
    BLANK = 8

ctypedef struct Char:
    uint32_t letter  # in lower case; a digit's ASCII digit; 0 for the character itself
    uint32_t key  # the letter that stands for its fold; 0 for `letter`
    uint16_t fold  # fold * FOLD_SIZE + its place in the fold; 0 outside any
    uint16_t mark  # an optional mark's bit
    uint16_t expansion  # where the characters that it is read as start, closed by 0
    uint8_t order  # canonical combining class
    uint8_t flags

ctypedef struct Pair:
    uint32_t first, second, result

ctypedef struct Word:  # a word as it is compared: every array is indexed by letter
    int length
    bint capital  # its first letter is one
    uint16_t marked  # the optional marks on any letter
    Slice source  # as it was typed
    uint32_t letters[MAX_LETTERS]  # composed, in lower case, without optional marks
    uint32_t keys[MAX_LETTERS]  # the same, folded
    uint16_t folds[MAX_LETTERS]  # Char.fold
    uint16_t marks[MAX_LETTERS]  # Char.mark bits

ctypedef struct Mismatch:  # between the marks typed and those of a form
    int conflicts
    int undoubled  # letters typed with a vowel but without their doubling


@cython.final
cdef class Alphabet:
    cdef Image image
    cdef const uint8_t* kinds  # by code point
    cdef const uint16_t* pages  # by code point >> PAGE_BITS
    cdef const Char* chars
    cdef const uint32_t* expansions
    cdef const Pair* compositions  # letter, combining mark, letter; sorted
    cdef const Pair* late_marks  # letter, mark bit, unused
    cdef const Pair* letter_marks  # unused, mark bit, letter
    cdef const uint16_t* fold_costs  # by Char.fold of the typed letter * FOLD_SIZE + place of the written
    cdef uint32_t composition_count, late_count, letter_mark_count
    cdef uint16_t vowels, doubling
    cdef bint plain_ascii  # a to z are letters
    cdef uint16_t first_plain, plain_span  # a range of letters and marks, as big-endian pairs of UTF-8 bytes
    cdef int capital_missing, capital_added
    cdef Strings abbreviations

    cdef bint read(self, Slice source, Word* word) noexcept nogil
    cdef bint read_points(self, const uint32_t* points, int count, Word* word) noexcept nogil
    cdef bint respell(self, Word* word, int at, int removed, const uint32_t* added, int count) noexcept nogil
    cdef int spelling_cost(self, const uint16_t* folds, int count, uint64_t written) noexcept nogil
    cdef Mismatch compare_marks(self, const Word* typed, const Word* written) noexcept nogil
    cdef void order_marks(self, Text* text) noexcept nogil
    cdef void strip_marks(self, Text* text) noexcept nogil

    cdef inline const Char* char_of(self, uint32_t point) noexcept nogil:
        return &self.chars[<uint32_t>self.pages[point >> PAGE_BITS] << PAGE_BITS | point & ((1 << PAGE_BITS) - 1)]


cdef inline uint64_t extend_hash(uint64_t so_far, uint64_t key) noexcept nogil:
    """A polynomial, so that the hash of any part of a word follows from those of its prefixes."""
    return so_far * 0x9E3779B97F4A7C15ULL + key


cdef inline uint64_t hash_keys(const uint32_t* keys, int count) noexcept nogil:
    cdef uint64_t so_far = 0
    cdef int i
    for i in range(count):
        so_far = extend_hash(so_far, keys[i])
    return so_far


cdef inline uint64_t signature(const uint16_t* folds, int count) noexcept nogil:
    """What a key leaves out: which letter of its fold each of the first 16 folded letters is."""
    cdef uint64_t places = 0
    cdef int i
    for i in range(count - 1, -1, -1):
        places = places << 4 * (folds[i] != 0) | folds[i] & 15
    return places
