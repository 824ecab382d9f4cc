"""Reads an LMF file, an element at a time."""

from collections.abc import Iterable

from msgspec.structs import replace

from wazn.formats.lmf.entries import EntryReader
from wazn.formats.lmf.meaning import Shared, Wanted
from wazn.formats.lmf.paradigms import Pattern, PatternReader
from wazn.formats.lmf.writer import GLOBAL_INFORMATION
from wazn.formats.place import Place
from wazn.formats.shelves import Record, Shelf
from wazn.formats.vocabulary import field_of, language_tag
from wazn.formats.xml_input import Element, Sweeper, local, tree
from wazn.model import Category, Frame

_ENTRIES = ("LexicalEntry", "lexicalEntry")
_PATTERNS = ("MorphologicalPattern", "ParadigmPattern", "InflectionalParadigm", "inflectionalParadigm")
_LEXICONS = ("Lexicon", "lexicon", "LexiconExtension")

TAGS = (*_ENTRIES, *_PATTERNS, *_LEXICONS, *Shared.TAGS)
_ROOTS = ("LexicalResource", "lexicalResource", "LexicalDatabase", "Database", *_LEXICONS)


def is_lmf(first: Element) -> bool:
    """Whether the first element that a document completes is LMF's. A <lexicon> may also hold HPSG signs."""
    holders = (local(element.tag) for element in first.iterancestors())
    return local(first.tag) in TAGS or any(name in _ENTRIES or name in _PATTERNS for name in holders)


def read_lmf(elements: Iterable[Element], place: Place) -> list[Shelf]:
    """One shelf for each lexicon of the file. `place.language` serves those that name none."""
    reader = _Reader(place)
    for element in elements:
        reader.read(element)
    return reader.finish()


class _Reader:
    def __init__(self, place: Place) -> None:
        self._place = place
        self._default = place.language
        self._sweeper = Sweeper()
        self._pattern_reader = PatternReader(place)
        self._shared = Shared(place)
        self._patterns: dict[str, Pattern] = {}
        self._shelves: dict[Shelf, list[Category]] = {}  # each with what may have to be kept
        self._open: Shelf | None = None
        self._waiting: list[tuple[Record, list[str | Frame], list[Wanted]]] = []

    def read(self, element: Element) -> None:
        name, parent = local(element.tag), element.getparent()
        self._place.line = element.sourceline or 0  # type: ignore[assignment]
        if parent is None and name in _ENTRIES:
            self._entry(tree(element), self._shelf(element))
            return
        if name in _LEXICONS or parent is None:
            self._close(element, is_lexicon=name in _LEXICONS)
            return
        if name not in _ENTRIES and local(parent.tag) not in _ROOTS:
            return  # part of an entry
        shelf = self._shelf(parent)
        if name in _ENTRIES:
            self._entry(tree(element), shelf)
        elif name in _PATTERNS:
            anchor, pattern = self._pattern_reader.read(element)
            paradigm = pattern.paradigm
            if shelf.lexicon.paradigms.setdefault(paradigm.id, paradigm) != paradigm:
                raise self._place.error(f"two different paradigms have the id {paradigm.id}: rename one")
            self._patterns[anchor] = pattern
        else:
            node = tree(element)
            self._shared.add(node)
            self._shelves[shelf].append(node)
        self._sweeper.drop(element)

    def _shelf(self, lexicon: Element) -> Shelf:
        if self._open is None:
            self._place.language = _language(tree(lexicon)) or self._default
            self._open = Shelf(self._place, self._place.language)
            self._shelves[self._open] = []
        return self._open

    def _close(self, element: Element, is_lexicon: bool) -> None:
        """Take what is left of a lexicon, or of the root, once all within it has been read."""
        self._sweeper.sweep()
        node = tree(element)
        rest = [child for child in node.children if not _is_markup(child)]
        if is_lexicon:
            shelf = self._shelf(element)
            shelf.lexicon.language = _language(node) or shelf.lexicon.language
            self._shelves[shelf][:0] = (child for child in rest if not field_of("lexicon", child.name))
            self._open = None
            self._sweeper.drop(element)
        else:
            for kept in self._shelves.values():
                kept[:0] = rest

    def _entry(self, node: Category, shelf: Shelf) -> None:
        read = EntryReader(node, self._place)
        if not read.draft.lemma:
            if not read.placeholder:
                self._place.warn("an entry has no lemma, and is kept as a category of the lexicon")
                self._shelves[shelf].append(node)
            return
        if len(read.paradigms) > 1:
            self._place.warn("an entry has several paradigms; the first is run")
            read.draft.kept += (Category("furtherParadigm", anchor) for anchor in read.paradigms[1:])
        record = shelf.add(read.draft)
        if read.frames or any(wanted != Wanted() for wanted in read.wanted):
            self._waiting.append((record, read.frames, read.wanted))

    def finish(self) -> list[Shelf]:
        for record, frames, wanted in self._waiting:
            self._place.line = record.line
            self._complete(record, frames, wanted)
        for shelf, kept in self._shelves.items():
            shelf.link()
            for record in shelf.records:
                if record.entry.paradigm in self._patterns:
                    self._give_paradigm(record, shelf)
            self._place.line = 0
            shelf.keep([node for node in kept if not self._shared.is_used(node)])
        return list(self._shelves)

    def _complete(self, record: Record, pointers: list[str | Frame], wanted: list[Wanted]) -> None:
        entry = record.entry
        frames: list[Frame] = []
        for pointer in pointers:
            found = [pointer] if isinstance(pointer, Frame) else self._shared.frames(pointer)
            if found is None:
                self._place.warn("an entry points to a frame that the file lacks; its id becomes a label")
            frames += [Frame(label=str(pointer))] if found is None else found
        senses = tuple(map(self._shared.complete, entry.senses, wanted))
        record.entry = replace(entry, frames=tuple(frames), senses=senses)

    def _give_paradigm(self, record: Record, shelf: Shelf) -> None:
        entry, pattern = record.entry, self._patterns[record.entry.paradigm]
        name = pattern.paradigm.id
        shelf.lexicon.paradigms.setdefault(name, pattern.paradigm)
        stems = pattern.stems_of(entry.lemma) if pattern.stems else entry.stems
        if stems is None:
            self._place.line = record.line
            raise self._place.error(f"{entry.lemma} has the shape of no form of the paradigm {name}")
        record.entry = replace(entry, paradigm=name, stems=stems)


def _language(lexicon: Category) -> str:
    return next((language_tag(node.value) for node in lexicon.children if field_of("lexicon", node.name)), "")


def _is_markup(node: Category) -> bool:
    """Whether it describes the file, and not the lexicon."""
    return node.name in ("@dtdVersion", "@schemaLocation") or node == GLOBAL_INFORMATION
