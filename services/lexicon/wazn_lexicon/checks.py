"""Brings entries and paradigms into the shape in which they are stored, or says what is wrong with them."""

import math
import re
import unicodedata

from msgspec.structs import replace

from wazn.compiler.bytecode import assemble
from wazn.errors import InvalidInputError
from wazn.languages import AUTO
from wazn.limits import MAX_FORM_LENGTH
from wazn.model import Entry, Form, Paradigm, entry_id
from wazn.model.features import merge_features

PARTS_OF_SPEECH = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
_DIRECTION_MARKS = re.compile(r"[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]")  # pasted in unseen
_TAG = re.compile(r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8}){0,7}")


def clean_language(tag: str) -> str:
    """The tag of a new language."""
    tag = tag.replace("_", "-")
    if not _TAG.fullmatch(tag) or tag.lower() == AUTO:
        raise InvalidInputError(f"{tag[:40]!r} is not a language tag such as de or pt-BR")
    primary, dash, rest = tag.partition("-")
    return primary.lower() + dash + rest


def clean_pos(pos: str) -> str:
    """Empty stays empty."""
    if pos and pos.upper() not in PARTS_OF_SPEECH:
        raise InvalidInputError(
            f"unknown part of speech {pos[:40]!r}: the valid ones are {', '.join(PARTS_OF_SPEECH)}"
        )
    return pos.upper()


def clean_name(name: str) -> str:
    """An id, however it was typed or pasted."""
    return unicodedata.normalize("NFC", _DIRECTION_MARKS.sub("", name).strip())


def clean_word(text: str, what: str, required: bool = False) -> str:
    text = _printable(clean_name(text), what)
    if required and not text:
        raise InvalidInputError(f"{what} is empty")
    if len(text) > MAX_FORM_LENGTH:
        raise InvalidInputError(
            f"{what} {text[:20]!r}... has {len(text):,} letters and marks, and the limit is {MAX_FORM_LENGTH}"
        )
    return text


def clean_form(form: Form) -> Form:
    return replace(form, text=clean_word(form.text, "a form", True), features=_features(form.features))


def clean_entry(entry: Entry) -> Entry:
    lemma, pos = clean_word(entry.lemma, "the lemma", required=True), clean_pos(entry.pos)
    if not pos:
        raise InvalidInputError(f"{lemma} needs a part of speech: one of {', '.join(PARTS_OF_SPEECH)}")
    if not 0 <= entry.frequency < math.inf:
        raise InvalidInputError(f"the frequency of {lemma} is {entry.frequency}: give 0 or more")
    for equivalent in (one for sense in entry.senses for one in sense.equivalents):
        if not 0 <= equivalent.weight < math.inf:
            raise InvalidInputError(f"a translation of {lemma} weighs {equivalent.weight}: give 0 or more")
    return replace(
        entry,
        id=_printable(clean_name(entry.id), "the id") or entry_id(lemma, pos),
        lemma=lemma,
        pos=pos,
        root=clean_word(entry.root, "the root"),
        pattern=clean_word(entry.pattern, "the pattern"),
        paradigm=clean_name(entry.paradigm),
        stems=tuple(clean_word(stem, "a stem", required=True) for stem in entry.stems),
        forms=tuple(map(clean_form, entry.forms)),
        features=_features(entry.features),
        relations=tuple(replace(link, target=clean_name(link.target)) for link in entry.relations),
    )


def clean_paradigm(paradigm: Paradigm) -> Paradigm:
    name = _printable(clean_name(paradigm.id), "the id")
    if not name:
        raise InvalidInputError("a paradigm needs an id")
    for cell in paradigm.cells:
        try:
            assemble(cell.operations)
            for operation in cell.operations:
                _printable(operation.text, "the text")
        except InvalidInputError as error:
            raise type(error)(f"paradigm {name!r}, cell {cell.features or '_'}: {error}") from None
    cells = tuple(replace(cell, features=_features(cell.features)) for cell in paradigm.cells)
    return replace(paradigm, id=name, cells=cells)


def _features(text: str) -> str:
    return _printable(merge_features(text), "the feature string")


def _printable(text: str, what: str) -> str:
    if _CONTROL.search(text):
        raise InvalidInputError(f"{what} {text[:40]!r} has a control character")
    return text
