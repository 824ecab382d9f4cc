"""Reads one word of one language: in the lexicons, then respelt, then by guessing."""

cimport cython
from libc.stdint cimport int16_t, uint32_t
from libc.string cimport memcmp, memset

from wazn.engine.alphabet cimport COST_UNIT, LATIN, Alphabet, Pair, Word
from wazn.engine.image cimport Image, is_point, require
from wazn.engine.lookup cimport Lookup, Probe
from wazn.engine.strategy cimport (
    LENIENT, MAX_COST, Description, Reading, Readings, Strategy, start_search
)
from wazn.engine.text cimport Slice, literal, slice_of

from collections import namedtuple

from wazn.errors import LimitError

Found = namedtuple("Found", "strategy entry cell prefix suffix cost lenient")

cdef enum:
    NO_BEAM = 2 * MAX_COST
    STRETCH = 3  # so many of one letter in a row are emphasis
    STRETCH_COST = COST_UNIT
    TOLERATED_MARKS = 2


@cython.final
cdef class Reader:
    def __init__(
        self, Image image not None, Alphabet alphabet not None, lookups, guessers=(),
        Strategy latin_reader=None, Strategy stemmer=None,
    ):
        """`image` has the sections that `wazn.compiler.ranking` writes."""
        cdef uint32_t i, count
        cdef int j
        cdef Strategy strategy
        self.image, self.alphabet, self.latin_reader, self.stemmer = image, alphabet, latin_reader, stemmer
        self.reads_latin, self.stems = latin_reader is not None, stemmer is not None
        self.has_compounds = any([(<Lookup?>lookup).layer.has_compounds for lookup in lookups])
        self.lookup_count, self.guesser_end = len(lookups), len(lookups) + len(guessers)
        self.strategies = [*lookups, *guessers]
        self.strategies += [one for one in (latin_reader, stemmer) if one not in (None, *self.strategies)]
        if len(self.strategies) > MAX_STRATEGIES:
            raise LimitError(f"a language has at most {MAX_STRATEGIES} layers and guessers: merge its overlays")
        for i, strategy in enumerate(self.strategies):
            strategy.number, self.borrowed[i] = i, <void*>strategy
        for j in range(self.lookup_count):
            self.terms[j] = (<Lookup>self.borrowed[j]).index.terms

        self.neighbours = <const int16_t*>image.array("neighbours", sizeof(int16_t), &count)
        require(count == CLASS_COUNT * CLASS_COUNT, "the table of neighbours is incomplete")
        cdef const int16_t* settings = <const int16_t*>image.array("ranking", 3 * sizeof(int16_t), &count)
        require(count == 1 and settings[0] >= 0 and settings[1] >= 0, "its ranking settings are wrong")
        self.beam, self.reach, self.guess_above = settings[0], min(settings[0], settings[1]), settings[2]
        self.respellings = <const Respelling*>image.array("respellings", sizeof(Respelling), &count)
        self.respelling_count = count
        for i in range(count):
            require(0 < self.respellings[i].typed_length <= RESPELLING_LENGTH, "a respelling is malformed")
            require(self.respellings[i].written_length <= RESPELLING_LENGTH, "a respelling is malformed")
            for j in range(RESPELLING_LENGTH):
                require(is_point(self.respellings[i].written[j]), "a respelling is not Unicode")

    cdef void read(self, const Word* word, bint latin, int mode, Readings* found) noexcept nogil:
        """Find a word's readings."""
        if word.length and not (latin or mode & STEM_ONLY):
            self.read_probed(word, NULL, mode, found)
        else:
            start_search(found, mode & EXACT, NO_BEAM if mode & KEEP_UNLIKELY else self.beam)
        if word.length and mode & STEM_ONLY:
            if self.stems and not latin:
                self.stemmer.read(word, found)
        elif word.length and latin and self.reads_latin:
            self.latin_reader.read(word, found)
        narrow(found)

    cdef void read_probed(self, const Word* word, const Probe* probe, int mode, Readings* found) noexcept nogil:
        """Read a word of the language's own script. Some readings that came early may be outside the beam.

        With the first lookup's `probe` of it, the readings are for a shortlist, and the beam is the reach.
        Whoever typed the word's vowels gets every reading that has them.
        """
        cdef int i
        cdef bint every = mode & KEEP_UNLIKELY or word.marked & self.alphabet.vowels
        start_search(found, mode & EXACT, NO_BEAM if every else self.reach if probe else self.beam)
        if probe:
            (<Lookup>self.borrowed[0]).read_probe(word, probe, found)
        for i in range(probe != NULL, self.lookup_count):
            (<Lookup>self.borrowed[i]).read(word, found)
        if found.beam < self.beam and found.count and is_all_lenient(found):  # an exact one must not be missed
            start_search(found, mode & EXACT, self.beam)
            self.look_up(word, found)
        if not found.exact:
            read_leniently(self, word, found)
        if not mode & KNOWN_ONLY and (not found.count or found.best > self.guess_above):
            guess(self, word, mode, found)

    cdef void look_up(self, const Word* word, Readings* found) noexcept nogil:
        cdef int i
        for i in range(self.lookup_count):
            (<Lookup>self.borrowed[i]).read(word, found)

    cdef bint knows(self, Slice text, int mode, Readings* found) noexcept nogil:
        cdef Word word
        if not self.alphabet.read(text, &word):
            return False
        self.read(&word, False, mode & EXACT | KNOWN_ONLY, found)
        return found.count > 0

    cdef bint starts_compound(self, const Word* word) noexcept nogil:
        cdef int i
        for i in range(self.lookup_count):
            if (<Lookup>self.borrowed[i]).starts_compound(word):
                return True
        return False

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        memset(out, 0, <char*>out.segments - <char*>out)
        out.used, out.guessed = 0, reading.strategy >= self.lookup_count
        if out.guessed:
            out.source = literal("guess")
        (<Strategy>self.borrowed[reading.strategy]).describe(word, reading, brief, out)

    def readings(self, str text not None, int mode=KNOWN_ONLY, bint compound=False):
        """The readings of one word out of context, or of one compound, the likeliest first."""
        cdef Word word
        cdef Readings found
        cdef const Reading* reading
        cdef int i
        if not self.alphabet.read(slice_of(text), &word):
            return []
        if compound:
            start_search(&found, mode & EXACT, NO_BEAM)
            found.compounds = True
            self.look_up(&word, &found)
        else:
            latin = LATIN in [self.alphabet.kinds[word.letters[i]] for i in range(word.length)]  # nefra7
            self.read(&word, latin, mode, &found)
        results = []
        for i in range(found.count):
            reading = &found.items[i]
            results.append(Found(
                reading.strategy, reading.entry, reading.cell, reading.prefix, reading.suffix,
                reading.cost / <double>COST_UNIT, reading.flags & LENIENT != 0,
            ))
        results.sort(key=lambda one: (one.lenient, one.cost))
        return results


cdef inline bint is_all_lenient(const Readings* found) noexcept nogil:
    cdef int i
    for i in range(found.count):
        if not found.items[i].flags & LENIENT and found.items[i].cost <= found.best + found.beam:
            return False
    return True


cdef inline void narrow(Readings* found) noexcept nogil:
    """Drop the readings that a later and better one has put outside the beam."""
    cdef int i, kept = 0, limit = found.best + found.beam
    for i in range(found.count):
        found.items[kept] = found.items[i]
        kept += found.items[i].cost <= limit
    found.count = kept


cdef void guess(Reader reader, const Word* word, int mode, Readings* found) noexcept nogil:
    cdef int i, before = found.count
    if not before:
        start_search(found, found.exact, NO_BEAM if mode & KEEP_UNLIKELY else reader.beam)
    for i in range(reader.lookup_count, reader.guesser_end):
        (<Strategy>reader.borrowed[i]).read(word, found)
        if found.count > before:
            return


cdef void read_leniently(Reader reader, const Word* word, Readings* found) noexcept nogil:
    """Try other spellings: always for marks that may be letters, and the rest while nothing is found."""
    if word.marked:
        read_letter_marks(reader, word, found)
    if found.count:
        return
    found.flags = LENIENT
    read_unstretched(reader, word, found)
    if not found.count:
        read_respelt(reader, word, found)
    if not found.count and word.marked:
        found.tolerance, found.beam = TOLERATED_MARKS, reader.beam
        reader.look_up(word, found)
    found.flags = found.tolerance = 0


cdef void read_letter_marks(Reader reader, const Word* word, Readings* found) noexcept nogil:
    cdef const Pair* pair
    cdef Word other
    cdef uint32_t i
    cdef int at
    for i in range(reader.alphabet.letter_mark_count):
        pair = &reader.alphabet.letter_marks[i]
        if word.marked & pair.second:
            other = word[0]
            for at in range(word.length - 1, -1, -1):
                if word.marks[at] & pair.second:
                    reader.alphabet.respell(&other, at + 1, 0, &pair.result, 1)
            reader.look_up(&other, found)


cdef void read_unstretched(Reader reader, const Word* word, Readings* found) noexcept nogil:
    """Try each stretched letter once, and twice."""
    cdef Word other
    cdef int kept, start, end
    cdef bint stretched = False
    for start in range(word.length - STRETCH + 1):
        stretched |= word.keys[start] == word.keys[start + 1] == word.keys[start + 2]
    for kept in range(1, STRETCH if stretched else 0):
        other, end = word[0], word.length
        while end:
            start = end - 1
            while start and word.keys[start - 1] == word.keys[start]:
                start -= 1
            if end - start >= STRETCH:
                reader.alphabet.respell(&other, start + kept, end - start - kept, NULL, 0)
            end = start
        found.penalty = kept * STRETCH_COST
        reader.look_up(&other, found)
    found.penalty = 0


cdef void read_respelt(Reader reader, const Word* word, Readings* found) noexcept nogil:
    cdef const Respelling* rule
    cdef Word other
    cdef uint32_t i
    cdef int at
    for i in range(reader.respelling_count):
        rule = &reader.respellings[i]
        for at in range(word.length - rule.typed_length + 1):
            if word.letters[at] == rule.typed[0] and not memcmp(word.letters + at, rule.typed, 4 * rule.typed_length):
                other = word[0]
                if reader.alphabet.respell(&other, at, rule.typed_length, rule.written, rule.written_length):
                    found.penalty = rule.cost
                    reader.look_up(&other, found)
    found.penalty = 0
