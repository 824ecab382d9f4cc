from pathlib import Path

import pytest

from tests.tables import read_rows
from wazn.errors import NoSuchCellError, UnknownLemmaError


def written(forms):
    return ", ".join(form.form + "°" * form.rare for form in forms)


@pytest.mark.parametrize(
    "row", read_rows(Path(__file__).with_name("forms.tsv")), ids=lambda row: row["forms"]
)
def test_forms(french, row):
    forms = french.generate(row["lemma"], row["features"], subject_pronoun=bool(row["subject"]))
    assert written(forms) == row["forms"]


@pytest.mark.parametrize(
    ("lemma", "source"), [("aimer", "lexicon"), ("finir", "lexicon"), ("ghoster", "guess")]
)
def test_a_verb_has_51_cells(french, lemma, source):
    forms = french.generate(lemma, pos="VERB")
    assert len(forms) == len({str(form.features) for form in forms}) == 51
    assert {form.source for form in forms} == {source}


@pytest.mark.parametrize(
    ("lemma", "features"),
    [
        ("pleuvoir", "Person=1"),
        ("falloir", "Aspect=Perf|Person=2"),
        ("marcher", "Voice=Pass"),
        ("table", "Aspect=Perf"),
        ("table", "Gender=Masc"),
    ],
)
def test_missing_cells(french, lemma, features):
    with pytest.raises(NoSuchCellError):
        french.generate(lemma, features)


@pytest.mark.parametrize(
    ("lemma", "features"), [("12", ""), ("كتب", ""), ("zorglub", "Mood=Ind"), ("s'en aller", "")]
)
def test_lemmas_of_no_known_shape(french, lemma, features):
    with pytest.raises(UnknownLemmaError):
        french.generate(lemma, features)


@pytest.mark.parametrize(
    ("word", "features", "expected"),
    [
        ("chantaient", "Tense=Fut", "chanteront"),
        ("chevaux", "Number=Sing", "cheval"),
        ("actrices", "Gender=Masc", "acteurs"),
        ("pommes de terre", "Number=Sing", "pomme de terre"),
        ("mangions", "Aspect=Perf", "avions mangé"),
        ("vient", "Aspect=Perf|Gender=Fem", "est venue"),
        ("ghostaient", "Tense=Fut", "ghosteront"),
    ],
)
def test_reinflect(french, word, features, expected):
    assert written(french.reinflect(word, features)) == expected
