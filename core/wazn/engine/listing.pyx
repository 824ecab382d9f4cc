"""Writes lists of analyses, best first: all those of a token, and those of the compounds over tokens."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.stdlib cimport qsort
from libc.string cimport memcpy

from wazn.engine.buffer cimport (
    FIELD_ROOM, append, close_message, commit, open_message, put_float, put_length, put_number, put_string,
    reserve
)
from wazn.engine.cache cimport SLACK, key_of
from wazn.engine.reader cimport EXACT, Reader
from wazn.engine.strategy cimport LENIENT, MAX_READINGS, Reading, start_search
from wazn.engine.text cimport Slice
from wazn.engine.tokenizer cimport WORD_TOKEN, Token
from wazn.engine.workspace cimport VIEW_ALL, Work
from wazn.engine.writer cimport write_analysis

cdef enum:
    ANALYSES_FIELD = 4  # of Token and of Span
    COMPOUNDS_FIELD = 3
    MAX_COMPOUND_TOKENS = 16
    MAX_COMPOUND_BYTES = 512
    RANK_BIAS = 1 << 20  # makes every cost positive


cdef void add_analysis(Work* work, Slice rendering, int cost) noexcept nogil:
    cdef uint8_t* at = reserve(&work.analyses, rendering.size + 2 * FIELD_ROOM)
    if at and rendering.size:
        at = put_length(at, ANALYSES_FIELD, rendering.size + 5)
        memcpy(at, rendering.data, rendering.size)
        commit(&work.analyses, put_float(at + rendering.size, 9, score_of(cost)))


cdef int ascending(const void* left, const void* right) noexcept nogil:
    cdef uint64_t a = (<const uint64_t*>left)[0], b = (<const uint64_t*>right)[0]
    return (a > b) - (a < b)


cdef void list_analyses(Reader reader, Work* work, const Reading* first, int first_cost, int most) noexcept nogil:
    """Add up to `most` of the readings found for `work.word`, after `first` if there is one.

    Those that take an unusual misspelling come last, and of readings that say the same only the best stays.
    """
    cdef const Reading* reading
    cdef int i, j, cost = first_cost, count = 0
    cdef Slice rendering
    for i in range(work.found.count):
        reading = &work.found.items[i]
        work.ranks[i] = <uint64_t>(reading.flags & LENIENT) << 60 | <uint64_t>(reading.cost + RANK_BIAS) << 32 | i
    qsort(work.ranks, work.found.count, sizeof(uint64_t), ascending)
    for i in range(-1 if first else 0, work.found.count):
        if count == min(most, <int>MAX_READINGS):
            return
        reading = first if i < 0 else &work.found.items[<uint32_t>work.ranks[i]]
        if i >= 0:
            cost = reading.cost if not count or reading.cost >= cost else cost + 1
        work.rendering.size = 0
        reader.describe(&work.word, reading, False, &work.description)
        write_analysis(&work.rendering, &work.description)
        if not reserve(&work.rendering, SLACK):
            return
        rendering = Slice(work.rendering.data, work.rendering.size)
        work.written[count] = key_of(&work.secret, rendering)
        for j in range(count):
            if work.written[j] == work.written[count]:
                break
        else:
            add_analysis(work, rendering, cost)
            count += 1


cdef void write_compounds(Reader reader, int language, Work* work) noexcept nogil:
    """Add to the document the longest compound that starts at each of its words."""
    cdef const Token* tokens = <const Token*>work.all_tokens.data
    cdef size_t first, last, found, count = work.all_tokens.size // sizeof(Token)
    for first in range(count):
        if tokens[first].kind != WORD_TOKEN or tokens[first].language != language:
            continue
        found = first
        for last in range(first, min(first + MAX_COMPOUND_TOKENS, count)):
            if last > first and tokens[last].starts_sentence or not read_span(reader, work, tokens, first, last):
                break
            if last > first and find_compound(reader, work):
                found = last
            if last + 1 < count and tokens[last + 1].start > tokens[last].end:
                if not reader.starts_compound(&work.word):
                    break
        if found > first and work.reply.size <= work.limit:
            read_span(reader, work, tokens, first, found)
            find_compound(reader, work)
            write_span(reader, work, tokens, first, found)


cdef bint read_span(Reader reader, Work* work, const Token* tokens, size_t first, size_t last) noexcept nogil:
    cdef const uint8_t* start = tokens[first].text.data
    cdef uint32_t size = tokens[last].text.data + tokens[last].text.size - start
    return size <= MAX_COMPOUND_BYTES and reader.alphabet.read(Slice(start, size), &work.word)


cdef bint find_compound(Reader reader, Work* work) noexcept nogil:
    start_search(&work.found, work.mode & EXACT, reader.beam)
    work.found.compounds = True
    reader.look_up(&work.word, &work.found)
    return work.found.count > 0


cdef void write_span(Reader reader, Work* work, const Token* tokens, size_t first, size_t last) noexcept nogil:
    work.analyses.size = 0
    list_analyses(reader, work, NULL, 0, MAX_READINGS if work.view == VIEW_ALL else 1)
    cdef size_t opened = open_message(&work.reply, COMPOUNDS_FIELD)
    cdef uint8_t* at = reserve(&work.reply, work.word.source.size + 5 * FIELD_ROOM)
    if at:
        at = put_string(at, 1, work.word.source)
        at = put_number(put_number(at, 2, tokens[first].start), 3, tokens[last].end)
        commit(&work.reply, put_number(put_number(at, 5, first), 6, last - first + 1))
    append(&work.reply, work.analyses.data, work.analyses.size)
    close_message(&work.reply, opened)
