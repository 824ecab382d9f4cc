"""French."""

from pathlib import Path

from wazn.languages.base import Language
from wazn.model import Lexicon

FOLDER = Path(__file__).parent


class French(Language):
    folders = (FOLDER,)
    grammar_folders = (FOLDER / "grammar",)
    packages = ("dict-fr-au-dela", "wordfreq")
    extra = "fr"

    def lexicon(self) -> Lexicon:
        from wazn.languages.french.entries import build_lexicon

        return build_lexicon(self.tag, self.grammar())


LANGUAGE = French("fr")
