"""What a language gives the rest of Wazn."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING

from wazn.model import Entry, Form, Lexicon, Paradigm
from wazn.model.grammar import Grammar, read_grammar

if TYPE_CHECKING:
    from wazn.engine.image import Image
    from wazn.engine.lookup import Lookup
    from wazn.engine.strategy import Strategy

Inflect = Callable[[Entry | str, str], list[Form]]


class Language:
    """A language without words or rules, as an imported one starts. The stock languages override it.

    A server imports a language to open its image, so methods import their heavy modules when called.
    """

    folders: tuple[Path, ...] = ()
    """Where its tables and readers are. The image is rebuilt when a file in one of them changes."""
    grammar_folders: tuple[Path, ...] = ()
    """What `read_grammar` reads."""
    packages: tuple[str, ...] = ()
    """The distributions that its data comes from."""
    extra: str = ""
    """The extra of Wazn that installs them, if they are optional."""
    fallback: str = ""
    """A language, with the same word classes, whose readings it also accepts."""
    fallback_cost: float = 0.0
    phrase_features: Mapping[str, Sequence[str]] = MappingProxyType({})
    """The features and values that only `phrases` knows."""

    def __init__(self, tag: str) -> None:
        self.tag = tag

    def grammar(self) -> Grammar:
        return read_grammar(*self.grammar_folders or [Path(__file__).parent])

    def lexicon(self) -> Lexicon:
        """Read the data packages and the tables."""
        return Lexicon(self.tag)

    def sections(self, lexicon: Lexicon, grammar: Grammar) -> Mapping[str, bytes]:
        """More sections for the image, for the strategies below to read."""
        return {}

    def guessers(self, image: Image, lookups: Sequence[Lookup]) -> Sequence[Strategy]:
        """What to try, in turn, on a word that no lookup knows. The first with a reading answers."""
        return ()

    def latin_reader(self, image: Image, lookups: Sequence[Lookup]) -> Strategy | None:
        """What reads words in Latin letters, if people type the language so beside its own script."""
        return None

    def stemmer(self, image: Image) -> Strategy | None:
        """What answers `Stem`."""
        return None

    def guess(self, lemma: str, features: Mapping[str, str], pos: str) -> Lexicon:
        """Entries for an unlisted lemma, from its shape, the likeliest first; none if it has no known shape.

        `features` and `pos` are the request's, perhaps empty: they tell a verb from a noun.
        """
        return Lexicon(self.tag)

    def derive(self, root: str, pattern: str) -> Lexicon:
        """The entries, listed or not, that a root makes in a pattern."""
        return Lexicon(self.tag)

    def adapt(self, entry: Entry, model: Paradigm) -> Lexicon:
        """A new entry with the same kind of table as the model, where rules fit one to its own letters.

        Its stems are in the places of the model's, and empty where they are not known.
        """
        return Lexicon(self.tag)

    def phrases(self, entry: Entry, features: Mapping[str, str], inflect: Inflect) -> list[Form] | None:
        """The forms of several words that the features ask for, or None if they ask for none.

        `inflect(word, features)` gives the one-word forms of this entry, or of a lemma such as an auxiliary.
        """
        return None

    def with_subject(self, entry: Entry, form: Form) -> str:
        """The form after its subject pronoun, if it takes one."""
        return form.text
