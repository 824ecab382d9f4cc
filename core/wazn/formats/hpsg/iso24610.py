"""Reads feature structures in the XML of ISO 24610-1, which is also TEI's."""

from collections.abc import Iterator
from dataclasses import replace

from wazn.formats.categories import descendants, named, value_of
from wazn.formats.hpsg.structure import Budget, Node, Sign, share
from wazn.formats.place import Place
from wazn.model import Category


class Library:
    """The structures of all the files of a run: a pointer may lead forwards, or into another file."""

    def __init__(self) -> None:
        self._structures: list[tuple[Category, Place]] = []
        self._own: dict[tuple[str, str], Category] = {}  # by file and id
        self._all: dict[str, Category] = {}
        self.files: set[str] = set()

    def add(self, node: Category, place: Place) -> None:
        self._structures.append((node, replace(place)))
        self.define(node, place)

    def define(self, node: Category, place: Place) -> None:
        self.files.add(place.name)
        for part in (node, *descendants(node)):
            if part.children and (anchor := value_of(part, "@id")):
                self._own.setdefault((place.name, anchor), part)
                self._all.setdefault(anchor, part)

    def signs(self) -> Iterator[Sign]:
        for node, place in self._structures:
            yield Sign(share(_Builder(self, place).value(node, 0), place), place)

    def find(self, pointer: str, place: Place) -> Category | None:
        """What #id or file.xml#id points to. No other file is opened for it."""
        anchor = pointer.rpartition("#")[2]
        return self._own.get((place.name, anchor)) or self._all.get(anchor)

    def structure(self, pointer: str, place: Place) -> Node | None:
        node = self.find(pointer, place)
        return _Builder(self, place).value(node, 0) if node else None


class _Builder:
    def __init__(self, library: Library, place: Place) -> None:
        self._library, self._place, self._budget = library, place, Budget(place)

    def value(self, element: Category, depth: int) -> Node:
        """What a value element stands for. An `f` gives a structure with that one feature."""
        self._budget.spend(depth)
        node = Node()
        parts = [self.value(child, depth + 1) for child in element.children if child.name[0] != "@"]
        for pointer in named(element, "@copyOf", "@feats", "@fVal"):
            parts[:0] = (self._follow(target, pointer.name, depth) for target in pointer.value.split())
        match element.name:
            case "vColl" | "vMerge" | "vAlt":
                node.choice, node.items = element.name == "vAlt", []
                for part in parts:
                    spliced = element.name == "vMerge" and part.items is not None and not part.choice
                    node.items += part.items or [] if spliced else [part]
                return node
            case "vNot":
                return Node(features={"not": parts[0]} if parts else {})
            case "vLabel":
                node.labels = {value_of(element, "@name")}
            case "fs":
                node.value = value_of(element, "@type")
            case "f" if len(parts) > 1:
                node.items, parts = parts, []
            case _ if not parts:
                bound = value_of(element, "@max")
                node.value = (value_of(element, "@value") or element.value) + (bound and f"..{bound}")
        for part in parts:
            node.unify(part)
        return Node(features={value_of(element, "@name"): node}) if element.name == "f" else node

    def _follow(self, pointer: str, attribute: str, depth: int) -> Node:
        if target := self._library.find(pointer, self._place):
            return self.value(target, depth + 1)
        self._place.warn("a feature structure points to what no file defines; the pointer is kept")
        return Node(features={pointer: Node()}) if attribute == "@feats" else Node(pointer)
