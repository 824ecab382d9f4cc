"""Turns texts into the bytes of an AnalyzeResponse, without the GIL and without a Python object per word."""

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from wazn.engine.alphabet cimport CONNECTOR
from wazn.engine.buffer cimport (
    FIELD_ROOM, Buffer, append, close_message, commit, number_size, open_message, put_length, put_number,
    put_string, put_varint, reserve, string_size
)
from wazn.engine.cache cimport (
    MAX_RENDERING, Choice, Record, Rendering, choices_of, hash_word, is_record_of, keep_rendering,
    likely_record, make_room, place_of, readings_of, remember
)
from wazn.engine.index cimport prefetch
from wazn.engine.listing cimport add_analysis, list_analyses, write_compounds
from wazn.engine.reader cimport CLASS_COUNT, STEM_ONLY, Reader
from wazn.engine.strategy cimport (
    EDGE_CLASS, MAX_COST, MAX_READINGS, NUMBER_CLASS, PUNCTUATION_CLASS, UNKNOWN_CLASS, Reading
)
from wazn.engine.text cimport Slice, decode, slice_of
from wazn.engine.tokenizer cimport (
    FOREIGN_TOKEN, LATIN_TOKEN, NUMBER_TOKEN, PUNCTUATION_TOKEN, SYMBOL_TOKEN, WORD_TOKEN, Token, next_token,
    shorten, start_scan
)
from wazn.engine.workspace cimport BATCH, VIEW_ALL, VIEW_LEMMAS, VIEW_TERMS, Item, Work, Workspace
from wazn.engine.writer cimport write_analysis, write_number_terms, write_terms, write_word_term

import os
import threading

from wazn.errors import LimitError
from wazn.limits import MAX_LOCAL_REPLY_BYTES, MAX_TEXT_BYTES

cdef enum:
    LOOK_AHEAD = 4  # how many of the next word's choices are weighed

ctypedef struct Context:  # what a word's neighbours show it
    const int16_t* after_previous  # by the word's left class
    const Choice* next
    int next_count


@cython.final
cdef class Analyzer:
    """One reader, or two: words in the first one's script go to it, and all else to the second.

    Any number of threads may call it. As many as there are cores work at once, each with its own cache.
    """

    cdef Reader first, second
    cdef list idle
    cdef object turns

    def __init__(self, Reader first not None, Reader second=None):
        self.first, self.second = first, second or first
        self.idle, self.turns = [], threading.Semaphore(max(2, os.cpu_count() or 1))

    def analyze(self, list texts not None, int view, int unit, int mode, bint drop_stop_words, revision, limit):
        """The reply's bytes (None if they would be more than `limit`), its words and its unknown words."""
        cdef Py_ssize_t i, count = len(texts)
        cdef Slice* slices = <Slice*>malloc(max(count, 1) * sizeof(Slice))
        if not slices:
            raise MemoryError
        try:
            for i in range(count):
                slices[i] = slice_of(<str?>texts[i])
                if slices[i].size > MAX_TEXT_BYTES:
                    raise LimitError(
                        f"text {i} has {slices[i].size:,} bytes, and the limit is {MAX_TEXT_BYTES:,} (1 MiB): "
                        "split it between sentences, as wazn.Client does"
                    )
            with self.turns:
                workspace = self.idle.pop() if self.idle else Workspace()
                try:
                    return self.answer(workspace, slices, count, view, unit, mode, drop_stop_words, revision, limit)
                finally:
                    self.idle.append(workspace)
        finally:
            free(slices)

    cdef tuple answer(
        self, Workspace workspace, const Slice* texts, Py_ssize_t count, int view, int unit, int mode,
        bint drop_stop_words, uint64_t revision, limit,
    ):
        cdef Work* work = &workspace.work
        cdef Py_ssize_t i
        cdef uint8_t* at
        work.view, work.unit, work.mode, work.drop_stop_words = view, unit, mode & 15, drop_stop_words
        work.limit = min(limit or MAX_LOCAL_REPLY_BYTES, MAX_LOCAL_REPLY_BYTES)
        work.words = work.unknown_words = 0
        with nogil:
            for i in range(count):
                if work.reply.size <= work.limit:
                    write_document(self, work, texts[i])
            at = reserve(&work.reply, FIELD_ROOM)
            if at:
                commit(&work.reply, put_number(at, 2, revision))
        return workspace.take_reply(), work.words, work.unknown_words


cdef void write_document(Analyzer analyzer, Work* work, Slice text) noexcept nogil:
    cdef size_t terms = 0, terms_text = 0, document = open_message(&work.reply, 1)
    cdef int i, count = 0, previous = EDGE_CLASS
    cdef bint more = True
    if work.view == VIEW_TERMS:
        terms = open_message(&work.reply, 2)
        terms_text = open_message(&work.reply, 1)
    start_scan(&work.scanner, text, work.unit, work.view == VIEW_TERMS)
    work.position = work.positions.size = work.starts.size = work.ends.size = work.tokens.size = 0
    while more and work.reply.size <= work.limit:
        make_room(&work.cache, BATCH)
        while count < BATCH and more:
            more = read_token(analyzer, work, &work.items[count])
            count += more
        find_records(analyzer, work, count)
        # The batch's last token waits for the next batch, which has its neighbour.
        for i in range(count - more):
            if work.items[i].token.language:
                previous = write_token(analyzer.second, work, i, count, previous)
            else:
                previous = write_token(analyzer.first, work, i, count, previous)
        work.items[0], count = work.items[BATCH - 1], 1
    if work.view == VIEW_TERMS:
        work.reply.size -= work.reply.size > terms_text  # the last space
        close_message(&work.reply, terms_text)
        write_column(&work.reply, 2, &work.positions)
        write_column(&work.reply, 3, &work.starts)
        write_column(&work.reply, 4, &work.ends)
        close_message(&work.reply, terms)
    elif has_tokens(work) and not work.mode & STEM_ONLY:
        if analyzer.first.has_compounds:
            write_compounds(analyzer.first, 0, work)
        if analyzer.second.has_compounds and analyzer.second is not analyzer.first:
            write_compounds(analyzer.second, 1, work)
    close_message(&work.reply, document)


cdef inline bint read_token(Analyzer analyzer, Work* work, Item* item) noexcept nogil:
    cdef Token* token = &item.token
    if not next_token(&work.scanner, analyzer.first.alphabet, analyzer.second.alphabet, token):
        return False
    if token.connected and token.language:
        keep_known_part(analyzer.second, work, token)
    elif token.connected:
        keep_known_part(analyzer.first, work, token)
    item.readable = token.kind == WORD_TOKEN or (token.kind == LATIN_TOKEN and analyzer.second.reads_latin)
    if item.readable:
        item.variety = work.mode | (0 if has_tokens(work) else work.view) << 4
        item.word_hash = hash_word(token.text, item.variety)
        prefetch(place_of(&work.cache, item.word_hash))
    if has_tokens(work) and (analyzer.first.has_compounds or analyzer.second.has_compounds):
        append(&work.tokens, token, sizeof(Token))
    return True


cdef void keep_known_part(Reader reader, Work* work, Token* token) noexcept nogil:
    """Cut a token with connectors after its longest known start, or else at its first connector."""
    cdef uint32_t point, after = 0, first = 0, size = token.text.size
    if reader.knows(token.text, work.mode, &work.found):
        return
    while size:
        size -= 1
        if token.text.data[size] & 0xC0 == 0x80:
            continue
        after = size + decode(token.text.data + size, &point)
        if reader.alphabet.kinds[point] != CONNECTOR:
            continue
        first = size or after
        if size and after < token.text.size and reader.knows(Slice(token.text.data, after), work.mode, &work.found):
            shorten(&work.scanner, token, after)
            return
        if size and reader.knows(Slice(token.text.data, size), work.mode, &work.found):
            shorten(&work.scanner, token, size)
            return
        if not size:
            token.kind = PUNCTUATION_TOKEN
    shorten(&work.scanner, token, first or token.text.size)


cdef void find_records(Analyzer analyzer, Work* work, int count) noexcept nogil:
    cdef Item* item
    cdef int i
    for i in range(count):
        item = &work.items[i]
        item.record = likely_record(&work.cache, item.word_hash) if item.readable else NULL
        prefetch(item.record)
    for i in range(count):
        item = &work.items[i]
        if item.readable and not is_record_of(item.record, item.token.text, item.variety):
            if item.token.language:
                read_word(analyzer.second, work, &item.token)
            else:
                read_word(analyzer.first, work, &item.token)
            item.record = remember(&work.cache, item.token.text, item.variety, item.word_hash, &work.found)


cdef inline void read_word(Reader reader, Work* work, const Token* token) noexcept nogil:
    work.found.count = 0
    if reader.alphabet.read(token.text, &work.word):
        reader.read(&work.word, token.kind == LATIN_TOKEN, work.mode, &work.found)


cdef inline int plain_class(const Token* token) noexcept nogil:
    """What a token without readings, or one of another language, shows its neighbours."""
    if token.kind == PUNCTUATION_TOKEN:
        return EDGE_CLASS if token.ends_sentence else PUNCTUATION_CLASS
    return NUMBER_CLASS if token.kind == NUMBER_TOKEN else UNKNOWN_CLASS


cdef inline int cost_in(Reader reader, const Context* context, int left, int right) noexcept nogil:
    """What a reading's neighbours add to its cost: the word chosen before, and the best fit after."""
    cdef const int16_t* before_next = reader.neighbours + right * CLASS_COUNT
    cdef int i, best = MAX_COST
    for i in range(context.next_count):
        best = min(best, context.next[i].cost + before_next[context.next[i].left])
    return context.after_previous[left] + best - context.next[0].cost


cdef int write_token(Reader reader, Work* work, int index, int count, int previous) noexcept nogil:
    """Choose a token's reading and write it. Returns the class that it shows to the next token."""
    cdef Item* item = &work.items[index]
    cdef const Item* following = item + 1 if index + 1 < count else NULL
    cdef bint same_language = following and following.token.language == item.token.language
    cdef Choice plain = Choice(0, EDGE_CLASS, EDGE_CLASS, 0)
    cdef Context context
    cdef int i, cost, chosen = 0, best = 4 * MAX_COST
    work.words += item.readable
    if not item.record or not item.record.count:
        work.unknown_words += item.readable
        write_unread(reader, work, &item.token)
        return plain_class(&item.token)

    context = Context(reader.neighbours + (EDGE_CLASS if item.token.starts_sentence else previous) * CLASS_COUNT, &plain, 1)
    if following and not following.token.starts_sentence:
        if same_language and following.record and following.record.count:
            context.next, context.next_count = choices_of(following.record), min(following.record.count, LOOK_AHEAD)
        else:
            plain.left = plain_class(&following.token)
    cdef Choice* choices = choices_of(item.record)
    if item.record.count > 1 or has_tokens(work):
        for i in range(item.record.count):
            cost = choices[i].cost + cost_in(reader, &context, choices[i].left, choices[i].right)
            chosen, best = (i, cost) if cost < best else (chosen, best)

    cdef const Reading* reading = readings_of(item.record) + chosen
    work.unknown_words += reading.strategy >= reader.lookup_count
    if work.view == VIEW_ALL:
        write_all(reader, work, &item.token, reading, best, &context)
    else:
        write_chosen(reader, work, &item.token, &choices[chosen], reading, best)
    return choices[chosen].right if same_language else UNKNOWN_CLASS


cdef void write_all(
    Reader reader, Work* work, const Token* token, const Reading* chosen, int cost, const Context* context
) noexcept nogil:
    cdef Reading* reading
    cdef int i
    read_word(reader, work, token)
    for i in range(work.found.count):
        reading = &work.found.items[i]
        reading.cost = min(reading.cost + cost_in(reader, context, reading.left, reading.right), <int>MAX_COST)
    work.analyses.size = 0
    list_analyses(reader, work, chosen, cost, MAX_READINGS)
    write_token_message(work, token, WORD_TOKEN)


cdef inline void write_chosen(
    Reader reader, Work* work, const Token* token, Choice* choice, const Reading* reading, int cost
) noexcept nogil:
    cdef Rendering rendering = Rendering(0, 0, 0)
    cdef Slice text
    if choice.rendering:
        rendering = (<const Rendering*>(work.cache.arena + choice.rendering))[0]
        text = Slice(work.cache.arena + choice.rendering + sizeof(Rendering), rendering.size)
    else:
        if reading.strategy >= reader.lookup_count:
            reader.alphabet.read(token.text, &work.word)
        reader.describe(&work.word, reading, not has_tokens(work), &work.description)
        work.rendering.size, rendering.stop_word = 0, work.description.stop_word
        if work.view == VIEW_TERMS:
            rendering.term_count = write_terms(&work.rendering, reader.alphabet, &work.description)
        elif work.view == VIEW_LEMMAS:
            write_lemma(&work.rendering, work.description.lemma)
        else:
            write_analysis(&work.rendering, &work.description)
        text, rendering.size = Slice(work.rendering.data, work.rendering.size), work.rendering.size
        if text.size <= MAX_RENDERING and not work.rendering.failed:
            choice.rendering = keep_rendering(&work.cache, rendering, text.data)
    if has_tokens(work):
        work.analyses.size = 0
        add_analysis(work, text, cost)
        write_token_message(work, token, WORD_TOKEN)
    elif work.view == VIEW_LEMMAS:
        append(&work.reply, text.data, text.size)
    elif rendering.stop_word and work.drop_stop_words:
        work.position += 1
    else:
        append(&work.reply, text.data, text.size)
        place_terms(work, token, rendering.term_count)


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


cdef inline bint has_tokens(const Work* work) noexcept nogil:
    return work.view <= VIEW_ALL


cdef inline void write_lemma(Buffer* out, Slice lemma) noexcept nogil:
    cdef uint8_t* at = reserve(out, lemma.size + FIELD_ROOM)
    if at:
        commit(out, put_string(at, 4, lemma))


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
