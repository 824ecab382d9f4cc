"""The whole Arabic lexicon, through the Python API."""

import random
from collections import Counter
from pathlib import Path

import pytest

import wazn
from tests.cases import reading_fault
from tests.tables import read_rows
from wazn.images import stock_view
from wazn.languages.arabic.nouns import declension
from wazn.languages.arabic.nouns.citation import citation_form, shadda_first
from wazn.languages.arabic.nouns.plurals import ROWS, broken_plurals, vowelled_plural

HERE = Path(__file__).parent
CLITICS = ["wa", "fa", "bi", "li", "sa", "obj.3fs", "obj.1s", "obj.2mp", "poss.1s", "poss.3ms", "poss.1p"]


@pytest.fixture(scope="module")
def arabic():
    return wazn.load("ar")


@pytest.fixture(scope="module")
def entries():
    view = stock_view("ar")
    return [view.entry(number) for number in range(len(view))]


@pytest.mark.parametrize("row", read_rows(HERE / "readings.tsv"), ids=lambda row: row["kind"])
def test_reading(row):
    assert reading_fault("ar", row) is None


@pytest.mark.parametrize("row", read_rows(HERE / "declensions.tsv"), ids=lambda row: row["kind"])
def test_declension(arabic, row):
    forms = arabic.generate(row["lemma"], row["features"], clitics=row["clitics"].split())
    wanted = row["forms"].split()
    assert [form.form for form in forms][: len(wanted)] == wanted


@pytest.mark.parametrize(
    ("word", "root", "pattern"),
    [
        ("مَكْتَبَة", "كتب", "مَفْعَلَة"),
        ("اِسْتِقَالَة", "قيل", "اِسْتِفْعَال"),
        ("عَسْكَرِيّ", "عسكر", "فَعْلَلِيّ"),
        ("قِرَاءَة", "قرء", "فِعَالَة"),
        ("سِيَاسِيّ", "سوس", "فِعَالِيّ"),
        ("وَاشِنْطُن", "", ""),
    ],
)
def test_root_and_pattern(arabic, word, root, pattern):
    best = arabic.analyze(word)[0].best
    assert (best.root, best.pattern) == (root, pattern)


def test_a_whole_analysis(arabic):
    best = arabic.analyze("وللمدرسة")[0].best
    assert (best.lemma, best.pos, best.source, best.vocalized) == ("مَدْرَسَة", "NOUN", "lexicon", "وَلِلْمَدْرَسَةِ")
    assert best.features == {"Case": "Gen", "Definite": "Def", "Gender": "Fem", "Number": "Sing"}
    assert [segment.clitic for segment in best.segments] == ["wa", "li", "al", ""]


@pytest.mark.parametrize(("lemma", "cells"), [("كَتَبَ", 109), ("كَرُمَ", 57)])
def test_finite_cells(arabic, lemma, cells):
    forms = arabic.generate(lemma, "VerbForm=Fin")
    assert len({str(form.features) for form in forms if form.entry == forms[0].entry}) == cells


def test_the_lexicon_is_whole(entries):
    counts = Counter(entry.pos for entry in entries)
    assert counts["VERB"] >= 24_000
    assert min(counts["NOUN"], counts["ADJ"]) >= 25_000
    assert counts["PROPN"] >= 5_000
    ids = {entry.id for entry in entries}
    assert [link for entry in entries for link in entry.relations if link.target not in ids] == []


def test_forms_with_clitics_analyse_back(arabic, entries):
    chance, checked = random.Random(3), 0
    for entry in chance.sample(entries, 1500):
        item = wazn.Item(entry_id=entry.id, clitics=chance.sample(CLITICS, chance.randint(1, 2)))
        (forms,) = arabic.generate([item])
        for form in chance.sample(forms, min(3, len(forms))):
            (token,) = arabic.analyze(form.form, all=True, exact=True)
            assert (entry.lemma, form.features) in [(one.lemma, one.features) for one in token.analyses]
            checked += 1
    assert checked > 1500


@pytest.mark.parametrize(
    ("written", "cited"),
    [
        ("كِتابٌ", "كِتَاب"),
        ("كَلاَم", "كَلَام"),
        ("قَاضٍ", "قَاضِي"),
        ("مَعْنًى", "مَعْنَى"),
        ("قُروض", "قُرُوض"),
        ("أسْوَدُ", "أَسْوَد"),
        ("رأس مال", ""),
    ],
)
def test_citation_form(written, cited):
    assert citation_form(written) == cited


def test_a_plural_gains_the_vowels_of_its_pattern():
    assert [vowelled_plural(citation_form(one)) for one in ("أبْدان", "طُلاب")] == ["أَبْدَان", "طُلَّاب"]


def test_the_examples_in_the_tables_are_true():
    for row in declension.CASES:
        word = declension.Word(shadda_first(row.example), row.kind.split()[-1])
        assert word.series("").cases == row
    for row in declension.SUFFIXES:
        word = declension.Word(shadda_first(row.example), row.kind or "triptote")
        assert word.with_suffix("dual").text.endswith(shadda_first(row.dual))
    for row in ROWS:
        assert len(broken_plurals(row.example.split()[0])) == len(row.plurals.split()), row
