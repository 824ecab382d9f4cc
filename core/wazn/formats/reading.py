"""Reads lexicon files of any kind."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import NamedTuple, Protocol

from msgspec.structs import replace

from wazn.compiler.inflect import inflect
from wazn.decoding import decode
from wazn.errors import InvalidInputError, ProgramError, StorageError
from wazn.formats.categories import value_of
from wazn.formats.drafts import Features
from wazn.formats.hpsg.iso24610 import Library
from wazn.formats.hpsg.lexicons import project_signs
from wazn.formats.hpsg.rules import Rules, find_rules
from wazn.formats.hpsg.structure import Sign
from wazn.formats.hpsg.tdl import is_tdl, read_tdl
from wazn.formats.listing import Progress
from wazn.formats.lmf import reader as lmf
from wazn.formats.morfetik import read_tables
from wazn.formats.place import Place
from wazn.formats.report import Report
from wazn.formats.shelves import Record, Shelf
from wazn.formats.tei import reader as tei
from wazn.formats.tsv import find_form_table, read_form_table
from wazn.formats.vocabulary import language_tag
from wazn.formats.xml_input import as_utf8, elements, is_xml, local
from wazn.model import Category, Form, Lexicon, Paradigm
from wazn.model.features import merge_features

UNDETERMINED = "und"

FindParadigm = Callable[[str, str], Paradigm | None]

_CHUNK_BYTES = 1 << 16
_TAG = re.compile("[A-Za-z]{1,8}(?:-[A-Za-z0-9]{1,8})*")


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class Source(NamedTuple):
    """A binary stream, and what messages call it."""

    name: str
    stream: Readable


def read_lexicons(
    sources: Iterable[Path | Source],
    language: str | None = None,
    progress: Progress | None = None,
    *,
    encoding: str | None = None,
    rules: Sequence[Path] = (),
    paradigms: FindParadigm | None = None,
) -> tuple[list[Lexicon], Report]:
    """The lexicons in the files, or an error that names a file, a line and the cause.

    There is one for each file and language, but HPSG signs make one for all their files.
    `language` is that of files that name none. `rules` are tables that extend the HPSG projection.
    `paradigms(language, id)` finds those that entries name and no file has.
    """
    run = _Run(_checked(language_tag((language or "").replace("_", "-"))), encoding, Rules(rules))
    for source in sources:
        run.read(source.name if isinstance(source, Source) else str(source), _chunks(source, progress))
    return run.finish(paradigms), run.report


def _checked(tag: str) -> str:
    if tag and not _TAG.fullmatch(tag):
        raise InvalidInputError(f"{tag[:40]!r} is no language tag: write one such as fr, aeb or ar-TN")
    return tag


def _chunks(source: Path | Source, progress: Progress | None) -> Iterator[bytes]:
    try:
        with nullcontext(source.stream) if isinstance(source, Source) else source.open("rb") as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                yield chunk
                if progress:
                    progress(len(chunk))
    except OSError as error:
        name = source.name if isinstance(source, Source) else source
        raise StorageError(f"cannot read {name}: {error.strerror}") from None


class _Run:
    def __init__(self, language: str, encoding: str | None, rules: Rules) -> None:
        self.report = Report()
        self._language, self._encoding, self._rules = language, encoding, rules
        self._shelves: list[Shelf] = []
        self._library = Library()
        self._signs: list[Sign] = []
        self._tables: list[tuple[str, str]] = []

    def read(self, name: str, chunks: Iterator[bytes]) -> None:
        place, head = Place(name, self.report, self._language), b""
        for chunk in chunks:
            head += chunk
            if len(head) >= 1024:
                break
        if is_xml(head):
            self._read_xml(as_utf8(head, chunks, name, self._encoding), place)
            return
        if head.startswith(b"SQLite format"):
            raise place.error("an SQLite database cannot be imported: export its lexicon as LMF, TEI or TSV")
        text = decode(b"".join(chain([head], chunks)), name, self._encoding)
        if not text.strip():
            raise place.error("the file is empty")
        if name.lower().endswith(".tdl") or is_tdl(text):
            self._signs += read_tdl(text, place)
        elif table := find_rules(name, text):
            self._rules.extend(table)
        elif table := find_form_table(name, text):
            self._shelves += read_form_table(table, place)
        else:
            self._tables.append((name, text))

    def _read_xml(self, chunks: Iterable[bytes], place: Place) -> None:
        stream = elements(chunks, place.name, (*lmf.TAGS, *tei.TAGS), self.report)
        first = next(stream)
        root = local(first.getroottree().getroot().tag)
        if lmf.is_lmf(first):
            shelves = lmf.read_lmf(chain([first], stream), place)
        else:
            shelves = tei.read_tei(chain([first], stream), place, self._library)
        if not shelves and place.name not in self._library.files:
            raise InvalidInputError(
                f"{place.name}: <{root}> holds no LMF lexicon, TEI entry or feature structure"
            )
        self._shelves += shelves

    def finish(self, find: FindParadigm | None) -> list[Lexicon]:
        shelves = self._shelves + project_signs(chain(self._library.signs(), self._signs), self._rules)
        shelves += map(self._shelve, read_tables(self._tables, self._language, self.report))
        paradigms: dict[tuple[str, str], Paradigm] = {}
        for shelf in reversed(shelves):
            paradigms |= {
                (shelf.lexicon.language, key): value for key, value in shelf.lexicon.paradigms.items()
            }
        for shelf in shelves:
            lexicon = shelf.lexicon
            wanted = {record.entry.paradigm for record in shelf.records} - {"", *lexicon.paradigms}
            for name in sorted(wanted):
                found = paradigms.get((lexicon.language, name)) or paradigms.get(("", name))
                if found := found or (find and find(lexicon.language, name)):
                    lexicon.paradigms[name] = found
            self._complete(shelf)
        return [shelf.lexicon for shelf in shelves]

    def _shelve(self, lexicon: Lexicon) -> Shelf:
        """What the tables of a run make together, to be completed like any file."""
        shelf = Shelf(Place(", ".join(name for name, _ in self._tables), self.report), lexicon.language)
        shelf.lexicon = replace(lexicon, entries=[])
        for entry in lexicon.entries:
            shelf.put(entry, named=False)
        return shelf

    def _complete(self, shelf: Shelf) -> None:
        lexicon, place = shelf.lexicon, shelf.place
        place.line, place.language = 0, lexicon.language
        if not lexicon.language:
            place.warn(f"no language is named, so it is {UNDETERMINED}: give one with --lang")
            lexicon.language = UNDETERMINED
        fitting: set[tuple[object, ...]] = set()
        for record in shelf.records:
            place.line = record.line
            _check_paradigm(record, shelf, fitting)
            if self._library.files and record.entry.forms:
                forms = tuple(self._with_analysis(form, place) for form in record.entry.forms)
                record.entry = replace(record.entry, forms=forms)
            lexicon.entries.append(record.entry)
        shelf.records.clear()

    def _with_analysis(self, form: Form, place: Place) -> Form:
        """The form with the features that its TEI `ana` points to."""
        features = Features()
        for pointer in value_of(Category("", "", form.categories), "@ana").split():
            structure = self._library.structure(pointer, place)
            for name, value in structure.features.items() if structure else ():
                features.read(Category(name, value.value), place)
        return replace(form, features=merge_features(str(features), form.features)) if features else form


def _check_paradigm(record: Record, shelf: Shelf, fitting: set[tuple[object, ...]]) -> None:
    entry = record.entry
    if not entry.paradigm:
        return
    paradigm = shelf.lexicon.paradigms.get(entry.paradigm)
    if paradigm is None:
        shelf.place.warn(f"there is no paradigm {entry.paradigm}; its name is kept as a category")
        categories = (*entry.categories, Category("missingParadigm", entry.paradigm))
        record.entry = replace(entry, paradigm="", categories=categories)
        return
    # Whether a program fits a string depends on its length alone.
    listed = frozenset(form.features for form in entry.forms)
    shape = (entry.paradigm, len(entry.lemma), *map(len, entry.stems), listed)
    if shape not in fitting:
        try:
            inflect(entry, paradigm)
        except ProgramError as error:
            raise ProgramError(f"{shelf.place}: {error}") from None
        fitting.add(shape)
