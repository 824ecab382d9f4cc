"""How answers are marked, and how forms are laid out."""

import pytest

from wazn.grids import describe, lay_out
from wazn.v1.generator_pb2 import Form
from wazn_console.exercises import mark


@pytest.mark.parametrize(
    ("typed", "answers", "verdict"),
    [
        ("يَكْتُبُونَ", "يَكْتُبُونَ", "right"),
        ("يَكتُبُوْنَ", "يَكْتُبُونَ", "right"),  # a sukun more or less
        ("\u200fيكتـبون ", "يَكْتُبُونَ", "unvowelled"),
        ("يُكتبون", "يَكْتُبُونَ", "vowels"),
        ("يَكْتُبْ", "يَكْتُبُ", "vowels"),
        ("يكتبوا", "يَكْتُبُونَ", "wrong"),
        ("اكتب", "أَكْتُبُ", "wrong"),
        ("يَمُد\u0651\u064e", "يَمْدُدْ يَمُد\u064e\u0651", "right"),  # a variant, with its marks in the other order
        ("Chante\u0300rent", "chantèrent", "right"),
        ("chanterent", "chantèrent", "wrong"),
        (" ", "chante", "skipped"),
    ],
)
def test_marking(typed, answers, verdict):
    assert mark(typed, answers.split()) == verdict


def test_a_nouns_gender_heads_its_grid():
    cells = (
        "Case=Nom|Definite=Ind",
        "Case=Nom|Definite=Def",
        "Case=Acc|Definite=Ind",
        "Case=Acc|Definite=Ind",
    )
    (grid,) = lay_out([Form(features=f"{cell}|Gender=Fem") for cell in cells])
    assert (grid.heading, list(grid.rows)) == ("Gender=Fem", ["Case=Nom", "Case=Acc"])
    assert list(grid.columns) == ["Definite=Ind", "Definite=Def"]
    assert len(grid.cells["Case=Acc", "Definite=Ind"]) == 2


def test_labels_are_the_languages_own_or_else_general():
    assert describe("Number=Plur|Person=1", "fr-CA") == ("nous",)
    assert describe("Evident=Nfh|Number=Plur|Person=1", "tr") == ("1st", "plural", "Evident=Nfh")
