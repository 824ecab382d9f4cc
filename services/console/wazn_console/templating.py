"""The templates, and what they may call."""

import re
import unicodedata
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from msgspec import Struct

from wazn.grids import describe, lay_out
from wazn.model.tables import read_table
from wazn.v1 import analyzer_pb2, lexicon_pb2
from wazn_console.drafts import with_bases

_LANGUAGE_NAMES = {"ar": "Standard Arabic", "aeb": "Tunisian", "fr": "French"}
_LETTER = r"[\u0600-\u08ff\ufb50-\ufdff\ufe70-\ufefc]"
_ARABIC = re.compile(rf"({_LETTER}(?: ?{_LETTER})*)")
_PARTS_OF_SPEECH = {
    "VERB": "Verb",
    "NOUN": "Noun",
    "ADJ": "Adjective",
    "PROPN": "Proper noun",
    "ADV": "Adverb",
    "PRON": "Pronoun",
    "DET": "Determiner",
    "NUM": "Numeral",
    "ADP": "Adposition",
    "CCONJ": "Coordinator",
    "SCONJ": "Subordinator",
    "PART": "Particle",
    "AUX": "Auxiliary",
    "INTJ": "Interjection",
    "SYM": "Symbol",
    "X": "Other",
}


class _Field(Struct, frozen=True):
    field: str
    label: str
    item: str = ""
    hint: str = ""
    wide: bool = False


_FIELDS = {row.field: row for row in read_table(Path(__file__).with_name("fields.tsv"), _Field)}


def _field_of(kind: str) -> _Field:
    return _FIELDS.get(kind) or _Field(kind, kind.partition(".")[2].replace("_", " ").capitalize())


def language_name(tag: str) -> str:
    return _LANGUAGE_NAMES.get(tag, tag)


def _direction(text: str) -> str:
    """That of most of its letters."""
    kinds = [unicodedata.bidirectional(letter) for letter in text]
    return "rtl" if kinds.count("AL") + kinds.count("R") > kinds.count("L") else "ltr"


def _contracted(analysis: analyzer_pb2.Analysis) -> bool:
    """Whether its segments are the words that it stands for (du: de, le), and not its pieces."""
    joined = "".join(segment.text for segment in analysis.segments)
    return unicodedata.normalize("NFC", joined) != analysis.vocalized


TEMPLATES = Environment(
    loader=PackageLoader("wazn_console"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.globals.update(
    describe=describe, lay_out=lay_out, field_of=_field_of, parts_of_speech=_PARTS_OF_SPEECH
)
TEMPLATES.tests.update(
    arabic=lambda text: bool(_ARABIC.search(text)),
    latin=lambda text: bool(re.search("[A-Za-z]", text)),
    contracted=_contracted,
)
TEMPLATES.filters.update(
    direction=_direction,
    grouped=lambda number: f"{number:,}",
    language_name=language_name,
    origin=lambda origin: lexicon_pb2.Origin.Name(origin).removeprefix("ORIGIN_").lower(),
    with_bases=with_bases,
    runs=_ARABIC.split,
)
