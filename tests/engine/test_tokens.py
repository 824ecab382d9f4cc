import pytest

from tests import toy
from wazn.v1 import analyzer_pb2 as pb


def tokens(text):
    return " ".join(
        token.text + ("" if token.kind == pb.TOKEN_KIND_WORD else "/" + pb.TokenKind.Name(token.kind)[11:14])
        for token in toy.analyze(text).tokens
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", ""),
        (" \t\n\u200f\0", ""),
        ("box, box...", "box ,/PUN box .../PUN"),
        ("1,250.5 ٣٫٥ 7.", "1,250.5/NUM ٣٫٥/NUM 7/NUM ./PUN"),
        ("box7كتاب", "box 7/NUM كتاب/FOR"),
        ("(https://a.example/b?c=1).", "(/PUN https://a.example/b?c=1/URL )/PUN ./PUN"),
        ("www.a.example, a.b+c@d.example.", "www.a.example/URL ,/PUN a.b+c@d.example/URL ./PUN"),
        ("#ice_box2 @box # a#b", "#ice_box2/HAS @box/MEN #/PUN a #/PUN b"),
        ("👍🏽👩\u200d💻🇹🇳🇫🇷❤️", "👍🏽/EMO 👩\u200d💻/EMO 🇹🇳/EMO 🇫🇷/EMO ❤️/EMO"),
        ("$5 ©", "$/SYM 5/NUM ©/SYM"),
        ("\u200ebo\u200d\u200fx\u200e box", "bo\u200d\u200fx box"),
        ("ice-box ice-walk", "ice-box ice -/PUN walk"),
        ("th’ice-box th' box", "th’ ice-box th' box"),
        ("walk-it -it box- 'box'", "walk -it -/PUN it box -/PUN '/PUN box '/PUN"),
    ],
)
def test_tokens(text, expected):
    assert tokens(text) == expected


@pytest.mark.parametrize(
    ("text", "starts"),
    [
        ("A box. The walk? It!", ["A", "The", "It"]),
        ('"A box." (The walk.) It', ['"', "(", "It"]),
        ("dr. Box and J. Walk at 3.5 a.m", ["dr"]),
        ("box\nbox\r\n\r\nwalk", ["box", "walk"]),
        ("box؟ walk", ["box", "walk"]),
    ],
)
def test_sentences(text, starts):
    assert [token.text for token in toy.analyze(text).tokens if token.starts_sentence] == starts


@pytest.mark.parametrize(
    ("unit", "span"),
    [
        (0, (4, 7)),
        (pb.OFFSET_UNIT_CODE_POINTS, (4, 7)),
        (pb.OFFSET_UNIT_UTF8, (8, 11)),
        (pb.OFFSET_UNIT_UTF16, (5, 8)),
    ],
)
def test_offset_units(unit, span):
    token = toy.analyze("😀 é box", unit=unit).tokens[-1]
    terms = toy.analyze("😀 é box", pb.VIEW_TERMS, unit).terms
    assert (token.start, token.end) == (terms.starts[-1], terms.ends[-1]) == span


def test_a_word_of_more_than_64_letters_has_no_analyses():
    on = toy.stack(toy.overlay(toy.entry("ab" * 32, "X"), toy.entry("ab" * 32 + "c", "X")))
    short, long = toy.analyze("ab" * 32 + " " + "ab" * 32 + "c", on=on).tokens
    assert (len(short.analyses), len(long.analyses), len(long.text)) == (1, 0, 65)


def test_terms():
    terms = toy.analyze("The kutub, Zéb 1,000 ٢.٥ #box_walk 😀", pb.VIEW_TERMS).terms
    assert terms.text == "the kitab 0ktb zeb 1000 2 5 box walk"
    assert list(terms.positions) == [0, 1, 1, 2, 3, 4, 4, 5, 6]
    assert list(zip(terms.starts, terms.ends, strict=True))[:4] == [(0, 3), (4, 9), (4, 9), (11, 14)]


def test_stop_words_keep_their_positions():
    terms = toy.analyze("the box the sala", pb.VIEW_TERMS, drop_stop_words=True).terms
    assert (terms.text, list(terms.positions)) == ("box sala", [1, 3])


def test_compounds_are_spans_over_tokens():
    document = toy.analyze("go the  box walks, th'box the box")
    assert [
        (s.text, s.start, s.first_token, s.token_count, s.analyses[0].lemma) for s in document.compounds
    ] == [
        ("the  box walks", 3, 1, 3, "the box walk"),
        ("th'box", 19, 5, 2, "th'box"),
    ]
    assert document.compounds[0].analyses[0].features == "Number=Plur"
