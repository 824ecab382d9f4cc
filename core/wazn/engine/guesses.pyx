"""Spells out a reading of the stemmer: its lemma, its root, and its word with vowels."""

from libc.stdint cimport uint8_t, uint32_t

from wazn.engine.alphabet cimport Alphabet, Word
from wazn.engine.image cimport string_at
from wazn.engine.patterns cimport RADICALS, Affix, Cell, Clitic, Patterns, Shape, Stem
from wazn.engine.strategy cimport (
    ENCLITIC, HOST, PROCLITIC, Description, Reading, Role, Segment, add_segment, keep
)
from wazn.engine.text cimport TEXT_ROOM, Text, append_utf8, decode, literal, splice


cdef void describe_guess(
    Patterns patterns, Alphabet alphabet, const Word* word, const Reading* reading, bint brief,
    Description* out,
) noexcept nogil:
    cdef const Cell* cell = &patterns.cells[reading.cell]
    cdef const Stem* stem = stem_of(patterns, reading)
    cdef uint32_t root[RADICALS]
    cdef Text text
    text.length = 0
    if stem and not patterns.strings.data[cell.ending]:
        write_template(patterns, word, reading, stem.lemma, False, &text)
    else:
        write_stem(patterns, word, reading, &text)
        append_utf8(&text, string_at(&patterns.strings, cell.ending))
        alphabet.order_marks(&text)
    out.lemma = keep(out, text.at, text.length)
    if stem:
        out.root = keep(out, root, write_root(patterns, word, reading, root))
    if brief:
        return
    out.pos = string_at(&patterns.strings, cell.pos)
    out.features = string_at(&patterns.strings, cell.features)
    if stem:
        out.pattern = string_at(&patterns.strings, stem.pattern)
    out.label = string_at(&patterns.strings, stem.label) if stem else literal("name or loan")
    write_word(patterns, alphabet, word, reading, &text, out)
    out.vocalized = keep(out, text.at, text.length)


cdef inline const Stem* stem_of(Patterns patterns, const Reading* reading) noexcept nogil:
    if reading.entry & 0xFFFF == NAME:
        return NULL
    return &patterns.stems[reading.entry & 0xFFFF]


cdef inline uint32_t letter_in(
    Patterns patterns, const Word* word, const Reading* reading, int slot
) noexcept nogil:
    cdef const Shape* shape = &patterns.shapes[stem_of(patterns, reading).shape]
    return word.letters[(reading.entry >> 16 & 0xFF) + shape.places[slot]]


cdef int write_root(
    Patterns patterns, const Word* word, const Reading* reading, uint32_t* root
) noexcept nogil:
    cdef const Shape* shape = &patterns.shapes[stem_of(patterns, reading).shape]
    cdef uint32_t number = shape.base
    cdef int slot
    for slot in range(RADICALS):
        number += shape.weights[slot] * patterns.digit_of(letter_in(patterns, word, reading, slot))
    return patterns.spell_root(number, root)


cdef void write_template(
    Patterns patterns, const Word* word, const Reading* reading, uint32_t template, bint as_typed, Text* text
) noexcept nogil:
    """Add it with the word's radicals. With `as_typed`, the seated radical keeps a seat that was typed."""
    cdef const uint8_t* at = patterns.strings.data + template
    cdef uint32_t point, typed
    while at[0] and text.length < TEXT_ROOM:
        at += decode(at, &point)
        if point <= RADICALS and at[0]:
            typed = letter_in(patterns, word, reading, point - 1)
            at += decode(at, &point)
            if patterns.digit_of(typed) != patterns.seated:
                point = patterns.radicals[patterns.digit_of(typed)]
            elif as_typed:
                point = typed
        text.at[text.length] = point
        text.length += 1


cdef void write_stem(Patterns patterns, const Word* word, const Reading* reading, Text* text) noexcept nogil:
    cdef const Stem* stem = stem_of(patterns, reading)
    cdef int start = reading.entry >> 16 & 0xFF
    if stem:
        write_template(patterns, word, reading, stem.template, True, text)
    else:
        splice(text, text.length, 0, word.letters + start, (reading.entry >> 24) - start)


cdef void write_word(
    Patterns patterns, Alphabet alphabet, const Word* word, const Reading* reading, Text* text,
    Description* out,
) noexcept nogil:
    """The whole word with its vowels and, if there is an `out`, its segments."""
    cdef const Affix* front = &patterns.affixes[reading.prefix]
    cdef const Affix* back = &patterns.affixes[reading.suffix]
    text.length = 0
    write_clitics(patterns, front, PROCLITIC, text, out)
    cdef int host = text.length
    append_utf8(text, string_at(&patterns.strings, front.inflection))
    write_stem(patterns, word, reading, text)
    append_utf8(text, string_at(&patterns.strings, back.inflection))
    alphabet.order_marks(text)
    if out:
        add_segment(out, HOST, keep(out, text.at + host, text.length - host))
    write_clitics(patterns, back, ENCLITIC, text, out)
    alphabet.order_marks(text)


cdef void write_clitics(
    Patterns patterns, const Affix* affix, Role role, Text* text, Description* out
) noexcept nogil:
    cdef const Clitic* clitic
    cdef Segment* segment
    cdef int i
    for i in range(affix.first_clitic, affix.first_clitic + affix.clitic_count):
        clitic = &patterns.clitics[i]
        append_utf8(text, string_at(&patterns.strings, clitic.text))
        if out:
            segment = add_segment(out, role, string_at(&patterns.strings, clitic.text))
            segment.pos = string_at(&patterns.strings, clitic.pos)
            segment.features = string_at(&patterns.strings, clitic.features)
            segment.clitic = string_at(&patterns.strings, clitic.name)
