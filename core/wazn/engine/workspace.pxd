# All that changes while one call is answered. A workspace serves one thread at a time.

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport Word
from wazn.engine.buffer cimport Buffer
from wazn.engine.cache cimport Cache, Record
from wazn.engine.strategy cimport MAX_READINGS, Description, Readings
from wazn.engine.tokenizer cimport Scanner, Token

cdef enum View:  # as analyzer.proto numbers them
    VIEW_BEST = 1
    VIEW_ALL, VIEW_TERMS, VIEW_LEMMAS

cdef enum:
    BATCH = 64  # tokens that go through each stage together, so that their waits for memory overlap

ctypedef struct Item:
    Token token
    bint readable  # it is a word that the language may have readings for
    uint8_t variety
    uint64_t word_hash
    Record* record

ctypedef struct Work:
    int view, unit, mode
    bint drop_stop_words
    size_t limit  # on the size of the reply
    Scanner scanner
    Cache cache
    Item items[BATCH]
    Word word
    Readings found
    Description description
    uint64_t ranks[MAX_READINGS]  # cost, then index, of each reading found
    uint64_t written[MAX_READINGS]  # hashes of the analyses written for a token
    uint64_t words, unknown_words
    uint32_t position  # of the next word among the terms
    Buffer reply
    Buffer rendering  # one analysis, or one word's terms
    Buffer analyses  # those of one token
    Buffer positions, starts, ends  # columns of the terms
    Buffer tokens  # those of the document, when compounds are looked for


cdef class Workspace:
    cdef Work work

    cdef bytes take_reply(self)
