"""Estimates how often each lemma is used from wordfreq's counts of written words.

A form's expected count is the sum, over the words that have it, of the word's frequency times its cell's
prior. Expectation-maximisation fits the frequencies: porte is shared between the noun and the verb in the
light of portes, porter and portait.
"""

import math
from collections.abc import Container, Sequence
from functools import cache

import numpy as np
import wordfreq

from wazn.compiler.ranking import prior_cost
from wazn.languages.french.cells import cell_features
from wazn.languages.french.corrections import HAS_FEMININE
from wazn.languages.french.dela import Word
from wazn.model import Usage
from wazn.model.conditions import Tag
from wazn.model.grammar import Grammar

_ROUNDS = 12
_LEVEL_WEIGHTS = (1.0, 1.0, 0.2, 0.05)  # where each level starts; 0 is that of the closed classes
_LEAST_SHARES = (0.0, 0.003, 0.0002, 0.0)  # of its lemma's count, so that context can still choose a word
_CLOSED_CLAIM = 10.0  # times the count of the form: la is the article far more than the note
_FEMININE_SHARE = 0.15  # of the adjective's uses
_BILLION = 1e9


def estimate_frequencies(words: Sequence[Word], grammar: Grammar) -> list[float]:
    """Uses in a billion words; 0 for a word none of whose forms was counted."""

    @cache
    def prior(pos: str, traits: tuple[str, ...], cells: str, usage: Usage) -> float:
        tags = (Tag(pos, cell_features()[name], (*traits, usage.value)) for name in cells.split(":"))
        return sum(math.exp(-prior_cost(grammar, tag)) for tag in tags)

    counts = _counts()
    numbers = {form: number for number, form in enumerate(counts)}
    owners, forms, priors = [], [], []
    masses = np.ones(len(words))
    for owner, word in enumerate(words):
        if " " in word.lemma:
            continue
        seen: dict[tuple[str, str], float] = {
            (text, cells): prior(word.pos, word.traits, cells, usage)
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
    uses = np.array([_LEVEL_WEIGHTS[word.level] for word in words])
    plurals = {
        form.text for word in words if word.pos == "NOUN" for form in word.forms if form.text != word.lemma
    }
    verbs = {word.lemma for word in words if word.pos == "VERB"}
    claim_of = prior_of * np.array([_claim(word, plurals, verbs) for word in words])[owner_of]
    # The counts say nothing of how le splits between article and pronoun: closed words keep their shares.
    closed = np.array([word.level == 0 for word in words])
    fixed = _CLOSED_CLAIM * np.array([word.share for word in words])[owner_of] * observed
    for _ in range(_ROUNDS):
        expected = np.where(closed[owner_of], fixed, uses[owner_of] * claim_of)
        shares = expected / np.bincount(form_of, expected)[form_of]
        uses = np.bincount(owner_of, shares * observed, len(words)) / masses
    least = [_LEAST_SHARES[word.level] * counts.get(word.lemma, 0.0) for word in words]
    frequencies: list[float] = np.maximum(uses, least).tolist()
    _temper_participles(words, frequencies, prior("VERB", (), "Kms:Kmp:Kfs:Kfp", Usage.USUAL))
    _raise_feminines(words, frequencies)
    # Three digits, so that the last bits of a sum do not change the image.
    return [float(f"{count:.3g}") for count in frequencies]


def _claim(word: Word, inflected: Container[str], verbs: Container[str]) -> float:
    """Below 1, a word gets only what the others with its forms leave clearly unexplained."""
    if word.pos == "AUX":
        return 3.0  # est is the verb far more than the east
    if word.pos == "NOUN" and word.lemma in inflected and all("s" not in form.cells for form in word.forms):
        return 0.2  # études is listed, and is mostly the plural of étude
    if word.pos == "NOUN" and word.lemma in verbs:
        return 0.6  # baisser is mostly the infinitive
    return 0.3 if word.pos in ("INTJ", "X") else 1.0  # va and tiens are mostly verbs, and bio no prefix


def _temper_participles(words: Sequence[Word], frequencies: list[float], participle_share: float) -> None:
    """Counts cannot tell the adjective situé from a verb that is mostly used as a participle.

    The fit gives the adjective all that the verb's other forms do not predict. Meet the verb halfway.
    """
    participles = {
        form.text: frequency * participle_share
        for word, frequency in zip(words, frequencies, strict=True)
        if word.pos == "VERB"
        for form in word.forms
        if "Kms" in form.cells
    }
    for number, word in enumerate(words):
        if word.pos == "ADJ" and (verbal := participles.get(word.lemma)):
            frequencies[number] = min(frequencies[number], math.sqrt(frequencies[number] * verbal) / 2)


def _raise_feminines(words: Sequence[Word], frequencies: list[float]) -> None:
    """Nor can counts tell the noun joueuse from the adjective. It gets enough to win after an article."""
    persons = {word.lemma for word in words if HAS_FEMININE in word.traits}
    least = {
        form.text: frequency * _FEMININE_SHARE
        for word, frequency in zip(words, frequencies, strict=True)
        if word.pos == "ADJ" and word.lemma in persons
        for form in word.forms
        if form.cells == "fs"
    }
    for number, word in enumerate(words):
        if word.pos == "NOUN":
            frequencies[number] = max(frequencies[number], least.get(word.lemma, 0.0))


def _counts() -> dict[str, float]:
    """Words typed with oe count for their spelling with œ too."""
    counts = {word: share * _BILLION for word, share in wordfreq.get_frequency_dict("fr", "large").items()}
    for word, count in [pair for pair in counts.items() if "oe" in pair[0]]:
        joined = word.replace("oe", "œ")
        counts[joined] = counts.get(joined, 0.0) + count
    return counts
