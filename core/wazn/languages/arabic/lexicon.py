"""Puts the Standard Arabic lexicon together, and extends it by analogy."""

from collections.abc import Mapping

from wazn.languages.arabic.function_words import add_function_words
from wazn.languages.arabic.letters import FATHA, TANWIN
from wazn.languages.arabic.nouns.derivation import link_derived
from wazn.languages.arabic.nouns.guessing import guess_noun
from wazn.languages.arabic.nouns.listing import add_nouns
from wazn.languages.arabic.nouns.noun import add_entry
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.verbs import derive_verb, guess_verb, read_verbs
from wazn.model import Lexicon

_VERB_FEATURES = {"Aspect", "Mood", "Person", "Voice", "VerbForm"}
_NOUN_FEATURES = {"Case", "Definite"}


def read_lexicon() -> Lexicon:
    lexicon = read_verbs()
    add_nouns(lexicon)
    add_function_words(lexicon)
    return lexicon


def guess(lemma: str, features: Mapping[str, str], pos: str) -> Lexicon:
    """Verbs or a noun, as the request says; where it does not, verbs if the lemma can be one."""
    verbal = pos == "VERB" or (not pos and bool(features.keys() & _VERB_FEATURES))
    nominal = pos in ("NOUN", "ADJ") or bool(features.keys() & _NOUN_FEATURES or set(lemma) & set(TANWIN))
    if verbal or not (pos or nominal):
        verbs = guess_verb(lemma)
        if verbal or (verbs.entries and (FATHA in lemma[-2:] or not set(lemma) & set("َُِ"))):
            return _with_derived(verbs) if "VerbForm" in features else verbs
    lexicon = Lexicon("ar")
    if pos in ("", "NOUN", "ADJ") and (noun := guess_noun(lemma, pos, features.get("Gender", ""))):
        add_entry(lexicon, noun)
    return lexicon


def derive(root: str, pattern: str) -> Lexicon:
    return _with_derived(derive_verb(root, pattern))


def _with_derived(verbs: Lexicon) -> Lexicon:
    register = Register()
    verbs.entries = link_derived(register, verbs.entries, {})
    for noun in register:
        add_entry(verbs, noun)
    return verbs
