"""Writes a batch of tokens, whose readings are chosen, in the view that was asked for."""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

from wazn.engine.buffer cimport (
    FIELD_ROOM, OPEN_SIZE, Buffer, append, close_message, commit, number_size, open_message, put_length, put_number,
    put_string, put_varint, reserve, string_size
)
from wazn.engine.cache cimport MAX_RECORD, Record, add_record, is_old, offset_of, renew
from wazn.engine.choices cimport STOCK_TERMS, Choice, choices_of, cost_in, readings_of
from wazn.engine.index cimport ENTRY_BITS, ENTRY_MASK, Terms
from wazn.engine.listing cimport add_analysis, list_analyses, score_of
from wazn.engine.lookup cimport FETCH_STEPS, Lookup
from wazn.engine.reader cimport Reader
from wazn.engine.strategy cimport MAX_COST, MAX_READINGS, Reading
from wazn.engine.text cimport Slice
from wazn.engine.tokenizer cimport (
    FOREIGN_TOKEN, LATIN_TOKEN, NUMBER_TOKEN, PUNCTUATION_TOKEN, SYMBOL_TOKEN, WORD_TOKEN, Token
)
from wazn.engine.workspace cimport (
    BATCH, VIEW_ALL, VIEW_BEST, VIEW_LEMMAS, VIEW_TERMS, Item, Work, has_tokens, is_readable
)
from wazn.engine.writer cimport write_analysis, write_number_terms, write_terms, write_word_term

cdef enum:
    USUAL_TOKEN = 192  # so many bytes of a rendering are copied whatever its size, which saves a branch
    USUAL_LEMMA = 32
    VARINT_ROOM = 5


cdef void write_batch(Work* work, int count) noexcept nogil:
    """The fast loops stop at a token that they have no bytes ready for."""
    cdef int i = 0
    if work.view in (VIEW_BEST, VIEW_LEMMAS):
        fetch_unrendered(work, count)
    while i < count:
        if work.view == VIEW_TERMS:
            i = copy_terms(work, i, count)
        elif work.view == VIEW_BEST:
            i = copy_tokens(work, i, count)
        elif work.view == VIEW_LEMMAS:
            i = copy_lemmas(work, i, count)
        if i < count:
            write_token(<Reader>work.readers[work.tokens[i].language], work, &work.tokens[i], &work.items[i])
            i += 1


cdef inline void fetch_unrendered(Work* work, int count) noexcept nogil:
    """Describing a reading waits for memory several times in a row. Let a batch's readings wait together."""
    cdef uint8_t places[BATCH]
    cdef const Reading* reading
    cdef const Item* item
    cdef void* reader
    cdef int i, step, missing = 0
    for i in range(count):
        item, places[missing] = &work.items[i], i
        missing += (item.shortlist.length != 0) & (not is_rendering_of(<const Record*>item.rendering, item))
    for step in range(FETCH_STEPS):
        for i in range(missing):
            item, reader = &work.items[places[i]], work.readers[work.tokens[places[i]].language]
            reading = readings_of(item.shortlist) + item.chosen
            if reading.strategy < (<Reader>reader).lookup_count:
                (<Lookup>(<Reader>reader).borrowed[reading.strategy]).fetch(reading, step)


cdef size_t open_view(Work* work) noexcept nogil:
    """Start the one string of a document's terms or lemmas. Returns what `close_view` takes."""
    work.position = work.positions.size = work.starts.size = work.ends.size = 0
    if work.view == VIEW_TERMS:
        open_message(&work.reply, 2)
    return 0 if has_tokens(work) else open_message(&work.reply, 1 if work.view == VIEW_TERMS else 4)


cdef void close_view(Work* work, size_t opened) noexcept nogil:
    if work.view == VIEW_LEMMAS:
        close_message(&work.reply, opened)
    elif work.view == VIEW_TERMS:
        work.reply.size -= work.reply.size > opened  # the last space
        close_message(&work.reply, opened)
        write_column(&work.reply, 2, &work.positions)
        write_column(&work.reply, 3, &work.starts)
        write_column(&work.reply, 4, &work.ends)
        close_message(&work.reply, opened - OPEN_SIZE)


cdef inline int copy_terms(Work* work, int i, int end) noexcept nogil:
    """Copy the terms that the images have. Returns the first token that is left."""
    cdef uint8_t* text = reserve(&work.reply, (end - i) * sizeof(Terms))
    cdef uint8_t* positions = reserve(&work.positions, (end - i) * 2 * VARINT_ROOM)
    cdef uint8_t* starts = reserve(&work.starts, (end - i) * 2 * VARINT_ROOM)
    cdef uint8_t* ends = reserve(&work.ends, (end - i) * 2 * VARINT_ROOM)
    cdef const Terms* terms
    cdef const Item* item
    cdef uint32_t kept, count, position = work.position, dropping = work.drop_stop_words
    if not (text and positions and starts and ends):
        return end
    while i < end:
        item = &work.items[i]
        terms = <const Terms*>item.rendering
        if not (choices_of(item.shortlist)[item.chosen].rendering & STOCK_TERMS and terms.size):
            break
        kept = not terms.stop_word & dropping
        memcpy(text, terms, sizeof(Terms))
        text, count = text + terms.size * kept, terms.count * kept
        positions = put_twice(positions, position, count)
        starts = put_twice(starts, work.tokens[i].start, count)
        ends = put_twice(ends, work.tokens[i].end, count)
        position, i = position + 1, i + 1
    work.position = position
    commit(&work.reply, text)
    commit(&work.positions, positions)
    commit(&work.starts, starts)
    commit(&work.ends, ends)
    return i


cdef inline uint8_t* put_twice(uint8_t* at, uint32_t value, uint32_t count) noexcept nogil:
    """Write a number twice, and keep `count` of the two."""
    cdef uint32_t pair = (value & 0x7F | 0x80 | value >> 7 << 8) * 0x10001
    if 0x80 <= value < 0x4000:
        memcpy(at, &pair, 4)
        return at + 2 * count
    cdef uint8_t* second = put_varint(at, value)
    put_varint(second, value)
    return at + (second - at) * count


cdef inline int copy_lemmas(Work* work, int i, int end) noexcept nogil:
    """Copy the short lemmas that the cache has. Returns the first token that is left."""
    cdef uint8_t* at = reserve(&work.reply, (end - i) * USUAL_LEMMA)
    cdef const Record* rendering
    if not at:
        return end
    while i < end:
        rendering = <const Record*>work.items[i].rendering
        if not is_ready(work, rendering, &work.items[i]) or rendering.length > USUAL_LEMMA:
            break
        work.unknown_words += rendering.guessed
        memcpy(at, rendering + 1, USUAL_LEMMA)
        at, i = at + rendering.length, i + 1
    commit(&work.reply, at)
    return i


cdef inline int copy_tokens(Work* work, int i, int end) noexcept nogil:
    """Copy the renderings that the cache has. Returns the first token that is left."""
    cdef const Record* rendering
    while i < end:
        rendering = <const Record*>work.items[i].rendering
        if not is_ready(work, rendering, &work.items[i]):
            break
        work.unknown_words += rendering.guessed
        copy_token(work, &work.tokens[i], rendering, work.items[i].cost)
        i += 1
    return i


cdef inline void copy_token(Work* work, const Token* token, const Record* rendering, int cost) noexcept nogil:
    """A rendering in VIEW_BEST has the token's text and kind, and ends with its analysis's score.

    The token's length always takes two bytes, as protobuf allows.
    """
    cdef uint8_t* start = reserve(&work.reply, MAX_RECORD + 4 * FIELD_ROOM)
    cdef float score = score_of(cost)
    if not start:
        return
    cdef uint8_t* at = start + 3 + rendering.length
    memcpy(start + 3, rendering + 1, USUAL_TOKEN)
    if rendering.length > USUAL_TOKEN:
        memcpy(start + 3, rendering + 1, rendering.length)
    memcpy(at - sizeof(score), &score, sizeof(score))
    at = put_number(put_number(put_number(at, 2, token.start), 3, token.end), 6, token.starts_sentence)
    start[0], start[1], start[2] = 1 << 3 | 2, (at - start - 3) & 0x7F | 0x80, (at - start - 3) >> 7
    commit(&work.reply, at)


cdef inline bint is_rendering_of(const Record* rendering, const Item* item) noexcept nogil:
    return rendering.key == item.key + 1 + item.chosen


cdef inline bint is_ready(const Work* work, const Record* rendering, const Item* item) noexcept nogil:
    return is_rendering_of(rendering, item) and not is_old(&work.cache, rendering)


cdef void write_token(Reader reader, Work* work, const Token* token, const Item* item) noexcept nogil:
    """Write any token in any view, and keep the rendering of its reading for the next time."""
    cdef Choice* choice = choices_of(item.shortlist) + item.chosen
    cdef Record* rendering = <Record*>(work.cache.ring + (0 if choice.rendering & STOCK_TERMS else choice.rendering))
    cdef Record made
    if not item.shortlist.length:
        work.unknown_words += is_readable(work, token)
        write_unread(reader, work, token)
    elif work.view == VIEW_ALL:
        write_all(reader, work, token, item)
    elif is_rendering_of(rendering, item):
        if is_old(&work.cache, rendering):
            rendering = renew(&work.cache, rendering)
            choice.rendering = offset_of(&work.cache, rendering)
        if work.view == VIEW_BEST:
            work.unknown_words += rendering.guessed
            copy_token(work, token, rendering, item.cost)
        else:
            write_plain(work, token, rendering, Slice(<const uint8_t*>(rendering + 1), rendering.length))
    else:
        made = render(reader, work, token, item)
        if sizeof(Record) + work.rendering.size <= MAX_RECORD and not choice.rendering & STOCK_TERMS:
            rendering = add_record(&work.cache, item.key + 1 + item.chosen, work.rendering.size, work.rendering.size)
            rendering.term_count, rendering.stop_word = made.term_count, made.stop_word
            rendering.guessed, choice.rendering = made.guessed, offset_of(&work.cache, rendering)
            if work.rendering.size:
                memcpy(rendering + 1, work.rendering.data, work.rendering.size)
        if work.view == VIEW_BEST:
            work.unknown_words += made.guessed
            write_token_message(work, token, WORD_TOKEN)
        else:
            write_plain(work, token, &made, Slice(work.rendering.data, work.rendering.size))


cdef Record render(Reader reader, Work* work, const Token* token, const Item* item) noexcept nogil:
    """Put the chosen reading's bytes in `work.rendering`. Returns their header."""
    cdef uint32_t stock = choices_of(item.shortlist)[item.chosen].rendering
    cdef Record header = Record(0, 0, 0, 0, 0, 0, 0)
    cdef Reading reading = Reading(stock & ENTRY_MASK, 0, 0, 0, 0, 0, 0, (stock ^ STOCK_TERMS) >> ENTRY_BITS, 0)
    cdef uint8_t* at
    if not stock & STOCK_TERMS:
        reading = readings_of(item.shortlist)[item.chosen]
    if reading.strategy >= reader.lookup_count:
        reader.alphabet.read(token.text, &work.word)
    reader.describe(&work.word, &reading, not has_tokens(work), &work.description)
    header.stop_word, header.guessed, work.rendering.size = work.description.stop_word, work.description.guessed, 0
    if work.view == VIEW_TERMS:
        header.term_count = write_terms(&work.rendering, reader.alphabet, &work.description)
    elif work.view == VIEW_LEMMAS:
        write_lemma(&work.rendering, work.description.lemma)
    else:
        write_analysis(&work.rendering, &work.description)
        work.analyses.size = 0
        add_analysis(work, Slice(work.rendering.data, work.rendering.size), item.cost)
        work.rendering.size = 0
        at = reserve(&work.rendering, token.text.size + 2 * FIELD_ROOM)
        if at:
            commit(&work.rendering, put_number(put_string(at, 1, token.text), 5, WORD_TOKEN))
        append(&work.rendering, work.analyses.data, work.analyses.size)
    return header


cdef inline void write_plain(Work* work, const Token* token, const Record* header, Slice text) noexcept nogil:
    """A rendering in VIEW_TERMS or VIEW_LEMMAS."""
    work.unknown_words += header.guessed
    if work.view == VIEW_LEMMAS:
        append(&work.reply, text.data, text.size)
    elif header.stop_word and work.drop_stop_words:
        work.position += 1
    else:
        append(&work.reply, text.data, text.size)
        place_terms(work, token, header.term_count)


cdef void write_all(Reader reader, Work* work, const Token* token, const Item* item) noexcept nogil:
    cdef const Reading* chosen = readings_of(item.shortlist) + item.chosen
    cdef Reading* reading
    cdef int i
    work.unknown_words += chosen.strategy >= reader.lookup_count
    reader.alphabet.read(token.text, &work.word)
    reader.read(&work.word, token.kind == LATIN_TOKEN, work.mode, &work.found)
    for i in range(work.found.count):
        reading = &work.found.items[i]
        reading.cost = min(reading.cost + cost_in(&item.context, reading.left, reading.right), <int>MAX_COST)
    work.analyses.size = 0
    list_analyses(reader, work, chosen, item.cost, MAX_READINGS)
    write_token_message(work, token, WORD_TOKEN)


cdef void write_unread(Reader reader, Work* work, const Token* token) noexcept nogil:
    if has_tokens(work):
        work.analyses.size = 0
        write_token_message(work, token, token.kind)
    elif work.view == VIEW_LEMMAS:
        if token.kind not in (PUNCTUATION_TOKEN, SYMBOL_TOKEN):
            write_lemma(&work.reply, token.text)
    elif token.kind == NUMBER_TOKEN:
        place_terms(work, token, write_number_terms(&work.reply, reader.alphabet, token.text))
    elif token.kind in (WORD_TOKEN, LATIN_TOKEN, FOREIGN_TOKEN):
        place_terms(work, token, write_word_term(&work.reply, reader.alphabet, token.text, True, 0))


cdef inline void write_lemma(Buffer* out, Slice lemma) noexcept nogil:
    cdef uint8_t* at = reserve(out, lemma.size + 1)
    cdef uint32_t i
    if at and lemma.size:
        for i in range(lemma.size):
            at[i] = c" " if lemma.data[i] == c"\n" else lemma.data[i]
        at[lemma.size] = c"\n"
        out.size += lemma.size + 1


cdef inline void write_token_message(Work* work, const Token* token, int kind) noexcept nogil:
    cdef size_t size = (
        string_size(token.text) + number_size(token.start) + number_size(token.end) + work.analyses.size
        + number_size(kind) + number_size(token.starts_sentence)
    )
    cdef uint8_t* at = reserve(&work.reply, size + FIELD_ROOM)
    if not at:
        return
    at = put_string(put_length(at, 1, size), 1, token.text)
    at = put_number(put_number(at, 2, token.start), 3, token.end)
    if work.analyses.size:
        memcpy(at, work.analyses.data, work.analyses.size)
    commit(&work.reply, put_number(put_number(at + work.analyses.size, 5, kind), 6, token.starts_sentence))


cdef inline void place_terms(Work* work, const Token* token, int count) noexcept nogil:
    repeat(&work.positions, work.position, count)
    repeat(&work.starts, token.start, count)
    repeat(&work.ends, token.end, count)
    work.position += 1


cdef inline void repeat(Buffer* column, uint32_t value, int count) noexcept nogil:
    cdef uint8_t* at = reserve(column, 5 * count)
    if at:
        for _ in range(count):
            at = put_varint(at, value)
        commit(column, at)


cdef void write_column(Buffer* reply, int field, const Buffer* column) noexcept nogil:
    cdef uint8_t* at = reserve(reply, column.size + FIELD_ROOM)
    if at:
        commit(reply, put_string(at, field, Slice(column.data, column.size)))
