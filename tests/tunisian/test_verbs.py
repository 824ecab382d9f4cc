"""Tunisian verbs, against the tables beside this file and the examples in the grammar's own."""

import random
from pathlib import Path

import pytest

import wazn
from tests.cases import reading_fault
from tests.cli.running import wazn as run
from tests.tables import read_rows
from wazn.errors import InvalidInputError, NoSuchCellError
from wazn.languages.arabic.letters import bare
from wazn.languages.tunisian import FOLDER
from wazn.languages.tunisian.conjugation.forms import unvowelled
from wazn.languages.tunisian.conjugation.tables import CLASSES
from wazn.languages.tunisian.listing import VerbRow, listed_verb

PERSONS = (
    "Number=Sing|Person=1",
    "Gender=Masc|Number=Sing|Person=3",
    "Gender=Fem|Number=Sing|Person=3",
    "Number=Plur|Person=1",
    "Number=Plur|Person=3",
)
CELLS = {
    "perfective": [f"Aspect=Perf|{person}|Voice=Act" for person in PERSONS],
    "imperfective": [f"Aspect=Imp|{person}|Voice=Act" for person in PERSONS],
    "imperative": ["Mood=Imp|Number=Sing", "Mood=Imp|Number=Plur"],
    "passive": [f"Aspect={aspect}|{PERSONS[1]}|Voice=Pass" for aspect in ("Perf", "Imp")],
}
LISTED = read_rows(FOLDER / "verbs.tsv")


def rows(name):
    return read_rows(Path(__file__).parent / name)


@pytest.fixture(scope="module")
def tunisian():
    return wazn.load("aeb")


@pytest.fixture(scope="module")
def stock(backend):
    return backend.catalog.snapshot.stack("aeb")


@pytest.mark.parametrize("row", rows("conjugations.tsv"), ids=lambda row: row["kind"])
def test_conjugation(tunisian, stock, row):
    listed = [place.entry.id for place in stock.find_lemma(row["lemma"]) if place.entry.lemma == row["lemma"]]
    item = wazn.Item(entry_id=listed[0]) if listed else wazn.Item(row["lemma"])
    for column, cells in CELLS.items():
        answers = [tunisian.generate([item], features)[0] for features in cells]
        if row[column] == "-":
            assert all(isinstance(answer.error, NoSuchCellError) for answer in answers)
        elif row[column]:
            assert [unvowelled(answer[0].form) for answer in answers] == row[column].split()


@pytest.mark.parametrize("row", rows("readings.tsv"), ids=lambda row: row["kind"])
def test_reading(row):
    assert not reading_fault("aeb", row)


@pytest.mark.parametrize(
    ("clitics", "word"),
    [
        ("ma sh", "ما قالوش"),
        ("obj.3ms", "قالوه"),
        ("wa obj.3fs iobj.1s", "وقالوها لي"),
        ("ma iobj.1s sh", "ما قالوا ليش"),
        ("qst", "قالوش"),
    ],
)
def test_clitics_are_written_in_coda(tunisian, clitics, word):
    forms = tunisian.generate("قال", CELLS["perfective"][-1], clitics=clitics.split(), plain=True)
    assert [form.form for form in forms] == [word]


def test_features_of_a_verb_leave_out_its_homographs(tunisian):
    assert [form.form for form in tunisian.generate("كان", "Mood=Imp", plain=True)] == ["كون", "كونوا"]


def test_every_row_is_an_entry_with_its_senses(stock):
    entries = [place.entry for place in stock.places() if place.entry.pos == "VERB"]
    made = sorted((entry.lemma, entry.root, len(entry.senses)) for entry in entries)
    assert made == sorted((row["lemma"], row["root"], len(row["standard"].split())) for row in LISTED)
    assert len({entry.id for entry in entries}) == len(LISTED) > 1638


def test_every_sense_is_a_listed_standard_verb(backend):
    standard = backend.catalog.snapshot.stack("ar")
    lemmas = {sense.partition(":")[0].lstrip("*") for row in LISTED for sense in row["standard"].split()}
    missing = [one for one in lemmas if one not in [place.entry.lemma for place in standard.find_lemma(one)]]
    assert missing == []


def test_every_class_is_used():
    used = {row["lemma"] if row["class"] == "irregular" else row["class"] for row in LISTED}
    used |= {name for row in CLASSES.values() for name in (row.parent, row.passive)}
    assert set(CLASSES) - used == set()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (VerbRow("كتّب", "كتب", "كَتَبَ", "I-ii"), "كتب in class I-ii makes كتب, not كتّب"),
        (VerbRow("كتب", "كتب", "كَتَبَ", "XX"), "no row for كتب, of class XX"),
        (VerbRow("كتب", "كت", "كَتَبَ", "I-ii"), "makes no verb"),
    ],
)
def test_a_wrong_row_is_refused(row, message):
    with pytest.raises(InvalidInputError, match=message):
        listed_verb(row)


def test_every_form_analyses_back():
    assert "aeb: 0 of " in run("verify", "--lang", "aeb")


def test_forms_with_clitics_analyse_back(tunisian):
    chance, checked = random.Random(5), 0
    choices = (["", "wa"], ["", "ma sh"], ["", "obj.3ms", "obj.2s", "obj.3fs", "obj.1s"])
    for row in chance.sample(LISTED, 150):
        clitics = " ".join(map(chance.choice, choices)).split()
        for form in tunisian.generate(row["lemma"], "Aspect=Imp|Voice=Act", clitics=clitics, plain=True):
            token = tunisian.analyze(form.form.split()[-1], all=True, keep_unlikely=True)[0]
            assert bare(row["lemma"]) in [bare(one.lemma) for one in token.analyses], form.form
            checked += 1
    assert checked > 1000
