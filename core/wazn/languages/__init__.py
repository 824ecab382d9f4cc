"""The stock languages. Each folder has the same small parts and exposes them as `LANGUAGE`."""

from importlib import import_module

from wazn.languages.base import Language

__all__ = ["AUTO", "AUTO_LANGUAGES", "DEFAULT_LANGUAGE", "STOCK", "Language", "language"]

STOCK = {"ar": "arabic", "aeb": "tunisian", "fr": "french"}
DEFAULT_LANGUAGE = "ar"
AUTO = "auto"
AUTO_LANGUAGES = ("ar", "fr")
"""Under `AUTO`, words in the script of the first go to it, and all others to the second."""


def language(tag: str) -> Language:
    """The stock language with that tag, or for any other tag one without words or rules."""
    if tag not in STOCK:
        return Language(tag)
    found: Language = import_module(f"{__name__}.{STOCK[tag]}").LANGUAGE
    return found
