"""Verb forms of several words: compound tenses, the passive, reflexive and subject pronouns."""

import unicodedata
from collections.abc import Iterator, Mapping

from wazn.languages.base import Inflect
from wazn.languages.french.traits import ASPIRATED, INDIRECT, PRONOMINAL, REFLEXIVE, auxiliaries
from wazn.model import Entry, Form, Usage
from wazn.model.features import format_features, parse_features

_GENDERS, _NUMBERS = ("Masc", "Fem"), ("Sing", "Plur")
FEATURES = {
    "Aspect": ("Perf",),
    "Voice": ("Act", "Pass"),
    "Reflex": ("Yes",),
    "Gender[obj]": _GENDERS,
    "Number[obj]": _NUMBERS,
}

_PERSONS = [(person, number) for number in _NUMBERS for person in "123"]
_SUBJECTS = dict(zip(_PERSONS, ("je", "tu", "il", "nous", "vous", "ils"), strict=True))
_FEMININE = {"il": "elle", "ils": "elles"}
_REFLEXIVES = dict(zip(_PERSONS, ("me", "te", "se", "nous", "vous", "se"), strict=True))
_ELIDING = ("je", "me", "te", "se")
_VOWELS = "aeiouyœæh"

Features = Mapping[str, str]


def phrases(entry: Entry, asked: Features, inflect: Inflect) -> list[Form] | None:
    perfect, passive = "Aspect" in asked, asked.get("Voice") == "Pass"
    reflexive = "Reflex" in asked or REFLEXIVE in entry.traits
    if entry.pos not in ("VERB", "AUX") or not (perfect or passive or reflexive):
        return None
    reflexive |= PRONOMINAL in entry.traits
    if passive and reflexive:
        return []
    if not (perfect or passive):
        return [_with_reflexive(entry, form) for form in _heads(entry, asked, inflect)]
    helpers = ["avoir" if perfect else "être"] if passive else ["être"] if reflexive else auxiliaries(entry)
    forms = [
        form
        for helper in helpers
        for head in _heads(helper, asked, inflect)
        for form in _compound(entry, head, passive or helper == "être", asked, inflect)
    ]
    if reflexive:
        return [_with_reflexive(entry, form) for form in forms if "Mood=Imp" not in form.features]
    return forms


def with_subject(entry: Entry, form: Form) -> str:
    features = parse_features(form.features)
    if "Mood" not in features:
        return form.text
    if PRONOMINAL in entry.traits and "Reflex" not in features:
        form = _with_reflexive(entry, form)
    if features["Mood"] == "Imp":
        return form.text
    subject = _SUBJECTS.get((features.get("Person", ""), features.get("Number", "")))
    if subject and features.get("Gender") == "Fem":
        subject = _FEMININE.get(subject, subject)
    return _after(subject, entry, form) if subject else form.text


def _heads(verb: Entry | str, asked: Features, inflect: Inflect) -> list[Form]:
    """The forms that carry mood, tense and person. In être venues, the number is the participle's alone."""
    unused = {*FEATURES, "Gender", *(["Number"] if asked.get("VerbForm") in ("Inf", "Part") else [])}
    forms = inflect(verb, format_features({name: asked[name] for name in asked.keys() - unused}))
    return [form for form in forms if "VerbForm" in form.features and "Gender" not in form.features]


def _compound(entry: Entry, head: Form, agrees: bool, asked: Features, inflect: Inflect) -> Iterator[Form]:
    """The participle agrees with the subject after être, and after avoir with an object that is given."""
    own = parse_features(head.features)
    passive = asked.get("Voice") == "Pass"
    person: Features = {name: own[name] for name in ("Person", "Number") if name in own}
    if person and not inflect(entry, format_features(person)):
        return  # il a fallu, and no j'ai fallu
    if own.get("Mood") == "Imp" and not inflect(entry, "Mood=Imp"):
        return
    own |= {name: asked[name] for name in ("Aspect", "Voice") if name in asked}
    words = f"{head.text} été" if passive and "Aspect" in asked else head.text
    gender, number = ("Gender", "Number") if agrees else ("Gender[obj]", "Number[obj]")
    if agrees:
        genders = asked.get(gender, ",".join(_GENDERS))
        numbers = own.get(number) or asked.get(number, ",".join(_NUMBERS))
    else:
        genders, numbers = asked.get(gender, "Masc"), asked.get(number, "Sing")
        own |= {"Gender": asked["Gender"]} if asked.get("Gender") in _GENDERS else {}
    plain = inflect(entry, "Gender=Masc|Number=Sing|Tense=Past|VerbForm=Part")
    if passive and not inflect(entry, "Gender=Fem|Tense=Past|VerbForm=Part"):
        return  # a participle that never agrees is that of a verb without an object
    invariable = INDIRECT in entry.traits and agrees and not passive
    for agreement in [{"Gender": g, "Number": n} for n in numbers.split(",") for g in genders.split(",")]:
        participles = inflect(entry, format_features({**agreement, "Tense": "Past", "VerbForm": "Part"}))
        shown = {gender: agreement["Gender"], number: agreement["Number"]}
        features = format_features(own | shown if agrees or shown.keys() & asked.keys() else own)
        for participle in plain if invariable else participles or plain:
            usage = head.usage if participle.usage == Usage.USUAL else participle.usage
            yield Form(f"{words} {participle.text}", features, usage)


def _with_reflexive(entry: Entry, form: Form) -> Form:
    features = parse_features(form.features)
    pronoun = _REFLEXIVES.get((features.get("Person", ""), features.get("Number", "")), "se")
    if features.get("Mood") == "Imp":
        text = f"{form.text}-{'toi' if pronoun == 'te' else pronoun}"
    else:
        text = _after(pronoun, entry, form)
    return Form(text, format_features({**features, "Reflex": "Yes"}), form.usage)


def _after(pronoun: str, entry: Entry, form: Form) -> str:
    """J'habite and j'ai haché, but je hache."""
    aspirated = ASPIRATED in entry.traits and form.text[0] == entry.lemma[0] and " " not in form.text
    if (
        pronoun in _ELIDING
        and unicodedata.normalize("NFD", form.text)[0].lower() in _VOWELS
        and not aspirated
    ):
        return f"{pronoun[0]}'{form.text}"
    return f"{pronoun} {form.text}"
