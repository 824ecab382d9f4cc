"""Draws conjugation exercises from tables of forms, and marks the answers."""

import random
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from wazn.grids import place
from wazn.model.features import merge_features
from wazn.v1.generator_pb2 import Form, GenerateResult

Verdict = Literal["right", "unvowelled", "vowels", "wrong", "skipped"]

_VOWELS = "\u064b-\u0652\u0670"  # optional in writing, unlike a hamza or an accent
_LETTER = re.compile(f"([^{_VOWELS}])([{_VOWELS}]*)")
_IGNORED = re.compile("[\u0640\u200c-\u200f\u202a-\u202e\u2066-\u2069]")  # tatweel, and what steers direction
_ADVANCED = {"Voice=Pass", "Mood=Ene"}
_SUKUN = "\u0652"


class Exercise(NamedTuple):
    lemma: str
    features: str
    answers: list[Form]  # the usual one first


def exercises(lemma: str, result: GenerateResult) -> list[Exercise]:
    """One for each cell that has a person, is in use, and is not the lemma itself.

    The lemma does not show which of its homographs is meant, so the forms of any of them are right.
    """
    cells: dict[str, dict[str, Form]] = {}
    for form in result.forms:
        fits = result.entries[form.entry].lemma == lemma and "Person=" in form.features
        if fits and (not form.rare or form.features in cells):
            cells.setdefault(form.features, {}).setdefault(form.form, form)
    return [
        Exercise(lemma, cell, list(forms.values())) for cell, forms in cells.items() if lemma not in forms
    ]


def tense(exercise: Exercise) -> str:
    """Its voice and its column of the table, as a FEATS string."""
    voice, _, column = place(exercise.features)
    return merge_features(voice, column)


def draw(tables: Iterable[Sequence[Exercise]], wanted: str, chance: random.Random) -> list[Exercise]:
    """One from each table that has the tense, if one is `wanted`. Else any but the advanced ones."""
    choices = (
        [
            one
            for one in table
            if (tense(one) == wanted if wanted else _ADVANCED.isdisjoint(one.features.split("|")))
        ]
        for table in tables
    )
    return [chance.choice(fitting) for fitting in choices if fitting]


def mark(typed: str, answers: Iterable[str]) -> Verdict:
    """Vowels may be left out, but those that are written must be right."""
    if not (given := _letters(typed)):
        return "skipped"
    verdicts: set[Verdict] = set()
    for answer in map(_letters, answers):
        if [letter for letter, _ in given] == [letter for letter, _ in answer]:
            pairs = [(mine, right) for (_, mine), (_, right) in zip(given, answer, strict=True)]
            if any(not mine <= (right or {_SUKUN}) for mine, right in pairs):
                verdicts.add("vowels")
            else:
                verdicts.add(
                    "right" if all(right - mine <= {_SUKUN} for mine, right in pairs) else "unvowelled"
                )
    best_first: tuple[Verdict, ...] = ("right", "unvowelled", "vowels")
    return next((verdict for verdict in best_first if verdict in verdicts), "wrong")


def _letters(word: str) -> list[tuple[str, set[str]]]:
    text = " ".join(unicodedata.normalize("NFKC", _IGNORED.sub("", word)).lower().replace("’", "'").split())
    return [(letter, set(marks)) for letter, marks in _LETTER.findall(text)]
