"""Applies rules.tsv to the stems of a class of verbs. The forms keep the placeholders of the radicals."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from wazn.languages.arabic.verbs.roots import Verb, VerbClass, classify
from wazn.languages.arabic.verbs.script import CONSONANTS, LONG, PLACEHOLDERS, SHORT, spell
from wazn.languages.arabic.verbs.tables import PERSONS, RULES, Pattern
from wazn.model.conditions import Tag, holds
from wazn.model.features import merge_features

_CLASSES = str.maketrans({"C": f"[{CONSONANTS}]", "V": f"[{SHORT}]", "W": "[wy]", "@": f"[{SHORT}{LONG}N]"})
_PERFECT = "Aspect=Perf|Voice=Act"
_MOODS = {"Ind": "indicative", "Sub": "subjunctive", "Jus": "jussive"}


class _Change(NamedTuple):
    sounds: re.Pattern[str]
    variants: list[str]


_CHANGES = [
    _Change(
        re.compile(rule.sounds.translate(_CLASSES)),
        [variant.strip(" -") for variant in rule.becomes.split(",") if variant != "!"],
    )
    for rule in RULES
]


def conjugate(verb_class: VerbClass) -> Iterator[tuple[str, str]]:
    """The features and the template of every finite form, in the order of a grammar book."""
    for stem_features, cells in _underlying_forms(verb_class.pattern):
        changes = _changes(verb_class, stem_features)
        known: dict[str, list[str]] = {}
        for features, underlying in cells:
            if underlying not in known:
                known[underlying] = _surface(verb_class, underlying, changes)
            for form in known[underlying]:
                yield features, form


@cache
def lemma_template(verb_class: VerbClass) -> str:
    return _surface(verb_class, verb_class.pattern.perfect + "+a", _changes(verb_class, _PERFECT))[0]


def lemma_of(verb: Verb) -> str:
    return verb.fill(lemma_template(classify(verb)))


def imperfect_of(verb: Verb) -> str:
    """What a dictionary gives after the lemma: يَكْتُبُ."""
    verb_class = classify(verb)
    changes = _changes(verb_class, "Aspect=Imp|Voice=Act")
    return verb.fill("".join(_surface(verb_class, f"y{verb.pattern.imperfect}+u", changes)[:1]))


@cache
def noun_templates(verb_class: VerbClass, stem: str, features: str) -> list[str]:
    """The lemmas that a participle's or a verbal noun's stem gives."""
    return _surface(verb_class, stem if "+" in stem else stem + "+N", _changes(verb_class, features))


@cache
def _underlying_forms(pattern: Pattern) -> list[tuple[str, list[tuple[str, str]]]]:
    """For each stem, what the rules know of it, and its cells as they are before any rule."""
    stems = []
    for voice, perfect, imperfect in (
        ("Act", pattern.perfect, pattern.imperfect),
        ("Pass", pattern.perfect_passive, pattern.imperfect_passive),
    ):
        stems.append(
            (f"Aspect=Perf|Voice={voice}", [(p.features, f"{perfect}+{p.perfect}") for p in PERSONS])
        )
        cells = [
            (f"{p.features}|Mood={mood}", f"{p.prefix}{imperfect}+{getattr(p, column)}")
            for mood, column in _MOODS.items()
            for p in PERSONS
        ]
        stems.append((f"Aspect=Imp|Voice={voice}", cells))
        if voice == "Act":
            second = [p for p in PERSONS if "Person=2" in p.features]
            stems.append(
                ("Mood=Imp|Voice=Act", [(p.features, f"{pattern.imperative}+{p.jussive}") for p in second])
            )
    energetic = [(p.features, f"{p.prefix}{pattern.imperfect}+{p.energetic}") for p in PERSONS]
    stems.append(("Aspect=Imp|Mood=Ene|Voice=Act", energetic))
    return [(stem, [(merge_features(stem, cell), form) for cell, form in cells]) for stem, cells in stems]


def _changes(verb_class: VerbClass, features: str) -> list[_Change]:
    pattern = verb_class.pattern
    return _changes_for(features, _TESTED.intersection((pattern.name, pattern.numeral, *verb_class.traits)))


_TESTED = frozenset(term[1:] for rule in RULES for term in rule.forms.split() if term[0] in "+-")


@cache
def _changes_for(features: str, traits: frozenset[str]) -> list[_Change]:
    tag = Tag("VERB", features, tuple(traits))
    return [change for rule, change in zip(RULES, _CHANGES, strict=True) if holds(rule.forms, tag)]


def _surface(verb_class: VerbClass, underlying: str, changes: list[_Change]) -> list[str]:
    forms = [underlying.translate(str.maketrans(PLACEHOLDERS, verb_class.sounds))]
    for sounds, variants in changes:
        if any(map(sounds.search, forms)):
            forms = [
                changed
                for form in forms
                for changed in (
                    [sounds.sub(new, form) for new in variants] if sounds.search(form) else [form]
                )
            ]
    return list(dict.fromkeys(spelling for form in forms for spelling in spell(form)))
