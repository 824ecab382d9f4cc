"""Finds the entries that meet a search's conditions.

The engine's own indexes answer for a form, a lemma or a root. Other conditions are tested on sorted rows,
and those that must read a whole entry or all its forms only until a page is full.
"""

import heapq
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import filterfalse, islice
from typing import NamedTuple

import msgspec

from wazn.engine.generator import NO_CLITICS, Inflector
from wazn.engine.reader import KEEP_UNLIKELY, KNOWN_ONLY
from wazn.errors import InvalidInputError
from wazn.generation.selection import Selector
from wazn.model import Form, Usage
from wazn.model.conditions import Tag
from wazn.model.features import parse_features
from wazn.stack import Level, Stack
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.checks import clean_name, clean_pos, clean_word
from wazn_lexicon.index import Row, all_rows, dictionary_order, hidden_numbers, rows_in_force, rows_of

Test = Callable[[Row], object]


class Position(NamedTuple):
    """A row's place in the order of results."""

    rank: float
    key: str
    lemma: str
    id: str


class Hit(NamedTuple):
    position: Position
    matches: list[Form]


class Search:
    def __init__(self, stack: Stack, request: pb.SearchEntriesRequest) -> None:
        if request.origin not in pb.Origin.values():
            raise InvalidInputError(
                f"unknown origin {request.origin}: they are {', '.join(pb.Origin.keys())}"
            )
        self._stack, self._request = stack, request
        self._form, self._lemma, self._root, self._pattern, prefix, suffix = (
            clean_word(getattr(request, name), f"the {name}")
            for name in ("form", "lemma", "root", "pattern", "prefix", "suffix")
        )
        self._affixes = self._affix_pattern(prefix, suffix) if prefix or suffix else None
        self._scans_forms = bool(request.in_forms and self._affixes)
        self._text = clean_name(request.text).casefold()
        self._has_features = self._feature_test(request.features) if request.features else None
        self._cells_read = self._read(self._form) if self._form else {}
        self._homograph = self._homograph_test(clean_pos(request.also_pos)) if request.also_pos else None
        self._candidates = [(level, self._rows(level)) for level in self._levels()]

    @property
    def total(self) -> int | None:
        """Unless it would take reading every entry."""
        return (
            None if self._text or self._request.in_forms else sum(len(rows) for _, rows in self._candidates)
        )

    def hits(self, after: Position | None) -> Iterator[Hit]:
        return heapq.merge(
            *(self._hits(level, rows, after) for level, rows in self._candidates),
            key=lambda hit: hit.position,
        )

    def _levels(self) -> list[Level]:
        levels, origin = self._stack.levels, self._request.origin
        if origin in (pb.ORIGIN_STOCK, pb.ORIGIN_HIDDEN):
            return levels[:1]
        return levels[1:] if origin else levels

    def _rows(self, level: Level) -> list[Row]:
        if (numbers := self._numbers(level)) is None:
            rows = rows_in_force(self._stack, level)
        elif self._request.origin == pb.ORIGIN_HIDDEN:
            rows = rows_of(level.view, numbers)
        else:
            rows = rows_of(level.view, filterfalse(level.lookup.hides, numbers))
        for test in self._tests(level):
            rows = list(filter(test, rows))
        return sorted(rows, key=self._rank(level)) if self._request.commonest_first else rows

    def _rank(self, level: Level) -> Callable[[Row], float]:
        """What orders rows before their lemmas do."""
        if not self._request.commonest_first:
            return lambda row: 0.0
        unknown = self._stack.grammar.user_frequency if level.lookup.source == "user" else 0.0
        return lambda row: -(row.frequency or unknown)

    def _numbers(self, level: Level) -> set[int] | None:
        """The only entries that can match, if an index knows them."""
        view, found = level.view, []
        if self._form:
            found.append(set(self._cells_read.get(level, ())))
        if self._lemma:
            found.append(set(view.find_lemma(self._lemma)))
        if self._root:
            found.append({number for root in self._spellings(self._root) for number in view.find_root(root)})
        if self._request.origin == pb.ORIGIN_HIDDEN:
            found.append(hidden_numbers(self._stack))
        return set.intersection(*found) if found else None

    def _tests(self, level: Level) -> Iterator[Test]:
        request, view, stack = self._request, level.view, self._stack
        if pos := clean_pos(request.pos):
            yield lambda row: row.pos == pos
        if paradigm := clean_name(request.paradigm):
            yield lambda row: row.paradigm == paradigm
        if request.root_class:
            names = {name for name, note in view.paradigms.items() if note.root_class == request.root_class}
            yield lambda row: row.paradigm in names
        if self._pattern:
            yield self._pattern_test()
        if (affixes := self._affixes) and not self._scans_forms:
            yield lambda row: affixes.match(row.letters)
        if self._text:
            yield lambda row: row.annotated
        if self._has_features:
            yield self._cell_finder(level)
        if self._homograph and not request.in_forms:
            yield self._homograph
        if request.origin == pb.ORIGIN_OVERRIDE:
            yield lambda row: stack.views[0].find_id(row.id) is not None

    def _hits(self, level: Level, rows: list[Row], after: Position | None) -> Iterator[Hit]:
        rank = self._rank(level)

        def position(row: Row) -> Position:
            return Position(rank(row), *dictionary_order(row))

        start = bisect_right(rows, after, key=position) if after else 0
        shows_forms = self._form or self._has_features or self._scans_forms
        written, plain = (Inflector(level.lookup, NO_CLITICS, NO_CLITICS, bare) for bare in (False, True))
        cells_of, affixes, tags = self._cell_finder(level), self._affixes, level.view.tags
        for row in islice(rows, start, None):
            if self._text and not self._mentions(level, row):
                continue
            if self._homograph and self._request.in_forms and not self._homograph(row):
                continue
            cells = cells_of(row) if shows_forms else []
            if affixes and self._scans_forms:
                cells = [cell for cell in cells if affixes.match(plain.form(row.number, cell) or "")]
                if not cells:
                    continue
            numbers = level.view.layer.entries.tag_numbers(row.number) if cells else []
            forms = (_form(written.form(row.number, cell), tags[numbers[cell]]) for cell in cells)
            yield Hit(position(row), [form for form in forms if form.text])

    def _cell_finder(self, level: Level) -> Callable[[Row], list[int]]:
        """For a row, the cells that have the features and, if one is asked for, make the form."""
        view, has_features = level.view, self._has_features
        by_table: dict[int, list[int]] = {}

        def cells_of(row: Row) -> list[int]:
            if row.table not in by_table:
                numbers = enumerate(view.layer.entries.tag_numbers(row.number))
                by_table[row.table] = [
                    cell for cell, tag in numbers if not has_features or has_features(view.tags[tag])
                ]
            if not self._form:
                return by_table[row.table]
            return [cell for cell in by_table[row.table] if cell in self._cells_read[level][row.number]]

        return cells_of

    def _read(self, word: str) -> dict[Level, dict[int, set[int]]]:
        """By level and entry, the cells that the engine reads the word as."""
        levels, reader = self._stack.levels, self._stack.reader
        found: dict[Level, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        for compound in {False, reader.has_compounds}:
            for reading in reader.readings(word, KNOWN_ONLY | KEEP_UNLIKELY, compound):
                if reading.strategy < len(levels):
                    found[levels[reading.strategy]][reading.entry].add(reading.cell)
        return found

    def _pattern_test(self) -> Test:
        stack, wanted = self._stack, self._pattern
        fits = cache(lambda pattern: stack.alphabet.distance(wanted, pattern) is not None)
        numbered: dict[str, bool] = {}

        def has_numeral(row: Row) -> bool:
            """Only the language's rules know which pattern a numeral names."""
            if row.pattern not in numbered:
                made = stack.language.derive(row.root, wanted).entries
                numbered[row.pattern] = any((one.pos, one.pattern) == (row.pos, row.pattern) for one in made)
            return numbered[row.pattern]

        numeral = wanted.isascii()
        return lambda row: fits(row.pattern) or (numeral and row.pos == "VERB" and has_numeral(row))

    def _feature_test(self, text: str) -> Callable[[Tag], bool]:
        tags = (tag for view in self._stack.views for tag in view.tags)
        wanted = Selector(self._stack.grammar, tags, {}).read(text)

        @cache
        def has_features(tag: Tag) -> bool:
            features = parse_features(tag.features)
            return all(not values.isdisjoint(features.get(name, "").split(",")) for name, values in wanted)

        return has_features

    def _homograph_test(self, pos: str) -> Test:
        if not self._request.in_forms:
            others = {row.letters for row in all_rows(self._stack) if row.pos == pos}
            return lambda row: row.pos != pos and row.letters in others

        def is_form_of_another(row: Row) -> bool:
            return row.pos != pos and any(
                level.view.entry(number).pos == pos and self._has_form(level, number, cells, row.letters)
                for level, entries in self._read(row.letters).items()
                for number, cells in entries.items()
            )

        return is_form_of_another

    def _has_form(self, level: Level, number: int, cells: set[int], letters: str) -> bool:
        """Letter for letter: the engine also reads through clitics and slips."""
        inflector, spell = Inflector(level.lookup, NO_CLITICS, NO_CLITICS, True), self._stack.alphabet.spell
        return any(spell(inflector.form(number, cell) or "")[0] == letters for cell in cells)

    def _mentions(self, level: Level, row: Row) -> bool:
        entry = level.view.entry(row.number)
        notes = msgspec.to_builtins((entry.senses, entry.frames, entry.traits, entry.categories))
        return any(self._text in text.casefold() for text in _strings(notes))

    def _affix_pattern(self, prefix: str, suffix: str) -> re.Pattern[str]:
        start, end = (
            "".join(f"[{re.escape(self._meant(letter))}]" for letter in self._stack.alphabet.spell(text)[0])
            for text in (prefix, suffix)
        )
        return re.compile(f"(?={start})" + (f".*{end}$" if end else ""), re.IGNORECASE)

    def _meant(self, typed: str) -> str:
        """The letters for which people usually type this one, and itself."""
        grammar = self._stack.grammar
        slips = (fold for fold in grammar.folds if fold.cost < grammar.spelling.usual_slip)
        return typed + "".join(fold.written for fold in slips if fold.typed == typed)

    def _spellings(self, root: str) -> set[str]:
        """The root, or else those of the lemmas that are written like it: قرأ stands for قرء."""
        stack = self._stack
        bare = stack.alphabet.spell(re.sub(r"[\s-]", "", root))[0]
        listed = {name for name in (root, bare) if stack.find_root(name)}
        roots = (place.entry.root for place in stack.find_lemma(bare))
        return listed or {name for name in roots if len(name) == len(bare)}


def _form(text: str | None, tag: Tag) -> Form:
    usage = next((usage for usage in (Usage.NONSTANDARD, Usage.RARE) if usage in tag.traits), Usage.USUAL)
    return Form(text or "", tag.features, usage)


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _strings(part)
