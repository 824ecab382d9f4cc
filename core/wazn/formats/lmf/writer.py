"""Writes LMF XML that is valid against the DTD of revision 16."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile

from wazn.formats.categories import flatten, value_of
from wazn.formats.listing import Listing, pairs_of
from wazn.formats.lmf.entries import COMPONENT
from wazn.formats.lmf.native import Native, feat
from wazn.formats.vocabulary import feature_names, field_of, pos_name
from wazn.formats.xml_output import DECLARATION, Anchors, element
from wazn.model import Argument, Category, Cell, Entry, Form, Frame, Paradigm, Predicate, Sense, Usage
from wazn.model.operations import ARGUMENTS

GLOBAL_INFORMATION = Category("GlobalInformation", "", (Category("languageCoding", "BCP 47"),))

_ARGUMENT_NAMES = {"text": "stringValue", "count": "numValue", "position": "position", "target": "target"}


def write_lmf(listings: Sequence[Listing]) -> Iterator[str]:
    yield f'{DECLARATION}<LexicalResource dtdVersion="16">\n'
    yield element("GlobalInformation", _kept(GLOBAL_INFORMATION.children, "")) + "\n"
    anchors = Anchors()
    for listing in listings:
        yield from _LexiconWriter(listing, anchors).write()
    yield "</LexicalResource>\n"


def _feats(pairs: Iterable[tuple[str, str]]) -> str:
    return "".join(feat(name, value) for name, value in pairs)


def _given(**pairs: str) -> str:
    return "".join(feat(name, value) for name, value in pairs.items() if value)


def _kept(categories: Sequence[Category], within: str) -> str:
    if not categories:
        return ""
    return _feats(flatten(categories, lambda name: name.startswith("@") or bool(field_of(within, name))))


@lru_cache(maxsize=1 << 14)
def _features(features: str, language: str) -> str:
    return _feats(feature_names(features, language))


def _usage(usage: Usage) -> str:
    return "" if usage == Usage.USUAL else feat("usage", usage)


@lru_cache(maxsize=1 << 16)
def _cell(cell: Cell, language: str) -> str:
    steps = [
        _given(operator="addStem", stemRank=str(cell.stem)) if cell.stem else _given(operator="addLemma")
    ]
    for operation in cell.operations:
        used = ARGUMENTS[operation.operator]
        arguments = ((_ARGUMENT_NAMES[name], str(getattr(operation, name))) for name in used)
        steps.append(feat("operator", operation.operator) + _feats(arguments))
    program = "".join(element("Process", step) for step in steps)
    features = element("GrammaticalFeatures", _features(cell.features, language))
    return element("TransformSet", _usage(cell.usage) + program + features)


def _argument(name: str, role: str, argument: Argument) -> str:
    given = _given(**{role: argument.role}, syntacticConstituent=argument.constituent, link=argument.link)
    return element(name, given + _kept(argument.categories, "argument"))


def _lines(parts: Iterable[str], indent: str) -> str:
    """Each part that there is on a line of its own, as the content of an element at `indent`."""
    return "".join(f"\n{indent}  {part}" for part in parts if part) + f"\n{indent}"


class _LexiconWriter:
    def __init__(self, listing: Listing, anchors: Anchors) -> None:
        self._listing, self._anchors, self._language = listing, anchors, listing.lexicon.language
        self._native = Native()
        entries = listing.lexicon.entries
        self._entries = {entry.id: anchors.make(entry.id) for entry in entries}
        self._paradigms = {paradigm.id: anchors.make(paradigm.id) for paradigm in listing.paradigms}
        self._frames: dict[Frame, str] = {}
        self._predicates: dict[Predicate, tuple[str, str]] = {}  # its id, and that of its correspondence
        self._senses = {sense.id for entry in entries for sense in entry.senses if anchors.claim(sense.id)}
        self._native.anchors |= self._senses
        self._synsets = self._claim_synsets()

    def _claim_synsets(self) -> set[str]:
        """The ids of the kept synsets, if all of them can be elements: they point to each other."""
        synsets = [category for category in self._listing.lexicon.categories if category.name == "Synset"]
        ids = {value_of(synset, "@id") for synset in synsets}
        self._native.anchors |= ids
        claimed = [self._anchors.claim(value_of(synset, "@id")) for synset in synsets]
        if all(claimed) and all(map(self._native.write, synsets)):
            return ids
        self._native.anchors = set(self._senses)
        return set()

    def write(self) -> Iterator[str]:
        lexicon = self._listing.lexicon
        names = ("ConstraintSet", "Synset") if self._synsets else ("ConstraintSet",)
        pairs, native = self._native.split(lexicon.categories, *names)
        yield f"<Lexicon>\n  {feat('language', self._language)}{_kept(pairs, 'lexicon')}\n"
        for entry in self._listing.entries():
            yield f"  {self._entry(entry)}\n"
        if not lexicon.entries:  # the DTD demands one
            yield f"  <LexicalEntry>{feat('placeholder', 'yes')}<Lemma/></LexicalEntry>\n"
        for markup in self._shared(native):
            yield f"  {markup}\n" if markup else ""
        yield "</Lexicon>\n"

    def _shared(self, native: dict[str, str]) -> Iterator[str]:
        for frame, anchor in self._frames.items():
            arguments = (_argument("SyntacticArgument", "syntacticFunction", a) for a in frame.arguments)
            own = _given(label=frame.label) + _kept(frame.categories, "frame")
            yield element("SubcategorizationFrame", _lines([own, *arguments], "  "), id=anchor)
        for predicate, (anchor, _) in self._predicates.items():
            arguments = (_argument("SemanticArgument", "semanticRole", a) for a in predicate.arguments)
            own = _given(label=predicate.label) + _kept(predicate.categories, "predicate")
            yield element("SemanticPredicate", _lines([own, *arguments], "  "), id=anchor)
        yield native.get("Synset", "")
        for predicate, (_, anchor) in self._predicates.items():
            links = (_given(synFeature=a.link, semFeature=a.role) for a in predicate.arguments if a.link)
            yield element(
                "SynSemCorrespondence", "".join(element("SynSemArgMap", m) for m in links), id=anchor
            )
        yield from map(self._paradigm, self._listing.paradigms)
        yield native["ConstraintSet"]

    def _paradigm(self, paradigm: Paradigm) -> str:
        anchor = self._paradigms[paradigm.id]
        own = _given(id=paradigm.id if anchor != paradigm.id else "", rootClass=paradigm.root_class)
        cells = (_cell(cell, self._language) for cell in paradigm.cells)
        content = _lines([own + _kept(paradigm.categories, "paradigm"), *cells], "  ")
        return element("MorphologicalPattern", content, id=anchor)

    def _entry(self, entry: Entry) -> str:
        anchor, paradigm = self._entries[entry.id], self._paradigms.get(entry.paradigm, "")
        parts = [
            (feat("id", entry.id) if anchor != entry.id else "")
            + feat("partOfSpeech", pos_name(entry.pos))
            + ("" if paradigm else _given(paradigm=entry.paradigm))
            + _feats(pairs_of(entry, pattern="scheme"))
            + _features(entry.features, self._language),
            _kept(entry.categories, "entry"),
            f"<Lemma>{feat('writtenForm', entry.lemma)}</Lemma>",
            *map(self._form, entry.forms),
            *(f"<Stem>{feat('writtenForm', stem)}</Stem>" for stem in entry.stems),
            *self._relations(entry),
            *map(self._sense, entry.senses),
        ]
        for frame in entry.frames:
            if frame not in self._frames:
                self._frames[frame] = self._anchors.make()
            parts.append(element("SyntacticBehaviour", subcategorizationFrames=self._frames[frame]))
        return element("LexicalEntry", _lines(parts, "  "), id=anchor, morphologicalPatterns=paradigm)

    def _form(self, form: Form) -> str:
        content = (
            feat("writtenForm", form.text) + _features(form.features, self._language) + _usage(form.usage)
        )
        if form.categories:
            pairs, native = self._native.split(form.categories, "FormRepresentation")
            content += _kept(pairs, "form") + native["FormRepresentation"]
        return f"<WordForm>{content}</WordForm>"

    def _relations(self, entry: Entry) -> Iterator[str]:
        known = self._entries
        parts = list(takewhile(lambda link: link.kind == COMPONENT and link.target in known, entry.relations))
        if parts:
            components = (element("Component", entry=known[part.target]) for part in parts)
            yield element("ListOfComponents", "".join(components))
        for relation in entry.relations[len(parts) :]:
            anchor = known.get(relation.target, "")
            outside = "" if anchor else feat("target", relation.target)
            yield element("RelatedForm", feat("type", relation.kind) + outside, targets=anchor)

    def _sense(self, sense: Sense) -> str:
        anchor = sense.id if sense.id in self._senses else ""
        self._senses.discard(anchor)
        categories, synset = sense.categories, ""
        if categories and categories[0].name == "@synset" and categories[0].value in self._synsets:
            categories, synset = categories[1:], categories[0].value
        pairs, native = self._native.split(
            categories, "Context", "SubjectField", "SenseRelation", "MonolingualExternalRef"
        )
        parts = [_given(id="" if anchor else sense.id), _kept(pairs, "sense")]
        for equivalent in sense.equivalents:
            weight = "" if equivalent.weight == 1 else repr(float(equivalent.weight))
            given = _given(language=equivalent.language, writtenForm=equivalent.text, weight=weight)
            parts.append(element("Equivalent", given))
        parts += native["Context"], native["SubjectField"]
        if sense.predicate:
            if sense.predicate not in self._predicates:
                self._predicates[sense.predicate] = (self._anchors.make(), self._anchors.make())
            predicate, links = self._predicates[sense.predicate]
            parts.append(element("PredicativeRepresentation", predicate=predicate, correspondences=links))
        parts += (element("SenseExample", feat("text", example)) for example in sense.examples)
        parts.append(element("Definition", feat("text", sense.definition)) if sense.definition else "")
        parts += native["SenseRelation"], native["MonolingualExternalRef"]
        return element("Sense", "".join(parts), id=anchor, synset=synset)
