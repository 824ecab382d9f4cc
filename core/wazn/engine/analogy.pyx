"""Reads a word that no lexicon has by analogy: as a prefix before a known word, or by its ending."""

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp, strcmp

from wazn.engine.alphabet cimport COST_UNIT, Word, hash_keys
from wazn.engine.image cimport Image, Strings, is_string, require, string_at
from wazn.engine.index cimport mix
from wazn.engine.lookup cimport Lookup
from wazn.engine.machine cimport prefetch
from wazn.engine.strategy cimport (
    HOST, MAX_COST, Description, Reading, Readings, Strategy, add_segment, keep, offer, start_search
)
from wazn.engine.text cimport Slice, Text, append_utf8, from_str, literal, splice

cpdef enum:
    MAX_PREFIX = 12
    MAX_ENDING = 12

cdef enum:
    MIN_HOST = 4  # letters after a prefix
    MIN_STEM = 2  # letters before an inflection
    NAME_PREFIX = 4  # a shorter prefix is no reason to doubt that a word with a capital is a name
    MAX_MATCHES = 256
    BUCKET_BITS = 15
    GUESS_COST = 22 * COST_UNIT  # of the best guess by ending: more than any listed word's
    NAME_COST = 20 * COST_UNIT
    ENDING_BEAM = 3 * COST_UNIT

ctypedef struct Prefix:
    uint32_t letters[MAX_PREFIX]
    uint32_t pos  # a string: the part of speech that it goes before
    uint16_t length
    int16_t cost

ctypedef struct Ending:  # sorted by hash
    uint64_t hash
    uint32_t rule
    int16_t cost
    uint16_t unused

ctypedef struct Rule:  # from a form to its lemma; the first rule is that of names
    uint32_t added, pos, features  # strings
    uint16_t dropped
    uint8_t word_class
    uint8_t unused


def ending_hash(str ending not None):
    cdef Text text
    from_str(&text, ending)
    return mix(hash_keys(text.at, text.length))


@cython.final
cdef class PrefixGuesser(Strategy):
    """A reading is that of the host, with the prefix's length in `prefix` and the lookup's place in `suffix`."""

    cdef Image image
    cdef Strings strings
    cdef const Prefix* prefixes
    cdef uint32_t count
    cdef tuple lookups
    cdef int lookup_count
    cdef void* borrowed[256]

    def __init__(self, Image image not None, lookups):
        cdef uint32_t i
        self.image, self.lookups = image, tuple(lookups)[:256]
        self.lookup_count = len(self.lookups)
        for i, lookup in enumerate(self.lookups):
            self.borrowed[i] = <void*><Lookup?>lookup
        image.strings("analogy_strings", &self.strings)
        self.prefixes = <const Prefix*>image.array("analogy_prefixes", sizeof(Prefix), &self.count)
        for i in range(self.count):
            require(0 < self.prefixes[i].length <= MAX_PREFIX, "a prefix is malformed")
            require(is_string(&self.strings, self.prefixes[i].pos), "a prefix is malformed")

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        cdef const Prefix* prefix
        cdef uint32_t i
        cdef int place
        for i in range(self.count):
            prefix = &self.prefixes[i]
            if prefix.letters[0] != word.letters[0] or prefix.length + MIN_HOST > word.length:
                continue
            if word.capital and prefix.length < NAME_PREFIX:
                continue
            if not memcmp(prefix.letters, word.letters, prefix.length * sizeof(uint32_t)):
                for place in range(self.lookup_count):
                    self.read_host(word, prefix, place, found)

    cdef void read_host(self, const Word* word, const Prefix* prefix, int place, Readings* found) noexcept nogil:
        cdef Word host = word[0]
        cdef Readings hosts
        cdef Reading reading
        cdef const char* pos
        cdef int i
        (<Lookup>self.borrowed[place]).alphabet.respell(&host, 0, prefix.length, NULL, 0)
        host.capital = False
        start_search(&hosts, True, found.beam)
        (<Lookup>self.borrowed[place]).read(&host, &hosts)
        for i in range(hosts.count):
            reading = hosts.items[i]
            pos = pos_of(<Lookup>self.borrowed[place], &reading)
            if not (reading.prefix or reading.suffix or strcmp(pos, <const char*>self.strings.data + prefix.pos)):
                reading.strategy, reading.prefix, reading.suffix = self.number, prefix.length, place
                offer(found, &reading, reading.cost + prefix.cost)

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        cdef Reading host = reading[0]
        cdef Slice source = out.source
        cdef Text lemma
        host.prefix = host.suffix = lemma.length = 0
        (<Lookup>self.borrowed[reading.suffix]).describe(word, &host, brief, out)
        splice(&lemma, 0, 0, word.letters, reading.prefix)
        append_utf8(&lemma, out.lemma)
        out.lemma, out.source, out.stop_word = keep(out, lemma.at, lemma.length), source, False
        out.label, out.segment_count = literal("by prefix"), 0
        spell(out, keep(out, word.letters, word.length))


@cython.final
cdef class EndingGuesser(Strategy):
    """A reading's `entry` is its rule. A word with a capital is first of all a name."""

    cdef Image image
    cdef Strings strings
    cdef const Ending* endings
    cdef const Rule* rules
    cdef uint32_t count
    cdef uint32_t buckets[1 << BUCKET_BITS]  # by a hash's first bits: how far from the end its endings start

    def __init__(self, Image image not None):
        cdef uint32_t i, rule_count
        cdef const Rule* rule
        self.image = image
        image.strings("analogy_strings", &self.strings)
        self.endings = <const Ending*>image.array("analogy_endings", sizeof(Ending), &self.count)
        self.rules = <const Rule*>image.array("analogy_rules", sizeof(Rule), &rule_count)
        require(rule_count > 0, "it has no rule for names")
        for i in reversed(range(self.count)):
            require(self.endings[i].rule < rule_count, "an ending has no rule")
            self.buckets[bucket_of(self.endings[i].hash)] = self.count - i
        for i in range(rule_count):
            rule = &self.rules[i]
            require(is_string(&self.strings, rule.added) and is_string(&self.strings, rule.pos), "a rule is malformed")
            require(is_string(&self.strings, rule.features), "a rule is malformed")

    cdef void read(self, const Word* word, Readings* found) noexcept nogil:
        cdef const Ending* matches[MAX_MATCHES]
        cdef const Ending* ending
        cdef const Ending* end = self.endings + self.count
        cdef const Ending* firsts[MAX_ENDING + 1]
        cdef uint64_t hashes[MAX_ENDING + 1]
        cdef int i, length, count = 0, best = MAX_COST, longest = min(word.length, <int>MAX_ENDING)
        if word.capital:
            self.offer_rule(0, NAME_COST, found)
        for length in range(longest + 1):
            hashes[length] = mix(hash_keys(word.letters + word.length - length, length))
            firsts[length] = end - self.buckets[bucket_of(hashes[length])]
            prefetch(firsts[length])
        for length in range(longest, -1, -1):
            ending = firsts[length]
            while ending < end and ending.hash <= hashes[length] and count < MAX_MATCHES:
                if ending.hash == hashes[length] and self.rules[ending.rule].dropped + MIN_STEM <= word.length:
                    best = min(best, ending.cost)
                    if ending.cost <= best + ENDING_BEAM:
                        count = keep_cheapest(matches, count, ending)
                ending += 1
        for i in range(count):
            if matches[i].cost <= best + ENDING_BEAM:
                self.offer_rule(matches[i].rule, GUESS_COST + matches[i].cost - best, found)

    cdef void offer_rule(self, uint32_t rule, int cost, Readings* found) noexcept nogil:
        cdef uint8_t word_class = self.rules[rule].word_class
        cdef Reading reading = Reading(rule, 0, 0, 0, 0, word_class, word_class, self.number, 0)
        offer(found, &reading, cost)

    cdef void describe(self, const Word* word, const Reading* reading, bint brief, Description* out) noexcept nogil:
        cdef const Rule* rule = &self.rules[reading.entry]
        cdef Text lemma
        lemma.length = 0
        if reading.entry:
            splice(&lemma, 0, 0, word.letters, max(0, word.length - rule.dropped))
            append_utf8(&lemma, string_at(&self.strings, rule.added))
        else:
            append_utf8(&lemma, word.source)
        out.lemma = keep(out, lemma.at, lemma.length)
        out.pos, out.features = string_at(&self.strings, rule.pos), string_at(&self.strings, rule.features)
        out.label = literal("by ending") if reading.entry else literal("name")
        spell(out, keep(out, word.letters, word.length) if reading.entry else out.lemma)


cdef inline uint32_t bucket_of(uint64_t hashed) noexcept nogil:
    return hashed >> 64 - BUCKET_BITS


cdef inline const char* pos_of(Lookup lookup, const Reading* reading) noexcept nogil:
    cdef uint32_t pos = lookup.entries.tag_of(&lookup.entries.entries[reading.entry], reading.cell).pos
    return <const char*>lookup.entries.strings.data + pos


cdef inline void spell(Description* out, Slice written) noexcept nogil:
    out.vocalized = written
    add_segment(out, HOST, written)


cdef inline int keep_cheapest(const Ending** matches, int count, const Ending* ending) noexcept nogil:
    """Of the endings that lead to one rule, only the cheapest stays. Returns the new count."""
    cdef int i
    for i in range(count):
        if matches[i].rule == ending.rule:
            matches[i] = ending if ending.cost < matches[i].cost else matches[i]
            return count
    matches[count] = ending
    return count + 1
