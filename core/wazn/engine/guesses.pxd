# A stemmer's reading is a stem, a cell, and an affix on each side.
# Reading.entry is the stem's end << 24 | its start << 16 | its number, or NAME if it follows no pattern.

from wazn.engine.alphabet cimport Alphabet, Word
from wazn.engine.patterns cimport Patterns
from wazn.engine.strategy cimport Description, Reading
from wazn.engine.text cimport Text

cdef enum:
    NAME = 0xFFFF

cdef void describe_guess(
    Patterns patterns, Alphabet alphabet, const Word* word, const Reading* reading, bint brief,
    Description* out,
) noexcept nogil
cdef void write_word(
    Patterns patterns, Alphabet alphabet, const Word* word, const Reading* reading, Text* text,
    Description* out,
) noexcept nogil
