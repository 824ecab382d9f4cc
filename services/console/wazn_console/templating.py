"""The templates, and what they may call."""

import re
import unicodedata

from jinja2 import Environment, PackageLoader, StrictUndefined

from wazn.grids import describe, lay_out
from wazn.v1 import analyzer_pb2, lexicon_pb2

_LANGUAGE_NAMES = {"ar": "Standard Arabic", "aeb": "Tunisian", "fr": "French"}
_LETTER = r"[\u0600-\u08ff\ufb50-\ufdff\ufe70-\ufefc]"
_ARABIC = re.compile(rf"({_LETTER}(?: ?{_LETTER})*)")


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
TEMPLATES.globals.update(describe=describe, lay_out=lay_out)
TEMPLATES.tests.update(arabic=lambda text: bool(_ARABIC.search(text)), contracted=_contracted)
TEMPLATES.filters.update(
    direction=_direction,
    grouped=lambda number: f"{number:,}",
    language_name=language_name,
    origin=lambda origin: lexicon_pb2.Origin.Name(origin).removeprefix("ORIGIN_").lower(),
    runs=_ARABIC.split,
    sentence=lambda text: text[:1].upper() + text[1:],
)
