import random
import unicodedata
from pathlib import Path

import pytest
from msgspec import Struct

from wazn.compiler import compile_base
from wazn.compiler.container import pack_image
from wazn.engine.alphabet import Alphabet
from wazn.engine.analyzer import Analyzer
from wazn.engine.image import Image
from wazn.engine.reader import KEEP_UNLIKELY, STEM_ONLY, Reader
from wazn.engine.stemmer import Stemmer
from wazn.errors import ImageError
from wazn.images import stock_image
from wazn.languages import language
from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.stemmer import open_stemmer, stemmer_sections
from wazn.languages.arabic.stemmer.drawing import draw_pattern
from wazn.languages.arabic.stemmer.stems import read_patterns
from wazn.model import Lexicon
from wazn.model.tables import read_table
from wazn.v1.analyzer_pb2 import VIEW_ALL, VIEW_TERMS, AnalyzeRequest, AnalyzeResponse


class Word(Struct):
    word: str
    root: str
    pattern: str = ""
    label: str = ""
    lemma: str = ""
    segments: str = ""


WORDS = read_table(Path(__file__).with_name("words.tsv"), Word)


def readings(call, word, **options):
    (token,) = call(AnalyzeRequest(texts=[word], view=VIEW_ALL, **options)).documents[0].tokens
    return token.analyses


def segments(analysis):
    return " ".join(bare(segment.text) for segment in analysis.segments)


@pytest.mark.parametrize("row", WORDS, ids=lambda row: row.word)
def test_first_reading(backend, row):
    best = readings(backend.stem, row.word)[0]
    found = Word(row.word, best.root, best.pattern, best.label, best.lemma, segments(best))
    for field in Word.__struct_fields__:
        assert getattr(row, field) in ("", getattr(found, field))
    assert best.source == "guess"


@pytest.mark.parametrize("word", ["بنتاغون", "والبنتاغون", "لواشنطن", "كاليفورنيا", "الكمبيوتر", "ةةة", "ء"])
def test_rejects_what_follows_no_pattern(backend, word):
    assert not readings(backend.stem, word)


@pytest.mark.parametrize(
    ("word", "pieces"),
    [
        ("بنتاغون", "بنتاغون"),
        ("والبنتاغون", "و ال بنتاغون"),
        ("لواشنطن", "ل واشنطن"),
        ("بوخارست", "بوخارست"),
        ("وبالتيرانوصور", "و ب ال تيرانوصور"),
        ("للكرومودينامك", "ل ل كرومودينامك"),
        ("لشتراسبورغ", "ل شتراسبورغ"),
        ("بمكسيكالي", "ب مكسيكالي"),
    ],
)
def test_foreign_words_lose_their_clitics_and_get_no_root(backend, word, pieces):
    analyses = readings(backend.analyze, word)
    assert segments(analyses[0]) == pieces
    assert not any(analysis.root for analysis in analyses)


@pytest.mark.parametrize(
    "text",
    ["كلوروبلاست الكلوروبلاست والكلوروبلاستات للكلوروبلاستات", "ماكرونسكي لماكرونسكى ماکرونسکی"],
)
def test_inflections_of_an_unknown_word_share_their_terms(backend, text):
    reply = backend.analyze(AnalyzeRequest(texts=text.split(), view=VIEW_TERMS))
    assert len({document.terms.text for document in reply.documents}) == 1


def test_the_term_of_an_unknown_word_is_in_arabic_letters(backend):
    reply = backend.analyze(AnalyzeRequest(texts=["چيكوپوڤسكى"], view=VIEW_TERMS))
    assert reply.documents[0].terms.text == "جيكوبوفسكي"


def test_exact_spelling_restores_no_letter(backend):
    assert readings(backend.stem, "الحكومه")[0].lemma == "حُكُومَة"
    assert all("ة" not in a.vocalized for a in readings(backend.stem, "الحكومه", exact=True))


def test_roots_in_bulk_are_those_of_the_first_readings(backend):
    words = [bare(word) for word in random_words(1000)] + ["الجـــامعة", "ﺍﻟﻜﺘﺎﺏ", "ب" * 100]
    words = [word for word in words if word]
    documents = backend.stem(AnalyzeRequest(texts=words, view=VIEW_ALL)).documents
    stemmer = open_stemmer(stock_image("ar"))
    for document, root in zip(documents, stemmer.roots(words), strict=True):
        analyses = document.tokens[0].analyses
        assert root in ({a.root for a in analyses if a.score == analyses[0].score} or {""})
    assert stemmer.roots(["", "word", "😀", "يَكْتُبُونَ"]) == ["", "", "", "كتب"]


def random_words(count):
    rng = random.Random(4)
    pieces = [*"ابتسعفقكلمنهويةىأئآء", "ال", "ون", "ها", "ست", "َ", "ُ", "ِ", "ّ", "ْ", "گ"]
    return ["".join(rng.choices(pieces, k=rng.choice([2, 3, 4, 5, 6, 7, 40]))) for _ in range(count)]


@pytest.mark.parametrize("call", ["stem", "analyze"])
def test_every_guess_is_well_formed(backend, call):
    reply = getattr(backend, call)(AnalyzeRequest(texts=random_words(1500), view=VIEW_ALL))
    tokens = [token for document in reply.documents for token in document.tokens]
    guesses = [(token, a) for token in tokens for a in token.analyses if a.source == "guess"]
    assert len(guesses) > 500
    for token, guess in guesses:
        assert len(bare(guess.vocalized)) == len(bare(token.text))
        assert unicodedata.normalize("NFC", "".join(s.text for s in guess.segments)) == guess.vocalized
        assert unicodedata.is_normalized("NFC", guess.lemma)
        assert len(guess.root) in (3, 4) if guess.pattern else not guess.root


@pytest.fixture(scope="module")
def sections():
    """Those of an image without a single word or root."""
    grammar, lexicon = language("ar").grammar(), Lexicon("ar")
    image = Image(compile_base(lexicon, grammar, stemmer_sections(lexicon, grammar)))
    return {name: bytes(image.section(name)) for name in image.names}


def stem_alone(sections, words):
    image = Image(pack_image(sections))
    stemmer = Stemmer(image, name_cost=100, reads_names=True, beam=30)
    analyzer = Analyzer(Reader(image, Alphabet(image), [], stemmer=stemmer))
    return analyzer.analyze(AnalyzeRequest(texts=words, view=VIEW_ALL), STEM_ONLY | KEEP_UNLIKELY)[0]


def test_each_row_reads_its_example_without_any_lexicon(sections):
    rows = read_patterns()
    reply = AnalyzeResponse.FromString(stem_alone(sections, [bare(row.example) for row in rows]))
    unread = [
        row.example
        for row, document in zip(rows, reply.documents, strict=True)
        if (row.pattern, row.label) not in {(a.pattern, a.label) for a in document.tokens[0].analyses}
    ]
    assert unread == []


def test_a_damaged_section_is_refused_or_harmless(sections):
    rng, refused = random.Random(1), set()
    names = [name for name in sections if name.startswith("stemmer.")]
    for name in names:
        data = sections[name]
        overwritten = bytearray(data)
        for at in rng.choices(range(len(data)), k=8):
            overwritten[at] = rng.choice([0, 1, 64, 255])
        for damaged in (b"", data[: len(data) // 2], b"\xff" * len(data), bytes(overwritten)):
            try:
                stem_alone({**sections, name: damaged}, [row.word for row in WORDS])
            except ImageError:
                refused.add(name)
    assert refused == set(names)


def test_the_drawing_shows_the_pattern_between_its_affixes():
    drawing = draw_pattern("انفعل", "perfect")
    assert drawing.count('label="radical"') == 3
    assert "doublecircle" in drawing
