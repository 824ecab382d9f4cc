"""Participles and verbal nouns as entries of their own, linked from their verbs."""

import re
from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from wazn.languages.arabic.letters import SHADDA, SUKUN, bare, seat_hamza, split_letters
from wazn.languages.arabic.nouns.citation import citation_form
from wazn.languages.arabic.nouns.declension import FOLDER
from wazn.languages.arabic.nouns.noun import Noun
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.verbs import derived_nouns
from wazn.languages.arabic.verbs.listing import INTRANSITIVE
from wazn.languages.arabic.verbs.recognition import fits
from wazn.model import Entry, Relation, Usage
from wazn.model.tables import read_table

_SHARE = 0.002  # of its verb's frequency, for a word that no source counts
_MOST, _LEAST = 100.0, 0.5
# A noun that is this common, and so many times commoner than its verb, has a sense of its own.
_COMMON, _MOST_TIMES = 30_000.0, 20.0
_VOICES = {"active-participle": "Act", "passive-participle": "Pass"}
_DOUBLED = re.compile(rf"(.){SUKUN}\1")


class _Row(Struct, frozen=True):
    verb: str
    nouns: str


_VERBAL_NOUNS = {row.verb: row.nouns.split() for row in read_table(FOLDER / "verbal_nouns.tsv", _Row)}


def link_derived(
    register: Register, verbs: Sequence[Entry], verbal_nouns: Mapping[str, Sequence[Noun]]
) -> list[Entry]:
    """Add the words that the register lacks. Returns the verbs with their links.

    `verbal_nouns` are those that no rule foretells, by the verb as a dictionary vowels it.
    """
    listed: dict[str, list[tuple[str, Noun]]] = {}
    for written, nouns in verbal_nouns.items():
        listed.setdefault(bare(written), []).extend((written, noun) for noun in nouns)
    linked = {}
    for verb in sorted(verbs, key=lambda verb: -verb.frequency):
        links = [
            (kind, _derived(register, verb, citation_form(lemma), pattern, kind))
            for lemma, pattern, kind in derived_nouns(verb)
        ]
        for noun in _unforetold(register, verb, listed.get(bare(verb.lemma), [])):
            noun.derivation, noun.root = {"VerbForm": "Vnoun"}, noun.root or verb.root
            links.append(("verbal-noun", noun))
        linked[verb.id] = links
    return [
        replace(verb, relations=tuple(dict.fromkeys(Relation(kind, one.id) for kind, one in linked[verb.id])))
        for verb in verbs
    ]


def _unforetold(register: Register, verb: Entry, listed: list[tuple[str, Noun]]) -> list[Noun]:
    """From the project's table, else from the dictionary, else the commonest kind if the register has it."""
    if verb.lemma in _VERBAL_NOUNS:
        return [register.add(lemma, "NOUN") for lemma in _VERBAL_NOUNS[verb.lemma]]
    nouns = [noun for written, noun in listed if fits(split_letters(written.replace("اَ", "َا")), verb.lemma)]
    if not nouns and verb.paradigm.startswith("verb.I-"):
        patterns = ("فَعَل", "فُعُول") if INTRANSITIVE in verb.traits else ("فَعْل",)
        radicals = dict(zip(map(ord, "فعل"), verb.root, strict=True))
        lemmas = [seat_hamza(_DOUBLED.sub(rf"\1{SHADDA}", one.translate(radicals))) for one in patterns]
        nouns = [noun for lemma in lemmas for noun in register.find(lemma) if noun.pos == "NOUN"]
    # دَوْلَة is a verbal noun of the rare دَالَ only in name.
    nouns = [noun for noun in nouns if noun.frequency <= max(_COMMON, verb.frequency * _MOST_TIMES)]
    # One in مَـ is likelier to be a noun of place.
    return sorted(nouns, key=lambda noun: (noun.lemma[0] == "م" != verb.root[0], -noun.frequency))


def _derived(register: Register, verb: Entry, lemma: str, pattern: str, kind: str) -> Noun:
    voice = _VOICES.get(kind)
    pos, found = "ADJ" if voice else "NOUN", register.complete(lemma)
    for one in found:
        if not one.pattern and not one.corrected:
            one.root, one.pattern = verb.root if verb.frequency else one.root or verb.root, pattern
    noun = next((one for one in found if one.pos == pos), found[0] if found and voice else None)
    if noun is None:
        noun = register.add(lemma, pos)
        noun.root, noun.pattern = verb.root, pattern
        noun.frequency = max(_LEAST, min(_MOST, verb.frequency * _SHARE))
    if voice:
        voices = {*noun.derivation.get("Voice", voice).split(","), voice}
        noun.derivation = {"VerbForm": "Part", "Voice": ",".join(sorted(voices))}
        if not noun.settled:
            noun.gendered = True
            noun.suffixes["masculine_plural"] = Usage.USUAL
    elif not noun.derivation:
        noun.derivation["VerbForm"] = "Vnoun"
    return noun
