"""Turns texts into the bytes of an AnalyzeResponse, without the GIL and without a Python object per word.

    text -> tokens -> shortlists -> the choice that fits its neighbours -> the view's bytes
"""

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from wazn.engine.alphabet cimport CONNECTOR
from wazn.engine.buffer cimport FIELD_ROOM, append, close_message, commit, open_message, put_number, reserve
from wazn.engine.cache cimport SLACK, make_secret
from wazn.engine.choices cimport CHOICE_BITS, MAX_CHOICES, STOCK_TERMS, Choice, Context, best_rank, choices_of
from wazn.engine.index cimport ENTRY_BITS, ENTRY_MASK
from wazn.engine.listing cimport write_compounds
from wazn.engine.machine cimport prefetch
from wazn.engine.reader cimport STEM_ONLY, Reader
from wazn.engine.shortlists cimport find_shortlists
from wazn.engine.strategy cimport EDGE_CLASS, UNKNOWN_CLASS
from wazn.engine.text cimport Slice, decode, is_utf8
from wazn.engine.tokenizer cimport PUNCTUATION_TOKEN, Token, next_plain_words, next_token, shorten, start_scan
from wazn.engine.views cimport close_view, open_view, write_batch
from wazn.engine.workspace cimport (
    BATCH, VIEW_ALL, VIEW_BEST, VIEW_LEMMAS, VIEW_TERMS, Item, Work, Workspace, Workspaces, blank_of, has_tokens
)

import os

from wazn.errors import InvalidInputError, LimitError
from wazn.limits import MAX_CALL_ROMANIZED, MAX_LOCAL_REPLY_BYTES, MAX_TEXT_BYTES

cdef enum:  # the keys of AnalyzeRequest's first two fields
    LANGUAGE_KEY = 1 << 3 | 2
    TEXT_KEY = 2 << 3 | 2

cdef Workspaces shared_workspaces = Workspaces()


@cython.final
cdef class Analyzer:
    """One reader, or two: words in the first one's script go to it, and all else to the second.

    Any number of threads may call it.
    """

    cdef Reader first, second
    cdef uint64_t seed
    cdef readonly bint reads_latin

    def __init__(self, Reader first not None, Reader second=None):
        self.first, self.second, self.seed = first, second or first, int.from_bytes(os.urandom(8))
        self.reads_latin = self.second.reads_latin

    def analyze(self, request, int mode=0, uint64_t revision=0, limit=None, Workspaces workspaces=None):
        """The reply's bytes (None if they would be more than `limit`), its words and its unknown words.

        It reads the request's texts from the wire format, since making a `str` of each would take longer than
        analysing it. They need not have been checked for UTF-8.
        """
        cdef bytes wire = request.SerializeToString()
        cdef const uint8_t* texts = wire
        cdef const uint8_t* at
        cdef Slice text
        cdef Py_ssize_t i
        if texts[0] == LANGUAGE_KEY:
            texts = read_field(texts, &text)
        at, i = texts, 0
        while at[0] == TEXT_KEY:
            at, i = read_field(at, &text), i + 1
            if text.size > MAX_TEXT_BYTES:
                raise LimitError(
                    f"text {i - 1} has {text.size:,} bytes, and the limit is {MAX_TEXT_BYTES:,} (1 MiB): "
                    "split it between sentences, as wazn.Client does"
                )
        workspaces = workspaces or shared_workspaces
        cdef Workspace workspace = workspaces.take()
        cdef Work* work = &workspace.work
        try:
            work.view, work.unit, work.mode = request.view or VIEW_BEST, request.offset_unit, mode & 15
            work.drop_stop_words, work.latin_allowance = request.drop_stop_words, MAX_CALL_ROMANIZED
            work.limit = min(limit or MAX_LOCAL_REPLY_BYTES, MAX_LOCAL_REPLY_BYTES)
            if not VIEW_BEST <= work.view <= VIEW_LEMMAS:
                raise InvalidInputError(f"unknown view {work.view}")
            workspace.start_reply(len(wire))
            with nogil:
                i = self.answer(work, texts, i, revision)
            reply = workspace.take_reply()
            if i >= 0:
                raise InvalidInputError(f"text {i} is not UTF-8")
            if work.latin_allowance < 0:
                raise LimitError(
                    f"the call has over {MAX_CALL_ROMANIZED:,} new words in Latin letters, which is the limit: "
                    "send its texts in several calls, as wazn.Client does"
                )
            return reply, work.words, work.unknown_words
        finally:
            workspaces.give_back(workspace)

    cdef int answer(self, Work* work, const uint8_t* texts, int count, uint64_t revision) noexcept nogil:
        """Returns the number of a text that is not UTF-8, or else -1."""
        cdef Slice text
        cdef int i
        work.readers[0], work.readers[1] = <void*>self.first, <void*>self.second
        work.reads_latin, work.words, work.unknown_words = self.reads_latin, 0, 0
        make_secret(&work.secret, self.seed + (work.mode | (0 if has_tokens(work) else work.view) << 4))
        for i in range(count):
            texts = read_field(texts, &text)
            if within_limits(work) and pad(work, &text):
                if not is_utf8(text):
                    return i
                write_document(self, work, text)
        cdef uint8_t* at = reserve(&work.reply, FIELD_ROOM)
        if at:
            commit(&work.reply, put_number(at, 2, revision))
        return -1


cdef inline bint within_limits(const Work* work) noexcept nogil:
    return work.reply.size <= work.limit and work.latin_allowance >= 0


cdef inline const uint8_t* read_field(const uint8_t* at, Slice* text) noexcept nogil:
    """Read a field of strings, and return where the next starts."""
    cdef uint32_t size = 0, shift = 0
    while not shift or at[0] & 0x80:
        at += 1
        size, shift = size | <uint32_t>(at[0] & 0x7F) << shift, shift + 7
    text[0] = Slice(at + 1, size)
    return at + 1 + size


cdef bint pad(Work* work, Slice* text) noexcept nogil:
    """Move the text to between zeros, so that loops need not look out for its ends. False without memory."""
    cdef uint8_t* room = reserve(&work.text, text.size + 3 * SLACK)
    if room:
        memset(room, 0, SLACK)
        text.data = <const uint8_t*>memcpy(room + SLACK, text.data, text.size)
        memset(room + SLACK + text.size, 0, 2 * SLACK)
    return room != NULL


cdef void write_document(Analyzer analyzer, Work* work, Slice text) noexcept nogil:
    start_scan(&work.scanner, text, work.unit, work.view == VIEW_TERMS)
    cdef size_t document = open_message(&work.reply, 1)
    cdef size_t view = open_view(work)
    cdef bint spans = (
        has_tokens(work) and not work.mode & STEM_ONLY
        and (analyzer.first.has_compounds or analyzer.second.has_compounds)
    )
    cdef int count = BATCH, kept = 0, previous = EDGE_CLASS
    work.all_tokens.size = 0
    while count == BATCH and within_limits(work):
        count = read_tokens(analyzer, work, kept)
        if spans:
            append(&work.all_tokens, &work.tokens[kept], (count - kept) * sizeof(Token))
        find_shortlists(work, kept, count)
        # A full batch's last token waits for the next batch, which has its neighbour.
        previous = choose(work, min(count, BATCH - 1), count, previous)
        write_batch(work, min(count, BATCH - 1))
        work.tokens[0], work.items[0], kept = work.tokens[BATCH - 1], work.items[BATCH - 1], 1
    close_view(work, view)
    if spans and analyzer.first.has_compounds:
        write_compounds(analyzer.first, 0, work)
    if spans and analyzer.second.has_compounds and analyzer.second is not analyzer.first:
        write_compounds(analyzer.second, 1, work)
    close_message(&work.reply, document)


cdef int read_tokens(Analyzer analyzer, Work* work, int count) noexcept nogil:
    """Fill the batch, which has `count` tokens. Returns how many it then has."""
    cdef Token* token
    while count < BATCH:
        token = &work.tokens[count]
        if not next_token(&work.scanner, analyzer.first.alphabet, analyzer.second.alphabet, token):
            break
        if token.connected:
            keep_known_part(<Reader>work.readers[token.language], work, token)
        count += 1
        count += next_plain_words(&work.scanner, analyzer.first.alphabet, token + 1, BATCH - count)
    return count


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


cdef int choose(Work* work, int end, int count, int previous) noexcept nogil:
    """Choose a reading for the tokens before `end`. Returns the class that the last shows to the next."""
    cdef const Token* token
    cdef const Choice* choice
    cdef Item* item
    cdef Context context
    cdef void* reader
    cdef bint apart
    cdef int i, best, unranked = 0 if has_tokens(work) else 1  # without a score, one choice needs no weighing
    for i in range(end):
        token, item = &work.tokens[i], &work.items[i]
        reader = work.readers[token.language]
        apart = i + 1 == count or token[1].language != token.language
        context.neighbours = (<Reader>reader).neighbours
        context.previous = EDGE_CLASS if token.starts_sentence else previous
        if i + 1 == count or token[1].starts_sentence:
            context.next = work.edge.choices
        else:
            context.next = choices_of(blank_of(work, token + 1) if apart else item[1].shortlist)
        best = best_rank(&context, item.shortlist) if item.shortlist.length > unranked else 0
        item.chosen, item.cost = best & (MAX_CHOICES - 1), best >> CHOICE_BITS
        if work.view == VIEW_ALL:
            item.context = context
        choice = choices_of(item.shortlist) + item.chosen
        previous = UNKNOWN_CLASS if apart and item.shortlist.length else choice.right
        if choice.rendering & STOCK_TERMS:
            item.rendering = (
                (<Reader>reader).terms[(choice.rendering ^ STOCK_TERMS) >> ENTRY_BITS] + (choice.rendering & ENTRY_MASK)
            )
        else:
            item.rendering = work.cache.ring + choice.rendering
            if has_tokens(work):
                prefetch(<const uint8_t*>item.rendering + 64)
                prefetch(<const uint8_t*>item.rendering + 128)
                prefetch(<const uint8_t*>item.rendering + 192)
        prefetch(item.rendering)
    return previous
