"""Standard Arabic verbs: paradigms derived from rules, the list of verbs, and guesses for the others."""

from wazn.languages.arabic.letters import RADICALS, bare, nfc, split_letters, unseat_hamza
from wazn.languages.arabic.verbs.entries import DerivedNoun, derived_nouns, lexicon_of, template
from wazn.languages.arabic.verbs.listing import read_verbs
from wazn.languages.arabic.verbs.recognition import fits, recognize
from wazn.languages.arabic.verbs.roots import usual_verbs
from wazn.languages.arabic.verbs.tables import PATTERNS
from wazn.model import Lexicon

__all__ = ["DerivedNoun", "derive_verb", "derived_nouns", "guess_verb", "read_verbs"]


def guess_verb(lemma: str) -> Lexicon:
    """Entries for a vowelled or bare lemma, from its shape alone, the likeliest first."""
    return lexicon_of(recognize(nfc(lemma)))


def derive_verb(root: str, pattern: str) -> Lexicon:
    """The verbs of a root in a pattern: a template of فعل, a numeral, or a name such as I-au."""
    radicals = unseat_hamza(bare(nfc(root))).replace("ى", "ي").replace(" ", "").replace("-", "")
    letters = split_letters(nfc(pattern))
    return lexicon_of(
        verb
        for row in PATTERNS.values()
        if row.radicals == len(radicals) and set(radicals) <= set(RADICALS)
        if pattern.upper() in (row.numeral, row.name.upper()) or fits(letters, template(row))
        for verb in usual_verbs(radicals, row)
    )
