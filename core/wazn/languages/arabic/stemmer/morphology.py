"""All that the stemmer's compiler is told of Arabic."""

from collections import defaultdict

from wazn.languages.arabic.letters import HAMZA, RADICALS, SEATED_HAMZAS, bare
from wazn.languages.arabic.stemmer.affixes import read_cells
from wazn.languages.arabic.stemmer.stems import FAMILIES, family_of, read_patterns, stems_of
from wazn.model import Lexicon
from wazn.model.grammar import Grammar
from wazn.model.patterns import Morphology

SPELLINGS = {letter: letter for letter in RADICALS} | dict.fromkeys(SEATED_HAMZAS, HAMZA)


def read_morphology(grammar: Grammar) -> Morphology:
    stems = [stem for row in read_patterns() for stem in stems_of(row)]
    return Morphology(
        letters="".join(SPELLINGS) + "اآىة",
        radicals=SPELLINGS,
        seated=HAMZA,
        families=FAMILIES,
        family_of=family_of,
        stems=stems,
        cells=read_cells(grammar, (stem.endings for stem in stems)),
        name_endings="name",
    )


def root_frequencies(lexicon: Lexicon) -> dict[str, float]:
    """The uses of all the words of each root."""
    totals: dict[str, float] = defaultdict(float)
    for entry in lexicon.entries:
        if len(entry.root) in (3, 4) and set(entry.root) <= set(RADICALS):
            totals[entry.root] += entry.frequency
    return dict(totals)


def rootless_words(lexicon: Lexicon) -> list[str]:
    """Names and loans, without an article, so that it is not taken for a part of them."""
    words = {bare(e.lemma) for e in lexicon.entries if not e.root and e.pos in ("PROPN", "NOUN")}
    return sorted(word for word in words if word.isalpha() and not word.startswith("ال"))
