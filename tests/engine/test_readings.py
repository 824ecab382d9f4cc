import random
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests import toy
from wazn.engine.reader import EXACT, KEEP_UNLIKELY
from wazn.v1 import analyzer_pb2 as pb


def test_every_field():
    (found,) = toy.analyze("walikutubhu").tokens[0].analyses
    assert (found.lemma, found.root, found.pattern, found.pos) == ("kitab", "ktb", "CiCaC", "NOUN")
    assert (found.features, found.vocalized, found.source) == ("Number=Plur", "walikutubhu", "lexicon")
    assert [(s.text, s.role, s.clitic, s.pos, s.features) for s in found.segments] == [
        ("wa", "proclitic", "and", "CCONJ", ""),
        ("li", "proclitic", "to", "ADP", ""),
        ("kutub", "host", "", "", ""),
        ("hu", "enclitic", "his", "PRON", "Person=3"),
    ]
    assert found.score == pytest.approx(-13.8 - 4, abs=0.1)


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("salathu", ["sala:NOUN"]),
        ("salathumko", ["sala:NOUN"]),
        ("liwalk", ["walk:NOUN"]),
        ("went", ["go:VERB"]),
        ("walkd", ["walk:VERB"]),
        ("sala", ["sala:NOUN", "Sala:PROPN"]),
        ("Sala", ["Sala:PROPN", "sala:NOUN"]),
        ("BOXS", ["box:NOUN"]),
        (unicodedata.normalize("NFD", "paté"), ["paté:NOUN"]),
        ("ｂｏｘ", ["box:NOUN"]),
    ],
)
def test_readings(word, expected):
    assert toy.lemmas(word) == expected


@pytest.mark.parametrize(
    "word",
    ["salahu", "salat", "boxhu", "salatko", "salathuko", "liwakitab", "liwalked", "walkedhu", "goed", "wa"],
)
def test_only_what_the_grammar_allows(word):
    assert toy.lemmas(word) == []


def test_an_exact_match_outranks_a_commoner_lenient_one():
    assert toy.lemmas("pate") == ["pate:NOUN", "paté:NOUN"]


def test_a_usual_slip_competes_at_its_cost():
    assert toy.lemmas("la") == ["là:ADV", "la:ADV"]


@pytest.mark.parametrize(
    ("word", "lemma"), [("coeur", "cœur:NOUN"), ("booooox", "box:NOUN"), ("fallllled", "fall:VERB")]
)
def test_lenient_spelling_unless_exact(word, lemma):
    assert toy.lemmas(word) == [lemma]
    assert toy.lemmas(word, mode=EXACT) == []


def test_the_beam_can_be_lifted():
    assert toy.lemmas("fall") == ["fall:VERB"]
    assert toy.lemmas("fall", mode=KEEP_UNLIKELY) == ["fall:VERB", "fall:NOUN"]


@pytest.mark.parametrize("view", [pb.VIEW_BEST, pb.VIEW_ALL])
@pytest.mark.parametrize(
    ("text", "pos"), [("walk", "VERB"), ("the walk", "NOUN"), ("the. walk", "VERB"), ("the walk the", "VERB")]
)
def test_neighbours_decide(text, pos, view):
    walk = next(token for token in toy.analyze(text, view).tokens if token.text == "walk")
    assert walk.analyses[0].pos == pos


def test_neighbours_count_across_the_engines_batches():
    walks = [
        token
        for token in toy.analyze("it " + "the walk it " * 200, pb.VIEW_BEST).tokens
        if token.text == "walk"
    ]
    assert [token.analyses[0].pos for token in walks] == ["NOUN"] * 200


def test_a_contraction_has_its_words_as_segments():
    segments = toy.analyze("thit").tokens[0].analyses[0].segments
    assert [(segment.text, segment.pos) for segment in segments] == [("the", "DET"), ("it", "PRON")]


def test_overlays_add_replace_and_hide():
    lower = toy.overlay(
        toy.entry("zib", "NOUN", "noun"), toy.entry("zab", "NOUN", "noun"), hidden=["box:NOUN"]
    )
    upper = toy.overlay(toy.entry("kitab", "NOUN", "noun"), hidden=["zab:NOUN", "kitab:NOUN"])
    tokens = toy.analyze("wazibs zab box kutub kitabs sala", on=toy.stack(lower, upper)).tokens
    assert [[one.source for one in token.analyses[:1]] for token in tokens] == [
        ["user"],
        [],
        [],
        [],
        ["user"],
        ["lexicon"],
    ]


def test_answers_do_not_change_when_the_cache_overflows():
    on, rng = toy.stack(), random.Random(1)
    before = toy.analyze("the walk kutubhu", pb.VIEW_BEST, on=on)
    filler = " ".join(
        rng.randbytes(100).hex().translate(str.maketrans("0123456789", "ghijklmnop")) for _ in range(4000)
    )
    for shift in "qrstuvwxyzQRSTUVWXYZéàœAB":
        assert (
            toy.analyze(filler.replace(" ", " kutub " + shift), pb.VIEW_TERMS, on=on).terms.text.count("0ktb")
            == 3999
        )
    assert toy.analyze("the walk kutubhu", pb.VIEW_BEST, on=on) == before


def test_threads_get_their_own_answers():
    on = toy.stack()
    texts = [
        " ".join(random.Random(seed).choices(["the", "walk", "kutubhu", "x", "."], k=2000))
        for seed in range(24)
    ]
    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(lambda text: toy.analyze(text, pb.VIEW_BEST, on=on), texts))
    assert together == [toy.analyze(text, pb.VIEW_BEST) for text in texts]
