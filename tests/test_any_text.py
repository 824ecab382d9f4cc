"""Any Unicode text gets an answer, in every language."""

import random

import pytest

from tests.fuzz.targets import UNITS, check_text
from wazn.v1 import analyzer_pb2 as pb

PIECES = [
    *"ابتةثجحخدذرزسشصضطظعغفقكلمنهوىيءأإآؤئًٌٍَُِّْٰـٱٔیک",
    *"abcdeéèœlLÉ379 0١٢.,-'’#@_:/!؟،«»\n\r\t\0",
    *"\u200c\u200d\u200e\u202b\ufeff\ufe0f\u0301\ufefb\ufdfa\ufe70😀🇹🏽",
    *[
        "ال",
        "و",
        "ها",
        "كتب",
        "مدرسة",
        "قال",
        "l'",
        "-t-il",
        " de ",
        "pomme",
        "http://",
        "www.",
        "a@b.c",
        "   ",
    ],
]


def random_text(rng):
    if rng.random() < 0.3:
        points = (
            rng.choice([rng.randrange(0x3000), rng.randrange(0x110000)]) for _ in range(rng.randrange(40))
        )
        return "".join(chr(point) for point in points if not 0xD800 <= point <= 0xDFFF)
    return "".join(rng.choices(PIECES, k=rng.randrange(120)))


@pytest.mark.parametrize("language", ["ar", "aeb", "fr", "auto"])
def test_random_text(backend, language):
    rng = random.Random(language)
    for _ in range(700):
        check_text(backend, language, random_text(rng), rng.choice(list(UNITS)))


@pytest.mark.parametrize(
    "piece", ["ب", "َ", "a-", "l'", "a.", "1,", "\u200d", "ب\u200d", "😀\u200d", "#", "a@", "3"]
)
def test_a_whole_mebibyte_without_a_space(backend, piece):
    text = piece * ((1 << 20) // len(piece.encode()))
    terms = (
        backend.analyze(pb.AnalyzeRequest(language="auto", texts=[text], view=pb.VIEW_TERMS))
        .documents[0]
        .terms
    )
    assert len(terms.text.split()) == len(terms.ends)
    assert max(terms.ends, default=0) <= len(text)
