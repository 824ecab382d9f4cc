"""An entry while it is read, in any format."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from msgspec import Struct

from wazn.formats import vocabulary
from wazn.formats.place import Place
from wazn.formats.vowels import is_arabic
from wazn.limits import MAX_FORM_LENGTH
from wazn.model import Category, Entry, Form, Relation, Sense, Usage, entry_id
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
