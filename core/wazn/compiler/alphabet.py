"""Compiles what Unicode and a grammar say of each character. `engine/alphabet.pxd` has the records."""

import struct
import sys
import unicodedata
from array import array
from collections.abc import Iterable, Sequence

import regex

from wazn.compiler.container import Sections, StringPool, units
from wazn.engine import alphabet as engine
from wazn.engine.alphabet import Kind
from wazn.errors import InvalidInputError
from wazn.model.grammar import Fold, Grammar, Spelling

_CHAR = struct.Struct("<IIHHHBB")
_PAIR = struct.Struct("<III")
_CASED_PLANES = 0x20000  # no character above has a case, a decomposition that matters or a combining class
_LETTERS = (Kind.LETTER, Kind.LATIN, Kind.FOREIGN)

# Later rows override earlier ones. What no row takes is a symbol.
_KINDS = (
    (Kind.FOREIGN, r"\p{L}"),
    (Kind.LATIN, r"[\p{L}&&\p{Latin}]"),
    (Kind.MARK, r"\p{M}"),
    (Kind.DIGIT, r"\p{Nd}"),
    (Kind.PUNCTUATION, r"\p{P}"),
    (Kind.CLOSER, r"[\p{Pe}\p{Pf}]"),
    (Kind.STOP, r"[\p{Sentence_Terminal}…]"),
    (Kind.EMOJI, r"[[\p{Extended_Pictographic}--[\x00-\u218f]]\p{Regional_Indicator}\p{Emoji_Modifier}]"),
    (Kind.INVISIBLE, r"[\p{Cf}\p{Variation_Selector}]"),
    (Kind.SPACE, r"[\p{Z}\p{Cc}]"),
    (Kind.NEWLINE, r"[\n\r\v\f\x85\u2028\u2029]"),
)


def alphabet_sections(grammar: Grammar) -> Sections:
    spelling = grammar.spelling
    kinds = _kinds(spelling)
    readings = _readings(spelling, kinds)
    optional = dict.fromkeys([*spelling.vowels, *spelling.doubling, *spelling.letter_marks])
    if len(optional) > 16:
        raise InvalidInputError(f"a language has at most 16 optional marks, not {len(optional)}")
    bits = {mark: 1 << number for number, mark in enumerate(optional)}
    folds = _fold_groups(grammar.folds)
    abbreviations = StringPool()
    for word in spelling.abbreviations:
        abbreviations[word]
    settings = [sum(bits[mark] for mark in marks) for marks in (spelling.vowels, spelling.doubling)]
    return {
        **_char_sections(spelling, kinds, readings, bits, folds),
        "kinds": bytes(kinds),
        "fold_costs": _fold_costs(grammar, folds),
        "compositions": _pairs(sorted(_compositions(kinds))),
        "late_marks": _pairs((ord(late[0]), bits[late[1]], 0) for late in spelling.late_marks),
        "letter_marks": _pairs(
            (0, bits[mark], ord(letter)) for mark, letter in spelling.letter_marks.items()
        ),
        "abbreviations": bytes(abbreviations.data),
        "spelling": struct.pack(
            "<4H", *settings, units(spelling.capital_missing), units(spelling.capital_added)
        ),
    }


def _kinds(spelling: Spelling) -> bytearray:
    everything = (
        array("I", range(engine.CODE_POINTS)).tobytes().decode(f"utf-32-{sys.byteorder[0]}e", "surrogatepass")
    )
    own = rf"[\p{{L}}&&\p{{{spelling.script or 'L'}}}]"
    kinds = bytearray(engine.CODE_POINTS)
    for kind, pattern in (*_KINDS, (Kind.LETTER, own)):
        for run in regex.finditer(f"{pattern}+", everything, regex.VERSION1):
            kinds[run.start() : run.end()] = bytes([kind]) * len(run[0])
    for characters, kind in (
        (spelling.connectors, Kind.CONNECTOR),
        (spelling.digit_letters, Kind.DIGIT_LETTER),
    ):
        for character in characters:
            kinds[ord(character)] = kind
    for character, other in spelling.same.items():
        kinds[ord(character)] = kinds[ord(other[0])] if other else Kind.MARK
    return kinds


def _readings(spelling: Spelling, kinds: bytearray) -> dict[str, str]:
    """What ligatures and presentation forms are read as. One that stands for a phrase becomes a symbol."""
    readings = dict(spelling.same)
    same = str.maketrans(readings)
    for point in range(_CASED_PLANES):
        character = chr(point)
        if kinds[point] in _LETTERS and character not in readings and unicodedata.decomposition(character):
            plain = unicodedata.normalize("NFKC", character).strip().translate(same)
            if " " in plain:
                kinds[point] = Kind.SYMBOL
            elif plain != character:
                readings[character] = plain
    return readings


def _fold_groups(folds: Sequence[Fold]) -> list[str]:
    """The letters that folds link. Each group starts with its key: the first of them that people type.

    A letter that is only typed, and that Unicode has after the written one, is a variant and no key: پ for ب.
    """
    written = {fold.written for fold in folds}
    groups: list[str] = []
    for fold in folds:
        if len(fold.typed) != 1 or len(fold.written) != 1:
            raise InvalidInputError(f"a fold pairs single letters, not {fold.written} and {fold.typed}")
        linked = [group for group in groups if fold.typed in group or fold.written in group]
        groups = [group for group in groups if group not in linked]
        variant = fold.typed not in written and fold.typed > fold.written
        pair = fold.written + fold.typed if variant else fold.typed + fold.written
        groups.append("".join(dict.fromkeys("".join(linked) + pair)))
        if len(groups[-1]) > engine.FOLD_SIZE:
            raise InvalidInputError(f"folds link more than {engine.FOLD_SIZE} letters: {groups[-1]}")
    return groups


def _fold_numbers(groups: list[str]) -> dict[str, int]:
    return {
        letter: number * engine.FOLD_SIZE + place
        for number, group in enumerate(groups, 1)
        for place, letter in enumerate(group)
    }


def _fold_costs(grammar: Grammar, groups: list[str]) -> bytes:
    size, numbers = engine.FOLD_SIZE, _fold_numbers(groups)
    costs = array("H", [engine.NEVER]) * ((len(groups) + 1) * size * size)
    for number in numbers.values():
        costs[number * size + number % size] = 0
    for fold in grammar.folds:
        unusual = engine.UNUSUAL if fold.cost >= grammar.spelling.usual_slip else 0
        costs[numbers[fold.typed] * size + numbers[fold.written] % size] = max(1, units(fold.cost)) | unusual
    return costs.tobytes()


def _char_sections(
    spelling: Spelling, kinds: bytearray, readings: dict[str, str], bits: dict[str, int], groups: list[str]
) -> Sections:
    """One record a character, in pages; equal pages are stored once."""
    numbers = _fold_numbers(groups)
    keys = {letter: ord(group[0]) for group in groups for letter in group}
    expansions = array("I", [0])

    def record(point: int) -> bytes:
        character, kind = chr(point), kinds[point]
        letter, flags, expansion = character, 0, 0
        if readings.get(character):
            expansion = len(expansions)
            expansions.extend([*map(ord, readings[character]), 0])
        elif character in readings or kind == Kind.INVISIBLE:
            flags = engine.DROPPED
        elif kind == Kind.MARK:
            # Where vowels are optional, so is every other mark, such as those of Koranic recitation.
            flags = engine.COMBINING | (engine.DROPPED if spelling.vowels and spelling.script else 0)
        elif kind in (Kind.SPACE, Kind.NEWLINE):
            letter, flags = " ", engine.BLANK
        elif kind == Kind.DIGIT:
            letter = str(unicodedata.digit(character, 0))
        elif character.lower() != character:
            letter, flags = character.lower()[0], engine.CAPITAL
        return _CHAR.pack(
            ord(letter) if letter != character else 0,
            keys.get(letter, 0),
            numbers.get(letter, 0),
            bits.get(character, 0),
            expansion,
            unicodedata.combining(character),
            flags,
        )

    size = 1 << engine.PAGE_BITS
    pages = {bytes(_CHAR.size * size): 0}
    index = array("H", [0]) * (engine.CODE_POINTS // size)
    for start in range(0, engine.CODE_POINTS, size):
        if start < _CASED_PLANES or Kind.INVISIBLE in kinds[start : start + size]:
            index[start // size] = pages.setdefault(
                b"".join(map(record, range(start, start + size))), len(pages)
            )
    return {"pages": index.tobytes(), "chars": b"".join(pages), "expansions": expansions.tobytes()}


def _compositions(kinds: bytearray) -> Iterable[tuple[int, int, int]]:
    """A letter, a combining mark, and the letter that NFC makes of the two."""
    for point in range(_CASED_PLANES):
        parts = unicodedata.decomposition(chr(point)).split() if kinds[point] in _LETTERS else []
        if len(parts) == 2 and not parts[0].startswith("<"):
            letter, mark = (int(part, 16) for part in parts)
            if unicodedata.normalize("NFC", chr(letter) + chr(mark)) == chr(point):
                yield letter, mark, point


def _pairs(pairs: Iterable[tuple[int, int, int]]) -> bytes:
    return b"".join(_PAIR.pack(*pair) for pair in pairs)
