"""Reads a word as proclitics, a form of the lexicon, and enclitics."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport (
    COST_UNIT, MAX_LETTERS, NEVER, UNUSUAL, Alphabet, Mismatch, Word, extend_hash, hash_keys, signature
)
from wazn.engine.clitics cimport ENCLITIC_ROOT, MAX_CUTS, PROCLITIC_ROOT, SAME_CLASS, Chain, Cut, Group, Seams
from wazn.engine.entries cimport COMPOUND, STOP_WORD, Entry, Tag
from wazn.engine.image cimport string_at
from wazn.engine.index cimport COST_SHIFT, ENTRY_MASK, LAST_POSTING, Posting, Shape, Use, mix
from wazn.engine.layer cimport Layer
from wazn.engine.machine cimport prefetch
from wazn.engine.strategy cimport (
    HOST, LENIENT, Description, Reading, Readings, Strategy, add_segment, in_beam, keep, offer
)
from wazn.engine.text cimport Text, slice_of

cdef enum:
    MAX_SPLITS = 64
    CONFLICT_COST = 6 * COST_UNIT  # a typed mark that the form does not have
    UNDOUBLED_COST = 8 * COST_UNIT  # a letter typed with its vowel, but without its doubling

ctypedef struct Split:
    const Cut* before
    const Cut* after
    uint64_t mixed  # the host's key
    const Posting* postings

cdef uint64_t POWERS[MAX_LETTERS + 1]  # what a hash is multiplied by as n more keys follow
POWERS[0] = 1
for power in range(MAX_LETTERS):
    POWERS[power + 1] = extend_hash(POWERS[power], 0)


@cython.final
cdef class Lookup(Strategy):
    def __init__(
        self, Layer layer not None, Alphabet alphabet not None, str source not None, hidden=(), int cost=0,
        classes=range(256),
    ):
        """`hidden` are the numbers of entries that a higher layer replaces; `cost` is added to each reading."""
        if layer.index is None:
            raise ValueError("the layer has no index")
        self.layer, self.alphabet, self.source, self.cost = layer, alphabet, source, cost
        self.entries, self.clitics, self.index = layer.entries, layer.clitics, layer.index
        self.source_text = slice_of(source)
        if hidden:
            flags = bytearray(self.entries.count)
            for number in hidden:
                self.entries.checked(number)
                flags[number] = True
            self.hidden_flags = bytes(flags)
            self.hidden = self.hidden_flags
        for mine, theirs in zip(range(256), classes):
            self.classes[mine] = theirs

    def hides(self, Py_ssize_t number):
        self.entries.checked(number)
        return self.hidden != NULL and self.hidden[number] != 0

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        """Three passes over the splits, so that their waits for memory overlap."""
        cdef Cut befores[MAX_CUTS]
        cdef Cut afters[MAX_CUTS]
        cdef Split splits[MAX_SPLITS]
        cdef uint64_t hashes[MAX_LETTERS + 1]
        cdef uint64_t host
        cdef int i, j, start, end, count = 0
        if not word.length:
            return
        hashes[0] = 0
        for i in range(word.length):
            hashes[i + 1] = extend_hash(hashes[i], word.keys[i])
        cdef int before_count = self.clitics.cuts(self.alphabet, word, PROCLITIC_ROOT, found.exact, befores)
        cdef int after_count = self.clitics.cuts(self.alphabet, word, ENCLITIC_ROOT, found.exact, afters)
        for i in range(before_count):
            for j in range(after_count):
                start, end = befores[i].length, word.length - afters[j].length
                if start < end and count < MAX_SPLITS:
                    host = hashes[end] + (befores[i].group.swallowed_hash - hashes[start]) * POWERS[end - start]
                    splits[count] = Split(&befores[i], &afters[j], mix(host), NULL)
                    prefetch(self.index.home(splits[count].mixed))
                    count += 1
        for i in range(count):
            splits[i].postings = self.index.find(splits[i].mixed)
            prefetch(splits[i].postings)
        for i in range(count):
            if splits[i].postings:
                read_postings(self, word, &splits[i], found)

    cdef bint write(self, const Reading* reading, Text* word, Seams* seams) noexcept nogil:
        """The reading's word, with its vowels and clitics. Marks that meet at a seam are not yet in order."""
        cdef const Entry* entry = &self.entries.entries[reading.entry]
        if not self.entries.inflect(entry, reading.cell, word):
            return False
        self.alphabet.order_marks(word)
        cdef const Tag* tag = self.entries.tag_of(entry, reading.cell)
        return self.clitics.attach(self.alphabet, tag, reading.prefix, reading.suffix, word, seams)

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        cdef const Entry* entry = &self.entries.entries[reading.entry]
        cdef const uint32_t* parts = self.entries.links + entry.first_link + entry.stem_count
        cdef Text written
        cdef Seams seams
        cdef int i
        out.lemma = string_at(&self.entries.strings, entry.lemma)
        out.root = string_at(&self.entries.strings, entry.root)
        out.stop_word, out.source = entry.flags & STOP_WORD, self.source_text
        if brief or not self.write(reading, &written, &seams):
            return
        cdef const Tag* tag = self.entries.tag_of(entry, reading.cell)
        out.pattern = string_at(&self.entries.strings, entry.pattern)
        out.pos = string_at(&self.entries.strings, tag.pos)
        out.features = string_at(&self.entries.strings, tag.features)
        if entry.part_count and not reading.prefix and not reading.suffix:
            for i in range(entry.part_count):
                add_segment(out, HOST, string_at(&self.entries.strings, parts[2 * i])).pos = string_at(
                    &self.entries.strings, parts[2 * i + 1]
                )
        else:
            self.clitics.segment(self.alphabet, tag, reading.prefix, reading.suffix, &written, &seams, out)
        if reading.suffix:
            self.alphabet.order_marks(&written)
        out.vocalized = keep(out, written.at, written.length)

    cdef bint starts_compound(self, const Word* word) noexcept nogil:
        """Whether some compound starts with these words and a space."""
        return self.index.find(mix(extend_hash(hash_keys(word.keys, word.length), c" "))) != NULL


cdef void read_postings(Lookup lookup, const Word* word, const Split* split, Readings* found) noexcept nogil:
    """Offer the entries whose forms have the host's key, at what their spelling costs."""
    cdef const Group* before = split.before.group
    cdef const Posting* posting = split.postings
    cdef const Shape* shape
    cdef Reading reading
    cdef int cost, spelling, start = split.before.length, length = word.length - start - split.after.length
    cdef int clitic_cost = lookup.cost + (split.before.cost & ~UNUSUAL) + (split.after.cost & ~UNUSUAL)
    cdef int shift = 4 * before.swallowed_folds
    cdef uint64_t typed = signature(word.folds + start, length) << shift | before.swallowed_signature
    reading.strategy = lookup.number
    while True:
        shape, reading.entry, spelling = &lookup.index.shapes[posting.shape], posting.entry & ENTRY_MASK, 0
        if shape.signature != typed:
            if found.exact or (shape.signature ^ typed) & ((1ULL << shift) - 1):
                spelling = NEVER
            else:
                spelling = lookup.alphabet.spelling_cost(word.folds + start, length, shape.signature >> shift)
        if spelling != NEVER and not (lookup.hidden and lookup.hidden[reading.entry]):
            cost = clitic_cost + (posting.entry >> COST_SHIFT) + (spelling & ~UNUSUAL)
            if shape.capital != word.capital and not start:
                cost += lookup.alphabet.capital_added if word.capital else lookup.alphabet.capital_missing
            reading.flags = LENIENT if (spelling | split.before.cost | split.after.cost) & UNUSUAL else 0
            read_shape(lookup, word, split, shape, &reading, cost, found)
        if posting.entry & LAST_POSTING:
            return
        posting += 1


cdef inline void read_shape(
    Lookup lookup, const Word* word, const Split* split, const Shape* shape, Reading* reading, int cost,
    Readings* found,
) noexcept nogil:
    """Offer each cell of the shape with each pair of chains that agrees with it."""
    cdef const Group* befores = split.before.group
    cdef const Group* afters = split.after.group
    cdef const Chain* before
    cdef const Chain* after
    cdef const Use* use
    cdef const Tag* tag
    cdef const uint8_t* fits
    cdef uint32_t i, prefix, suffix
    cdef int total
    for i in range(shape.first_use, shape.first_use + shape.use_count):
        use = &lookup.index.uses[i]
        tag = &lookup.entries.tags[use.tag]
        if tag.flags & COMPOUND and not found.compounds:
            continue
        fits = lookup.clitics.row(tag)
        for suffix in range(afters.first_chain, afters.first_chain + afters.chain_count):
            after = &lookup.clitics.chains[suffix]
            if not (use.joins >> after.join & 1 and fits[suffix]):
                continue
            for prefix in range(befores.first_chain, befores.first_chain + befores.chain_count):
                before = &lookup.clitics.chains[prefix]
                total = cost + tag.cost + before.cost + after.cost
                if not (fits[prefix] and in_beam(found, total)):
                    continue
                reading.cell, reading.prefix, reading.suffix = use.cell, prefix, suffix
                reading.left = lookup.classes[shown_class(before, tag)]
                reading.right = lookup.classes[shown_class(after, tag)]
                if word.marked:
                    offer_if_marks_agree(lookup, word, reading, total, found)
                else:
                    offer(found, reading, total)


cdef inline uint8_t shown_class(const Chain* chain, const Tag* tag) noexcept nogil:
    return tag.word_class if chain.word_class == SAME_CLASS else chain.word_class


cdef void offer_if_marks_agree(
    Lookup lookup, const Word* typed, const Reading* reading, int cost, Readings* found
) noexcept nogil:
    cdef Text text
    cdef Seams seams
    cdef Word written
    cdef Mismatch marks
    if lookup.write(reading, &text, &seams) and lookup.alphabet.read_points(text.at, text.length, &written):
        marks = lookup.alphabet.compare_marks(typed, &written)
        if marks.conflicts <= found.tolerance:
            offer(found, reading, cost + marks.conflicts * CONFLICT_COST + marks.undoubled * UNDOUBLED_COST)
