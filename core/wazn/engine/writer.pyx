"""Writes what a reading means: as the fields of an Analysis message, or as search terms."""

from libc.stdint cimport uint8_t, uint32_t

from wazn.engine.alphabet cimport DIGIT, DIGIT_LETTER, FOREIGN, LATIN, LETTER, MARK, Alphabet, Word
from wazn.engine.buffer cimport FIELD_ROOM, Buffer, commit, put_length, put_string, reserve, string_size
from wazn.engine.strategy cimport HOST, PROCLITIC, Description, Segment
from wazn.engine.text cimport Slice, decode, encode, literal


cdef inline Slice role_name(const Segment* segment) noexcept nogil:
    if segment.role == HOST:
        return literal("host")
    return literal("proclitic") if segment.role == PROCLITIC else literal("enclitic")


cdef inline size_t segment_size(const Segment* segment) noexcept nogil:
    return (
        string_size(segment.text) + string_size(role_name(segment)) + string_size(segment.pos)
        + string_size(segment.features) + string_size(segment.clitic)
    )


cdef void write_analysis(Buffer* out, const Description* description) noexcept nogil:
    """Every field but the score, which depends on the word's neighbours."""
    cdef const Segment* segment
    cdef int i
    cdef size_t room = (
        8 * FIELD_ROOM + <size_t>description.lemma.size + description.root.size + description.pattern.size
        + description.pos.size + description.features.size + description.vocalized.size
        + description.source.size + description.label.size
    )
    for i in range(description.segment_count):
        room += FIELD_ROOM + segment_size(&description.segments[i])
    cdef uint8_t* at = reserve(out, room)
    if not at:
        return
    at = put_string(at, 1, description.lemma)
    at = put_string(at, 2, description.root)
    at = put_string(at, 3, description.pattern)
    at = put_string(at, 4, description.pos)
    at = put_string(at, 5, description.features)
    at = put_string(at, 6, description.vocalized)
    for i in range(description.segment_count):
        segment = &description.segments[i]
        at = put_length(at, 7, segment_size(segment))
        at = put_string(at, 1, segment.text)
        at = put_string(at, 2, role_name(segment))
        at = put_string(at, 3, segment.pos)
        at = put_string(at, 4, segment.features)
        at = put_string(at, 5, segment.clitic)
    at = put_string(at, 8, description.source)
    commit(out, put_string(at, 10, description.label))


cdef int write_terms(Buffer* out, Alphabet alphabet, const Description* description) noexcept nogil:
    """The lemma and the root, each with a space after it. Returns how many terms that is.

    A guessed lemma is folded, because it is spelt as it was typed, and the next writer may differ.
    """
    cdef int count = write_word_term(out, alphabet, description.lemma, description.guessed, 0)
    if description.root.size:
        count += write_word_term(out, alphabet, description.root, False, ROOT_MARK)
    return count


cdef int write_word_term(Buffer* out, Alphabet alphabet, Slice text, bint folded, uint8_t mark) noexcept nogil:
    """The text's letters in lower case, and a space. Returns 1, or 0 if it has none or too many."""
    cdef Word word
    cdef int i, kind
    cdef uint8_t* start = reserve(out, 4 * sizeof(word.letters) // sizeof(uint32_t) + 2)
    if not start or not alphabet.read(text, &word):
        return 0
    start[0] = mark
    start += mark != 0
    cdef uint8_t* at = start
    for i in range(word.length):
        kind = alphabet.kinds[word.letters[i]]
        if kind in (LETTER, LATIN, FOREIGN, MARK) or (kind in (DIGIT, DIGIT_LETTER) and word.letters[i] != ROOT_MARK):
            at += encode(word.keys[i] if folded else word.letters[i], at)
    if at == start:
        return 0
    at[0] = c" "
    commit(out, at + 1)
    return 1


cdef int write_number_terms(Buffer* out, Alphabet alphabet, Slice text) noexcept nogil:
    """ASCII digits. A separator before three digits groups thousands; any other starts a new term."""
    cdef uint32_t point, i = 0
    cdef int digits = 0, count = 1
    cdef uint8_t* separator = NULL
    cdef uint8_t* at = reserve(out, text.size + 1)
    if not at:
        return 0
    while i <= text.size:
        point = c" "
        i += decode(text.data + i, &point) if i < text.size else 1
        if alphabet.kinds[point] in (DIGIT, DIGIT_LETTER):
            at[0] = (alphabet.char_of(point).letter or point) & 0x7F
            at, digits = at + 1, digits + 1
            continue
        if separator and digits == 3:
            separator[0], separator[1], separator[2] = separator[1], separator[2], separator[3]
            at -= 1
        elif separator:
            count += 1
        at[0] = c" "
        separator, at, digits = at, at + 1, 0
    commit(out, at)
    return count
