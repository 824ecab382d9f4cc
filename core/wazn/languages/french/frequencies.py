"""Estimates how often each lemma is used from wordfreq's counts of written words.

A form's expected count is the sum, over the words that have it, of the word's frequency times its cell's
prior. Expectation-maximisation fits the frequencies: porte is shared between the noun and the verb in the
light of portes, porter and portait.
"""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np
import wordfreq

from wazn.compiler.ranking import prior_cost
from wazn.languages.french.cells import cell_features
from wazn.languages.french.dela import Word
from wazn.model import Usage
from wazn.model.conditions import Tag
from wazn.model.grammar import Grammar

_ROUNDS = 12
_LEVEL_WEIGHTS = (100.0, 1.0, 0.2, 0.05)  # where each level starts; 0 is that of the closed classes
_BILLION = 1e9


def estimate_frequencies(words: Sequence[Word], grammar: Grammar) -> list[float]:
    """Uses in a billion words; 0 for a word none of whose forms was counted."""

    @cache
    def prior(pos: str, cells: str, usage: Usage) -> float:
        tags = (Tag(pos, cell_features()[name], (usage.value,)) for name in cells.split(":"))
        return sum(math.exp(-prior_cost(grammar, tag)) for tag in tags)

    counts = _counts()
    numbers = {form: number for number, form in enumerate(counts)}
    owners, forms, priors = [], [], []
    masses = np.ones(len(words))
    for owner, word in enumerate(words):
        if " " in word.lemma:
            continue
        seen: dict[tuple[str, str], float] = {
            (text, cells): prior(word.pos, cells, usage)
            for text, cells, usage in word.forms
            if usage != Usage.NONSTANDARD or text[0].islower()  # not -il, nor A for à
        }
        masses[owner] = sum(seen.values())
        for (text, _), weight in seen.items():
            if (number := numbers.get(text.lower().removesuffix("'"))) is not None:
                owners.append(owner)
                forms.append(number)
                priors.append(weight)

    owner_of, form_of, prior_of = np.array(owners), np.array(forms), np.array(priors)
    observed = np.fromiter(counts.values(), float)[form_of]
    uses = np.array([_LEVEL_WEIGHTS[word.level] * word.share for word in words])
    for _ in range(_ROUNDS):
        expected = uses[owner_of] * prior_of
        shares = expected / np.bincount(form_of, expected)[form_of]
        uses = np.bincount(owner_of, shares * observed, len(words)) / masses
    # Three digits, so that the last bits of a sum do not change the image.
    return [float(f"{count:.3g}") for count in uses.tolist()]


def _counts() -> dict[str, float]:
    """Words typed with oe count for their spelling with œ too."""
    counts = {word: share * _BILLION for word, share in wordfreq.get_frequency_dict("fr", "large").items()}
    for word, count in [pair for pair in counts.items() if "oe" in pair[0]]:
        joined = word.replace("oe", "œ")
        counts[joined] = counts.get(joined, 0.0) + count
    return counts
