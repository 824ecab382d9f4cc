"""What TEI's dictionary module has no elements for: paradigms, frames and predicates.

They are written as feature structures, with one feature for each field of the model.
"""

import unicodedata
from functools import lru_cache
from typing import Any, TypeVar
from urllib.parse import quote

import msgspec

from wazn.formats.categories import named, value_of
from wazn.formats.place import Place
from wazn.formats.xml_output import element, escaped
from wazn.model import Category

Value = TypeVar("Value", bound=msgspec.Struct)


def phrase(name: str, text: str, **attributes: str) -> str:
    """An element whose text is read back exactly."""
    exact = "preserve" if text != " ".join(text.split()) else ""
    return element(name, escaped(text), **attributes, xml_space=exact)


@lru_cache(maxsize=1 << 12)
def label(text: str) -> str:
    """The text as `n` can hold it, which is without marks or spaces. `unquote` gives it back."""
    kind = unicodedata.ucd_3_2_0.category  # some validators know no later characters
    return "".join(c if kind(c)[0] in "LNPS" and c != "%" else quote(c) for c in text)


def structure(value: msgspec.Struct) -> str:
    return element("fs", fields(value), type=type(value).__name__.lower())


def fields(value: msgspec.Struct) -> str:
    return _features(msgspec.to_builtins(value))


def _features(given: dict[str, Any]) -> str:
    parts = []
    for name, value in given.items():
        if isinstance(value, list | tuple):
            members = "".join(element("fs", _features(member)) for member in value)
            parts.append(f'<f name="{name}">{element("vColl", members)}</f>')
        else:
            parts.append(f'<f name="{name}">{phrase("string", str(value))}</f>')
    return "".join(parts)


def read_structure(node: Category, kind: type[Value], place: Place) -> Value:
    try:
        return msgspec.convert(_builtins(node), kind, strict=False)
    except msgspec.ValidationError as error:
        raise place.error(f"a {kind.__name__.lower()} is malformed: {error}") from None


def _builtins(node: Category) -> dict[str, object]:
    given: dict[str, object] = {}
    for feature in named(node, "f"):
        lists = named(feature, "vColl")
        given[value_of(feature, "@name")] = (
            list(map(_builtins, named(lists[0], "fs")))
            if lists
            else feature.value or value_of(feature, "string")
        )
    return given
