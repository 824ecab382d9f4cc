"""Names of people and places, from Arramooz's counts."""

from collections.abc import Mapping

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.attestation import with_article
from wazn.languages.arabic.nouns.citation import citation_form
from wazn.languages.arabic.nouns.declension import paradigm_of, word
from wazn.languages.arabic.nouns.noun import Noun
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.nouns.roots import best_fit
from wazn.languages.arabic.sources import per_billion, query_arramooz, written_frequency
from wazn.model import Entry, Lexicon

USUALLY_DEFINITE = "usually-definite"
"""The trait of names that mostly have the article: العراق."""
_SHORTEST_PATTERNED = 4  # shorter names fit a pattern by chance: بُوش
_TANWIN_SHARE = 0.003


def read_names(words: Register, roots: Mapping[str, float]) -> Register:
    """A name has a root if it is also a word, or has just the vowels of a pattern."""
    names = Register()
    sql = "SELECT vocalized, freq FROM wordfreq WHERE word_type = 'noun_prop' ORDER BY freq DESC, id"
    for written, count in query_arramooz("wordfreq", sql):
        if len(bare(lemma := citation_form(written))) > 1:
            names.add(lemma, "PROPN").frequency += per_billion(count)
    for name in names:
        if same := next((noun for noun in words.find(name.lemma) if noun.root), None):
            name.root, name.pattern = same.root, same.pattern
        elif (
            len(bare(name.lemma)) >= _SHORTEST_PATTERNED
            and (fit := best_fit(name.lemma, roots))
            and fit.exact
        ):
            name.root, name.pattern = fit.root, fit.pattern
    return names


def add_name(lexicon: Lexicon, name: Noun) -> None:
    """Foreign names do not decline. Arabic ones take tanwin if text shows its alef: مُحَمَّدًا."""
    letters = bare(name.lemma)
    uses = written_frequency(letters)
    tanwin = written_frequency(letters + "ا") > uses * _TANWIN_SHARE and not letters.startswith("أ")
    kind = name.kind or ("invariable" if not name.root else "triptote" if tanwin else "diptote")
    if name.lemma[-1] in "اىي":
        kind = "invariable"
    paradigm = paradigm_of((word(name.lemma, "noun", kind=kind).series("Number=Sing"),))
    lexicon.paradigms[paradigm.id] = paradigm
    definite = with_article(letters) > uses or letters.startswith("ال")
    lexicon.entries.append(
        Entry(
            name.id,
            name.lemma,
            name.pos,
            name.root,
            name.pattern,
            paradigm.id,
            traits=(USUALLY_DEFINITE,) * definite,
            frequency=name.frequency,
        )
    )
