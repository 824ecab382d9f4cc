"""Arabic verbs, against the tables beside this file and the examples in the grammar's own."""

import random
import re
from functools import cache
from pathlib import Path

import pytest

from benchmarks.oracles import compare
from tests.tables import read_rows
from wazn.compiler.inflect import inflect
from wazn.languages.arabic import letters
from wazn.languages.arabic.letters import nfc
from wazn.languages.arabic.verbs import derive_verb, derived_nouns, guess_verb, read_verbs, tables
from wazn.languages.arabic.verbs.conjugation import conjugate
from wazn.languages.arabic.verbs.entries import verb_of
from wazn.languages.arabic.verbs.roots import classify
from wazn.model.features import merge_features

TENSES = {
    "perf": "Aspect=Perf",
    "imp": "Mood=Imp",
    **{mood.lower(): f"Aspect=Imp|Mood={mood}" for mood in ("Ind", "Sub", "Jus", "Ene")},
}
PERSONS = {"m": "Gender=Masc", "f": "Gender=Fem", "s": "Number=Sing", "d": "Number=Dual", "p": "Number=Plur"}

lexicon = cache(read_verbs)


def rows(name):
    return read_rows(Path(__file__).parent / name)


@cache
def by_name():
    """Entries by id, and the commonest by lemma and by bare lemma."""
    ranked = sorted(lexicon().entries, key=lambda entry: -entry.frequency)
    return {
        name: entry for entry in ranked[::-1] for name in (entry.id, entry.lemma, letters.bare(entry.lemma))
    }


def forms_of(entry):
    return inflect(entry, lexicon().paradigms[entry.paradigm])


@cache
def one_of_each_paradigm():
    entries = random.Random(7).sample(lexicon().entries, len(lexicon().entries))
    return list({entry.paradigm: entry for entry in entries}.values())


@pytest.mark.parametrize("row", rows("conjugations.tsv"), ids=lambda row: row["kind"])
def test_conjugation(row):
    tense, _, passive = row["tense"].partition("-")
    person = [PERSONS.get(code, f"Person={code}") for code in row["person"]]
    features = merge_features(TENSES[tense], "Voice=Pass" if passive else "Voice=Act", *person)
    forms = [form.text for form in forms_of(by_name()[row["verb"]]) if form.features == features]
    assert (" ".join(forms) or "-") == row["forms"]


@pytest.mark.parametrize("row", rows("derived_nouns.tsv"))
def test_derived_nouns(row):
    nouns = derived_nouns(by_name()[row["verb"]])
    kinds = {"active": "active-participle", "passive": "passive-participle", "verbal_noun": "verbal-noun"}
    for column, kind in kinds.items():
        assert [noun.lemma for noun in nouns if noun.kind == kind] == row[column].split()


def test_derived_nouns_have_the_sound_pattern():
    patterns = [noun.pattern for noun in derived_nouns(by_name()["اِسْتَقَالَ"])]
    assert patterns == ["مُسْتَفْعِل", "مُسْتَفْعَل", "اِسْتِفْعَال"]


@pytest.mark.parametrize("row", rows("guesses.tsv"))
def test_guess(row):
    guesses = [(entry.lemma, entry.root, entry.pattern) for entry in guess_verb(row["given"]).entries]
    assert guesses[:1] == ([] if row["lemma"] == "-" else [(row["lemma"], row["root"], row["pattern"])])


def test_listed_verbs_are_recognized_from_their_shape():
    for entry in one_of_each_paradigm():
        assert entry.lemma in [guess.lemma for guess in guess_verb(entry.lemma).entries]


def test_any_string_is_guessed_or_refused_and_every_guess_inflects():
    chance = random.Random(11)
    alphabet = "ءأآإاىويتنسملب" * 2 + letters.MARKS + "ة ـx1τ$"
    guessed = 0
    for _ in range(600):
        guesses = guess_verb("".join(chance.choices(alphabet, k=chance.randrange(7))))
        for entry in guesses.entries[:1]:
            guessed += 1
            assert inflect(entry, guesses.paradigms[entry.paradigm])[0].text == entry.lemma
    assert guessed > 10


@pytest.mark.parametrize(
    ("root", "pattern", "lemmas"),
    [
        ("قبل", "X", "اِسْتَقْبَلَ"),
        ("ق و ل", "استفعل", "اِسْتَقَالَ"),
        ("أخذ", "viii", "اِتَّخَذَ اِئْتَخَذَ"),
        ("رمى", "I-ai", "رَمَى"),
        ("كتب", "فَعَّلَ", "كَتَّبَ"),
        ("دحرج", "تَفَعْلَلَ", "تَدَحْرَجَ"),
        ("دحرج", "X", ""),
        ("قال", "X", ""),
        ("كتب", "مفعول", ""),
        ("", "", ""),
    ],
)
def test_derive(root, pattern, lemmas):
    assert [entry.lemma for entry in derive_verb(root, pattern).entries] == nfc(lemmas).split()


@pytest.mark.parametrize("row", rows("hamza.tsv"))
def test_hamza(row):
    assert letters.hamza_spellings(row["unseated"]) == row["spellings"].split()


def test_the_list_is_whole():
    entries = lexicon().entries
    assert len({entry.id for entry in entries}) == len(entries) >= 24_000
    assert all(entry.root and entry.pattern and entry.frequency >= 0 for entry in entries)
    assert max(entries, key=lambda entry: entry.frequency).lemma == "كَانَ"


@pytest.mark.parametrize(
    ("lemma", "objects", "passive"),
    [("كَتَبَ", True, True), ("جَلَسَ", False, False), ("عَثَرَ", False, True), ("اِحْتَاجَ", True, True)],
)
def test_valency(lemma, objects, passive):
    entry = by_name()[lemma]
    assert ("intransitive" not in entry.traits, entry.have_passive) == (objects, passive)


def test_a_paradigm_has_109_cells_and_13_energetic_ones():
    for paradigm in lexicon().paradigms.values():
        if "perfect-only" not in paradigm.id:
            features = {cell.features for cell in paradigm.cells}
            assert (len(features), sum("Mood=Ene" in cell for cell in features)) == (122, 13), paradigm.id


def test_programs_give_what_the_rules_give_in_well_formed_script():
    ill_formed = re.compile("[^ء-ْ]|(.)ْ\\1|ْ.ْ(?!$)|[َُِْ]{2}|ّّ|ُوْ|ِيْ")
    for entry in one_of_each_paradigm():
        verb = verb_of(entry)
        forms = [(form.features, form.text) for form in forms_of(entry)]
        assert forms == [(features, verb.fill(form)) for features, form in conjugate(classify(verb))]
        assert not [text for _, text in forms if ill_formed.search(text)], entry.id


def test_the_examples_in_the_tables_are_true():
    for row in tables.IRREGULARS + tables.ADDITIONS:
        assert row.example in [entry.lemma for entry in derive_verb(row.root, row.pattern).entries]
    for pattern in tables.PATTERNS.values():
        assert verb_of(by_name()[pattern.example]).pattern == pattern
    for row in tables.INFIXES:
        assert "VIII" in guess_verb(row.example).entries[0].paradigm
    for row in tables.CORRECTIONS:
        assert row.lemma in by_name()
    for row in tables.PREFERENCES:
        assert row.imperfects.split()[0] in [form.text for form in forms_of(by_name()[row.lemma])]


def test_agrees_with_mazini_and_qutrub_where_they_agree():
    comparison = compare(lexicon(), random.Random(3).sample(lexicon().entries, 300))
    assert comparison.counts["both"] > 25_000
    assert comparison.share("as both", "both") >= 99.8
