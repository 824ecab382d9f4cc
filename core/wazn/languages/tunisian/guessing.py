"""Guesses at unlisted verbs from models: a verb for each class and kind of root, with wildcard radicals."""

import math
from collections.abc import Iterator
from functools import cache

from msgspec.structs import replace

from wazn.languages.arabic.letters import RADICALS, SHADDA, bare, nfc, unseat_hamza
from wazn.languages.arabic.verbs.tables import INFIXES
from wazn.languages.tunisian import WILDCARDS
from wazn.languages.tunisian.conjugation.forms import paradigm_of, unvowelled
from wazn.languages.tunisian.conjugation.tables import CLASSES
from wazn.languages.tunisian.conjugation.verbs import Verb, lexicon_of, possible_verbs
from wazn.model import Entry, Lexicon
from wazn.model.conditions import Tag

_GUESS_COST = 12.0  # as if the verb were this rare, before the costs of its class and root
_ROOTS = {"123": 0.0, "12ي": 1.0, "122": 1.5, "1و2": 1.5, "1ي2": 1.5, "1234": 0.0, "123ي": 0.5}
_HOLLOW_CLASSES = {"1و2": ("I-au", "I-aa", "VII", "VIII", "X-a", "T"), "1ي2": ("I-ai", "IV", "X-i")}
_INFIX_CHANGERS = {"ت", *(row.radical for row in INFIXES)}
_NO_SOUND_ROOTS = ("I-ai", "I-au")  # كتب and خرج are guessed with one vowel throughout


@cache
def models() -> list[tuple[Verb, float]]:
    """Each with its cost, the cheapest first."""
    found = []
    for verb_class in CLASSES.values():
        for shape, cost in _ROOTS.items() if verb_class.guess is not None else ():
            root = shape.translate(str.maketrans("1234", WILDCARDS))
            verb = next(possible_verbs(root, verb_class), None)
            if verb and _is_usual(shape, verb):
                found.append((verb, cost + (verb_class.guess or 0)))
    return sorted(found, key=lambda model: model[1])


def model_lexicon() -> Lexicon:
    lexicon = lexicon_of([verb for verb, _ in models()])
    lexicon.entries = [
        replace(verb.entry, frequency=1e9 * math.exp(-_GUESS_COST - cost)) for verb, cost in models()
    ]
    return lexicon


def with_wildcards(root: str, infixed: bool) -> tuple[str, str]:
    """A root that inflects like this one, and what its wildcards stand for. Only weak radicals, a last one
    that fuses with endings, and a first one that changes form VIII's infix are kept."""
    kept = "ويء" + root[-1:] * (root[-1:] in "نت") + root[:1] * (infixed and root[:1] in _INFIX_CHANGERS)
    radicals = "".join(dict.fromkeys(letter for letter in root if letter not in kept))[: len(WILDCARDS)]
    return root.translate(str.maketrans(radicals, WILDCARDS[: len(radicals)])), radicals


def fill_wildcards(text: str, radicals: str) -> str:
    for wildcard, letter in zip(WILDCARDS, radicals, strict=False):
        text = text.replace(wildcard, letter)
    return text


def guessed_entry(model: int, radicals: str) -> Entry:
    """What a reading of the engine's guesser stands for."""
    verb = models()[model][0]
    return Verb(fill_wildcards(verb.root, radicals), verb.kind, fill_wildcards(verb.letters, radicals)).entry


@cache
def model_tags(model: int) -> list[Tag]:
    return [Tag("VERB", cell.features) for cell in paradigm_of(models()[model][0].kind).cells]


def known_roots(lexicon: Lexicon) -> set[str]:
    from mazini.lexicon import lexicon_roots

    return {entry.root for entry in lexicon.entries if entry.root} | set(map(unseat_hamza, lexicon_roots()))


def guess_verb(lemma: str) -> Lexicon:
    """Entries for a lemma, from its shape alone, the likeliest first. Its shadda may be left out."""
    typed = unvowelled(nfc(lemma))
    verbs = [verb for model, _ in models() for verb in _like(model, typed)]
    return lexicon_of(([verb for verb in verbs if verb.lemma == typed] or verbs)[:1])


def derive_verb(root: str, pattern: str) -> Lexicon:
    """The verbs of a root in a class, such as II-i, or in all the usual classes of a numeral."""
    radicals = unseat_hamza(bare(nfc(root))).replace("ى", "ي").replace(" ", "").replace("-", "")
    classes = [row for row in CLASSES.values() if row.name.upper() == pattern.upper()] or [
        row for row in CLASSES.values() if row.numeral == pattern.upper() and row.guess is not None
    ]
    if not set(radicals) <= set(RADICALS + WILDCARDS):
        return Lexicon("aeb")
    return lexicon_of([verb for row in classes for verb in list(possible_verbs(radicals, row))[:1]])


def _is_usual(shape: str, verb: Verb) -> bool:
    name, traits = verb.kind.verb_class.name, verb.kind.traits
    if shape in _HOLLOW_CLASSES:
        return name in _HOLLOW_CLASSES[shape]
    if shape == "122":
        return "doubled" in traits and name not in ("I-ii", "I-uu")
    if "defective" in traits:
        return name not in ("I-ii", "I-uu", "I-au", "XI") and not name.endswith("-i")
    return name not in _NO_SOUND_ROOTS


def _like(model: Verb, typed: str) -> Iterator[Verb]:
    shape, letters = bare(model.lemma), bare(typed)
    if len(shape) == len(letters):
        radicals = {ord(wildcard): letter for wildcard, letter in zip(shape, letters, strict=True)}
        root = "".join(
            unseat_hamza(radical.translate(radicals)) if radical in WILDCARDS else radical
            for radical in model.root
        )
        if set(root) <= set(RADICALS):
            for verb in possible_verbs(root, model.kind.verb_class):
                if typed in (verb.lemma, verb.lemma.replace(SHADDA, "")):
                    yield verb
