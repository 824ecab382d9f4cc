"""The accuracy that Wazn promises, on the public gold sets."""

import pytest

from benchmarks.accuracy import measure

# A figure named _answers is a ceiling, and any other a floor.
BOUNDS = {
    "ar-words": {
        "lemma_top1": 93,
        "lemma_recall": 98,
        "lemma_answers": 2.5,
        "vowelled_top1": 89,
        "root_top1": 92,
        "stem_root_top1": 80,
        "stem_root_recall": 95,
        "stem_root_answers": 4,
    },
    "ar-roots": {"root_top1": 88},
    "ar-search": {"mrr": 76},
    "ar-verbs": {"form_recall": 99, "form_top1": 94, "form_answers": 1.4},
    "ar-nouns": {"form_recall": 92, "form_answers": 1.8},
    "aeb-verbs": {
        "reading_recall": 85,
        "reading_answers": 4,
        "reading_top1": 70,
        "arabizi_recall": 75,
        "arabizi_answers": 8,
    },
    "aeb-translate": {
        "to_ar_recall": 80,
        "to_ar_answers": 8,
        "to_ar_top1": 65,
        "to_aeb_recall": 70,
        "to_aeb_answers": 5,
    },
    "fr-words": {"lemma_top1": 96.5, "lemma_recall": 98.5, "lemma_answers": 2},
    # The aim of 98.5 is met on the listed verbs only: most of the others are Old and Middle French.
    "fr-verbs": {"listed_form_recall": 98.5, "form_recall": 85, "form_answers": 1.2},
}


@pytest.mark.parametrize("name", BOUNDS)
def test_accuracy(shared, name):
    figures = measure(shared / "gold" / f"{name}.jsonl")
    missed = {
        figure: figures[figure]
        for figure, bound in BOUNDS[name].items()
        if (figures[figure] > bound if figure.endswith("_answers") else figures[figure] < bound)
    }
    assert not missed
