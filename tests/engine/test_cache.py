"""What the cache and the fast paths must not change."""

import random
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from types import SimpleNamespace

import pytest
import wordfreq

from tests import toy
from wazn.catalog import Catalog
from wazn.errors import InvalidInputError, LimitError
from wazn.v1 import analyzer_pb2 as pb


def words(count, language="ar"):
    return list(wordfreq.get_frequency_dict(language, "large"))[:count]


def request(some, view, gap=" ", language="ar"):
    texts = [gap.join(some[at : at + 500]) for at in range(0, len(some), 500)]
    return pb.AnalyzeRequest(language=language, texts=texts, view=view)


@pytest.mark.parametrize("view", [pb.VIEW_BEST, pb.VIEW_TERMS, pb.VIEW_LEMMAS])
def test_an_answer_is_the_same_new_remembered_renewed_and_forgotten(view):
    catalog, every = Catalog(threads=1), words(400_000)
    sample = random.Random(1).sample(every, 3000)
    often, once = request(sample[:1500], view), request(sample[1500:], view)
    first = [pb.AnalyzeResponse.FromString(catalog.analyze(one)) for one in (often, once)]
    for at in range(0, len(every), 20_000):  # enough to go round the ring several times
        catalog.analyze(request(every[at : at + 20_000], pb.VIEW_BEST))
        assert pb.AnalyzeResponse.FromString(catalog.analyze(often)) == first[0]
    assert pb.AnalyzeResponse.FromString(catalog.analyze(once)) == first[1]


@pytest.mark.parametrize("language", ["ar", "fr", "auto"])
@pytest.mark.parametrize("view", [pb.VIEW_BEST, pb.VIEW_TERMS, pb.VIEW_LEMMAS])
def test_plain_words_are_read_as_any_others(backend, view, language):
    """After a tab, a word takes the tokeniser's general path."""
    sample = random.Random(2).sample(words(100_000, "fr" if language == "fr" else "ar"), 2000)
    sample += ["ـكتب", "كَتَبَ", "ب" * 16, "ب" * 17, "قال", ".", "من", "la", "petite", "été", "x" * 40, "le"]
    spaced, tabbed = (backend.analyze(request(sample, view, gap, language)) for gap in " \t")
    for document in (*spaced.documents, *tabbed.documents):
        document.ClearField("compounds")  # their text has the gap
    assert spaced == tabbed


def test_terms_in_the_image_are_those_of_the_best_analysis(backend):
    sample = random.Random(3).sample(words(100_000), 2000)
    texts = [word for word in sample if word.isalpha()]
    best, terms = (backend.analyze(pb.AnalyzeRequest(texts=texts, view=view)) for view in (1, pb.VIEW_TERMS))
    roots = [
        (analysis.root, other.terms.text.split()[-1])
        for one, other in zip(best.documents, terms.documents, strict=True)
        for analysis in one.tokens[0].analyses
        if analysis.root
    ]
    assert len(roots) > 1000 and all(term == "0" + root for root, term in roots)


def test_more_threads_than_workspaces_get_their_own_answers():
    catalog = Catalog(threads=1)
    calls = [request(words(60_000)[at::12], pb.VIEW_ALL) for at in range(12)]
    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(catalog.analyze, calls)) == [catalog.analyze(one) for one in calls]


def test_the_engine_accepts_just_the_utf8_that_python_does():
    analyzer, edges = (
        toy.stack().analyzer,
        b"\0a\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xdf\xe0\xe1\xed\xf0\xf1\xf4\xf5",
    )
    generator = random.Random(4)
    texts = [bytes(some) for size in (1, 2, 3) for some in product(edges, repeat=size)]
    texts += [bytes([lead, *generator.choices(edges, k=3)]) for lead in b"\xf0\xf1\xf4" * 1000]
    for text in texts:
        text = b"a" * generator.randrange(20) + text
        wire = bytes([0x12, len(text)]) + text
        unchecked = SimpleNamespace(
            SerializeToString=wire.__bytes__, view=1, offset_unit=0, drop_stop_words=0
        )
        if text.decode(errors="replace").encode() == text:
            assert analyzer.analyze(unchecked)[0]
        else:
            with pytest.raises(InvalidInputError, match="text 0 is not UTF-8"):
                analyzer.analyze(unchecked)


def test_a_call_with_too_much_new_arabizi_is_refused():
    latin = ["".join(letters) * 9 for letters in product("bdfklmnqrstwyzaeiouhjg", repeat=3)]
    with pytest.raises(LimitError, match="10,000 new words in Latin letters"):
        Catalog().analyze(pb.AnalyzeRequest(language="aeb", texts=[" ".join(latin)], view=pb.VIEW_TERMS))
