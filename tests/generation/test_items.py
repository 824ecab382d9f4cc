"""What Generate and Reinflect make of an item, whatever the language."""

import pytest

from tests import toy
from wazn.generation.generator import Generator
from wazn.generation.reinflection import reinflect
from wazn.v1 import common_pb2 as common
from wazn.v1 import generator_pb2 as pb


@pytest.fixture(scope="module")
def generator():
    return Generator(toy.stack(), 0)


def generate(generator, options=None, **item):
    return pb.GenerateResult.FromString(
        generator.generate(pb.GenerateItem(**item), pb.GenerateOptions(**options or {}))
    )


def words(result):
    return [form.form + "°" * form.rare for form in result.forms]


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ({"lemma": "kitab"}, ["kitab", "kutub"]),
        ({"lemma": "walk"}, ["walk", "walked", "walkt°", "gewalken", "walk", "walks"]),
        ({"lemma": "walk", "pos": "NOUN", "features": "Number=Sing,Plur"}, ["walk", "walks"]),
        ({"lemma": "kitab", "features": "Number=Plur|Tense=Past"}, ["kutub"]),
        ({"entry_id": "fall:VERB"}, ["fall", "falled", "fallt°"]),
        ({"entry_id": "fall:VERB", "features": "Voice=Pass"}, ["gefallen°"]),
        ({"lemma": "go", "features": "Tense=Past|Voice=Act"}, ["went"]),
        ({"root": "ktb", "pattern": "CiCaC", "features": "Number=Plur"}, ["kutub"]),
        ({"lemma": "sala", "clitics": ["too", "to", "his", "and"]}, ["walisalathumko", "walisalashumko"]),
        ({"lemma": "box", "clitics": ["his"]}, ["boxshu"]),
        ({"lemma": "go", "features": "Tense=Pres", "clitics": ["and", "not"]}, ["wama go"]),
        ({"lemma": "la"}, ["la"]),
    ],
)
def test_forms(generator, item, expected):
    assert words(generate(generator, **item)) == expected


def test_each_form_says_which_entry_it_is_of(generator):
    result = generate(generator, lemma="walk", features="Number=Plur|Tense=Pres")
    assert [(result.entries[form.entry].id, form.form, form.source) for form in result.forms] == [
        ("walk:VERB", "walk", "lexicon"),
        ("walk:NOUN", "walks", "lexicon"),
    ]


def test_a_verb_leads_to_its_participle(generator):
    assert "walking" in words(generate(generator, entry_id="walk:VERB", features="VerbForm=Part"))
    assert "walking" not in words(generate(generator, entry_id="walk:VERB"))


@pytest.mark.parametrize(
    ("item", "code", "message"),
    [
        ({"lemma": "zzz"}, common.ERROR_CODE_UNKNOWN_LEMMA, "zzz is not in the lexicon"),
        ({"entry_id": "zzz"}, common.ERROR_CODE_UNKNOWN_LEMMA, "the id 'zzz'"),
        ({"lemma": "go", "features": "Tens=Past"}, common.ERROR_CODE_UNKNOWN_FEATURE, "did you mean Tense"),
        (
            {"lemma": "go", "features": "Tense=Fut"},
            common.ERROR_CODE_UNKNOWN_FEATURE,
            "valid ones are Past, Pres",
        ),
        ({"lemma": "go", "features": "Past"}, common.ERROR_CODE_UNKNOWN_FEATURE, "write Name=Value"),
        ({"lemma": "go", "clitics": ["hiss"]}, common.ERROR_CODE_UNKNOWN_FEATURE, "did you mean his"),
        ({"lemma": "go", "pos": "verb"}, common.ERROR_CODE_UNKNOWN_FEATURE, "did you mean VERB"),
        (
            {"lemma": "go", "features": "Tense=Pres|Voice=Pass"},
            common.ERROR_CODE_NO_SUCH_CELL,
            "go (VERB) has no",
        ),
        ({"lemma": "go", "clitics": ["his"]}, common.ERROR_CODE_NO_SUCH_CELL, "that takes his"),
        ({"lemma": "box", "clitics": ["too"]}, common.ERROR_CODE_NO_SUCH_CELL, "clitics too"),
        ({"lemma": " "}, common.ERROR_CODE_INVALID_INPUT, "names no word"),
        ({"lemma": "a" * 161}, common.ERROR_CODE_INVALID_INPUT, "the limit is 160"),
    ],
)
def test_errors(generator, item, code, message):
    result = generate(generator, **item)
    assert (result.error_code, list(result.forms)) == (code, [])
    assert message in result.error


def test_explain(generator):
    result = generate(generator, {"explain": True}, lemma="go", features="Voice=Pass", clitics=["and"])
    assert [(step.operation, step.result) for step in result.forms[0].steps] == [
        ("lemma", "go"),
        ("addBefore(ge)", "gego"),
        ("addAfter(en)", "gegoen"),
        ("spelling", "wagegoen"),
    ]
    assert result.entries[0].paradigm == "verb"


@pytest.mark.parametrize(
    ("word", "features", "expected"),
    [
        ("walikitabhu", "Number=Plur", ["walikutubhu"]),
        ("salashu", "Number=Sing", ["salathu"]),
        ("walk", "Number=Plur", ["walks"]),
        ("went", "Tense=Pres", ["go"]),
        ("gewalken", "Voice=Act", ["walked", "walkt°"]),
        ("zzz", "Number=Plur", common.ERROR_CODE_NO_READING),
        ("kitab", "Tense=Past", common.ERROR_CODE_NO_SUCH_CELL),
    ],
)
def test_reinflect(generator, word, features, expected):
    item = pb.ReinflectItem(word=word, features=features)
    result = pb.GenerateResult.FromString(reinflect(generator, item, pb.GenerateOptions()))
    assert (words(result) or result.error_code) == expected
