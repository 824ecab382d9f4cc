"""Compiles a lexicon and its grammar into an image."""

import math
from collections.abc import Collection, Mapping

from wazn.compiler.container import StringPool, pack_image, units
from wazn.compiler.entries import EntryTables
from wazn.compiler.inflect import inflect
from wazn.compiler.notes import About, encode
from wazn.compiler.rules import rules_of
from wazn.compiler.tags import TagTable
from wazn.engine.image import Image
from wazn.engine.index import MAX_ENTRY_COST
from wazn.engine.indexer import Indexer
from wazn.engine.layer import Layer
from wazn.errors import ProgramError
from wazn.model import Lexicon
from wazn.model.grammar import Grammar

_BILLION = 1e9


def compile_image(
    lexicon: Lexicon,
    grammar: Grammar,
    hidden: Collection[str] = (),
    sections: Mapping[str, bytes] | None = None,
) -> bytes:
    """An overlay: an image to stack on a language's own. It hides the entries below with the ids in
    `hidden`. An entry without a frequency gets `Grammar.user_frequency`."""
    return _compile(lexicon, grammar, hidden, sections or {}, grammar.user_frequency)


def compile_base(lexicon: Lexicon, grammar: Grammar, sections: Mapping[str, bytes] | None = None) -> bytes:
    """A language's lowest image, which also has its alphabet and its table of neighbours."""
    extra = {**rules_of(grammar).reading_sections, **(sections or {})}
    return _compile(lexicon, grammar, (), extra, grammar.unknown_frequency)


def _compile(
    lexicon: Lexicon, grammar: Grammar, hidden: Collection[str], extra: Mapping[str, bytes], frequency: float
) -> bytes:
    rules, strings = rules_of(grammar), StringPool()
    tags = TagTable(rules, strings)
    sections = EntryTables(lexicon, tags, strings).sections(rules.alphabet)
    sections |= tags.sections() | rules.clitics.sections
    sections["strings"] = bytes(strings.data)

    indexer = Indexer(Layer(Image(pack_image(sections)), indexed=False), rules.alphabet)
    for number, entry in enumerate(lexicon.entries):
        uses = entry.frequency if 0 < entry.frequency < math.inf else frequency
        if not indexer.add(number, max(0, min(units(math.log(_BILLION / uses)), MAX_ENTRY_COST))):
            inflect(entry, lexicon.paradigms.get(entry.paradigm))  # says which cell fails, and why
            raise ProgramError(f"cannot inflect {entry.lemma}")
    about = About(lexicon.language, grammar, lexicon.categories, tuple(sorted(hidden)))
    return pack_image({**sections, **indexer.sections(), **extra, "about": encode(about)})
