"""Reads a TEI file, an entry at a time. It may hold dictionary entries, feature structures or both."""

import re
from collections.abc import Iterable
from pathlib import PurePath

from msgspec.structs import replace

from wazn.formats.categories import value_of
from wazn.formats.drafts import Link
from wazn.formats.hpsg.iso24610 import Library
from wazn.formats.place import Place
from wazn.formats.shelves import Shelf
from wazn.formats.tei.entries import ENTRIES, EntryReader, language_of, leftovers
from wazn.formats.tei.markup import read_structure
from wazn.formats.tei.writer import GENERATED
from wazn.formats.vocabulary import language_tag
from wazn.formats.xml_input import XML, Element, Sweeper, local, tree
from wazn.model import Category, Paradigm

TAGS = (*ENTRIES, "teiHeader", "div", "fs", "fLib", "fvLib")

_HOLDERS = {*ENTRIES, "teiHeader", "fs", "f"}
"""Whatever stands within one of these is read with it."""


def read_tei(elements: Iterable[Element], place: Place, library: Library) -> list[Shelf]:
    """One shelf for each language of the file. Feature structures go to the library."""
    reader = _Reader(place, library)
    for element in elements:
        if not any(local(ancestor.tag) in _HOLDERS for ancestor in element.iterancestors()):
            reader.read(element)
    return reader.finish()


class _Reader:
    def __init__(self, place: Place, library: Library) -> None:
        self._place, self._library = place, library
        # FreeDict names its languages nowhere but in the file's name: fra-eng.tei.
        pair = re.fullmatch(r"([a-z]{3})-([a-z]{3})(\..*)?\.tei", PurePath(place.name).name)
        self._default = place.language or (language_tag(pair[1]) if pair else "")
        self._target = language_tag(pair[2]) if pair else ""
        self._sweeper = Sweeper()
        self._shelves: dict[str, Shelf] = {}
        self._headers: list[Category] = []

    def read(self, element: Element) -> None:
        name, place = local(element.tag), self._place
        place.line = element.sourceline or 0  # type: ignore[assignment]
        place.language = self._language(element)
        if name in ENTRIES:
            self._entry(tree(element), place.language, None)
        elif name == "teiHeader":
            self._headers += [] if element.get("n") == GENERATED else [tree(element)]
        elif name == "fs" and element.get("type") == "paradigm":
            paradigm = read_structure(tree(element), Paradigm, place)
            self._shelf(place.language).lexicon.paradigms[paradigm.id] = paradigm
        elif name == "fs":
            self._library.add(tree(element), place)
        elif name in ("fLib", "fvLib"):
            self._sweeper.sweep()
            self._library.define(tree(element), place)
        elif name == "div" and element.get("type") == "lexicon":
            self._sweeper.sweep()
            notes = [child for child in tree(element).children if not child.name.startswith("@")]
            self._shelf(place.language).keep(list(leftovers(notes)))
        else:
            return
        self._sweeper.drop(element)

    def _language(self, element: Element) -> str:
        for holder in (element, *element.iterancestors()):
            if local(holder.tag) == "div" and holder.get("type") == "lexicon":
                if tag := holder.get(f"{XML}lang") or holder.get("n"):
                    return tag
            elif tag := holder.get(f"{XML}lang"):
                return language_tag(tag)
        return self._default

    def _shelf(self, language: str) -> Shelf:
        if language not in self._shelves:
            self._shelves[language] = Shelf(self._place, language)
        return self._shelves[language]

    def _entry(self, node: Category, language: str, outer: EntryReader | None) -> None:
        language = self._place.language = language_of(node) or language
        read = EntryReader(node, self._place, self._target, outer.draft.lemma if outer else "")
        draft, shelf = read.draft, self._shelf(language)
        if outer:
            draft.root = draft.root or outer.draft.root
            if not draft.lemma and (node.name == "hom" or value_of(node, "@type") == "homonymicEntry"):
                draft.lemma = outer.draft.lemma
            if outer.draft.lemma and outer.draft.anchor:
                draft.relations.append(Link("mainEntry", outer.draft.anchor))
        if draft.lemma:
            record = shelf.add(draft)
            if read.frames:
                record.entry = replace(record.entry, frames=tuple(read.frames))
        else:
            if not read.inner:
                self._place.warn("an entry has no headword, and is kept as a category of the lexicon")
            own = tuple(child for child in node.children if child.name not in ENTRIES)
            shelf.keep([replace(node, children=own)])
        for inner in read.inner:
            self._entry(inner, language, read)

    def finish(self) -> list[Shelf]:
        self._place.line = 0
        for shelf in self._shelves.values():
            shelf.link()
            shelf.keep(self._headers)
        return list(self._shelves.values())
