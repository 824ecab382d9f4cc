"""The stock languages. Each folder has the same small parts and exposes them as `LANGUAGE`."""

from importlib import import_module

from wazn.languages.base import Language

STOCK = {"ar": "arabic", "aeb": "tunisian", "fr": "french"}
DEFAULT_LANGUAGE = "ar"


def language(tag: str) -> Language:
    """The stock language with that tag, or for any other tag one without words or rules."""
    if tag not in STOCK:
        return Language(tag)
    found: Language = import_module(f"{__name__}.{STOCK[tag]}").LANGUAGE
    return found
