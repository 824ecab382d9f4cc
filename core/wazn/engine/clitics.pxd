# A chain is the clitics on one side of a word; chain 0 has none. A trie for each side, over keys, leads
# to groups of chains that are spelt alike. The enclitics' trie reads from the end of the word.

cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t

from wazn.engine.alphabet cimport Alphabet, Word
from wazn.engine.entries cimport Tag
from wazn.engine.image cimport Image, Strings
from wazn.engine.strategy cimport Description
from wazn.engine.text cimport Text

cpdef enum:
    PROCLITIC_ROOT = 0
    ENCLITIC_ROOT = 1
    MAX_HOSTS = 256
    MAX_JOIN_KINDS = 15  # kind 0 is that of a word without enclitics
    MAX_CHAIN_LENGTH = 40  # letters and marks
    MAX_PIECES = 7
    ANY = 0  # in a rule: any letter or mark
    FORBIDDEN = 0xFFFF  # as the length of a rule's result
    SAME_CLASS = 255  # Chain.word_class: the host's

cdef enum:
    MAX_CUTS = 16

ctypedef struct Run:  # in `points`
    uint16_t first, length

ctypedef struct Node:
    uint32_t key
    uint32_t first_child, child_count, first_group, group_count

ctypedef struct Group:
    uint64_t signature
    uint64_t swallowed_hash, swallowed_signature  # of the host's letters that are not written
    uint32_t first_chain, chain_count
    uint32_t next_key  # the letter that must follow, or 0
    uint32_t swallowed_folds
    uint64_t hosts  # as in `Fit.any`, of all its chains; these two are filled in when the image is opened
    uint64_t joins  # a bit for the kind of join of each

ctypedef struct Chain:
    uint32_t first_piece
    Run starts  # the letters that the host must start with
    int16_t cost
    uint8_t piece_count
    uint8_t swallowed  # how many of those are not written
    uint8_t join  # its kind of join
    uint8_t word_class
    uint16_t unused

ctypedef struct Piece:
    Run text
    uint32_t name, pos, features  # strings

ctypedef struct Rule:
    Run before  # a harmony's condition on the host
    Run old, new
    uint32_t joins  # a bit for each kind of join that a join rule serves

ctypedef struct Cut:  # a way to take clitics off one end of a word
    const Group* group
    int length
    int cost  # of their spelling, with the UNUSUAL bit

ctypedef struct Fit:  # the hosts that a chain goes with
    uint64_t any  # a bit for each, modulo 64
    uint8_t hosts[MAX_HOSTS]

ctypedef struct Seams:  # in a word with its clitics attached
    int host_start, host_end
    int harmony  # by how much the first enclitic grew


@cython.final
cdef class Clitics:
    cdef Image image
    cdef Strings strings
    cdef const uint32_t* points
    cdef const Node* nodes
    cdef bytearray group_memory
    cdef Group* groups
    cdef const Chain* chains
    cdef const Piece* pieces
    cdef const Rule* joins
    cdef const Rule* harmony
    cdef const Piece* article  # its text is its bare letters
    cdef const uint8_t* hosts  # a row for each kind of host: whether each chain, then each join rule, fits
    cdef bytearray fit_memory
    cdef Fit* fits  # by chain: the same table, the other way round
    cdef uint32_t chain_count, join_count, harmony_count, host_count, host_width

    cdef int cuts(self, Alphabet alphabet, const Word* word, int root, bint exact, Cut* found) noexcept nogil
    cdef bint bind(self, const Tag* tag, int join, Text* host) noexcept nogil
    cdef bint attach(
        self, Alphabet alphabet, const Tag* tag, uint32_t prefix, uint32_t suffix, Text* word, Seams* seams
    ) noexcept nogil
    cdef void segment(
        self, Alphabet alphabet, const Tag* tag, uint32_t prefix, uint32_t suffix, const Text* word,
        const Seams* seams, Description* out,
    ) noexcept nogil

    cdef inline const uint8_t* row(self, const Tag* tag) noexcept nogil:
        return self.hosts + <size_t>tag.host * self.host_width
