"""Gives an unlisted lemma the paradigm of most listed ones with its ending."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from msgspec.structs import replace

from wazn.compiler.analogy import Prefix, analogy_sections, ending_of
from wazn.compiler.container import Sections
from wazn.compiler.inflect import inflect
from wazn.compiler.notes import decode, encode
from wazn.languages.french.cells import cell_features
from wazn.languages.french.codes import induce
from wazn.languages.french.compounds import compound_plural
from wazn.languages.french.traits import REFLEXIVE, traits_of
from wazn.lexicon_view import LexiconView
from wazn.model import Cell, Entry, Lexicon, Paradigm, entry_id
from wazn.model.grammar import Grammar
from wazn.model.tables import read_table

_SECTION = "ending_models"
_OPEN_CLASSES = ("NOUN", "ADJ", "VERB", "ADV")
_ANY_POS = ""
_VERBAL = {"Mood", "Tense", "Person", "VerbForm", "Aspect", "Voice", "Reflex"}
_VERB_CELLS = sum("VerbForm" in features for features in cell_features().values())
_LATIN = "a-zA-ZÀ-ÖØ-öø-ɏ"
_WORDS = re.compile(f"[{_LATIN}][-{_LATIN}' ]*[{_LATIN}]")
_REFLEXIVE_VERB = re.compile("(?:se |s['’])(.+)", re.IGNORECASE)
_ACCENTS = re.compile("[\u0300-\u036f]")


class _Model(NamedTuple):
    pos: str
    paradigm: str
    features: str


_Models = dict[str, dict[str, _Model]]
"""By part of speech and by ending. An ending is there only if a shorter one would mislead."""


def guess_sections(lexicon: Lexicon, grammar: Grammar) -> Sections:
    """What the engine needs to analyse new words, and what `guess` needs to inflect them."""
    reach = {name: _reach(paradigm) for name, paradigm in lexicon.paradigms.items()}
    whole = {
        name for name, one in lexicon.paradigms.items() if len({c.features for c in one.cells}) == _VERB_CELLS
    }
    entries = [
        entry
        for entry in lexicon.entries
        if entry.pos in _OPEN_CLASSES and entry.lemma.isalpha() and entry.lemma.islower()
        if entry.pos != "VERB" or entry.paradigm in whole
    ]
    voters = [(entry.lemma, _Model(entry.pos, entry.paradigm, entry.features)) for entry in entries]
    models = {
        pos: dict(_elect([one for one in voters if pos in (_ANY_POS, one[1].pos)], reach, "", None))
        for pos in (_ANY_POS, *_OPEN_CLASSES)
    }
    prefixes = read_table(Path(__file__).with_name("words") / "prefixes.tsv", Prefix)
    return {_SECTION: encode(models), **analogy_sections(entries, lexicon.paradigms, prefixes, grammar)}


def guess(view: LexiconView, lemma: str, features: Mapping[str, str], pos: str) -> Lexicon:
    """One entry or none; or for etre and se laver, those of être and laver. `view` is the stock image."""
    pos = pos or ("VERB" if _VERBAL & features.keys() else _ANY_POS)
    if pos in (_ANY_POS, "VERB") and (reflexive := _REFLEXIVE_VERB.fullmatch(lemma)):
        return _guess_reflexive(view, reflexive[1])
    if not _WORDS.fullmatch(lemma):
        return Lexicon(view.language)
    if listed := _listed(view, lemma, pos):
        return _with_paradigms(view, listed)
    if " " in lemma:
        return _guess_compound(view, lemma) if pos in (_ANY_POS, "NOUN") else Lexicon(view.language)
    kinds = [pos] if pos else ["NOUN", "ADJ"] if features else [_ANY_POS]
    found = [one for kind in kinds if (one := _by_ending(view, lemma, kind))]
    if not found:
        return Lexicon(view.language)
    entry, paradigm = found[0]
    if entry.features and features.get("Gender") in ("Masc", "Fem"):
        entry, paradigm = _in_gender(found, f"Gender={features['Gender']}")
    return Lexicon(view.language, [entry], {paradigm.id: paradigm})


def _in_gender(found: Sequence[tuple[Entry, Paradigm]], gender: str) -> tuple[Entry, Paradigm]:
    """A noun of one gender is asked for in `gender`: it has that one, unless its ending has a feminine."""
    (noun, paradigm), *others = found
    for other, its_paradigm in others if noun.features != gender else ():
        if all(form.text != noun.lemma for form in inflect(other, its_paradigm) if gender in form.features):
            return other, its_paradigm
    return replace(noun, features=gender), paradigm


def _by_ending(view: LexiconView, lemma: str, pos: str) -> tuple[Entry, Paradigm] | None:
    models, letters = _models(view).get(pos, {}), lemma.lower()
    model = next((models[letters[at:]] for at in range(len(letters) + 1) if letters[at:] in models), None)
    if not model or not (paradigm := view.paradigm(model.paradigm)):
        return None
    name, traits = entry_id(lemma, model.pos), traits_of(lemma, model.pos)
    return Entry(
        name, lemma, model.pos, paradigm=paradigm.id, features=model.features, traits=traits
    ), paradigm


def _listed(view: LexiconView, lemma: str, pos: str) -> list[Entry]:
    """The entries whose lemma this is, or else is but for its accents and ligatures: etre, oeil."""
    joined = lemma.replace("oe", "œ")
    found = [view.entry(number) for text in dict.fromkeys((lemma, joined)) for number in view.find_key(text)]
    found = [entry for entry in found if pos in (_ANY_POS, entry.pos.replace("AUX", "VERB"), entry.pos)]
    return [entry for entry in found if entry.lemma in (lemma, joined)] or [
        entry for entry in found if _ACCENTS.sub("", normalize("NFD", entry.lemma)) in (lemma, joined)
    ]


def _with_paradigms(view: LexiconView, entries: list[Entry]) -> Lexicon:
    paradigms = {entry.paradigm: its for entry in entries if (its := view.paradigm(entry.paradigm))}
    return Lexicon(view.language, entries, paradigms)


def _guess_reflexive(view: LexiconView, infinitive: str) -> Lexicon:
    verbs = _listed(view, infinitive, "VERB")
    if not verbs and infinitive.isalpha() and (guessed := _by_ending(view, infinitive, "VERB")):
        verbs = [guessed[0]]
    return _with_paradigms(view, [replace(verb, traits=(*verb.traits, REFLEXIVE)) for verb in verbs])


def _guess_compound(view: LexiconView, lemma: str) -> Lexicon:
    head = _word(view, lemma.split()[0], "NOUN")

    def plural_of(word: str, first: bool) -> str:
        found = head if first else _word(view, word, "ADJ", "NOUN")
        return next(
            (form.text for form in (inflect(*found) if found else ()) if "Plur" in form.features), word
        )

    cells = (
        Cell("Number=Sing"),
        Cell("Number=Plur", induce(lemma, compound_plural(lemma, plural_of) or lemma)),
    )
    name = entry_id(lemma, "NOUN")
    entry = Entry(name, lemma, "NOUN", paradigm=name, features=head[0].features if head else "")
    return Lexicon(view.language, [entry], {name: Paradigm(name, cells)})


def _word(view: LexiconView, lemma: str, *kinds: str) -> tuple[Entry, Paradigm | None] | None:
    """The listed word of the first of these parts of speech that has one, or else a guessed noun."""
    for pos in kinds:
        if (number := view.find_id(entry_id(lemma, pos))) is not None:
            return (entry := view.entry(number)), view.paradigm(entry.paradigm)
    return _by_ending(view, lemma, "NOUN")


@cache
def _models(view: LexiconView) -> _Models:
    return decode(view.image.section(_SECTION), _Models)


def _reach(paradigm: Paradigm) -> int:
    """How many of the lemma's last letters the paradigm rewrites."""
    return max(change[0] for cell in (Cell(""), *paradigm.cells) if (change := ending_of(cell)))


def _elect(
    voters: Sequence[tuple[str, _Model]], reach: Mapping[str, int], ending: str, elected: _Model | None
) -> Iterator[tuple[str, _Model]]:
    """The winners at this ending and at longer ones. A paradigm stands only where its whole ending shows."""
    votes = Counter([model for _, model in voters])
    winner = next(
        (model for model, _ in votes.most_common() if reach[model.paradigm] <= len(ending)), elected
    )
    if winner and (elected is None or votes[winner] > votes[elected]):
        elected = winner
        yield ending, winner
    # One or two nouns are no evidence, but a single verb is: moudre shows how to inflect prémoudre.
    if votes.keys() != {elected} and (len(voters) > 2 or any(model.pos == "VERB" for model in votes)):
        longer = defaultdict(list)
        for voter in voters:
            if len(voter[0]) > len(ending):
                longer[voter[0][-len(ending) - 1 :]].append(voter)
        for next_ending, group in longer.items():
            yield from _elect(group, reach, next_ending, elected)
