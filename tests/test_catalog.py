import pytest

from tests import toy
from wazn import errors
from wazn.catalog import Catalog
from wazn.compiler import compile_image
from wazn.languages import language
from wazn.model import Lexicon
from wazn.v1 import analyzer_pb2 as pb
from wazn.v1 import generator_pb2


def imported(*lemmas):
    entries = [toy.entry(lemma, "NOUN", "noun") for lemma in lemmas]
    return compile_image(Lexicon("xx", entries, toy.PARADIGMS), language("xx").grammar())


def analyze(catalog, *texts, limit=None, **fields):
    return pb.AnalyzeResponse.FromString(catalog.analyze(pb.AnalyzeRequest(texts=texts, **fields), limit))


@pytest.fixture
def catalog():
    made = Catalog()
    made.install(3, {"xx": [imported("zib")]})
    return made


def test_an_imported_language_is_analysed_at_its_revision(catalog):
    reply = analyze(catalog, "zibs zab", "", language="xx")
    assert [len(token.analyses) for token in reply.documents[0].tokens] == [1, 0]
    assert (len(reply.documents), reply.lexicon_revision) == (2, 3)
    assert catalog.statistics() == {"xx": (2, 1)}


def test_a_new_revision_replaces_what_was_cached(catalog):
    assert not analyze(catalog, "zab", language="xx").documents[0].tokens[0].analyses
    catalog.install(4, {"xx": [imported("zab")]})
    assert analyze(catalog, "zab", language="xx").documents[0].tokens[0].analyses


def test_a_damaged_overlay_changes_nothing(catalog):
    with pytest.raises(errors.ImageError):
        catalog.install(4, {"xx": [imported("zab")[:-1]]})
    assert analyze(catalog, "zib", language="xx").lexicon_revision == 3


@pytest.mark.parametrize("tag", ["", "ar", "AR", "ar-TN"])
def test_spellings_of_a_tag(catalog, tag):
    assert analyze(catalog, "الكتاب", language=tag).documents[0].tokens[0].analyses[0].root == "كتب"


@pytest.mark.parametrize(
    ("fields", "error", "message"),
    [
        ({"language": "de"}, errors.UnknownLanguageError, "'de': the languages are ar, aeb, fr, xx"),
        ({"view": 9}, errors.InvalidInputError, "VIEW_TERMS"),
        ({"offset_unit": 9}, errors.InvalidInputError, "OFFSET_UNIT_UTF8"),
        ({"texts": [""] * 10_001}, errors.LimitError, "10,000"),
        ({"texts": ["", "é" * (1 << 19) + "a"]}, errors.LimitError, "text 1 .*1 MiB"),
        ({"texts": ["zib " * 100]}, errors.LimitError, "reply would pass .*fewer"),
    ],
)
def test_a_bad_request_is_refused_and_the_next_is_answered(catalog, fields, error, message):
    with pytest.raises(error, match=message):
        catalog.analyze(pb.AnalyzeRequest(**{"language": "xx", **fields}), limit=1000)
    assert analyze(catalog, "zib", language="xx").documents[0].tokens[0].text == "zib"


def test_too_large_a_generated_reply_is_refused(catalog):
    request = generator_pb2.GenerateRequest(language="xx", items=[{"lemma": "zib"}] * 100)
    with pytest.raises(errors.LimitError, match="fewer items"):
        catalog.generate(request, limit=1000)


def test_a_language_without_automata_does_not_stem(catalog):
    with pytest.raises(errors.UnknownLanguageError, match="no pattern automata"):
        catalog.stem(pb.AnalyzeRequest(language="xx", texts=["zib"]))
