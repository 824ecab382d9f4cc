"""Applies rules.tsv to the stems of a kind of verb. The forms keep the placeholders of the radicals."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from wazn.languages.arabic.letters import FATHA, MARKS, SHADDA, SUKUN
from wazn.languages.arabic.verbs.script import CONSONANTS, LONG, PLACEHOLDERS, SHORT, spell
from wazn.languages.tunisian.conjugation.tables import CLASSES, PERSONS, RULES, Class
from wazn.model import Cell, Form, Paradigm, Usage
from wazn.model.conditions import Tag, holds
from wazn.model.features import merge_features
from wazn.model.induction import induce_template

_SOUNDS = str.maketrans({"C": f"[{CONSONANTS}]", "V": f"[{SHORT}]", "W": "[wy]", "@": f"[{SHORT}{LONG}]"})
_UNVOWELLED = str.maketrans("", "", MARKS.replace(SHADDA, ""))
_ASPECTS = {"perfect": "Aspect=Perf", "imperfect": "Aspect=Imp", "imperative": "Mood=Imp"}
_RULES = [
    (
        rule.forms,
        re.compile(rule.sounds.translate(_SOUNDS)),
        [variant.strip(" -") for variant in rule.becomes.split(",") if variant != "!"],
    )
    for rule in RULES
]
_ASKED = {name for rule in RULES for name in re.findall(r"\w[\w-]*", rule.forms)}


class Kind(NamedTuple):
    """A root class in a class of verbs: what one paradigm serves."""

    verb_class: Class
    sounds: str  # for each radical, then for the infix, a placeholder or the sound that the rules must see
    traits: tuple[str, ...]

    @property
    def id(self) -> str:
        return ".".join(("verb", self.verb_class.name, *(self.traits or ("sound",))))


class Inflection(NamedTuple):
    """One cell before any rule."""

    features: str
    prefix: str
    stem: str
    ending: str
    standard: bool


def unvowelled(word: str) -> str:
    """As CODA writes it: the only mark is the shadda."""
    return word.translate(_UNVOWELLED)


def inflections(verb_class: Class, voice: str) -> Iterator[Inflection]:
    for column, aspect in _ASPECTS.items():
        for person in PERSONS:
            if column == "imperative" and (voice == "Pass" or "Person=2" not in person.features):
                continue
            features = merge_features(aspect, person.features, f"Voice={voice}")
            prefix = person.prefix if column == "imperfect" else ""
            ending = person.perfect if column == "perfect" else person.imperfect
            for variant, stem in enumerate(verb_class.stems(column)):
                yield Inflection(features, prefix, stem, ending, person.standard and not variant)


def conjugate(kind: Kind) -> list[Form]:
    """Every form as a template. Of those that have the same features and letters, the first stays."""
    voices = {"Act": kind}
    if passive := CLASSES.get(kind.verb_class.passive):
        voices["Pass"] = kind._replace(verb_class=passive)
    forms: dict[tuple[str, str], Form] = {}
    for voice, voiced in voices.items():
        for cell in inflections(voiced.verb_class, voice):
            for variant, text in enumerate(_surface(voiced, cell)):
                usage = Usage.USUAL if cell.standard and not variant else Usage.NONSTANDARD
                forms.setdefault((cell.features, unvowelled(text)), Form(text, cell.features, usage))
    return list(forms.values())


@cache
def lemma_template(kind: Kind) -> str:
    cell = Inflection("Aspect=Perf", "", kind.verb_class.stems("perfect")[0], "", True)
    return unvowelled(_surface(kind, cell)[0])


@cache
def paradigm_of(kind: Kind) -> Paradigm:
    lemma = lemma_template(kind)
    cells = [
        Cell(form.features, _program(lemma, form.text, PLACEHOLDERS), usage=form.usage)
        for form in conjugate(kind)
    ]
    return Paradigm(kind.id, tuple(cells), _root_class(kind))


_program = cache(induce_template)


def _root_class(kind: Kind) -> str:
    names = {
        "irregular": kind.verb_class.irregular,
        "quadriliteral": kind.verb_class.radicals == 4,
        "hamzated": "Á" in kind.sounds or "alef" in kind.traits,
        "assimilated": kind.sounds[0] in "wy",
        **{name: name in kind.traits for name in ("hollow", "defective", "doubled")},
    }
    return ", ".join(name for name, applies in names.items() if applies) or "sound"


@cache
def _changes(features: str, traits: tuple[str, ...]) -> list[tuple[re.Pattern[str], list[str]]]:
    """Most features and traits matter to no rule, so most cells share their rules with others."""
    asked = [pair for pair in features.split("|") if pair.partition("=")[0] in _ASKED]
    return _rules_for(Tag("VERB", "|".join(asked), tuple(trait for trait in traits if trait in _ASKED)))


@cache
def _rules_for(tag: Tag) -> list[tuple[re.Pattern[str], list[str]]]:
    return [(sounds, variants) for forms, sounds, variants in _RULES if not forms or holds(forms, tag)]


def _surface(kind: Kind, cell: Inflection) -> list[str]:
    verb_class = kind.verb_class
    forms = [f"{cell.prefix}{cell.stem}+{cell.ending}".translate(str.maketrans(PLACEHOLDERS, kind.sounds))]
    for sounds, variants in _changes(cell.features, (verb_class.name, verb_class.numeral, *kind.traits)):
        forms = [
            changed
            for form in forms
            for changed in ([sounds.sub(new, form) for new in variants] if sounds.search(form) else [form])
        ]
    return [_spell(form) for form in forms]


@cache
def _spell(sounds: str) -> str:
    text = spell(sounds)[0].replace(SHADDA + ".", SHADDA).replace(".", SUKUN)
    return text.replace(f"أ{FATHA}ا", "آ")
