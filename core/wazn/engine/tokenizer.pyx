"""Cuts text into tokens and sentences. No look ahead is longer than a constant or than its own token."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcmp, strchr, strlen

from wazn.engine.alphabet cimport (
    CAPITAL, CLOSER, CONNECTOR, DIGIT, DIGIT_LETTER, EMOJI, FOREIGN, INVISIBLE, LATIN, LETTER, MARK, NEWLINE,
    PUNCTUATION, SPACE, STOP, Alphabet
)
from wazn.engine.machine cimport pairs_in_range, small_letters
from wazn.engine.text cimport Slice, decode

cdef enum:
    MAX_CONNECTORS = 8  # in one word
    MAX_CONNECTED_BYTES = 256
    MAX_LEADING_DIGITS = 3  # of a word in which digits are letters
    MAX_MAILBOX = 64  # bytes before the @ of an address
    MAX_DOMAIN = 255
    JOINER = 0x200D
    ARABIC_DECIMAL = 0x066B
    ARABIC_THOUSANDS = 0x066C


cdef void start_scan(Scanner* scanner, Slice text, int unit, bint words_only) noexcept nogil:
    cdef int size
    scanner.data, scanner.size, scanner.at, scanner.offset = text.data, text.size, 0, 0
    scanner.words_only, scanner.sentence_over, scanner.last_word = words_only, True, Slice(NULL, 0)
    for size in range(5):
        scanner.units[size] = size if unit == UTF8 else 2 if unit == UTF16 and size == 4 else 1


cdef bint next_token(Scanner* scanner, Alphabet first, Alphabet second, Token* token) noexcept nogil:
    """Read the next token, with the second alphabet unless it starts with a letter of the first."""
    cdef uint32_t point, at = scanner.at, offset = scanner.offset
    cdef int size, kind, lines = 0
    while True:
        if at >= scanner.size:
            return False
        size = decode(scanner.data + at, &point)
        kind = first.kinds[point]
        if kind == NEWLINE:
            lines += point != c"\r" or scanner.data[at + 1] != c"\n"
        elif kind != SPACE and kind != INVISIBLE:
            break
        at, offset = at + size, offset + scanner.units[size]
    cdef bint adjacent = at == scanner.at and at > 0
    token.text.data, token.start, token.connected, token.ends_sentence = scanner.data + at, offset, False, False
    token.language = kind != LETTER and first is not second
    scanner.at, scanner.offset = at, offset
    if kind == LETTER:
        scan_word(scanner, first, LETTER, token)
    else:
        kind = second.kinds[point]
        scan_other(scanner, second, kind, adjacent, token)
    token.text.size, token.end = scanner.at - at, scanner.offset

    # Closing marks stay with the sentence that they close.
    cdef bint closes = kind == CLOSER or kind == STOP or (adjacent and token.kind == PUNCTUATION_TOKEN)
    token.starts_sentence = lines > 1 or (scanner.sentence_over and not (closes and scanner.last_word.data))
    scanner.sentence_over = token.ends_sentence or (scanner.sentence_over and not token.starts_sentence)
    scanner.last_word = Slice(token.text.data, token.text.size if token.kind == WORD_TOKEN else 0)
    return True


cdef int next_plain_words(Scanner* scanner, Alphabet alphabet, Token* tokens, int room) noexcept nogil:
    """A faster `next_token` for words of plain letters between spaces. Returns how many it has read."""
    cdef const uint8_t* at = scanner.data + scanner.at
    cdef bint latin = alphabet.plain_ascii
    cdef uint32_t size, offset = scanner.offset, shift = 0 if latin else 2 - scanner.units[2]
    cdef const uint8_t* kinds = alphabet.kinds
    cdef uint16_t first = alphabet.first_plain, span = alphabet.plain_span
    cdef int count = 0
    if scanner.sentence_over or at[0] != c" ":
        return 0
    while count < room:
        size = small_letters(at + 1) if latin else pairs_in_range(at + 1, first, span)
        if not size or at[1 + size] != c" " or not (latin or kinds[(at[1] & 0x1F) << 6 | at[2] & 0x3F] == LETTER):
            break
        tokens[count] = Token(
            Slice(at + 1, size), offset + 1, offset + 1 + (size >> shift), WORD_TOKEN, 0, False, False, False
        )
        at, offset, count = at + 1 + size, offset + 1 + (size >> shift), count + 1
    if count:
        scanner.at, scanner.offset, scanner.last_word = at - scanner.data, offset, tokens[count - 1].text
    return count


cdef void shorten(Scanner* scanner, Token* token, uint32_t size) noexcept nogil:
    """Give back all but the first `size` bytes of the token just read."""
    scanner.at, scanner.offset = token.text.data - scanner.data, token.start
    advance(scanner, scanner.at + size)
    token.text.size, token.end = size, scanner.offset
    scanner.last_word = token.text


cdef inline void advance(Scanner* scanner, uint32_t end) noexcept nogil:
    cdef uint32_t point
    cdef int size
    while scanner.at < end:
        size = decode(scanner.data + scanner.at, &point)
        scanner.at, scanner.offset = scanner.at + size, scanner.offset + scanner.units[size]


cdef inline int kind_at(const Scanner* scanner, Alphabet alphabet, uint32_t at, uint32_t* after) noexcept nogil:
    """The kind of the character at a byte, and where it ends. The end of the text is a space."""
    cdef uint32_t point
    if at >= scanner.size:
        after[0] = at
        return SPACE
    after[0] = at + decode(scanner.data + at, &point)
    return alphabet.kinds[point]


cdef inline void scan_word(Scanner* scanner, Alphabet alphabet, int script, Token* token) noexcept nogil:
    """Letters of one script with their marks, and the invisible characters and connectors between them."""
    cdef const uint8_t* kinds = alphabet.kinds
    cdef uint32_t point, after, start = scanner.at, at = start, offset = scanner.offset
    cdef int size, kind, connectors = 0
    token.kind = WORD_TOKEN if script == LETTER else LATIN_TOKEN if script == LATIN else FOREIGN_TOKEN
    while at < scanner.size:
        size = decode(scanner.data + at, &point)
        kind = kinds[point]
        if kind != script and kind != MARK:
            if kind == SPACE:
                break
            if kind == INVISIBLE:
                after = at
                while kind == INVISIBLE:
                    scanner.at = after
                    kind = kind_at(scanner, alphabet, after, &after)
                if kind != script and kind != MARK:
                    break
                after, scanner.at, scanner.offset = scanner.at, at, offset
                advance(scanner, after)
                at, offset = scanner.at, scanner.offset
                continue
            if kind == CONNECTOR and script == LETTER:
                if connectors == MAX_CONNECTORS or at - start > MAX_CONNECTED_BYTES:
                    break
                connectors, token.connected = connectors + 1, True
                if kind_at(scanner, alphabet, at + size, &after) != LETTER:
                    at, offset = at + size, offset + scanner.units[size]
                    break
            elif not (kind == DIGIT_LETTER and script == LATIN):
                break
        at, offset = at + size, offset + scanner.units[size]
    scanner.at, scanner.offset = at, offset
    if scanner.data[start] < 0x80 and scanner.data[at] > c" " and not scanner.words_only:
        extend_to_address(scanner, alphabet, start, token)


cdef void scan_other(Scanner* scanner, Alphabet alphabet, int kind, bint adjacent, Token* token) noexcept nogil:
    cdef uint32_t point, after, end, start = scanner.at
    cdef int following = kind_at(scanner, alphabet, start + decode(scanner.data + start, &point), &after)
    if kind == LETTER or kind == LATIN or kind == FOREIGN:
        scan_word(scanner, alphabet, kind, token)
        return
    if kind == DIGIT_LETTER and starts_latin_word(scanner, alphabet):
        scan_word(scanner, alphabet, LATIN, token)
        return
    if following == LETTER and (kind == MARK or (kind == CONNECTOR and adjacent)):
        scan_word(scanner, alphabet, LETTER, token)
        return
    if kind == DIGIT or kind == DIGIT_LETTER:
        token.kind, end = NUMBER_TOKEN, number_end(scanner, alphabet)
    elif kind == EMOJI:
        token.kind, end = EMOJI_TOKEN, emoji_end(scanner, alphabet)
    elif (point == c"#" or point == c"@") and is_name(following) and not (scanner.words_only or adjacent):
        token.kind, end = HASHTAG_TOKEN if point == c"#" else MENTION_TOKEN, name_end(scanner, alphabet, after)
    else:
        end = repeats_end(scanner, alphabet, point)
        token.kind = PUNCTUATION_TOKEN if kind in (PUNCTUATION, CLOSER, STOP, CONNECTOR) else SYMBOL_TOKEN
        token.ends_sentence = kind == STOP and (point != c"." or is_full_stop(scanner, alphabet, adjacent, end))
    advance(scanner, end)


cdef bint starts_latin_word(const Scanner* scanner, Alphabet alphabet) noexcept nogil:
    cdef uint32_t at = scanner.at
    cdef int kind
    for _ in range(MAX_LEADING_DIGITS + 1):
        kind = kind_at(scanner, alphabet, at, &at)
        if kind != DIGIT_LETTER:
            return kind == LATIN
    return False


cdef uint32_t number_end(const Scanner* scanner, Alphabet alphabet) noexcept nogil:
    cdef uint32_t point, after, end = scanner.at
    while end < scanner.size:
        after = end + decode(scanner.data + end, &point)
        if point in (c".", c",", ARABIC_DECIMAL, ARABIC_THOUSANDS):
            if kind_at(scanner, alphabet, after, &after) not in (DIGIT, DIGIT_LETTER):
                break
        elif alphabet.kinds[point] not in (DIGIT, DIGIT_LETTER):
            break
        end = after
    return end


cdef uint32_t emoji_end(const Scanner* scanner, Alphabet alphabet) noexcept nogil:
    """An emoji takes its skin tone, selectors and tags, what is joined to it, and a flag's second half."""
    cdef uint32_t point, after, end = scanner.at + decode(scanner.data + scanner.at, &point)
    cdef bint half_flag = 0x1F1E6 <= point <= 0x1F1FF
    while end < scanner.size:
        after = end + decode(scanner.data + end, &point)
        if point == JOINER:
            if kind_at(scanner, alphabet, after, &after) != EMOJI:
                break
        elif not (
            0x1F3FB <= point <= 0x1F3FF or 0xFE00 <= point <= 0xFE0F or 0xE0020 <= point <= 0xE007F
            or (half_flag and 0x1F1E6 <= point <= 0x1F1FF)
        ):
            break
        end, half_flag = after, False
    return end


cdef inline bint is_name(int kind) noexcept nogil:
    return kind in (LETTER, LATIN, FOREIGN, DIGIT, DIGIT_LETTER)


cdef uint32_t name_end(const Scanner* scanner, Alphabet alphabet, uint32_t end) noexcept nogil:
    cdef uint32_t after
    cdef int kind = kind_at(scanner, alphabet, end, &after)
    while is_name(kind) or kind == MARK or scanner.data[end] == c"_":
        end = after
        kind = kind_at(scanner, alphabet, end, &after)
    return end


cdef uint32_t repeats_end(const Scanner* scanner, Alphabet alphabet, uint32_t repeated) noexcept nogil:
    cdef uint32_t point, after, end = scanner.at
    while end < scanner.size:
        after = end + decode(scanner.data + end, &point)
        if point != repeated and not (alphabet.kinds[point] == MARK and alphabet.char_of(point).order):
            break
        end = after
    return end


cdef bint is_full_stop(const Scanner* scanner, Alphabet alphabet, bint adjacent, uint32_t end) noexcept nogil:
    """Not after an abbreviation or an initial, and not with a Latin letter or a digit right behind it."""
    cdef Slice word = scanner.last_word
    cdef const char* known = <const char*>alphabet.abbreviations.data
    cdef uint32_t point
    if c"0" <= scanner.data[end] <= c"9" or c"a" <= scanner.data[end] <= c"z":
        return False
    if not adjacent or not word.size:
        return True
    if decode(word.data, &point) == <int>word.size and alphabet.char_of(point).flags & CAPITAL:
        return False
    while known < <const char*>alphabet.abbreviations.data + alphabet.abbreviations.size:
        if strlen(known) == word.size and not memcmp(known, word.data, word.size):
            return False
        known += strlen(known) + 1
    return True


cdef void extend_to_address(Scanner* scanner, Alphabet alphabet, uint32_t start, Token* token) noexcept nogil:
    """If the word that was just read starts a web or e-mail address, read on to the end of that."""
    cdef uint32_t end = web_address_end(scanner, alphabet, start) or mail_address_end(scanner, start)
    if end > scanner.at:
        token.kind, token.connected = URL_TOKEN, False
        advance(scanner, end)


cdef uint32_t web_address_end(const Scanner* scanner, Alphabet alphabet, uint32_t start) noexcept nogil:
    cdef const uint8_t* data = scanner.data
    cdef uint32_t after, end = scanner.at
    cdef int kind
    cdef bint www = end - start == 3 and data[start] | 32 == data[start + 1] | 32 == data[start + 2] | 32 == c"w"
    if not (www and data[end] == c"." or data[end] == c":" and data[end + 1] == c"/" and data[end + 2] == c"/"):
        return 0
    cdef uint32_t at = end
    while True:
        kind = kind_at(scanner, alphabet, at, &after)
        if kind in (SPACE, NEWLINE, EMOJI) or data[at] in (c'"', c"<", c">"):
            return end
        if data[at] > 0x7F and kind >= PUNCTUATION:
            return end
        end = after if is_name(kind) or data[at] in (c"/", c"=", c"_") else end
        at = after


cdef inline bint is_address_byte(uint8_t byte, const char* others) noexcept nogil:
    return c"a" <= byte | 32 <= c"z" or c"0" <= byte <= c"9" or (byte and strchr(others, byte) != NULL)


cdef uint32_t mail_address_end(const Scanner* scanner, uint32_t start) noexcept nogil:
    cdef uint32_t at = start, end = 0
    cdef bint dotted = False
    while at - start < MAX_MAILBOX and is_address_byte(scanner.data[at], "._+-%"):
        at += 1
    if scanner.data[at] != c"@":
        return 0
    start = at = at + 1
    while at - start < MAX_DOMAIN and is_address_byte(scanner.data[at], ".-"):
        dotted |= scanner.data[at] == c"."
        at += 1
        end = at if dotted and is_address_byte(scanner.data[at - 1], "") else end
    return end
