"""Standard Arabic."""

from pathlib import Path

from wazn.languages.base import Language

FOLDER = Path(__file__).parent


class Arabic(Language):
    folders = (FOLDER,)
    grammar_folders = (FOLDER / "grammar",)
    packages = ("arramooz-pysqlite", "mazini", "wordfreq")


LANGUAGE = Arabic("ar")
