"""A grammar, compiled once for all the images that are made with it."""

from functools import cached_property, lru_cache

import msgspec

from wazn.compiler.alphabet import alphabet_sections
from wazn.compiler.clitics import CliticTables
from wazn.compiler.container import Sections, pack_image
from wazn.compiler.notes import encode
from wazn.compiler.ranking import class_names, ranking_sections
from wazn.engine.alphabet import Alphabet
from wazn.engine.image import Image
from wazn.model.grammar import Grammar


class Rules:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self.classes = grammar, class_names(grammar)

    @cached_property
    def reading_sections(self) -> Sections:
        """What reading text takes beside a lexicon. A language's lowest image has them, and no overlay."""
        return alphabet_sections(self.grammar) | ranking_sections(self.grammar)

    @cached_property
    def alphabet(self) -> Alphabet:
        """Whoever has opened the language's image sets this, which saves compiling it again."""
        return Alphabet(Image(pack_image(self.reading_sections)))

    @cached_property
    def clitics(self) -> CliticTables:
        return CliticTables(self.grammar, self.alphabet)


def rules_of(grammar: Grammar) -> Rules:
    return _rules(encode(grammar))


@lru_cache(maxsize=8)
def _rules(encoded: bytes) -> Rules:
    return Rules(msgspec.msgpack.decode(encoded, type=Grammar))
