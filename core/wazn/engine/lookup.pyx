"""Reads a word as proclitics, a form of the lexicon, and enclitics."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport (
    COST_UNIT, MAX_LETTERS, NEVER, UNUSUAL, Alphabet, Mismatch, Word, extend_hash, hash_keys, signature
)
from wazn.engine.clitics cimport ENCLITIC_ROOT, PROCLITIC_ROOT, SAME_CLASS, Chain, Cut, Group, Seams
from wazn.engine.entries cimport STOP_WORD, Entry, Table, Tag
from wazn.engine.image cimport string_at
from wazn.engine.index cimport AS_COMPOUND, COST_SHIFT, ENTRY_MASK, LAST_POSTING, Posting, Shape, Use, mix, uses_of
from wazn.engine.layer cimport Layer
from wazn.engine.machine cimport prefetch
from wazn.engine.strategy cimport (
    HOST, LENIENT, MAX_COST, MAX_READINGS, Description, Reading, Readings, Strategy, add_segment, in_beam, keep, offer
)
from wazn.engine.text cimport Text, slice_of

cdef enum:
    FETCHED_SHAPES = 4  # of each host
    CONFLICT_COST = 6 * COST_UNIT  # a typed mark that the form does not have
    UNDOUBLED_COST = 8 * COST_UNIT  # a letter typed with its vowel, but without its doubling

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
        cdef uint32_t i
        if layer.index is None:
            raise ValueError("the layer has no index")
        self.layer, self.alphabet, self.source, self.cost = layer, alphabet, source, cost
        self.entries, self.clitics, self.index = layer.entries, layer.clitics, layer.index
        self.source_text = slice_of(source)
        self.least_cost = min([self.entries.tags[i].cost for i in range(self.entries.tag_count)], default=0)
        self.least_cost += 2 * min([self.clitics.chains[i].cost for i in range(self.clitics.chain_count)])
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
        cdef Probe probe
        self.split(word, found.exact, &probe)
        self.find_postings(&probe)
        self.read_probe(word, &probe, found)

    cdef void split(self, const Word* word, bint exact, Probe* probe) noexcept nogil:
        """List the ways to take clitics off both ends."""
        cdef uint64_t hashes[MAX_LETTERS + 1]
        cdef uint64_t host, so_far = 0
        cdef const Cut* before
        cdef int i, j, end, count = 0
        probe.count = 0
        if not word.length:
            return
        for i in range(word.length):
            hashes[i], so_far = so_far, extend_hash(so_far, word.keys[i])
        hashes[word.length] = so_far
        cdef int before_count = self.clitics.cuts(self.alphabet, word, PROCLITIC_ROOT, exact, probe.befores)
        cdef int after_count = self.clitics.cuts(self.alphabet, word, ENCLITIC_ROOT, exact, probe.afters)
        for i in range(before_count):
            before = &probe.befores[i]
            for j in range(after_count):
                end = word.length - probe.afters[j].length
                if before.length < end and count < MAX_SPLITS:
                    host = before.group.swallowed_hash - hashes[before.length]
                    host = mix(hashes[end] + host * POWERS[end - before.length])
                    probe.splits[count] = Split(before, &probe.afters[j], host, NULL)
                    prefetch(self.index.home(host))
                    count += 1
        probe.count = count

    cdef void find_postings(self, Probe* probe) noexcept nogil:
        """Keep the splits whose host is in the index."""
        cdef Split split
        cdef int i, count = 0
        for i in range(probe.count):
            split = probe.splits[i]
            split.postings = self.index.find(split.mixed)
            probe.splits[count] = split
            count += split.postings != NULL
        for i in range(count):
            prefetch(probe.splits[i].postings)
            prefetch(probe.splits[i].postings + 2)
        probe.count = count

    cdef void fetch_shapes(self, const Probe* probe) noexcept nogil:
        cdef const Posting* posting
        cdef int i
        for i in range(probe.count):
            posting = probe.splits[i].postings
            for _ in range(FETCHED_SHAPES):
                prefetch(self.index.shape_of(posting))
                prefetch(uses_of(self.index.shape_of(posting)) + 5)
                posting += not posting.entry & LAST_POSTING

    cdef void read_probe(self, const Word* word, const Probe* probe, Readings* found) noexcept nogil:
        cdef int i
        for i in range(probe.count):
            read_postings(self, word, &probe.splits[i], found)

    cdef void fetch(self, const Reading* reading, int step) noexcept nogil:
        """Start to read from memory what `describe` will need. Each step finds its addresses in the last."""
        cdef const Entry* entry = &self.entries.entries[reading.entry]
        cdef const uint8_t* strings = self.entries.strings.data
        cdef const Table* table
        if step == 0:
            prefetch(entry)
            prefetch(&entry.flags)
            return
        table = &self.entries.tables[entry.table]
        if step == 1:
            prefetch(strings + entry.lemma)
            prefetch(strings + entry.root)
            prefetch(strings + entry.pattern)
            prefetch(table)
        elif reading.cell >= table.count:
            return
        elif step == 2:
            prefetch(&self.entries.cells[table.first_cell + reading.cell])
            prefetch(&self.entries.cell_tags[table.first_tag + reading.cell])
        elif step == 3:
            prefetch(self.entries.code + self.entries.cells[table.first_cell + reading.cell].program)
            prefetch(self.entries.tag_of(entry, reading.cell))
        else:
            prefetch(strings + self.entries.tag_of(entry, reading.cell).features)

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
    cdef uint64_t hosts = before.hosts & split.after.group.hosts
    cdef int joins = split.after.group.joins | AS_COMPOUND * found.compounds
    reading.strategy = lookup.number
    while True:
        cost = clitic_cost + (posting.entry >> COST_SHIFT)
        if not in_beam(found, cost + lookup.least_cost):
            return
        shape, reading.entry, spelling = lookup.index.shape_of(posting), posting.entry & ENTRY_MASK, 0
        if (shape.hosts & hosts == 0) | (shape.joins & joins == 0):
            spelling = NEVER
        elif shape.signature != typed:
            if found.exact or (shape.signature ^ typed) & ((1ULL << shift) - 1):
                spelling = NEVER
            else:
                spelling = lookup.alphabet.spelling_cost(word.folds + start, length, shape.signature >> shift)
        if spelling != NEVER and not (lookup.hidden and lookup.hidden[reading.entry]):
            cost += spelling & ~UNUSUAL
            if shape.capital != <uint32_t>word.capital and not start:
                cost += lookup.alphabet.capital_added if word.capital else lookup.alphabet.capital_missing
            reading.flags = found.flags | LENIENT * ((spelling | split.before.cost | split.after.cost) & UNUSUAL != 0)
            read_shape(lookup, word, split, shape, reading, cost, found)
        if posting.entry & LAST_POSTING:
            return
        posting += 1


cdef inline void read_shape(
    Lookup lookup, const Word* word, const Split* split, const Shape* shape, Reading reading, int cost, Readings* found
) noexcept nogil:
    """Offer each cell of the shape with each pair of chains that agrees with it."""
    cdef const Group* befores = split.before.group
    cdef const Group* afters = split.after.group
    cdef Reading fitting
    cdef uint32_t prefix, suffix
    cdef uint64_t hosts
    cdef int i, best
    for suffix in range(afters.first_chain, afters.first_chain + afters.chain_count):
        hosts = shape.hosts & lookup.clitics.fits[suffix].any
        for prefix in range(befores.first_chain, befores.first_chain + befores.chain_count * (hosts != 0)):
            if not hosts & lookup.clitics.fits[prefix].any:
                continue
            reading.prefix, reading.suffix = prefix, suffix
            if not word.marked and found.count + shape.use_count <= MAX_READINGS:
                found.count += list_fitting(
                    lookup, uses_of(shape), shape.use_count, reading, cost + found.penalty, found,
                    &found.items[found.count], &found.best,
                )
                continue
            for i in range(shape.use_count):
                best = MAX_COST
                if list_fitting(lookup, uses_of(shape) + i, 1, reading, cost, found, &fitting, &best):
                    offer_if_marks_agree(lookup, word, &fitting, fitting.cost, found)


cdef inline int list_fitting(
    Lookup lookup, const Use* use, int count, Reading reading, int cost, const Readings* found, Reading* out, int* best
) noexcept nogil:
    """Write the readings of the cells that fit the reading's chains and the beam, and lower `best` to theirs.

    Which do is hard to predict, so each is written, and then counted or not. Returns how many are.
    """
    cdef const Chain* before = &lookup.clitics.chains[reading.prefix]
    cdef const Chain* after = &lookup.clitics.chains[reading.suffix]
    cdef const uint8_t* fits_before = lookup.clitics.fits[reading.prefix].hosts
    cdef const uint8_t* fits_after = lookup.clitics.fits[reading.suffix].hosts
    cdef const Use* end = use + count
    cdef Reading* written = out
    cdef int left = before.word_class, right = after.word_class, joins = 1 << after.join | AS_COMPOUND * found.compounds
    cost += before.cost + after.cost
    cdef int limit = min(found.best + found.beam, <int>MAX_COST) - cost
    while use < end and use.cost <= limit:
        written[0] = reading
        written.cell, written.cost = use.cell, cost + use.cost
        written.left = lookup.classes[use.word_class if left == SAME_CLASS else left]
        written.right = lookup.classes[use.word_class if right == SAME_CLASS else right]
        written += (use.joins & joins != 0) & fits_before[use.host] & fits_after[use.host]
        use += 1
    if written > out:
        best[0] = min(best[0], out.cost)
    return written - out


cdef void offer_if_marks_agree(
    Lookup lookup, const Word* typed, const Reading* reading, int cost, Readings* found
) noexcept nogil:
    cdef Text text
    cdef Seams seams
    cdef Word written
    cdef Mismatch marks
    if not typed.marked:
        offer(found, reading, cost)
    elif lookup.write(reading, &text, &seams) and lookup.alphabet.read_points(text.at, text.length, &written):
        marks = lookup.alphabet.compare_marks(typed, &written)
        if marks.conflicts <= found.tolerance:
            offer(found, reading, cost + marks.conflicts * CONFLICT_COST + marks.undoubled * UNDOUBLED_COST)
