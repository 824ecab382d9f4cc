"""Gives each token of a batch its shortlist of readings: from the cache, or by reading the word."""

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from wazn.engine.alphabet cimport Word
from wazn.engine.cache cimport Record, add_record, bucket_of, enter, is_old, key_of, likely_record, renew
from wazn.engine.choices cimport GROUP, MAX_CHOICES, STOCK_TERMS, Choice, choices_of, padded, readings_of
from wazn.engine.index cimport ENTRY_BITS
from wazn.engine.lookup cimport Lookup, Probe
from wazn.engine.machine cimport prefetch
from wazn.engine.reader cimport CLASS_COUNT, EXACT, STEM_ONLY, Reader
from wazn.engine.strategy cimport LENIENT, MAX_READINGS, Reading, Readings
from wazn.engine.tokenizer cimport LATIN_TOKEN, WORD_TOKEN, Token
from wazn.engine.workspace cimport BATCH, VIEW_TERMS, Item, Work, blank_of, is_readable

cdef enum:
    LEAD = 2  # words between one step of a search and the next
    LENIENT_RANK = 0x10000 * MAX_READINGS
    NO_RANK = 2 * LENIENT_RANK

ctypedef struct Search:
    void* lookup  # the one that probes for it, if any
    Word word
    Probe probe


cdef void find_shortlists(Work* work, int first, int end) noexcept nogil:
    """Each loop starts the reads from memory that the next one needs."""
    cdef uint8_t missed[BATCH]
    cdef Item* item
    cdef int i, count = 0
    for i in range(first, end):
        work.items[i].key = key_of(&work.secret, work.tokens[i].text)
        prefetch(bucket_of(&work.cache, work.items[i].key))
    for i in range(first, end):
        item = &work.items[i]
        item.shortlist = likely_record(&work.cache, item.key)
        prefetch(item.shortlist)
        prefetch(choices_of(item.shortlist) + GROUP - 1)
    for i in range(first, end):
        item = &work.items[i]
        if not is_readable(work, &work.tokens[i]):
            item.shortlist = blank_of(work, &work.tokens[i])
            continue
        work.words += 1
        prefetch(choices_of(item.shortlist) + padded(item.shortlist.length) - 1)
        if item.shortlist.key != item.key:
            missed[count], count = i, count + 1
        elif is_old(&work.cache, item.shortlist):
            item.shortlist = renew(&work.cache, item.shortlist)
            enter(&work.cache, item.shortlist)
    read_words(work, missed, count)


cdef void read_words(Work* work, const uint8_t* places, int count) noexcept nogil:
    """Read the tokens at these places. While one waits for the index, those ahead of it take their next step."""
    cdef Search searches[4 * LEAD]
    cdef Search* search
    cdef int i, place
    for i in range(count + 3 * LEAD if count else 0):
        if i < count:
            start(work, &work.tokens[places[i]], &searches[i % (4 * LEAD)])
        search = &searches[(i + 3 * LEAD) % (4 * LEAD)]
        if LEAD <= i < count + LEAD and search.lookup:
            (<Lookup>search.lookup).find_postings(&search.probe)
        search = &searches[(i + 2 * LEAD) % (4 * LEAD)]
        if 2 * LEAD <= i < count + 2 * LEAD and search.lookup:
            (<Lookup>search.lookup).fetch_shapes(&search.probe)
        if 3 * LEAD <= i:
            place = places[i - 3 * LEAD]
            finish(<Reader>work.readers[work.tokens[place].language], work, place, &searches[(i + LEAD) % (4 * LEAD)])


cdef inline void start(Work* work, const Token* token, Search* search) noexcept nogil:
    cdef void* reader = work.readers[token.language]
    search.lookup = NULL
    if not (<Reader>reader).alphabet.read(token.text, &search.word):
        search.word.length = 0
    if search.word.length and token.kind == WORD_TOKEN and (<Reader>reader).lookup_count and not work.mode & STEM_ONLY:
        search.lookup = (<Reader>reader).borrowed[0]
        (<Lookup>search.lookup).split(&search.word, work.mode & EXACT, &search.probe)


cdef inline void finish(Reader reader, Work* work, int place, const Search* search) noexcept nogil:
    if search.lookup:
        reader.read_probed(&search.word, &search.probe, work.mode, &work.found)
    else:
        reader.read(&search.word, work.tokens[place].kind == LATIN_TOKEN, work.mode, &work.found)
        work.latin_allowance -= work.tokens[place].kind == LATIN_TOKEN and not work.mode & STEM_ONLY
    work.items[place].shortlist = remember(reader, work, work.items[place].key)


cdef Record* remember(Reader reader, Work* work, uint64_t key) noexcept nogil:
    cdef uint32_t ranks[MAX_READINGS + MAX_CHOICES]
    cdef const Reading* readings = work.found.items
    cdef const Reading* reading
    cdef int i, count = shortlist(&work.found, work.least_ranks, ranks), room = padded(count)
    cdef bint stock = work.view == VIEW_TERMS
    if not count:
        return remember_unread(work, key)
    for i in range(MAX_CHOICES):
        ranks[i] = ranks[i * (i < count)]
        stock &= readings[ranks[i] % MAX_READINGS].strategy < reader.lookup_count
    cdef Record* record = add_record(
        &work.cache, key, room * sizeof(Choice) + (0 if stock else count * sizeof(Reading)), count
    )
    for i in range(room):
        reading = &readings[ranks[i] % MAX_READINGS]
        choices_of(record)[i] = Choice(
            reading.cost, reading.left, reading.right,
            (STOCK_TERMS | reading.strategy << ENTRY_BITS | reading.entry) * stock,
        )
    for i in range(0 if stock else count):
        readings_of(record)[i] = readings[ranks[i] % MAX_READINGS]
    enter(&work.cache, record)
    return record


cdef Record* remember_unread(Work* work, uint64_t key) noexcept nogil:
    cdef Record* record = add_record(&work.cache, key, sizeof(work.unknown.choices), 0)
    memcpy(choices_of(record), work.unknown.choices, sizeof(work.unknown.choices))
    enter(&work.cache, record)
    return record


cdef inline int shortlist(const Readings* found, uint32_t* least_ranks, uint32_t* ranks) noexcept nogil:
    """The cheapest reading for each pair of classes, the cheapest first: no other can win in any context.

    A rank is | lenient: 1 | cost: 16 | index: 10 |. `least_ranks`, by pair, is all zeros before and after.
    """
    cdef const Reading* reading
    cdef uint32_t* least
    cdef uint32_t rank, best = NO_RANK
    cdef int i, count = 0, limit = found.best + found.beam
    for i in range(found.count):
        reading = &found.items[i]
        rank = (reading.flags & LENIENT) * LENIENT_RANK + (reading.cost + 0x8000) * MAX_READINGS + i
        rank = ranks[i] = rank + NO_RANK * (reading.cost > limit)
        least = &least_ranks[reading.left * CLASS_COUNT + reading.right]
        least[0], best = max(least[0], ~rank), min(best, rank)
    for i in range(found.count):
        least, rank = &least_ranks[found.items[i].left * CLASS_COUNT + found.items[i].right], ranks[i]
        ranks[count] = rank
        count += (least[0] == ~rank) & ((rank ^ best) < LENIENT_RANK)
        least[0] *= least[0] != ~rank
    for i in range(MAX_CHOICES):
        ranks[count + i] = NO_RANK
    sort_eight(ranks)
    for i in range(MAX_CHOICES, count):
        ranks[MAX_CHOICES - 1] = min(ranks[MAX_CHOICES - 1], ranks[i])
        sort_eight(ranks)
    return min(count, <int>MAX_CHOICES)


cdef inline void sort_eight(uint32_t* ranks) noexcept nogil:
    """Each goes after as many as are less than it, which takes a few vector instructions and no branch."""
    cdef int32_t unsorted[MAX_CHOICES]
    cdef int32_t places[MAX_CHOICES]
    cdef int i, j
    for i in range(MAX_CHOICES):
        unsorted[i], places[i], ranks[i] = ranks[i], 0, NO_RANK
    for i in range(MAX_CHOICES):
        for j in range(MAX_CHOICES):
            places[j] += unsorted[i] < unsorted[j]
    for i in range(MAX_CHOICES):
        ranks[places[i]] = unsorted[i]
