"""Verbs as entries of the lexicon, and the nouns that they give."""

from collections.abc import Iterable
from functools import cache
from typing import Literal, NamedTuple

from wazn.languages.arabic.verbs.conjugation import lemma_of, noun_templates
from wazn.languages.arabic.verbs.paradigms import paradigm_of
from wazn.languages.arabic.verbs.roots import Verb, VerbClass, classify, possible_verbs
from wazn.languages.arabic.verbs.tables import PATTERNS, Pattern
from wazn.model import Entry, Lexicon, entry_id

Kind = Literal["active-participle", "passive-participle", "verbal-noun"]


class DerivedNoun(NamedTuple):
    lemma: str
    pattern: str
    kind: Kind


def verb_id(verb: Verb) -> str:
    """The lemma, with what it does not show of the conjugation."""
    lemma, pattern = lemma_of(verb), verb.pattern
    if pattern.vowels in ("aa", "uu") and "doubled" in classify(verb).traits:
        return entry_id(lemma, "VERB", pattern.vowels)  # حَبُبْتُ beside حَبَبْتُ
    if pattern.name == "III" and lemma[0] == "آ":
        return entry_id(lemma, "VERB", pattern.name)  # يُؤَاجِرُ beside يُؤْجِرُ
    return entry_id(lemma, "VERB", pattern.vowels[1:])


def entry_of(verb: Verb) -> Entry:
    return Entry(verb_id(verb), lemma_of(verb), "VERB", verb.root, template(verb.pattern), classify(verb).id)


def lexicon_of(verbs: Iterable[Verb]) -> Lexicon:
    """Entries in the order given. Of verbs with one id, the first stays."""
    lexicon, seen = Lexicon("ar"), set()
    for verb in verbs:
        entry = entry_of(verb)
        if entry.id not in seen:
            seen.add(entry.id)
            lexicon.entries.append(entry)
            lexicon.paradigms[entry.paradigm] = paradigm_of(classify(verb))
    return lexicon


@cache
def template(pattern: Pattern) -> str:
    """The pattern as grammars write it: اِسْتَفْعَلَ."""
    return lemma_of(_model(pattern))


def _model(pattern: Pattern) -> Verb:
    return possible_verbs("فعلل"[: pattern.radicals], pattern)[0]


def verb_of(entry: Entry) -> Verb | None:
    """The verb that an entry was made from, if it was made here."""
    pattern = PATTERNS.get(entry.paradigm.removeprefix("verb.").partition(".")[0])
    if pattern is None or len(entry.root) != pattern.radicals:
        return None
    for verb in possible_verbs(entry.root, pattern):
        if classify(verb).id == entry.paradigm and lemma_of(verb) == entry.lemma:
            return verb
    return None


def derived_nouns(entry: Entry) -> list[DerivedNoun]:
    """The participles, and the verbal nouns that the pattern foretells: form I has none.

    The passive participle is there even for a verb without a passive, as in مَرْغُوب فِيهِ.
    """
    verb = verb_of(entry)
    if verb is None or "perfect-only" in verb.traits:
        return []
    return [noun._replace(lemma=verb.fill(noun.lemma)) for noun in _nouns_of(classify(verb))]


@cache
def _nouns_of(verb_class: VerbClass) -> list[DerivedNoun]:
    pattern, model = verb_class.pattern, _model(verb_class.pattern)
    stems: list[tuple[Kind, str, str]] = [
        ("active-participle", pattern.active_participle, "VerbForm=Part"),
        ("passive-participle", pattern.passive_participle, "VerbForm=Part"),
        ("verbal-noun", pattern.verbal_noun, "VerbForm=Vnoun"),
    ]
    return [
        DerivedNoun(lemma, model.fill(noun_templates(classify(model), stem, features)[0]), kind)
        for kind, stem, features in stems
        if stem
        for lemma in noun_templates(verb_class, stem, features)
    ]
