"""Guesses at a word by looking it up, with wildcards for its radicals, among model entries."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from wazn.engine.alphabet cimport COST_UNIT, Alphabet, Word, extend_hash
from wazn.engine.image cimport Image, string_at
from wazn.engine.lookup cimport Lookup
from wazn.engine.strategy cimport Description, Reading, Readings, Strategy, keep, offer, start_search
from wazn.engine.text cimport Slice, Text, append_utf8, from_str, slice_of

# Reading.entry is | which of SPAN letters are radicals: 8 | the first radical's index: 8 | the model: 16 |
cdef enum:
    SPAN = 5  # from the first radical to the last
    MAX_LENGTH = 16  # a longer word is not guessed at
    MODEL_MASK = 0xFFFF


@cython.final
cdef class Wildcards(Strategy):
    cdef readonly Lookup models
    cdef Image image
    cdef Alphabet alphabet
    cdef Text wildcards, radicals
    cdef const uint64_t* roots
    cdef uint32_t root_count
    cdef int unlisted_cost, ceiling

    def __init__(
        self, Image image not None, Lookup models not None, str wildcards not None, str radicals not None,
        double unlisted_cost, double ceiling,
    ):
        """Every form of a model has the first two or more of `wildcards`, in order, for any of `radicals`.

        The image's section "wildcards.roots" has the sorted `Alphabet.key` of the known roots. Any other
        root costs `unlisted_cost` for each wildcard. No guess costs more than `ceiling`.
        """
        if models.entries.count > MODEL_MASK:
            raise ValueError("there are too many models")
        self.image, self.models, self.alphabet = image, models, models.alphabet
        from_str(&self.wildcards, wildcards)
        from_str(&self.radicals, radicals)
        self.roots = <const uint64_t*>image.array("wildcards.roots", sizeof(uint64_t), &self.root_count)
        self.unlisted_cost, self.ceiling = round(unlisted_cost * COST_UNIT), round(ceiling * COST_UNIT)

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        cdef Readings matches
        cdef Word masked
        cdef Reading* reading
        cdef uint32_t start, chosen, places, allowed = 0
        cdef int i, cost
        if word.length > MAX_LENGTH:
            return
        for i in range(word.length):
            allowed |= (index_of(&self.radicals, word.letters[i]) >= 0) << i
        for start in range(<uint32_t>word.length):
            for chosen in range(3, 1 << SPAN, 2):
                places = chosen << 24 | start << 16
                if chosen << start & ~allowed or not self.mask(word, places, &masked):
                    continue
                start_search(&matches, found.exact, found.beam)
                self.models.read(&masked, &matches)
                for i in range(matches.count):
                    reading = &matches.items[i]
                    reading.entry, reading.strategy = reading.entry | places, self.number
                    cost = reading.cost + self.root_cost(word, reading.entry)
                    if cost <= self.ceiling:
                        offer(found, reading, cost)

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        cdef Reading model = reading[0]
        cdef int i
        model.entry &= MODEL_MASK
        self.models.describe(word, &model, brief, out)
        self.restore(word, reading.entry, &out.lemma, out)
        self.restore(word, reading.entry, &out.root, out)
        self.restore(word, reading.entry, &out.vocalized, out)
        for i in range(out.segment_count):
            self.restore(word, reading.entry, &out.segments[i].text, out)

    def model_of(self, str text not None, uint32_t entry):
        """For a reading of the text: its model's number, and the letters that the wildcards stand for."""
        cdef Word word
        self.alphabet.read(slice_of(text), &word)
        places = [at for at in range(min(word.length, MAX_LENGTH)) if positions(entry) >> at & 1]
        return entry & MODEL_MASK, "".join([chr(word.letters[at]) for at in places])

    cdef bint mask(self, const Word* word, uint32_t places, Word* masked) noexcept nogil:
        """False if there are more places than wildcards."""
        cdef int at, used = 0
        masked[0] = word[0]
        for at in range(word.length):
            if positions(places) >> at & 1:
                if used == self.wildcards.length:
                    return False
                self.alphabet.respell(masked, at, 1, &self.wildcards.at[used], 1)
                masked.marks[at], used = word.marks[at], used + 1
        return True

    cdef void fill(self, const Word* word, uint32_t places, Slice template, Text* text) noexcept nogil:
        cdef uint32_t letters[SPAN]
        cdef int at, which, count = 0
        for at in range(min(word.length, <int>MAX_LENGTH)):
            if positions(places) >> at & 1 and count < SPAN:
                letters[count], count = word.letters[at], count + 1
        text.length = 0
        append_utf8(text, template)
        for at in range(text.length):
            which = index_of(&self.wildcards, text.at[at])
            if 0 <= which < count:
                text.at[at] = letters[which]

    cdef void restore(self, const Word* word, uint32_t places, Slice* field, Description* out) noexcept nogil:
        cdef Text text
        self.fill(word, places, field[0], &text)
        field[0] = keep(out, text.at, text.length)

    cdef int root_cost(self, const Word* word, uint32_t entry) noexcept nogil:
        cdef Text root
        cdef uint64_t key = 0
        cdef uint32_t middle, letter, low = 0, high = self.root_count
        cdef int i, count = 0
        cdef uint32_t template = self.models.entries.entries[entry & MODEL_MASK].root
        self.fill(word, entry, string_at(&self.models.entries.strings, template), &root)
        for i in range(root.length):
            letter = self.alphabet.char_of(root.at[i]).key
            key = extend_hash(key, letter if letter else root.at[i])
        while low < high:
            middle = (low + high) // 2
            if self.roots[middle] == key:
                return 0
            if self.roots[middle] < key:
                low = middle + 1
            else:
                high = middle
        for i in range(SPAN):
            count += entry >> 24 + i & 1
        return count * self.unlisted_cost


cdef inline uint32_t positions(uint32_t entry) noexcept nogil:
    """A bit for each letter of the word that is a radical."""
    return entry >> 24 << (entry >> 16 & MAX_LENGTH - 1)


cdef inline int index_of(const Text* letters, uint32_t letter) noexcept nogil:
    cdef int i
    for i in range(letters.length):
        if letters.at[i] == letter:
            return i
    return -1
