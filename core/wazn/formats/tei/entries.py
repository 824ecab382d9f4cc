"""Reads a dictionary entry, and the entries within it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from wazn.formats.categories import KEPT, descendants, named, value_of
from wazn.formats.drafts import Draft, Link, number, read_form, word
from wazn.formats.place import Place
from wazn.formats.tei.markup import read_structure
from wazn.formats.vocabulary import field_of, language_tag
from wazn.model import Category, Equivalent, Frame, Predicate, Relation, Sense

ENTRIES = ("entry", "entryFree", "superEntry", "hom", "re")

_GRAMS = ("pos", "gen", "number", "case", "per", "tns", "mood", "iType", "subc", "gram")
_HEADWORDS = ("", "lemma", "headword", "simple", "compound", "phrase", "multiWordUnit")
_INFLECTED = ("inflected", "infl", "variant", "paradigm")
_TRANSLATIONS = ("translationEquivalent", "translation", "trans")
_TYPOGRAPHY = ("pc", "metamark")
_HEADWORD_SIGN = re.compile(r"(?<!\w)[_~]")
_PRESENTATION_FORMS = re.compile("[\ufb50-\ufdff\ufe70-\ufefc]+")


class EntryReader:
    """Reads one entry into a draft. `inner` are the entries within it, which are read in their turn."""

    def __init__(self, node: Category, place: Place, target_language: str, headword: str = "") -> None:
        """`headword` is that of the entry around this one."""
        self.draft = Draft(place, anchor=value_of(node, "@id"))
        self.frames: list[Frame] = []
        self.inner: list[Category] = []
        self._place, self._target_language, self._headword = place, target_language, headword
        for child in node.children:
            self._read(child)
        if node.name == "re" and not self.draft.lemma:
            self.draft.lemma = word(node.value)
        elif node.value:
            self.draft.kept.append(Category("text", node.value))

    def _read(self, node: Category) -> None:
        draft, kind = self.draft, value_of(node, "@type")
        match node.name:
            case "@id" | "@lang":
                pass
            case name if name in ENTRIES:
                self.inner.append(node)
            case "form":
                self._form(node, kind)
            case "orth" if not draft.lemma:
                draft.lemma = _spelling(node)
            case "sense":
                self._sense(node)
            case "def" | "cit":
                self._sense(Category("sense", "", (node,)))
            case name if name == "gramGrp" or name in _GRAMS:
                for pair in _pairs([node]):
                    draft.describe(pair)
            case "xr" if links := list(_links(node)):
                draft.relations += links
                if not {child.name for child in node.children} <= {"@type", "lbl", "ref", *_TYPOGRAPHY}:
                    draft.kept.append(node)
            case "fs" if kind == "frame":
                self.frames.append(read_structure(node, Frame, self._place))
            case "note" if kind == "id":
                draft.id = node.value
            case _:
                draft.kept += leftovers([node])

    def _form(self, node: Category, kind: str) -> None:
        draft = self.draft
        text, rest = _split_orth(node)
        if kind in _HEADWORDS and not draft.lemma:
            inner = [child for child in rest if child.name == "form"]
            if not text and inner:  # the headword is the first of its variants
                text, more = _split_orth(inner[0])
                rest = [*more, *(child for child in rest if child is not inner[0])]
            # A dictionary saves room with a sign for the headword: _less within aid.
            draft.lemma = _HEADWORD_SIGN.sub(lambda sign: self._headword or sign[0], text)
            for child in rest:
                if child.name == "orth" and _is_variant(child, text):
                    self._inflected(Category("form", "", (child,)), [])
                elif child.name == "form" or child.name == "gramGrp" or child.name in _GRAMS:
                    self._read(child)
                else:
                    draft.kept += leftovers([child])
        elif kind == "stem":
            draft.stems.append(text)
        elif kind == "root" and text and not draft.root:
            draft.describe(Category("root", text))
        elif kind in _HEADWORDS or kind in _INFLECTED:
            self._inflected(node, [])
        else:
            draft.kept.append(node)

    def _inflected(self, node: Category, inherited: list[Category]) -> None:
        """A form, and those within it, which have its features too."""
        text, rest = _split_orth(node)
        inner = [child for child in rest if child.name == "form"]
        variants = [child for child in rest if child.name == "orth" and _is_variant(child, text)]
        pairs = inherited + list(_pairs(child for child in rest if child not in (*inner, *variants)))
        if text:
            self.draft.forms.append(read_form(text, pairs, self._place))
            pairs = [pair for pair in pairs if field_of("form", pair.name) == "feature"]
        elif not inner:
            self.draft.kept.append(node)
        for child in (*(Category("form", "", (variant,)) for variant in variants), *inner):
            self._inflected(child, pairs)

    def _sense(self, node: Category, within: str | None = None) -> None:
        name, definition, predicate = "", "" if named(node, "def", "cit") else node.value, None
        examples, inner = [], []
        equivalents: list[Equivalent] = []
        kept = [] if within is None else [Category("within", within)]
        for child in node.children:
            kind, plain = value_of(child, "@type"), True
            match child.name:
                case "@id":
                    name = child.value
                case "note" if kind == "id":
                    name = child.value
                case "sense":
                    inner.append(child)
                case tag if tag in ENTRIES:
                    self.inner.append(child)
                case "def" if not definition:
                    definition, plain = child.value, not child.children
                case "cit" if kind == "example" and (quotes := named(child, "quote", "q")):
                    examples.append(quotes[0].value)
                    plain = len(list(descendants(child))) == 2
                case "cit" if kind in _TRANSLATIONS and (found := self._equivalents(child)):
                    equivalents += found
                    plain = all(map(_is_plain_translation, descendants(child)))
                case "fs" if kind == "predicate":
                    predicate = read_structure(child, Predicate, self._place)
                case _:
                    plain = False
            if not plain:
                kept += leftovers([child])
        categories = self._place.keep(kept, "a sense")
        self.draft.senses.append(
            Sense(name, definition, tuple(examples), tuple(equivalents), predicate, categories)
        )
        for child in inner:
            self._sense(child, name)

    def _equivalents(self, cit: Category) -> list[Equivalent]:
        weights = (number(note.value) for note in named(cit, "note") if value_of(note, "@type") == "weight")
        weight = next((weight for weight in weights if weight is not None), 1.0)
        found = []
        for holder in (cit, *named(cit, "form")):
            for text in named(holder, "quote", "orth"):
                languages = (value_of(node, "@lang") for node in (text, holder, cit))
                language = next(filter(None, languages), "") or self._target_language
                if not language and not value_of(cit, "@n").isdecimal():
                    language = value_of(cit, "@n")
                if text.value:
                    found.append(Equivalent(language, text.value, weight))
        return found


def _is_plain_translation(node: Category) -> bool:
    if node.name == "note":
        return value_of(node, "@type") == "weight"
    return node.name in ("@type", "@lang", "@n", "form", "orth", "quote", *_TYPOGRAPHY)


def leftovers(nodes: Iterable[Category]) -> Iterator[Category]:
    """The nodes to keep: categories that were written as notes are pairs again, and punctuation goes."""
    for node in nodes:
        if node.name == "note" and value_of(node, "@type") == "category":
            path = unquote(value_of(node, "@n"))
            # The mark keeps a category that is named like a field from being read as that field.
            yield Category(path if path.startswith(KEPT) else KEPT + path, node.value)
        elif node.name not in _TYPOGRAPHY:
            yield node


def _pairs(nodes: Iterable[Category]) -> Iterator[Category]:
    """Grammatical information as pairs, whether it is written <pos> or <gram type="pos">."""
    for node in nodes:
        if node.name == "gramGrp":
            yield from _pairs(node.children)
            if node.value and not node.children:
                yield node
        elif node.name in _GRAMS:
            value = value_of(node, "@norm") or value_of(node, "@value") or node.value
            naming = "@n" if node.name == "gram" and not named(node, "@type") else "@type"
            name = unquote(value_of(node, naming)) if node.name == "gram" else node.name
            rest = tuple(child for child in node.children if child.name not in (naming, "@norm", "@value"))
            yield Category(name or node.name, value, rest)
        elif node.name == "usg" and value_of(node, "@type") == "normativity":
            yield Category("usage", node.value)
        else:
            yield from leftovers([node])


def _links(node: Category) -> Iterator[Link | Relation]:
    labels = named(node, "lbl")
    kind = value_of(node, "@type")
    kind = labels[0].value if labels and kind in ("", "related") else kind or "related"
    for ref in named(node, "ref", "ptr"):
        target = value_of(ref, "@target")
        if target.startswith("#") and value_of(ref, "@type") in ("", "entry"):
            yield Link(kind, target[1:])
        elif not target and value_of(ref, "@type") == "entry" and labels:
            yield Relation(kind, ref.value)


def _spelling(orth: Category) -> str:
    text = value_of(orth, "@expand") or orth.value
    return word(_PRESENTATION_FORMS.sub(lambda shapes: unicodedata.normalize("NFKC", shapes[0]), text))


def _is_transliteration(orth: Category) -> bool:
    marks = [value_of(orth, name) for name in ("@lang", "@notation", "@type")]
    return any("Latn" in mark or "translit" in mark or "-x-" in mark for mark in marks)


def _is_variant(orth: Category, text: str) -> bool:
    """Whether it is another spelling, and not the same one in another notation."""
    return not orth.children and _spelling(orth) not in ("", text)


def _split_orth(form: Category) -> tuple[str, list[Category]]:
    """The spelling to take, and all else in the form. The language's own script wins, then vowel marks."""
    rest = [child for child in form.children if child.name != "@type"]
    orths = [child for child in rest if child.name == "orth"]
    if not orths:
        return "" if named(form, "form") else word(form.value), rest
    best = min(orths, key=_rank) if len(orths) > 1 else orths[0]
    if all(child.name == "@lang" for child in best.children):
        rest.remove(best)
    return _spelling(best), rest


def _rank(orth: Category) -> tuple[bool, int]:
    marks = sum(map(bool, map(unicodedata.combining, orth.value))) if orth.children else 0
    return _is_transliteration(orth), -marks


def language_of(node: Category) -> str:
    return language_tag(value_of(node, "@lang"))
