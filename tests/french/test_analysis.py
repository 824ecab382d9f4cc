import random
import struct
from pathlib import Path

import pytest

import wazn
from tests.tables import read_rows
from wazn.compiler import compile_base
from wazn.compiler.container import pack_image
from wazn.compiler.inflect import inflect
from wazn.engine.analogy import EndingGuesser, PrefixGuesser
from wazn.engine.image import Image
from wazn.errors import ImageError
from wazn.images import stock_view
from wazn.languages.french import LANGUAGE
from wazn.lexicon_view import LexiconView
from wazn.model import Lexicon
from wazn.model.features import parse_features
from wazn.stack import Stack
from wazn.v1 import analyzer_pb2 as pb

HERE = Path(__file__).parent


def best(french, row):
    (token,) = (token for token in french.analyze(row["text"] or row["word"]) if token.text == row["word"])
    return token.best


@pytest.mark.parametrize("row", read_rows(HERE / "readings.tsv"), ids=lambda row: row["text"] or row["word"])
def test_readings(french, row):
    found = best(french, row)
    assert (found.lemma, found.pos, found.source) == (row["lemma"], row["pos"], "lexicon")
    assert parse_features(row["features"]).items() <= found.features.items()


@pytest.mark.parametrize("row", read_rows(HERE / "guesses.tsv"), ids=lambda row: row["word"])
def test_guesses(french, row):
    found = best(french, row)
    assert (found.lemma, found.pos, found.label) == (row["lemma"], row["pos"], row["label"])
    assert (found.source, found.vocalized) == ("guess", row["word"])
    assert french.analyze(row["word"], known_only=True)[0].analyses == []


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("a-t-il", "a -t-il"),
        ("donne-le-moi", "donne -le -moi"),
        ("va-t’en", "va -t’ en"),
        ("qu'aujourd'hui", "qu' aujourd'hui"),
        ("l'arc-en-ciel", "l' arc-en-ciel"),
        ("c'est-à-dire", "c'est-à-dire"),
        ("ce jour-là", "ce jour -là"),
        ("un rendez-vous", "un rendez-vous"),
    ],
)
def test_tokens(french, text, tokens):
    assert [token.text for token in french.analyze(text)] == tokens.split()


@pytest.mark.parametrize(("word", "parts"), [("du", "de le"), ("aux", "à le"), ("desquelles", "de lequel")])
def test_a_contraction_shows_its_words(french, word, parts):
    assert [segment.text for segment in french.analyze(f"près {word}")[1].best.segments] == parts.split()


def test_a_missing_accent_ranks_after_every_exact_reading(french):
    def spellings(**options):
        return [one.vocalized for one in french.analyze("marche", all=True, **options)[0].analyses]

    exact = spellings(exact=True)
    assert set(exact) == {"marche"}
    assert spellings()[: len(exact)] == exact
    assert set(spellings()[len(exact) :]) == {"marché"}


def test_compounds_are_spans(french):
    document = french.analyze("D’abord, des pommes de terre")
    spans = [(one.analyses[0].lemma, one.first_token, one.token_count) for one in document.compounds]
    assert spans == [("d'abord", 0, 2), ("pomme de terre", 4, 3)]


def test_de_la_is_no_compound(french):
    assert not french.analyze("la clé de la porte, par la fenêtre").compounds


def test_lemmas_are_those_of_the_best_analyses(french):
    text = "A-t-il vu les 3 chevaux, à Zarzis ? Il la porte : كتاب #été $ ghostaient.\n" * 40
    tokens = [token for token in french.analyze(text) if token.kind not in ("punctuation", "symbol")]
    assert french.lemmas(text) == [token.best.lemma if token.best else token.text for token in tokens]
    assert french.lemmas(text)[:6] == ["avoir", "lui", "voir", "le", "3", "cheval"]


def test_stop_words(french):
    assert french.terms("les chevaux de l'écurie", drop_stop_words=True) == ["cheval", "écurie"]


def test_auto_goes_by_script():
    tokens = wazn.load("auto").analyze("الكتب étaient جديدة")
    assert [token.best.root for token in tokens] == ["كتب", "", "جدد"]
    assert tokens[1].best.lemma == "être"


def test_words_left_out_of_a_lexicon_are_guessed():
    view, rng = stock_view("fr"), random.Random(1)
    drawn = map(view.entry, rng.sample(range(len(view)), 30_000))
    entries = [
        e for e in drawn if e.lemma.isalpha() and e.lemma.islower() and e.pos in ("NOUN", "ADJ", "VERB")
    ]
    left_out, kept = entries[:500], entries[500:]
    lexicon = Lexicon("fr", kept, {name: view.paradigm(name) for name in {e.paradigm for e in kept}})
    image = compile_base(lexicon, view.grammar, LANGUAGE.sections(lexicon, view.grammar))
    forms = [rng.choice(inflect(entry, view.paradigm(entry.paradigm))).text for entry in left_out]
    analyzer = Stack(LANGUAGE, [LexiconView(Image(image))]).analyzer
    reply = pb.AnalyzeResponse.FromString(
        analyzer.analyze(pb.AnalyzeRequest(texts=forms, view=pb.VIEW_ALL))[0]
    )
    found = [
        entry.lemma in [one.lemma for one in document.tokens[0].analyses]
        for entry, document in zip(left_out, reply.documents, strict=True)
    ]
    assert sum(found) > 0.85 * len(found)


@pytest.mark.parametrize(
    ("section", "record"),
    [
        ("analogy_endings", struct.pack("<QIhH", 0, 1 << 30, 0, 0)),
        ("analogy_rules", struct.pack("<3IHBB", 1 << 30, 0, 0, 0, 0, 0)),
        ("analogy_rules", b""),
        ("analogy_prefixes", struct.pack("<13IHh", *[0] * 13, 13, 0)),
    ],
    ids=["ending", "rule", "no rule", "prefix"],
)
def test_damaged_guessers_are_refused(section, record):
    stock = stock_view("fr").image
    sections = {name: bytes(stock.section(name)) for name in stock.names if name.startswith("analogy_")}
    image = Image(pack_image(sections | {section: record}))
    with pytest.raises(ImageError):
        EndingGuesser(image), PrefixGuesser(image, [])
