"""Unites mazini's list of verbs with Arramooz's dictionary and counts."""

from mazini.lexicon import attested_wazns, lexicon_roots

from wazn.languages.arabic.verbs.entries import lexicon_of
from wazn.languages.arabic.verbs.roots import usual_verbs
from wazn.languages.arabic.verbs.tables import IRREGULARS, PATTERNS
from wazn.model import Lexicon


def read_verbs() -> Lexicon:
    by_name = {pattern.mazini: pattern for pattern in PATTERNS.values()}
    listed = [(row.root, PATTERNS[row.pattern]) for row in IRREGULARS]
    listed += [(root, by_name[name]) for root in lexicon_roots() for name in attested_wazns(root)]
    return lexicon_of(verb for root, pattern in listed for verb in usual_verbs(root, pattern))
