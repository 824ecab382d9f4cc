"""Writes a TEI dictionary that is valid against tei_all, with the element names of TEI Lex-0."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from wazn.formats.categories import flatten
from wazn.formats.listing import Listing, pairs_of
from wazn.formats.tei.markup import fields, label, phrase, structure
from wazn.formats.vocabulary import feature_names, pos_name
from wazn.formats.xml_output import DECLARATION, Anchors, attributes, element
from wazn.model import Category, Cell, Entry, Form, Paradigm, Sense, Usage

GENERATED = "generated"
"""The label of the header that is written here. Any other header is kept as a category."""

_HEADER = f"""<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader n="{GENERATED}">
  <fileDesc>
    <titleStmt><title>Lexicon</title></titleStmt>
    <publicationStmt><p>The terms of its sources apply.</p></publicationStmt>
    <sourceDesc><p>Exported by Wazn.</p></sourceDesc>
  </fileDesc>
</teiHeader>
<text><body>
"""
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9:_.-]*")
_LANGUAGE_TAG = re.compile(r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")


def write_tei(listings: Sequence[Listing]) -> Iterator[str]:
    yield DECLARATION + _HEADER
    anchors = Anchors()
    for listing in listings:
        lexicon = listing.lexicon
        known = {entry.id: anchors.make(entry.id) for entry in lexicon.entries}
        yield f'<div type="lexicon"{attributes([_language(lexicon.language)])}>\n'
        yield f"  {_kept(lexicon.categories)}\n" if lexicon.categories else ""
        for entry in listing.entries():
            yield _entry(entry, known, lexicon.language)
        yield from map(_paradigm, listing.paradigms)
        yield "</div>\n"
    yield "</body></text>\n</TEI>\n"


def _language(tag: str) -> tuple[str, str]:
    """The attribute for a language: xml:lang takes only well-formed tags."""
    return "xml:lang" if _LANGUAGE_TAG.fullmatch(tag) else "n", tag


def _kept(categories: Iterable[Category]) -> str:
    return "".join(
        phrase("note", value, type="category", n=label(path)) for path, value in flatten(categories)
    )


def _grams(pairs: Iterable[tuple[str, str]]) -> str:
    """`type` takes only XML names, which ud:Number[psor] is not."""
    return "".join(
        phrase("gram", value, type=name) if _NAME.fullmatch(name) else phrase("gram", value, n=label(name))
        for name, value in pairs
    )


@lru_cache(maxsize=1 << 14)
def _features(features: str, language: str) -> str:
    return _grams(feature_names(features, language, tei=True))


def _entry(entry: Entry, known: dict[str, str], language: str) -> str:
    pairs = [("pos", pos_name(entry.pos)), *pairs_of(entry, pattern="morphPattern")]
    pairs += [("paradigm", entry.paradigm)] if entry.paradigm else []
    parts = [
        element("form", phrase("orth", entry.lemma), type="lemma"),
        element("gramGrp", _grams(pairs) + _features(entry.features, language)),
        *(element("form", phrase("orth", stem), type="stem") for stem in entry.stems),
        *(_form(form, language) for form in entry.forms),
        *map(_sense, entry.senses),
    ]
    for relation in entry.relations:
        anchor = known.get(relation.target)
        link = phrase("ref", relation.target, type="entry", target=f"#{anchor}" if anchor else "")
        parts.append(element("xr", phrase("lbl", relation.kind) + link, type="related"))
    parts += (*map(structure, entry.frames), _kept(entry.categories))
    anchor = known[entry.id]
    own = "" if anchor == entry.id else phrase("note", entry.id, type="id")
    content = "".join(f"\n    {part}" for part in (*parts, own) if part)
    return f'  <entry xml:id="{anchor}">{content}\n  </entry>\n'


def _form(form: Form, language: str) -> str:
    features = _features(form.features, language)
    content = phrase("orth", form.text) + (element("gramGrp", features) if features else "")
    usage = "" if form.usage == Usage.USUAL else phrase("usg", form.usage, type="normativity")
    return f'<form type="inflected">{content}{usage}{_kept(form.categories)}</form>'


def _sense(sense: Sense) -> str:
    parts = [phrase("note", sense.id, type="id") if sense.id else ""]
    parts.append(phrase("def", sense.definition) if sense.definition else "")
    for equivalent in sense.equivalents:
        content = element("form", phrase("orth", equivalent.text))
        if equivalent.weight != 1:
            content += phrase("note", repr(float(equivalent.weight)), type="weight")
        language = dict([_language(equivalent.language)])
        parts.append(element("cit", content, type="translationEquivalent", **language))
    parts += (element("cit", phrase("quote", example), type="example") for example in sense.examples)
    parts += structure(sense.predicate) if sense.predicate else "", _kept(sense.categories)
    return element("sense", "".join(parts))


@lru_cache(maxsize=1 << 16)
def _cell(cell: Cell) -> str:
    return f"\n    {element('fs', fields(cell))}"


def _paradigm(paradigm: Paradigm) -> str:
    own = fields(Paradigm(paradigm.id, (), paradigm.root_class, paradigm.categories))
    cells = element("vColl", "".join(map(_cell, paradigm.cells)))
    return f'  <fs type="paradigm">{own}<f name="cells">{cells}</f></fs>\n'
