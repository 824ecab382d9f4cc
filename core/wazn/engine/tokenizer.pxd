from libc.stdint cimport uint8_t, uint32_t

from wazn.engine.alphabet cimport Alphabet
from wazn.engine.text cimport Slice

cdef enum TokenKind:  # as analyzer.proto numbers them
    WORD_TOKEN = 1
    NUMBER_TOKEN, LATIN_TOKEN, FOREIGN_TOKEN, URL_TOKEN, HASHTAG_TOKEN, MENTION_TOKEN, EMOJI_TOKEN
    PUNCTUATION_TOKEN, SYMBOL_TOKEN

cdef enum OffsetUnit:  # as analyzer.proto numbers them
    CODE_POINTS = 1
    UTF8, UTF16

ctypedef struct Token:
    Slice text
    uint32_t start, end  # in the caller's unit
    uint8_t kind
    uint8_t language  # 1 if the second alphabet read it
    uint8_t connected  # it has connectors: it is several words unless the lexicon knows it whole
    uint8_t starts_sentence
    uint8_t ends_sentence  # it is a mark that may

ctypedef struct Scanner:
    const uint8_t* data  # valid UTF-8, with 64 zero bytes after it
    uint32_t size
    uint32_t at  # in bytes
    uint32_t offset  # the same place in the caller's unit
    uint8_t units[5]  # by the size of a character in bytes
    bint words_only  # read addresses and hashtags as the words in them
    bint sentence_over
    Slice last_word  # the previous token, if it was a word

cdef void start_scan(Scanner* scanner, Slice text, int unit, bint words_only) noexcept nogil
cdef bint next_token(Scanner* scanner, Alphabet first, Alphabet second, Token* token) noexcept nogil
cdef int next_plain_words(Scanner* scanner, Alphabet alphabet, Token* tokens, int room) noexcept nogil
cdef void shorten(Scanner* scanner, Token* token, uint32_t size) noexcept nogil
