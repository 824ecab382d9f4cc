"""Reads senses, and the frames and predicates that entries share."""

import re
from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from wazn.formats.categories import descendants, named, value_of
from wazn.formats.drafts import number
from wazn.formats.place import Place
from wazn.formats.vocabulary import field_of, fold
from wazn.model import Argument, Category, Equivalent, Frame, Predicate, Sense


class Wanted(Struct, frozen=True):
    """The XML ids of what a sense points to."""

    predicate: str = ""
    correspondences: str = ""
    synset: str = ""


def text_of(node: Category) -> str:
    """The text of a definition, an example or a translation, wherever its dialect puts it."""
    texts = (child.value for child in descendants(node) if field_of("text", child.name))
    return node.value or next(texts, "")


def read_senses(node: Category, place: Place) -> Iterator[tuple[Sense, Wanted]]:
    """The sense, then those within it."""
    name, definition, wanted = "", "", Wanted(synset=value_of(node, "@synset"))
    examples, equivalents, inner, kept = [], [], [], []
    for child in node.children:
        text, plain = text_of(child), len(list(descendants(child))) <= (0 if child.value else 1)
        match field_of("sense", child.name):
            case "id":
                name, plain = child.value, True
            case "sense" if not child.value:
                inner.append(child)
                plain = True
            case "definition" if text and not definition:
                definition = text
            case "example":
                examples.append(text)
            case "equivalent" if text:
                language = value_of(child, "language") or value_of(child, "@language")
                weight = number(value_of(child, "weight"))
                equivalents.append(Equivalent(language, text, 1.0 if weight is None else weight))
                plain = all(fold(pair.name) in _EQUIVALENT for pair in child.children)
            case "predicate" if not wanted.predicate:
                predicate, links = value_of(child, "@predicate"), value_of(child, "@correspondences")
                wanted = Wanted(predicate.strip(), links, wanted.synset)
                plain = predicate.startswith("_")  # an id that was made for the file
            case _:
                plain = False
        if not plain:
            kept.append(child)
    categories = place.keep(kept, "a sense")
    yield Sense(name, definition, tuple(examples), tuple(equivalents), None, categories), wanted
    for child in inner:
        yield from read_senses(replace(child, children=(*child.children, Category("within", name))), place)


_EQUIVALENT = ("language", "writtenform", "text", "weight")


class Shared:
    """The elements that entries point to, by XML id. They may stand before or after the entries."""

    TAGS = (
        "SubcategorizationFrame",
        "SubcategorizationFrameSet",
        "SemanticPredicate",
        "SynSemCorrespondence",
        "Synset",
    )

    def __init__(self, place: Place) -> None:
        self._place = place
        self._nodes: dict[str, Category] = {}
        self._frames: dict[str, Frame] = {}
        self._predicates: dict[tuple[str, str], Predicate] = {}
        self._used: set[str] = set()

    def add(self, node: Category) -> None:
        self._nodes.setdefault(value_of(node, "@id"), node)

    def is_used(self, node: Category) -> bool:
        """Whether entries now say all that the element does."""
        return value_of(node, "@id") in self._used

    def frames(self, anchor: str) -> list[Frame] | None:
        """The frame, or the frames of a set. None if there is neither."""
        node = self._nodes.get(anchor)
        if node is None:
            return None
        members = (
            value_of(node, "@subcategorizationFrames").split() if node.name.endswith("Set") else [anchor]
        )
        return [self._frame(member) for member in members if member in self._nodes]

    def _frame(self, anchor: str) -> Frame:
        if anchor not in self._frames:
            label, arguments, categories = self._read(anchor, "frame")
            self._frames[anchor] = Frame(arguments, label, categories)
        return self._frames[anchor]

    def complete(self, sense: Sense, wanted: Wanted) -> Sense:
        """The sense with its predicate, and with its synset's definition if it has none of its own."""
        for anchor in (wanted.synset, wanted.predicate):
            if anchor and anchor not in self._nodes:
                self._place.warn("a sense points to a synset or a predicate that the file lacks")
        if wanted.synset in self._nodes and wanted.synset and not sense.definition:
            definitions = named(self._nodes[wanted.synset], "Definition")
            sense = replace(sense, definition=text_of(definitions[0]) if definitions else "")
        if wanted.predicate in self._nodes and wanted.predicate:
            sense = replace(sense, predicate=self._predicate(wanted.predicate, wanted.correspondences))
        return sense

    def _predicate(self, anchor: str, correspondences: str) -> Predicate:
        if (anchor, correspondences) not in self._predicates:
            label, found, categories = self._read(anchor, "predicate")
            arguments = list(found)
            for name in correspondences.split():
                if name.startswith("_"):
                    self._used.add(name)  # written from the arguments' own links
                    continue
                for pair in named(self._nodes.get(name, Category("")), "SynSemArgMap"):
                    given = {fold(child.name): child.value for child in pair.children}
                    at = _argument_named(given.get("semfeature", ""), arguments)
                    if at is not None:
                        arguments[at] = replace(arguments[at], link=given.get("synfeature", ""))
            self._predicates[anchor, correspondences] = Predicate(label, tuple(arguments), categories)
        return self._predicates[anchor, correspondences]

    def _read(self, anchor: str, within: str) -> tuple[str, tuple[Argument, ...], tuple[Category, ...]]:
        self._used.add(anchor)
        label, arguments, kept = "" if anchor.startswith("_") else anchor, [], []
        for child in self._nodes[anchor].children:
            match field_of(within, child.name):
                case "id" if child.name.startswith("@"):
                    pass
                case "label":
                    label = child.value
                case "argument":
                    arguments.append(self._argument(child))
                case _:
                    kept.append(child)
        return label, tuple(arguments), self._place.keep(kept, f"a {within}")

    def _argument(self, node: Category) -> Argument:
        given, kept = {"role": "", "constituent": "", "link": ""}, []
        for child in node.children:
            meaning = field_of("argument", child.name)
            if meaning and not given[meaning]:
                given[meaning] = child.value
            else:
                kept.append(child)
        categories = self._place.keep(kept, "an argument")
        return Argument(given["role"], given["constituent"], given["link"], categories)


def _argument_named(name: str, arguments: list[Argument]) -> int | None:
    """By its role, its label or its id, or counted from arg0."""
    for at, argument in enumerate(arguments):
        labels = (child.value for child in argument.categories if child.name in ("label", "@id"))
        if name in (argument.role, *labels):
            return at
    counted = re.fullmatch(r"arg(\d)", name, re.IGNORECASE)
    return int(counted[1]) if counted and int(counted[1]) < len(arguments) else None
