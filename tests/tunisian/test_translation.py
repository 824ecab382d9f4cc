"""Translate, against the table beside this file."""

import random
from pathlib import Path

import pytest

import wazn
from tests.cli.running import records
from tests.cli.running import wazn as run
from tests.tables import read_rows
from wazn import errors, limits
from wazn.languages.arabic.letters import bare, nfc
from wazn.languages.tunisian import FOLDER
from wazn.translation import tables
from wazn.v1 import generator_pb2 as pb

OTHER = {"aeb": "ar", "ar": "aeb"}
ROWS = read_rows(Path(__file__).with_name("translations.tsv"))


@pytest.fixture(scope="module")
def translate(backend):
    def call(source, *texts, **fields):
        request = pb.TranslateRequest(
            source_language=source, target_language=OTHER[source], texts=texts, **fields
        )
        return backend.translate(request).results

    return call


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["kind"])
def test_translation(translate, row):
    candidates = translate(row["from"], row["text"])[0].candidates
    texts = [bare(one.text) for one in candidates]
    assert texts
    found = row["translation"] in (texts[:1] if row["check"] == "first" else texts)
    assert found != (row["check"] == "never"), texts
    assert [one.score for one in candidates] == sorted((one.score for one in candidates), reverse=True)


@pytest.mark.parametrize(
    ("source", "text", "translation"),
    [
        ("ar", "يستشرون", "يستشريوا"),
        ("ar", "تزدهرون", "تزدهروا"),
        ("aeb", "نتبختر", "أتبختر"),
        ("aeb", "ما يتبختروش", "لا يتبخترون"),
    ],
)
def test_an_unlisted_verb_goes_by_its_pattern(translate, source, text, translation):
    candidates = translate(source, text)[0].candidates
    assert (translation, "guess") in [(bare(one.text), one.source) for one in candidates]


def test_every_listed_verb_translates_to_its_first_sense(translate):
    rows, we_did = read_rows(FOLDER / "verbs.tsv"), "Aspect=Perf|Number=Plur|Person=1|Voice="
    senses = [row["standard"].partition(":")[0] for row in rows]
    items = [wazn.Item(one.lstrip("*"), we_did + ("Pass" if "*" in one else "Act")) for one in senses]
    tunisian = wazn.load("aeb").generate([row["lemma"] for row in rows], we_did + "Act")
    for row, forms, wanted in zip(rows, tunisian, wazn.load("ar").generate(items), strict=True):
        results = translate("aeb", *(form.form for form in forms))
        texts = {bare(one.text) for result in results for one in result.candidates}
        assert texts & {bare(form.form) for form in wanted}, row["lemma"]


def test_explain_shows_the_four_levels(translate):
    steps = translate("ar", "لم يقولوا لي", explain=True)[0].candidates[0].steps
    assert [(step.operation, step.result) for step in steps[2:]] == [
        ("deep form", "قال [root قول] [class I-au] Aspect=Perf|Number=Plur|Person=3|Voice=Act"),
        (
            "abstract morphemes",
            "ما + [root قول] + [stem I-au Perf Act] + [subject 3 Plur] + [iobj.1s] + [sh]",
        ),
        ("concrete morphemes", "ما + <قول, 12a3> + ūA + لِي + شْ"),
        ("surface", "ما قَالُوا لِيشْ"),
    ]


def test_explain_shows_a_sound_change_of_standard_arabic(translate):
    candidates = translate("aeb", "يصطاد", explain=True)[0].candidates
    steps = {step.operation: step.result for step in candidates[0].steps}
    assert "<صيد, " in steps["concrete morphemes"]
    assert steps["surface"] == nfc("يَصْطَادُ")


@pytest.mark.parametrize("source", OTHER)
def test_explain_changes_no_candidate(translate, source):
    """A word alone is written by the ranker, unless it is to be explained."""
    chance = random.Random(2)
    texts = ["".join(chance.choices("ينتاوكبلمشهرعق", k=chance.randint(2, 6))) for _ in range(400)]
    texts += [row["text"] for row in ROWS]
    plain, explained = translate(source, *texts), translate(source, *texts, explain=True)
    assert sum(bool(result.candidates) for result in plain) > 100
    for result in explained:
        for candidate in result.candidates:
            candidate.ClearField("steps")
    assert list(plain) == list(explained)


@pytest.mark.parametrize(
    ("source", "text", "reason"),
    [
        ("aeb", "", "no word"),
        ("aeb", "123 ؟", "no word"),
        ("aeb", "كرهبة", "no reading as a verb of 'aeb'; inside a sentence it gives سيارة"),
        ("aeb", "سيكتبون", "Standard Arabic already"),
        ("aeb", "ك" * 500, "no reading as a verb"),
        ("aeb", "привет", "no reading as a verb"),
        ("ar", "الحكومة", "no reading as a verb of 'ar'"),
        ("ar", "اضمحل", "wazn lexicon add --translation"),
    ],
)
def test_a_word_that_is_no_verb_fails_alone_with_a_reason(translate, source, text, reason):
    failed, other = translate(source, text, "كتبنا")
    assert reason in failed.error
    assert (len(failed.candidates), other.candidates[0].text) == (0, "كتبنا")


@pytest.mark.parametrize(("source", "target"), [("fr", "ar"), ("ar", "ar"), ("aeb", "")])
def test_an_unsupported_pair_names_the_supported_ones(backend, source, target):
    with pytest.raises(errors.UnknownLanguageError, match="aeb to ar and ar to aeb"):
        backend.translate(pb.TranslateRequest(source_language=source, target_language=target))


def test_a_text_over_the_limit_is_refused(translate):
    with pytest.raises(errors.LimitError, match="limit"):
        translate("aeb", "ك" * limits.MAX_TEXT_BYTES)


@pytest.mark.parametrize("source", OTHER)
def test_any_sentence_has_candidates_or_a_reason(translate, source):
    chance = random.Random(9)
    words = [word for row in ROWS for word in row["text"].split()] + ["،", "\u200f", "ّ", "و", "ش", "\n", "\0"]
    texts = [" ".join(chance.choices(words, k=chance.randint(1, 7))) for _ in range(400)]
    for result in translate(source, *texts, explain=True):
        assert bool(result.candidates) != bool(result.error)


def test_governing_verbs_are_listed(backend):
    standard = backend.catalog.snapshot.stack("ar")
    for lemma, row in tables.GOVERNMENT.items():
        assert lemma in [place.entry.lemma for place in standard.find_lemma(lemma)]
        assert {row.direct, row.indirect} <= {"", "-", *tables.PREPOSITIONS}


def test_the_command_gives_one_line_for_each_line():
    verb, empty, noun = records("translate", "--from", "aeb", "--to", "ar", text="مانعرفش\n\nكرهبة\n")
    assert verb["candidates"][0]["text"] == "لا أعرف"
    assert empty["candidates"] == noun["candidates"] == []
    assert noun["error_code"] == "no_reading"


def test_the_table_explains_and_fails_on_a_noun():
    command = ("translate", "--from", "ar", "--to", "aeb", "--format", "table")
    assert "concrete morphemes" in run(*command, "--explain", "ستكتب")
    assert "no reading as a verb" in run(*command, "الحكومة", status=2)


def test_a_users_pair_comes_first_both_ways(tmp_path):
    data = ("--data", str(tmp_path))
    run("lexicon", "add", "--lang", "aeb", "زلبق", "--pos", "VERB", "--translation", "ar:مَسَحَ", *data)
    run("lexicon", "add", "--lang", "aeb", "خدم", "--translation", "ar:كَدَحَ=9", *data)
    for source, text, translation in [
        ("aeb", "ما زلبقناش", "لم نمسح"),
        ("ar", "سيمسحون", "باش يزلبقوا"),
        ("aeb", "يخدمو", "يكدحون"),
    ]:
        best = records("translate", "--from", source, "--to", OTHER[source], text, *data)[0]["candidates"][0]
        assert (best["text"], best["source"]) == (translation, "user")
