"""Reads a lexical entry, in whichever dialect."""

from collections.abc import Iterable

from wazn.formats.categories import named, value_of
from wazn.formats.drafts import Draft, Link, read_form, word
from wazn.formats.lmf.meaning import Wanted, read_senses
from wazn.formats.place import Place
from wazn.formats.vocabulary import field_of
from wazn.model import Category, Frame, Relation

COMPONENT = "component"
"""The kind of the links from an expression to its words."""

_OF_THE_ENTRY = {"pos", "feature", "paradigm", "have_passive", "root", "pattern", "form", "stem"}
"""What some dialects put within the lemma."""
_SATELLITE = Category("@partOfSpeech", "s")
"""WordNet's name for some adjectives. In a dictionary, s is a substantive."""


class EntryReader:
    """Reads one entry into a draft, and notes the XML ids of what it points to."""

    def __init__(self, node: Category, place: Place) -> None:
        self.draft = Draft(place)
        self.placeholder = False
        self.paradigms: list[str] = []
        self.frames: list[str | Frame] = []
        self.wanted: list[Wanted] = []  # one for each sense
        self._read(node.children)
        if self.paradigms:
            self.draft.paradigm = self.paradigms[0]

    def _read(self, nodes: Iterable[Category]) -> None:
        draft = self.draft
        for node in nodes:
            match field_of("entry", node.name):
                case "id" if node.name.startswith("@"):
                    draft.anchor = node.value
                case "id":
                    draft.id = node.value
                case "lemma" | "text" if not draft.lemma:
                    self._lemma(node)
                case "form" | "lemma":
                    text, rest = _split_text(node)
                    if text.strip():
                        draft.forms.append(read_form(text, rest, draft.place))
                    else:
                        draft.kept.append(node)
                case "stem":
                    text, rest = _split_text(node)
                    draft.stems.append(word(text))
                    if rest:
                        draft.kept.append(node)
                case "paradigm" if node.name.startswith("@"):
                    self.paradigms += node.value.split()
                case "group":
                    self._read(node.children)
                case "placeholder":
                    self.placeholder = True
                case "sense":
                    for sense, wanted in read_senses(node, draft.place):
                        draft.senses.append(sense)
                        self.wanted.append(wanted)
                case "components":
                    self._components(node)
                case "relation":
                    self._relation(node)
                case "behaviour":
                    self._behaviour(node)
                case "pos" if node == _SATELLITE:
                    draft.describe(Category(node.name, "adjectiveSatellite"))
                case _:
                    draft.describe(node)

    def _lemma(self, node: Category) -> None:
        text, rest = _split_text(node)
        self.draft.lemma = word(text)
        if rest:
            self._read(child for child in rest if field_of("entry", child.name) in _OF_THE_ENTRY)
            if own := tuple(child for child in rest if field_of("entry", child.name) not in _OF_THE_ENTRY):
                self.draft.kept.append(Category(node.name, "", own))

    def _components(self, node: Category) -> None:
        components = named(node, "Component")
        self.draft.relations += (Link(COMPONENT, value_of(component, "@entry")) for component in components)
        if len(components) < len(node.children) or any(len(part.children) > 1 for part in components):
            self.draft.kept.append(node)

    def _relation(self, node: Category) -> None:
        kind = next((child.value for child in named(node, "type", "@type", "label")), "related")
        links: list[Link | Relation] = [Link(kind, anchor) for anchor in value_of(node, "@targets").split()]
        links += (Relation(kind, child.value) for child in named(node, "target"))
        self.draft.relations += links
        if not links or len(node.children) > 2:
            self.draft.kept.append(node)

    def _behaviour(self, node: Category) -> None:
        pointers = [child for child in node.children if field_of("behaviour", child.name)]
        for pointer in pointers:
            # WordNet writes the frame itself where LMF has its id: "Somebody ----s".
            self.frames += [Frame(label=pointer.value)] if "--" in pointer.value else pointer.value.split()
        if len(pointers) < len(node.children):
            self.draft.kept.append(node)


def _split_text(node: Category) -> tuple[str, list[Category]]:
    """The written form of a lemma, a stem or a form, and all else that it has."""
    rest = list(node.children)
    if node.value:
        return node.value, rest
    for at, child in enumerate(rest):
        if child.value and field_of("form", child.name) == "text":
            return rest.pop(at).value, rest
    for at, child in enumerate(rest):
        if field_of("form", child.name) == "representation":
            text, more = _split_text(child)
            if text:
                return text, rest if more else rest[:at] + rest[at + 1 :]
    return "", rest
