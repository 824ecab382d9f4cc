"""Entries while they are read: what the LMF and TEI readers have in common."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from msgspec import Struct
from msgspec.structs import replace

from wazn.errors import InvalidInputError
from wazn.formats import vocabulary
from wazn.formats.categories import restore
from wazn.formats.report import Report
from wazn.formats.vowels import is_arabic
from wazn.limits import MAX_FORM_LENGTH
from wazn.model import Category, Entry, Form, Lexicon, Relation, Sense, Usage, entry_id
from wazn.model.features import format_features, parse_features

_ANSWERS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
_SPACED_ROOT = re.compile(r"[ء-ي](?:[\s.،,-]+[ء-ي]ـ?)+")
HAMZAS = str.maketrans("أإؤئ", "ءءءء")
USAGES = {usage.value: usage for usage in Usage}


def word(text: str) -> str:
    """A lemma, a stem or a form as the model holds it."""
    return unicodedata.normalize("NFC", text.strip())


def bare_root(text: str) -> str:
    """ق ر أ as قرء."""
    root = word(text)
    return (re.sub("[^ء-غف-ي]", "", root) if _SPACED_ROOT.fullmatch(root) else root).translate(HAMZAS)


def number(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if math.isfinite(value) and value >= 0 else None


def free_id(wanted: str, taken: dict[str, int]) -> str:
    """Take `wanted`, or if it is taken, the first that is free of wanted:2, wanted:3 and so on."""
    found = wanted
    while found in taken:
        taken[wanted] += 1
        found = f"{wanted}:{taken[wanted]}"
    taken[found] = 1
    return found


@dataclass(slots=True)
class Place:
    """Where a reader stands."""

    name: str
    report: Report
    language: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.name}:{self.line}" if self.line else self.name

    def warn(self, message: str) -> None:
        self.report.add("warning", message, str(self))

    def error(self, message: str) -> InvalidInputError:
        return InvalidInputError(f"{self}: {message}")

    def keep(self, nodes: list[Category], within: str) -> tuple[Category, ...]:
        """Report the nodes as unmapped, and give them as categories."""
        if not nodes:
            return ()
        categories = restore(nodes)
        for category in categories:
            self.report.add("unmapped", f"{category.name} of {within}, kept as a category", str(self))
        return categories


class Features(dict[str, str]):
    """The features of an entry, a form or a cell. Two values of one feature mean either."""

    def add(self, pairs: Iterable[tuple[str, str]]) -> None:
        for name, value in pairs:
            if self.setdefault(name, value) != value:
                self[name] = ",".join(sorted({*self[name].split(","), *value.split(",")}))

    def read(self, node: Category, place: Place, coin: bool = False) -> bool:
        """Add a pair. One that the tables lack is left out, unless a feature is to be coined for it."""
        pairs = vocabulary.features_of(node.name, node.value, place.language)
        if not pairs and coin:
            pairs = (vocabulary.coined(node.name, node.value),)
            message = f"{node.name}={node.value}, kept as the feature {'='.join(pairs[0])}"
            place.report.add("unmapped", message, str(place))
        self.add(pairs)
        return bool(pairs)

    def __str__(self) -> str:
        return format_features(self) if self else ""


def read_form(text: str, nodes: Iterable[Category], place: Place) -> Form:
    """A form, from the pairs that describe it."""
    features, usage, kept = Features(), Usage.USUAL, []
    for node in nodes:
        meaning = vocabulary.field_of("form", node.name)
        if meaning == "usage" and node.value in USAGES:
            usage = USAGES[node.value]
        elif meaning != "feature" or not features.read(node, place) or node.children:
            kept.append(node)
    # A value that the tables lack still tells this form from the others, unless a known one does.
    for node in list(kept):
        feature = vocabulary.feature_named(node.name)
        if feature and feature not in features and node.value.isascii() and node.value.isalnum():
            features.read(node, place, coin=True)
            if not node.children:
                kept.remove(node)
    return Form(word(text), str(features), usage, place.keep(kept, "a form"))


class Link(Struct, frozen=True):
    """A relation whose target is an XML id, until the whole file is known."""

    kind: str
    anchor: str


@dataclass(slots=True)
class Draft:
    place: Place
    anchor: str = ""  # its XML id
    id: str = ""
    lemma: str = ""
    pos: str = ""
    root: str = ""
    pattern: str = ""
    paradigm: str = ""
    have_passive: bool = True
    rare: bool = False
    lemma_is_form: bool = True
    frequency: float = 0.0
    features: Features = field(default_factory=Features)
    traits: list[str] = field(default_factory=list)
    stems: list[str] = field(default_factory=list)
    forms: list[Form] = field(default_factory=list)
    senses: list[Sense] = field(default_factory=list)
    relations: list[Relation | Link] = field(default_factory=list)
    kept: list[Category] = field(default_factory=list)

    def describe(self, node: Category) -> None:
        """Take a pair such as partOfSpeech=verb, or keep it."""
        if not self._take(vocabulary.field_of("entry", node.name), node) or node.children:
            self.kept.append(node)

    def _take(self, meaning: str, node: Category) -> bool:
        """False if the fields do not say all that the pair does."""
        value = node.value
        match meaning:
            case "feature":
                return self.features.read(node, self.place)
            case "pos" if (row := vocabulary.part_of_speech(value)) and self.pos in ("", row.pos):
                self.pos = row.pos
                if row.features:
                    self.features.add(parse_features(row.features).items())
                return not row.narrower
            case "root" if not self.root:
                self.root = bare_root(value)
            case "pattern" if not self.pattern:
                self.pattern = word(value)
            case "paradigm" if not self.paradigm:
                self.paradigm = value
            case "trait":
                self.traits.append(value)
            case "have_passive" | "rare" | "lemma_is_form" if value.lower() in _ANSWERS:
                setattr(self, meaning, _ANSWERS[value.lower()])
            case "frequency" if (frequency := number(value)) is not None:
                self.frequency = frequency
            case _:
                return False
        return True

    def entry(self) -> Entry:
        """The entry, without the relations that wait for their targets."""
        forms = self.forms
        for text in (self.lemma, *self.stems, *(form.text for form in forms)):
            if len(text) > MAX_FORM_LENGTH:
                raise self.place.error(f"{text[:30]}... is longer than {MAX_FORM_LENGTH} letters and marks")
        # A dictionary lists the plural and takes the headword for granted; the model lists both.
        if self.lemma_is_form and not self.paradigm and lacks_lemma(self.lemma, forms):
            forms = [Form(self.lemma), *forms]
        pos, root, kept = self.pos or "X", self.root, self.kept
        if root and not is_arabic(root) and is_arabic(self.lemma) and vocabulary.arabic_root(root):
            root, kept = vocabulary.arabic_root(root), [*kept, Category("transliteratedRoot", root)]
        return Entry(
            self.id or self.anchor or entry_id(self.lemma, pos),
            self.lemma,
            pos,
            root=root,
            pattern=self.pattern,
            paradigm=self.paradigm,
            stems=tuple(self.stems),
            forms=tuple(forms),
            features=str(self.features),
            traits=tuple(self.traits),
            have_passive=self.have_passive,
            rare=self.rare,
            frequency=self.frequency,
            senses=tuple(self.senses),
            categories=self.place.keep(kept, "an entry"),
        )


def lacks_lemma(lemma: str, forms: Iterable[Form]) -> bool:
    """Whether there are forms, and the lemma is not among them."""
    texts = {form.text for form in forms}
    return bool(texts) and lemma not in texts


@dataclass(slots=True)
class Record:
    """An entry that has been read, and what it still waits for."""

    entry: Entry
    line: int
    relations: tuple[Relation | Link, ...] = ()


class Shelf:
    """What one file holds in one language."""

    def __init__(self, place: Place, language: str) -> None:
        self.place = place
        self.lexicon = Lexicon(language)
        self.records: list[Record] = []
        self._ids: dict[str, int] = {}
        self._anchors: dict[str, str] = {}

    def add(self, draft: Draft) -> Record:
        record = self.put(draft.entry(), named=bool(draft.id or draft.anchor))
        record.relations = tuple(draft.relations)
        if draft.anchor:
            self._anchors.setdefault(draft.anchor, record.entry.id)
        return record

    def put(self, entry: Entry, named: bool) -> Record:
        """Add an entry under an id of its own. `named` says that the file gave it its id."""
        free = free_id(entry.id, self._ids)
        if free != entry.id:
            if named:
                self.place.warn(f"the id {entry.id} is used again; this entry becomes {free}")
            entry = replace(entry, id=free)
        self.records.append(Record(entry, self.place.line))
        return self.records[-1]

    def keep(self, nodes: list[Category]) -> None:
        self.lexicon.categories += self.place.keep(nodes, "a lexicon")

    def link(self) -> None:
        """Turn XML ids into entries' ids, once the whole file is read."""
        for record in self.records:
            if not record.relations:
                continue
            relations, kept = [], list(record.entry.categories)
            for link in record.relations:
                if isinstance(link, Relation):
                    relations.append(link)
                elif link.anchor in self._anchors:
                    relations.append(Relation(link.kind, self._anchors[link.anchor]))
                else:
                    self.place.line = record.line
                    self.place.warn("a link leads to no entry of the lexicon, and is kept as a category")
                    kept.append(Category("link", link.anchor, (Category("type", link.kind),)))
            record.entry = replace(record.entry, relations=tuple(relations), categories=tuple(kept))
            record.relations = ()
