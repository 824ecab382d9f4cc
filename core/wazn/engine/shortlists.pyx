"""Gives each token of a batch its shortlist of readings: from the cache, or by reading the word."""

from libc.stdint cimport uint8_t, uint64_t

from wazn.engine.cache cimport (
    Record, add_record, bucket_of, enter, is_old, key_of, likely_record, renew
)
from wazn.engine.choices cimport MAX_CHOICES, STOCK_TERMS, Choice, choices_of, padded, readings_of
from wazn.engine.index cimport ENTRY_BITS
from wazn.engine.machine cimport prefetch
from wazn.engine.reader cimport Reader
from wazn.engine.strategy cimport LENIENT, Reading, Readings
from wazn.engine.tokenizer cimport LATIN_TOKEN, Token
from wazn.engine.workspace cimport BATCH, VIEW_TERMS, Item, Work, blank_of, is_readable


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
        prefetch(choices_of(item.shortlist) + MAX_CHOICES - 1)
    for i in range(first, end):
        item = &work.items[i]
        if not is_readable(work, &work.tokens[i]):
            item.shortlist = blank_of(work, &work.tokens[i])
            continue
        work.words += 1
        if item.shortlist.key != item.key:
            missed[count], count = i, count + 1
        elif is_old(&work.cache, item.shortlist):
            item.shortlist = renew(&work.cache, item.shortlist)
            enter(&work.cache, item.shortlist)
    for i in range(count):
        item = &work.items[missed[i]]
        item.shortlist = read_word(<Reader>work.readers[work.tokens[missed[i]].language], work, &work.tokens[missed[i]], item.key)


cdef Record* read_word(Reader reader, Work* work, const Token* token, uint64_t key) noexcept nogil:
    work.found.count = 0
    if reader.alphabet.read(token.text, &work.word):
        reader.read(&work.word, token.kind == LATIN_TOKEN, work.mode, &work.found)
    return remember(reader, work, key)


cdef Record* remember(Reader reader, Work* work, uint64_t key) noexcept nogil:
    cdef const Reading* best[MAX_CHOICES]
    cdef const Reading* reading
    cdef int i, count = shortlist(&work.found, best)
    cdef bint stock = work.view == VIEW_TERMS
    for i in range(count):
        stock &= best[i].strategy < reader.lookup_count
    cdef Record* record = add_record(
        &work.cache, key, padded(count) * sizeof(Choice) + (0 if stock else count * sizeof(Reading)), count
    )
    cdef Choice* choices = choices_of(record)
    choices[0] = work.unknown.choices[0]
    for i in range(count):
        reading = best[i]
        choices[i] = Choice(reading.cost, reading.left, reading.right, 0)
        if stock:
            choices[i].rendering = STOCK_TERMS | reading.strategy << ENTRY_BITS | reading.entry
        else:
            readings_of(record)[i] = reading[0]
    for i in range(count, padded(count)):
        choices[i] = choices[0]
    enter(&work.cache, record)
    return record


cdef int shortlist(const Readings* found, const Reading** best) noexcept nogil:
    """The cheapest reading for each pair of classes, the cheapest first: no other can win in any context."""
    cdef const Reading* reading
    cdef int i, at, count = 0
    cdef uint8_t lenient = LENIENT
    for i in range(found.count):
        lenient &= found.items[i].flags
    for i in range(found.count):
        reading = &found.items[i]
        if reading.flags & LENIENT != lenient:
            continue
        at = 0
        while at < count and (best[at].left != reading.left or best[at].right != reading.right):
            at += 1
        if at == count and count < MAX_CHOICES:
            count += 1
        else:
            at = min(at, count - 1)
            if best[at].cost <= reading.cost:
                continue
        while at and best[at - 1].cost > reading.cost:
            best[at] = best[at - 1]
            at -= 1
        best[at] = reading
    return count
