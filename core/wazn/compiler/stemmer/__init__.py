"""Compiles a morphology into the sections that `wazn.engine.stemmer` runs.

Three automata read a word: its front (proclitics and prefix), its stem, and from the end its back
(suffix and enclitics). A table then says what each front and back cost together.
"""

import struct
from collections.abc import Mapping, Sequence

from wazn.compiler.container import Sections, StringPool
from wazn.compiler.stemmer.affixes import affix_sections
from wazn.compiler.stemmer.odds import name_costs, root_costs
from wazn.compiler.stemmer.script import Script
from wazn.compiler.stemmer.stems import stem_sections
from wazn.engine.patterns import ENDINGS, RADICAL_BITS
from wazn.errors import LimitError
from wazn.model.grammar import Grammar
from wazn.model.patterns import Morphology

SETTINGS = struct.Struct("<2I")


def compile_stemmer(
    morphology: Morphology, grammar: Grammar, roots: Mapping[str, float], names: Sequence[str]
) -> Sections:
    """`roots` gives the frequency of each known root, and `names` are words that follow no pattern."""
    script = Script(morphology, grammar)
    strings = StringPool()
    endings = list(morphology.cells)
    if len(endings) > ENDINGS:
        raise LimitError(f"the stemmer has at most {ENDINGS} sets of endings, not {len(endings)}")
    sections = {
        "points": script.points(),
        "digits": script.digits(),
        "radicals": f"\0{script.radicals}".ljust(1 << RADICAL_BITS, "\0").encode("utf-32-le"),
        "roots": root_costs(morphology, script.radicals, roots).tobytes(),
        "names": name_costs(names, morphology.letters, grammar.folds).tobytes(),
        **stem_sections(morphology, script, endings, strings),
        **affix_sections(list(morphology.cells.values()), grammar, script, strings),
        "settings": SETTINGS.pack(
            script.radicals.index(morphology.seated) + 1,
            endings.index(morphology.name_endings),
        ),
        "strings": bytes(strings.data),
    }
    return {f"stemmer.{name}": data for name, data in sections.items()}
