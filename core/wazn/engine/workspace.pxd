# All that changes while one call is answered. A workspace serves one thread at a time.

from libc.stdint cimport uint32_t, uint64_t

from wazn.engine.alphabet cimport Word
from wazn.engine.buffer cimport Buffer
from wazn.engine.cache cimport Cache, Record, Secret
from wazn.engine.choices cimport Blank, Context
from wazn.engine.reader cimport CLASS_COUNT
from wazn.engine.strategy cimport MAX_READINGS, Description, Readings
from wazn.engine.tokenizer cimport LATIN_TOKEN, NUMBER_TOKEN, PUNCTUATION_TOKEN, WORD_TOKEN, Scanner, Token

cdef enum View:  # as analyzer.proto numbers them
    VIEW_BEST = 1
    VIEW_ALL, VIEW_TERMS, VIEW_LEMMAS

cdef enum:
    BATCH = 128  # tokens that go through each stage together, so that their waits for memory overlap

ctypedef struct Item:  # what is known of the token with the same index
    uint64_t key
    Record* shortlist
    Context context
    int chosen, cost
    const void* rendering  # the chosen entry's Terms, or where the chosen reading's record may still be

ctypedef struct Work:
    int view, unit, mode
    bint drop_stop_words
    size_t limit  # on the size of the reply
    void* readers[2]  # by Token.language
    bint reads_latin
    int latin_allowance  # how many more words in Latin letters may be read
    Secret secret  # another for each analyzer, mode and kind of view, so that they share no record
    Scanner scanner
    Cache cache
    Token tokens[BATCH]
    Item items[BATCH]
    Blank edge, punctuation, number, unknown
    Word word
    Readings found
    Description description
    uint32_t least_ranks[CLASS_COUNT * CLASS_COUNT]  # for making a shortlist
    uint64_t ranks[MAX_READINGS]  # cost, then index, of each reading found
    uint64_t written[MAX_READINGS]  # hashes of the analyses written for a token
    uint64_t words, unknown_words
    uint32_t position  # of the next word among the terms
    Buffer reply
    Buffer text  # the document, between zeros
    Buffer rendering  # one analysis, or one word's terms
    Buffer analyses  # those of one token
    Buffer positions, starts, ends  # columns of the terms
    Buffer all_tokens  # those of the document, when compounds are looked for


cdef class Workspace:
    cdef Work work
    cdef bytes reply
    cdef size_t request_size
    cdef double growth[VIEW_LEMMAS + 1]  # by view: how many times larger than its request the last reply was

    cdef start_reply(self, size_t request_size)
    cdef bytes take_reply(self)


cdef class Workspaces:
    cdef list idle, waiters
    cdef int unmade
    cdef Workspace spare  # while it is lent

    cdef Workspace take(self)
    cdef Workspace wait(self)
    cdef give_back(self, Workspace workspace)


cdef inline bint has_tokens(const Work* work) noexcept nogil:
    return work.view <= VIEW_ALL


cdef inline bint is_readable(const Work* work, const Token* token) noexcept nogil:
    """Whether it is a word that the language may have readings for."""
    return token.kind == WORD_TOKEN or (token.kind == LATIN_TOKEN and work.reads_latin)


cdef inline Record* blank_of(Work* work, const Token* token) noexcept nogil:
    """What a token without readings, or one of another language, shows its neighbours."""
    if token.kind == PUNCTUATION_TOKEN:
        return &work.edge.record if token.ends_sentence else &work.punctuation.record
    return &work.number.record if token.kind == NUMBER_TOKEN else &work.unknown.record
