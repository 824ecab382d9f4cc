"""Writes XML as text, which is several times faster than building elements."""

import re
from collections.abc import Iterable
from functools import lru_cache
from xml.sax.saxutils import escape

from wazn.errors import InvalidInputError

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

_FORBIDDEN = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_SPECIAL = re.compile(f'[&<>"\t\n\r{_FORBIDDEN}]')
_REFERENCES = {'"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
_LETTER = "A-Za-zÀ-ÖØ-öø-ÿء-غف-ي"
_NAME = re.compile(f"[{_LETTER}][{_LETTER}0-9_.-]*")


def escaped(text: str) -> str:
    """The text as it stands between tags or in double quotes."""
    if not _SPECIAL.search(text):
        return text
    if found := re.search(f"[{_FORBIDDEN}]", text):
        raise InvalidInputError(f"XML cannot hold the character U+{ord(found[0]):04X} of {text!r}: remove it")
    return escape(text, _REFERENCES)


def attributes(pairs: Iterable[tuple[str, str]]) -> str:
    """Those that have a value."""
    return "".join(f' {name}="{escaped(value)}"' for name, value in pairs if value)


def element(name: str, content: str = "", **pairs: str) -> str:
    """An element around `content`, which is markup. Write xml_id for xml:id."""
    start = name + attributes((_qualified(key), value) for key, value in pairs.items()) if pairs else name
    return f"<{start}>{content}</{name}>" if content else f"<{start}/>"


@lru_cache
def _qualified(key: str) -> str:
    return key.replace("_", ":")


class Anchors:
    """XML ids for a document. An id that is a free XML name is used as it is; made ones start with _."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._made = 0

    def claim(self, name: str) -> bool:
        if name in self._taken or not _NAME.fullmatch(name):
            return False
        self._taken.add(name)
        return True

    def make(self, name: str = "") -> str:
        if self.claim(name):
            return name
        self._made += 1
        return f"_{self._made}"
