"""The Arabic stemmer: patterns, affixes and clitics as automata, which need no lexicon of words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from wazn.engine.stemmer import Stemmer

if TYPE_CHECKING:
    from wazn.engine.image import Image
    from wazn.model import Lexicon
    from wazn.model.grammar import Grammar


def stemmer_sections(lexicon: Lexicon, grammar: Grammar) -> dict[str, bytes]:
    """Of the lexicon they keep only the frequency of each root and the letter trigrams of names."""
    from wazn.compiler.stemmer import compile_stemmer
    from wazn.languages.arabic.stemmer.morphology import read_morphology, root_frequencies, rootless_words

    return compile_stemmer(
        read_morphology(grammar), grammar, root_frequencies(lexicon), rootless_words(lexicon)
    )


def open_stemmer(image: Image) -> Stemmer:
    """For `Stem`, which sees every word: most have a root, and one without gets no reading."""
    return Stemmer(image, name_cost=5.0, reads_names=False, beam=7.0)


def open_guesser(image: Image) -> Stemmer:
    """For the words that the lexicon lacks, most of which are names and loans."""
    return Stemmer(image, name_cost=-1.0, reads_names=True, beam=4.0, cost=5.0)
