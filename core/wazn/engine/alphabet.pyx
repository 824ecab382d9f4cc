"""Reads written words into letters, keys and marks, and compares spellings."""

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memmove

from wazn.engine.image cimport Image, is_point, require
from wazn.engine.text cimport Slice, Text, decode, slice_of

from wazn.limits import MAX_WORD_LETTERS

assert MAX_LETTERS == MAX_WORD_LETTERS

CODE_POINTS = 0x110000

cdef enum:
    SHORTEST_ALPHABET = 20


@cython.final
cdef class Alphabet:
    """A language's characters, from the sections that `wazn.compiler.alphabet` writes."""

    def __init__(self, Image image not None):
        cdef uint32_t i, count, char_count, expansion_count, cost_count
        self.image = image
        self.kinds = <const uint8_t*>image.array("kinds", 1, &count)
        require(count == CODE_POINTS, "its table of characters is incomplete")
        self.pages = <const uint16_t*>image.array("pages", sizeof(uint16_t), &count)
        require(count == CODE_POINTS >> PAGE_BITS, "its table of pages is incomplete")
        self.chars = <const Char*>image.array("chars", sizeof(Char), &char_count)
        for i in range(count):
            require(self.pages[i] < char_count >> PAGE_BITS, "a page of characters is missing")
        self.expansions = <const uint32_t*>image.array("expansions", sizeof(uint32_t), &expansion_count)
        require(expansion_count and not self.expansions[expansion_count - 1], "an expansion has no end")
        for i in range(expansion_count):
            require(is_point(self.expansions[i]), "an expansion is not Unicode")
        self.fold_costs = <const uint16_t*>image.array("fold_costs", sizeof(uint16_t), &cost_count)
        for i in range(char_count):
            require(is_point(self.chars[i].letter) and is_point(self.chars[i].key), "a letter is not Unicode")
            require(self.chars[i].expansion < expansion_count, "an expansion is missing")
            require(self.chars[i].fold < cost_count // FOLD_SIZE, "a fold is missing")
        self.compositions = pairs(image, "compositions", &self.composition_count)
        self.late_marks = pairs(image, "late_marks", &self.late_count)
        self.letter_marks = pairs(image, "letter_marks", &self.letter_mark_count)
        image.strings("abbreviations", &self.abbreviations)
        cdef const uint16_t* settings = <const uint16_t*>image.array("spelling", 4 * sizeof(uint16_t), &count)
        require(count == 1, "its spelling settings are missing")
        self.vowels, self.doubling, self.capital_missing, self.capital_added = settings[:4]
        self.plain_ascii = all([self.kinds[i] == LETTER for i in range(c"a", c"z" + 1)])
        find_plain_letters(self)

    cdef bint read(self, Slice source, Word* word) noexcept nogil:
        """False if the word has too many letters."""
        cdef uint32_t point, at = 0
        cdef const Char* traits
        cdef int size, length = 0
        while at < source.size and length < MAX_LETTERS:  # most words have only letters that need no more
            size = decode(source.data + at, &point)
            traits = self.char_of(point)
            if traits.mark | traits.expansion | traits.flags:
                break
            set_letter(word, length, point, traits)
            word.marks[length], length, at = 0, length + 1, at + size
        word.length, word.capital, word.marked, word.source = length, 0, 0, source
        while at < source.size:
            at += decode(source.data + at, &point)
            if not push(self, word, point):
                return False
        if word.marked:
            settle_marks(self, word)
        return True

    cdef bint read_points(self, const uint32_t* points, int count, Word* word) noexcept nogil:
        cdef int i
        word.length = word.capital = word.marked = 0
        word.source = Slice(NULL, 0)
        for i in range(count):
            if not push(self, word, points[i]):
                return False
        if word.marked:
            settle_marks(self, word)
        return True

    cdef bint respell(self, Word* word, int at, int removed, const uint32_t* added, int count) noexcept nogil:
        """Put other letters, without marks, in place of `removed` at index `at`. False if too many."""
        cdef int i, tail = word.length - at - removed
        if at + count + tail > MAX_LETTERS:
            return False
        memmove(word.letters + at + count, word.letters + at + removed, tail * sizeof(uint32_t))
        memmove(word.keys + at + count, word.keys + at + removed, tail * sizeof(uint32_t))
        memmove(word.folds + at + count, word.folds + at + removed, tail * sizeof(uint16_t))
        memmove(word.marks + at + count, word.marks + at + removed, tail * sizeof(uint16_t))
        for i in range(count):
            set_letter(word, at + i, added[i], self.char_of(added[i]))
            word.marks[at + i] = 0
        word.length = at + count + tail
        return True

    cdef int spelling_cost(self, const uint16_t* folds, int count, uint64_t written) noexcept nogil:
        """What typing these letters for those of a signature costs, with the UNUSUAL bit; or NEVER."""
        cdef int i, cost, total = 0, unusual = 0, left = 16
        for i in range(count):
            if folds[i] and left:
                cost = self.fold_costs[folds[i] * FOLD_SIZE + (written & 15)]
                if cost == NEVER:
                    return NEVER
                total, unusual = total + (cost & ~UNUSUAL), unusual | cost & UNUSUAL
                written, left = written >> 4, left - 1
        return min(total, UNUSUAL - 2) | unusual

    cdef Mismatch compare_marks(self, const Word* typed, const Word* written) noexcept nogil:
        """A mark left out is no conflict, and nor is one on a letter that the form leaves bare."""
        cdef Mismatch found = Mismatch(0, 0)
        cdef int i
        cdef uint16_t mine, theirs
        if not written.marked:
            return found
        for i in range(min(typed.length, written.length)):
            mine, theirs = typed.marks[i], written.marks[i]
            if mine & self.vowels and theirs & self.vowels and not mine & theirs & self.vowels:
                found.conflicts += 1
            elif mine & self.doubling and not theirs & self.doubling:
                found.conflicts += 1
            elif mine & self.vowels and theirs & self.doubling and not mine & self.doubling:
                found.undoubled += 1
        return found

    cdef void order_marks(self, Text* text) noexcept nogil:
        """Put each letter's marks in the order that NFC has them."""
        cdef const uint8_t* kinds = self.kinds
        cdef int i, j
        for i in range(1, text.length):
            j = i
            while j and (kinds[text.at[j - 1]] == MARK) & (kinds[text.at[j]] == MARK):
                if not 0 < self.char_of(text.at[j]).order < self.char_of(text.at[j - 1]).order:
                    break
                text.at[j - 1], text.at[j] = text.at[j], text.at[j - 1]
                j -= 1

    cdef void strip_marks(self, Text* text) noexcept nogil:
        cdef int i, kept = 0
        for i in range(text.length):
            text.at[kept] = text.at[i]
            kept += not self.char_of(text.at[i]).mark
        text.length = kept

    def key(self, str text not None):
        """A hash that all the spellings of a word share."""
        cdef Word word
        self.read(slice_of(text), &word)
        return hash_keys(word.keys, word.length)

    def spell(self, str text not None):
        """The text's letters, their keys, their signature, and how many of them are in folds."""
        cdef Word word
        self.read(slice_of(text), &word)
        return (
            "".join([chr(word.letters[i]) for i in range(word.length)]),
            "".join([chr(word.keys[i]) for i in range(word.length)]),
            signature(word.folds, word.length),
            sum([word.folds[i] != 0 for i in range(word.length)]),
        )

    def is_marked(self, str text not None):
        """Whether the text has any vowel or doubling mark."""
        cdef Word word
        self.read(slice_of(text), &word)
        return bool(word.marked & (self.vowels | self.doubling))

    def distance(self, str typed not None, str written not None):
        """0 if `typed` is `written`, perhaps with marks left out; more for a usual slip; else None."""
        cdef Word mine, theirs
        if typed == written:
            return 0
        if not (self.read(slice_of(typed), &mine) and self.read(slice_of(written), &theirs)):
            return None
        if mine.length != theirs.length or any([mine.keys[i] != theirs.keys[i] for i in range(mine.length)]):
            return None
        cdef int cost = self.spelling_cost(mine.folds, mine.length, signature(theirs.folds, theirs.length))
        cdef Mismatch marks = self.compare_marks(&mine, &theirs)
        if cost & UNUSUAL or marks.conflicts or marks.undoubled:
            return None
        return cost + (mine.capital != theirs.capital)


cdef void find_plain_letters(Alphabet alphabet) noexcept:
    """The first run of two-byte letters and marks that could be a whole alphabet: a script starts with its basics."""
    cdef uint32_t point, start = 0x80, letters = 0
    for point in range(0x80, 0x800):
        letters += alphabet.kinds[point] == LETTER
        if alphabet.kinds[point] in (LETTER, MARK):
            continue
        if letters >= SHORTEST_ALPHABET:
            alphabet.first_plain, alphabet.plain_span = utf8_pair(start), utf8_pair(point) - utf8_pair(start)
            return
        start, letters = point + 1, 0


cdef inline uint16_t utf8_pair(uint32_t point) noexcept:
    return 0xC080 | point >> 6 << 8 | point & 0x3F


cdef const Pair* pairs(Image image, str name, uint32_t* count) except NULL:
    cdef const Pair* found = <const Pair*>image.array(name, sizeof(Pair), count)
    cdef uint32_t i
    for i in range(count[0]):
        require(is_point(found[i].result), f"section {name!r} is not Unicode")
    return found


cdef inline void set_letter(Word* word, int at, uint32_t point, const Char* traits) noexcept nogil:
    point = traits.letter if traits.letter else point
    word.letters[at] = point
    word.keys[at] = traits.key if traits.key else point
    word.folds[at] = traits.fold


cdef inline bint push(Alphabet alphabet, Word* word, uint32_t point) noexcept nogil:
    cdef const Char* traits = alphabet.char_of(point)
    cdef const uint32_t* part
    if not traits.expansion:
        return push_one(alphabet, word, point, traits)
    part = alphabet.expansions + traits.expansion
    while part[0]:
        if not push_one(alphabet, word, part[0], alphabet.char_of(part[0])):
            return False
        part += 1
    return True


cdef inline bint push_one(Alphabet alphabet, Word* word, uint32_t point, const Char* traits) noexcept nogil:
    cdef int at = word.length
    cdef uint32_t composed
    if traits.mark:
        if at:
            word.marks[at - 1] |= traits.mark
            word.marked |= traits.mark
        return True
    if traits.flags:
        composed = compose(alphabet, word.letters[at - 1], point) if at and traits.flags & COMBINING else 0
        if composed:
            set_letter(word, at - 1, composed, alphabet.char_of(composed))
        if composed or traits.flags & DROPPED:
            return True
        if traits.flags & BLANK and at and word.letters[at - 1] == c" ":
            return True
        if not at:
            word.capital = traits.flags & CAPITAL != 0
    if at == MAX_LETTERS:
        return False
    set_letter(word, at, point, traits)
    word.marks[at] = 0
    word.length = at + 1
    return True


cdef uint32_t compose(Alphabet alphabet, uint32_t letter, uint32_t mark) noexcept nogil:
    cdef uint32_t middle, low = 0, high = alphabet.composition_count
    cdef const Pair* pair
    while low < high:
        middle = (low + high) // 2
        pair = &alphabet.compositions[middle]
        if pair.first == letter and pair.second == mark:
            return pair.result
        if pair.first < letter or (pair.first == letter and pair.second < mark):
            low = middle + 1
        else:
            high = middle
    return 0


cdef void settle_marks(Alphabet alphabet, Word* word) noexcept nogil:
    """Move a mark that was typed on the last letter to the one before, where it belongs."""
    cdef int last = word.length - 1
    cdef uint32_t i, bit
    for i in range(alphabet.late_count if last > 0 else 0):
        bit = alphabet.late_marks[i].second
        if word.letters[last] == alphabet.late_marks[i].first and word.marks[last] & bit:
            word.marks[last] &= ~bit
            word.marks[last - 1] = word.marks[last - 1] & ~alphabet.vowels | bit
