"""Unites mazini's list of verbs with Arramooz's dictionary and counts."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from mazini.lexicon import attested_wazns, lexicon_roots
from msgspec.structs import replace

from wazn.languages.arabic.letters import DAMMA, FATHA, KASRA, SHADDA, SHORT_VOWELS, SUKUN, unseat_hamza
from wazn.languages.arabic.sources import per_billion, query_arramooz
from wazn.languages.arabic.verbs.conjugation import imperfect_of, lemma_of
from wazn.languages.arabic.verbs.entries import entry_of, verb_id
from wazn.languages.arabic.verbs.paradigms import paradigm_of
from wazn.languages.arabic.verbs.recognition import recognize
from wazn.languages.arabic.verbs.roots import Verb, classify, usual_verbs
from wazn.languages.arabic.verbs.tables import ADDITIONS, CORRECTIONS, IRREGULARS, PATTERNS, PREFERENCES
from wazn.model import Entry, Lexicon

INTRANSITIVE = "intransitive"

_VOWEL_NAMES = {"فتحة": "a", "ضمة": "u", "كسرة": "i"}
_VOWEL_MARKS = {DAMMA: "u", KASRA: "i"}
_LAST_VOWELS = re.compile(f"[{SHORT_VOWELS}]+(?={SHADDA}?$)")
_UNWRITTEN = re.compile(f"{SUKUN}|{FATHA}(?={SHADDA}?[اى])")
_PREFERRED = {row.lemma: row.imperfects.split() for row in PREFERENCES}
_ADDED = {(row.root, row.pattern) for row in ADDITIONS}
_VALENCY = {row.lemma: row.valency for row in CORRECTIONS}
# What a lemma's further verbs get of its frequency, if preferences.tsv lists them and if not.
_COMMON_SHARE = 0.3
_OTHER_SHARE = 0.05
_OTHER_FREQUENCY = 200.0  # at most: يَكِينُ owes nothing to the frequency of كَانَ


@dataclass
class _Listed:
    """A verb, and what the sources say of it."""

    verb: Verb
    transitive: list[bool] = field(default_factory=list)  # one for each row of the dictionary
    passive: list[bool] = field(default_factory=list)
    root_confirmed: bool = False
    vowel_counted: bool = False


def read_verbs() -> Lexicon:
    """Every listed verb, with its paradigm, its valency and its frequency."""
    homographs: dict[str, list[_Listed]] = defaultdict(list)
    for verb in _mazini_verbs():
        homographs[_key(lemma_of(verb))].append(_Listed(verb))
    _add_dictionary(homographs)
    counts = _add_counted(homographs)
    lexicon = Lexicon("ar")
    for key, listed in homographs.items():
        ranked = _rank(listed)
        lexicon.entries += _share(ranked, per_billion(counts[key]))
        lexicon.paradigms |= {
            paradigm.id: paradigm for paradigm in (paradigm_of(classify(item.verb)) for item in ranked)
        }
    return lexicon


def _key(lemma: str) -> str:
    """The lemma as the counts spell it: without its last vowel, or the marks that go without saying."""
    return _UNWRITTEN.sub("", _LAST_VOWELS.sub("", lemma))


def _mazini_verbs() -> list[Verb]:
    """Roots with many verbs come first, and so win a lemma that two roots could have made."""
    by_name = {pattern.mazini: pattern for pattern in PATTERNS.values()}
    families = sorted(
        ((root, attested_wazns(root)) for root in lexicon_roots()), key=lambda pair: -len(pair[1])
    )
    pairs = [(root, by_name[name]) for root, names in families for name in names]
    pairs += [(row.root, PATTERNS[row.pattern]) for row in IRREGULARS + ADDITIONS]
    return [verb for root, pattern in dict.fromkeys(pairs) for verb in usual_verbs(root, pattern)]


def _unlisted(lemma: str) -> list[Verb]:
    """Arramooz also lists underlying forms such as كَوِدَ for كَادَ, which are no verbs."""
    return [
        verb
        for verb in recognize(lemma)
        if _key(lemma_of(verb)) == _key(lemma)
        and (not verb.pattern.vowels or verb in usual_verbs(verb.root, verb.pattern))
    ]


def _add_dictionary(homographs: dict[str, list[_Listed]]) -> None:
    sql = "SELECT vocalized, root, future_type, transitive, passive FROM verbs ORDER BY id"
    for lemma, root, vowel_name, transitive, passive in query_arramooz("arabicdictionary", sql):
        vowels, root = ("", _VOWEL_NAMES[vowel_name]), unseat_hamza(root)
        listed = homographs[_key(lemma)]
        if not listed:
            verbs = [verb for verb in _unlisted(lemma) if verb.pattern.vowels[1:] in vowels]
            listed += map(_Listed, sorted(verbs, key=lambda verb: verb.root != root)[:1])
        for item in listed:
            if item.verb.pattern.vowels[1:] in vowels:
                item.transitive.append(bool(transitive))
                item.passive.append(bool(passive or transitive))
                item.root_confirmed |= item.verb.root == root


def _add_counted(homographs: dict[str, list[_Listed]]) -> dict[str, float]:
    """Add the verbs that only the counts have. There, a last vowel is that of the imperfect: سَبَقِ."""
    counts: dict[str, float] = defaultdict(float)
    sql = "SELECT vocalized, freq FROM wordfreq WHERE word_type = 'verb' ORDER BY id"
    for written, count in query_arramooz("wordfreq", sql):
        vowels = [_VOWEL_MARKS.get(mark) for mark in "".join(_LAST_VOWELS.findall(written))]
        lemma = re.sub(f"(ي{FATHA}{SHADDA}?)ى$", r"\1ا", _LAST_VOWELS.sub("", written))  # أَحْيَى for أَحْيَا
        counts[_key(lemma)] += count
        listed = homographs[_key(lemma)]
        if not listed:
            # What looks like a new weak verb of form I is a misspelling (نَفا) or a particle (هاك).
            verbs = [verb for verb in _unlisted(lemma) if not (verb.pattern.vowels and "ا" in lemma)]
            listed += map(_Listed, sorted(verbs, key=lambda verb: verb.pattern.vowels[1:] not in vowels)[:1])
        for item in listed:
            item.vowel_counted |= item.verb.pattern.vowels[1:] in vowels
    return counts


def _rank(listed: list[_Listed]) -> list[_Listed]:
    """The verbs of one lemma, the usual one first, and one for each id."""
    if len(listed) < 2:
        return listed

    def oddness(item: _Listed) -> tuple[int, ...]:
        return (
            _preference(item.verb) or len(listed) + 1,
            not item.verb.traits,  # عَسَى
            (item.verb.root, item.verb.pattern.name) not in _ADDED,
            not item.transitive,
            not item.vowel_counted,
            not item.root_confirmed,
            item.verb.pattern.name == "III",  # آمَنَ is of form IV
            item.verb.pattern.vowels != "aa" or "doubled" in classify(item.verb).traits,
        )

    by_id: dict[str, _Listed] = {}
    for item in sorted(listed, key=oddness):
        by_id.setdefault(verb_id(item.verb), item)
    return list(by_id.values())


def _preference(verb: Verb) -> int:
    """The verb's place in its row of preferences.tsv, from 1; 0 if it has none."""
    imperfects = _PREFERRED.get(lemma_of(verb), [])
    return imperfects.index(imperfect_of(verb)) + 1 if imperfects and imperfect_of(verb) in imperfects else 0


def _share(ranked: list[_Listed], frequency: float) -> list[Entry]:
    """The entries of one lemma. The first keeps what the others leave of its frequency."""
    others = [
        _entry(item, frequency * _COMMON_SHARE)
        if _preference(item.verb)
        else _entry(item, min(frequency * _OTHER_SHARE, _OTHER_FREQUENCY), lemma_of(item.verb) in _PREFERRED)
        for item in ranked[1:]
    ]
    left = frequency - sum(entry.frequency for entry in others)
    return [*(_entry(item, left) for item in ranked[:1]), *others]


def _entry(item: _Listed, frequency: float, rare: bool = False) -> Entry:
    entry = entry_of(item.verb)
    if valency := _VALENCY.get(entry.lemma):
        transitive, passive = valency == "transitive", valency != "intransitive"
    elif item.transitive:
        transitive, passive = any(item.transitive), any(item.passive)
    else:
        transitive = passive = not item.verb.pattern.intransitive
    traits = () if transitive else (INTRANSITIVE,)
    return replace(entry, traits=traits, have_passive=passive, rare=rare, frequency=frequency)
