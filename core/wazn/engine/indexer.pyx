"""Builds the form index, by running every program of every entry once."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport qsort
from libc.string cimport memcmp, memcpy, memset

from wazn.engine.alphabet cimport Alphabet, Word, hash_keys, signature
from wazn.engine.buffer cimport Buffer, append, contents, empty_buffer, release, reserve
from wazn.engine.clitics cimport MAX_JOIN_KINDS
from wazn.engine.entries cimport COMPOUND, STOP_WORD, Entry, Tag
from wazn.engine.image cimport string_at
from wazn.engine.index cimport (
    AS_COMPOUND, COST_SHIFT, LAST_POSTING, SLOTS, Bucket, Posting, Shape, Terms, Use, fingerprint, home_bucket, mix
)
from wazn.engine.layer cimport Layer
from wazn.engine.strategy cimport Description
from wazn.engine.text cimport Text, copy_text
from wazn.engine.writer cimport write_terms

import struct


cdef double KEYS_PER_BUCKET = 4.5

ctypedef struct Keyed:
    uint64_t mixed
    Posting posting

ctypedef struct Spelling:  # one of the current entry's
    uint64_t key_hash, signature
    bint capital
    int first, last  # its uses, as a linked list

ctypedef struct Linked:
    Use use
    int next


cdef class Indexer:
    cdef Layer layer
    cdef Alphabet alphabet
    cdef Buffer keyed, shapes, terms  # for the whole lexicon
    cdef Buffer spellings, linked, shape, text  # for one entry
    cdef dict shape_numbers
    cdef list joins_by_host
    cdef bint has_compounds

    def __init__(self, Layer layer not None, Alphabet alphabet not None):
        cdef Shape marker = Shape(0, 0, 0, 0, 0)
        cdef const uint8_t* row
        self.layer, self.alphabet, self.shape_numbers, self.joins_by_host = layer, alphabet, {}, []
        append(&self.shapes, &marker, sizeof(Shape))
        for host in range(layer.clitics.host_count):
            row = layer.clitics.hosts + <size_t>host * layer.clitics.host_width
            kinds = {layer.clitics.chains[i].join for i in range(layer.clitics.chain_count) if row[i]}
            self.joins_by_host.append(sum([1 << kind for kind in kinds]))

    def __dealloc__(self):
        release(&self.keyed)
        release(&self.shapes)
        release(&self.spellings)
        release(&self.linked)
        release(&self.shape)
        release(&self.terms)
        release(&self.text)

    def add(self, uint32_t number, uint32_t cost):
        """Index an entry's forms, bare and as they stand before enclitics. False if a program fails."""
        cdef const Entry* entry = self.layer.entries.checked(number)
        cdef const Tag* tag
        cdef Text form, bound
        cdef uint32_t cell, joins
        cdef int join
        cdef Use use
        self.spellings.size = self.linked.size = 0
        for cell in range(self.layer.entries.tables[entry.table].count):
            if not self.layer.entries.inflect(entry, cell, &form):
                return False
            self.alphabet.order_marks(&form)
            tag = self.layer.entries.tag_of(entry, cell)
            use, joins = Use(cell, 1, tag.cost, tag.host, tag.word_class), self.joins_by_host[tag.host]
            if tag.flags & COMPOUND:
                use.joins, joins = AS_COMPOUND, 0
            for join in range(1, MAX_JOIN_KINDS):
                if joins >> join & 1:
                    copy_text(&bound, &form)
                    if not self.layer.clitics.bind(tag, join, &bound):
                        continue
                    if bound.length == form.length and not memcmp(bound.at, form.at, 4 * form.length):
                        use.joins |= 1 << join
                    else:
                        self.note(&bound, Use(cell, 1 << join, tag.cost, tag.host, tag.word_class))
            self.note(&form, use)
            self.has_compounds |= tag.flags & COMPOUND != 0
        self.post(number | cost << COST_SHIFT)
        self.add_terms(entry)
        return True

    cdef void add_terms(self, const Entry* entry) noexcept:
        cdef Description description
        cdef Terms terms
        memset(&terms, 0, sizeof(Terms))
        description.lemma = string_at(&self.layer.entries.strings, entry.lemma)
        description.root = string_at(&self.layer.entries.strings, entry.root)
        description.guessed = self.text.size = 0
        terms.count = write_terms(&self.text, self.alphabet, &description)
        terms.stop_word = entry.flags & STOP_WORD != 0
        if 0 < self.text.size <= sizeof(terms.text):
            terms.size = self.text.size
            memcpy(terms.text, self.text.data, terms.size)
        append(&self.terms, &terms, sizeof(Terms))

    cdef int note(self, const Text* form, Use use) except -1:
        cdef Word word
        cdef Keyed marker
        cdef Spelling spelling
        cdef Linked link = Linked(use, -1)
        cdef int i, new = self.linked.size // sizeof(Linked)
        if not self.alphabet.read_points(form.at, form.length, &word) or not word.length:
            return 0
        for i in range(word.length):
            if word.keys[i] == c" ":
                marker = Keyed(mix(hash_keys(word.keys, i + 1)), Posting(0, 0))
                append(&self.keyed, &marker, sizeof(Keyed))
                self.has_compounds = True
        spelling = Spelling(
            hash_keys(word.keys, word.length), signature(word.folds, word.length), word.capital, new, new
        )
        if not (reserve(&self.linked, sizeof(Linked)) and reserve(&self.spellings, sizeof(Spelling))):
            raise MemoryError
        cdef Spelling* known = <Spelling*>self.spellings.data
        cdef Linked* links = <Linked*>self.linked.data
        for i in range(<int>(self.spellings.size // sizeof(Spelling)) - 1, -1, -1):
            if (
                known[i].key_hash == spelling.key_hash and known[i].signature == spelling.signature
                and known[i].capital == spelling.capital
            ):
                if links[known[i].last].use.cell == use.cell:
                    links[known[i].last].use.joins |= use.joins
                    return 0
                links[known[i].last].next = new
                known[i].last = new
                break
        else:
            append(&self.spellings, &spelling, sizeof(Spelling))
        append(&self.linked, &link, sizeof(Linked))
        return 0

    cdef int post(self, uint32_t entry) except -1:
        """One posting for each of the entry's spellings. Equal shapes are stored once."""
        cdef const Spelling* spelling
        cdef const Linked* links = <Linked*>self.linked.data
        cdef Shape shape
        cdef Keyed keyed
        cdef size_t i
        cdef int at
        for i in range(self.spellings.size // sizeof(Spelling)):
            spelling = <Spelling*>self.spellings.data + i
            shape, at = Shape(spelling.signature, 0, 0, 0, spelling.capital), spelling.first
            self.shape.size = 0
            append(&self.shape, &shape, sizeof(Shape))
            while at >= 0:
                self.add_use(&shape, links[at].use)
                at = links[at].next
            number = self.shape_numbers.setdefault(contents(&self.shape), self.shapes.size // 8)
            keyed = Keyed(mix(spelling.key_hash), Posting(entry, number))
            append(&self.keyed, &keyed, sizeof(Keyed))
            if keyed.posting.shape == self.shapes.size // 8:
                append(&self.shapes, &shape, sizeof(Shape))
                append(&self.shapes, self.shape.data + sizeof(Shape), shape.use_count * sizeof(Use))
        return 0

    cdef int add_use(self, Shape* shape, Use use) except -1:
        """Add it to the shape that is being made, after those that cost no more."""
        if not reserve(&self.shape, sizeof(Use)) or self.shape.failed:
            raise MemoryError
        cdef Use* uses = <Use*>(self.shape.data + sizeof(Shape))
        cdef int at = shape.use_count
        while at and uses[at - 1].cost > use.cost:
            uses[at], at = uses[at - 1], at - 1
        uses[at] = use
        self.shape.size += sizeof(Use)
        shape.use_count += 1
        shape.hosts |= 1ULL << use.host % 64
        shape.joins |= use.joins
        return 0

    def sections(self):
        cdef Buffer buckets = empty_buffer(), postings = empty_buffer()
        cdef uint32_t bucket_count
        if self.keyed.failed:
            raise MemoryError
        with nogil:
            bucket_count = lay_out(<Keyed*>self.keyed.data, self.keyed.size // sizeof(Keyed), &buckets, &postings)
        try:
            return {
                "index": struct.pack("<II", bucket_count, self.has_compounds),
                "buckets": contents(&buckets),
                "postings": contents(&postings),
                "shapes": contents(&self.shapes),
                "terms": contents(&self.terms),
            }
        finally:
            release(&buckets)
            release(&postings)


cdef int by_key_then_cost(const void* left, const void* right) noexcept nogil:
    cdef const Keyed* a = <const Keyed*>left
    cdef const Keyed* b = <const Keyed*>right
    if a.mixed != b.mixed:
        return -1 if a.mixed < b.mixed else 1
    if a.posting.entry != b.posting.entry:
        return -1 if a.posting.entry < b.posting.entry else 1
    return (a.posting.shape > b.posting.shape) - (a.posting.shape < b.posting.shape)


cdef uint32_t lay_out(Keyed* keyed, size_t count, Buffer* buckets, Buffer* postings) noexcept nogil:
    """Write the hash table in the order of its keys: each takes the first free slot from its home."""
    cdef size_t i, slot = 0, key_count = 0, first = 0
    cdef Bucket* bucket
    if count:
        qsort(keyed, count, sizeof(Keyed), by_key_then_cost)
    for i in range(count):
        key_count += not i or keyed[i].mixed != keyed[i - 1].mixed
    cdef uint32_t bucket_count = <uint32_t>(key_count / KEYS_PER_BUCKET)
    for i in range(count):
        if i + 1 < count and keyed[i + 1].mixed == keyed[i].mixed:
            if by_key_then_cost(&keyed[i], &keyed[i + 1]):
                append(postings, &keyed[i].posting, sizeof(Posting))
            continue
        keyed[i].posting.entry |= LAST_POSTING
        append(postings, &keyed[i].posting, sizeof(Posting))
        slot = max(slot, <size_t>home_bucket(keyed[i].mixed, bucket_count) * SLOTS)
        if not pad(buckets, slot // SLOTS + 1):
            return 0
        bucket = <Bucket*>buckets.data + slot // SLOTS
        bucket.fingerprints[slot % SLOTS], bucket.first_postings[slot % SLOTS] = fingerprint(keyed[i].mixed), first
        slot, first = slot + 1, postings.size // sizeof(Posting)
    pad(buckets, max(<size_t>bucket_count, slot // SLOTS) + 1)
    return bucket_count


cdef bint pad(Buffer* buckets, size_t count) noexcept nogil:
    """Add empty buckets until there are `count`. False if memory runs out."""
    cdef size_t size = count * sizeof(Bucket)
    if size > buckets.size and reserve(buckets, size - buckets.size):
        memset(buckets.data + buckets.size, 0, size - buckets.size)
        buckets.size = size
    return not buckets.failed
