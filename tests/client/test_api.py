"""`wazn.load`, `wazn.Client` and `wazn.AsyncClient` answer and fail alike."""

import asyncio
import inspect
import subprocess
import sys

import pytest

import wazn
from tests.servers import free_address, serve
from wazn import errors

THEY_WROTE = {"Aspect": "Perf", "Voice": "Act", "Person": 3, "Number": "Plur", "Gender": "Masc"}
METHODS = ["analyze", "generate", "lemmas", "reinflect", "stem", "terms", "translate"]


class Awaited:
    """An `AsyncClient` whose calls are run to their end."""

    def __init__(self, client, runner):
        self.client, self.runner = client, runner

    def __getattr__(self, name):
        return lambda *args, **kwargs: self.runner.run(getattr(self.client, name)(*args, **kwargs))


@pytest.fixture(scope="module")
def address():
    with serve() as server:
        yield server.address


@pytest.fixture(scope="module", params=["load", "Client", "AsyncClient"])
def open_language(request, address):
    with asyncio.Runner() as runner:
        yield {
            "load": wazn.load,
            "Client": lambda tag: wazn.Client(address, tag, timeout=300),
            "AsyncClient": lambda tag: Awaited(wazn.AsyncClient(address, tag, timeout=300), runner),
        }[request.param]


@pytest.fixture(scope="module")
def arabic(open_language):
    return open_language("ar")


def test_analyze(arabic):
    emoji, word, stop = arabic.analyze("😀 وسيكتبونها.")
    assert (emoji.kind, emoji.best, stop.kind) == ("emoji", None, "punctuation")
    assert (word.start, word.end, word.best.lemma, word.best.root) == (2, 12, "كَتَبَ", "كتب")
    assert word.best.features["Number"] == "Plur" and word.best.source == "lexicon"
    assert [segment.clitic for segment in word.best.segments] == ["wa", "sa", "", "obj.3fs"]
    assert len(arabic.analyze("كتب", all=True)[0].analyses) > 1
    assert arabic.analyze("ظضصثقغ", known_only=True)[0].analyses == []


def test_results_are_the_callers_own(arabic):
    arabic.analyze("يكتبون")[0].best.features.clear()
    assert arabic.analyze("يكتبون")[0].best.features


def test_lemmas_terms_and_stems(arabic):
    assert arabic.lemmas("يكتبون 12 رسالة!") == ["كَتَبَ", "12", "رِسَالَة"]
    terms = arabic.terms("في المدارس", drop_stop_words=True)
    assert (terms, terms.positions, terms.starts, terms.ends) == (["مدرسة", "0درس"], [1, 1], [3, 3], [10, 10])
    assert arabic.stem("يستخرجون")[0].best.root == "خرج"


def test_a_batch_is_any_iterable(arabic):
    texts = ["يكتبون", "", "رسالة"]
    assert arabic.analyze(text for text in texts) == [arabic.analyze(text) for text in texts]
    assert arabic.terms([]) == arabic.generate([]) == []


def test_half_a_surrogate_pair_keeps_its_place(arabic):
    assert [(token.text, token.start) for token in arabic.analyze("\ud83d كتب")] == [
        ("\ufffd", 0),
        ("كتب", 2),
    ]


def test_generate_and_reinflect(arabic):
    form = arabic.generate("كَتَبَ", THEY_WROTE)[0]
    assert (form.form, form.entry.root, form.features["Person"]) == ("كَتَبُوا", "كتب", "3")
    assert arabic.generate(wazn.Item(entry_id=form.entry.id), THEY_WROTE)[0] == form
    assert arabic.generate("كَتَبَ", THEY_WROTE, clitics=["wa", "obj.3fs"], plain=True)[0].form == "وكتبوها"
    assert arabic.generate(wazn.Item(root="كتب", pattern="X"), THEY_WROTE)[0].form == "اِسْتَكْتَبُوا"
    assert arabic.generate("كَتَبَ", THEY_WROTE, explain=True)[0].steps[-1].result == "كَتَبُوا"
    assert arabic.reinflect("يكتب", "Number=Plur", plain=True)[0].form == "يكتبون"


def test_a_bad_item_raises_alone_and_fails_alone_in_a_batch(arabic):
    bad = {
        errors.UnknownLemmaError: wazn.Item("ظَضْصَثَ"),
        errors.UnknownFeatureError: wazn.Item("كَتَبَ", "Nmber=Plur"),
        errors.NoSuchCellError: wazn.Item("كَتَبَ", "Mood=Imp|Person=1"),
    }
    good, *failed = arabic.generate(["كَتَبَ", *bad.values()], known_only=True)
    assert good and good.error is None
    for (kind, item), answers in zip(bad.items(), failed, strict=True):
        assert answers == [] and type(answers.error) is kind
        with pytest.raises(kind):
            arabic.generate(item, known_only=True)


def test_translate(open_language):
    assert open_language("aeb").translate("نكتبو", to="ar")[0].text


def test_errors_keep_their_class(open_language, arabic):
    with pytest.raises(errors.UnknownLanguageError, match="the languages are"):
        open_language("xx").terms("a")
    with pytest.raises(errors.InvalidInputError, match="use generate"):
        arabic.reinflect(wazn.Item("كتب", clitics=["wa"]))
    for wrong in (b"bytes", None, ["كتب", 1]):
        with pytest.raises(TypeError, match="takes str"):
            arabic.analyze(wrong)


@pytest.mark.parametrize("wrong", ["", "localhost", "http://localhost:1", "127.0.0.1:port", "127.0.0.1:1,"])
def test_a_malformed_address(wrong):
    with pytest.raises(errors.InvalidInputError, match="HOST:PORT"):
        wazn.Client(wrong)


def test_no_server_and_a_closed_client(address):
    nowhere = free_address()
    with pytest.raises(errors.UnavailableError, match=nowhere):
        wazn.Client(nowhere, timeout=0.3).terms("a")
    with wazn.Client(address) as client:
        client.terms("a")
    with pytest.raises(errors.UnavailableError, match="closed"):
        client.terms("a")

    async def use_after_close():
        async with wazn.AsyncClient(address) as client:
            await client.terms("a")
        await client.terms("a")

    with pytest.raises(errors.UnavailableError, match="closed"):
        asyncio.run(use_after_close())


def test_the_public_names():
    for kind, more in ((wazn.Morphology, []), (wazn.Client, ["close"]), (wazn.AsyncClient, ["close"])):
        assert [name for name in dir(kind) if not name.startswith("_")] == sorted(METHODS + more)
    assert all(inspect.iscoroutinefunction(getattr(wazn.AsyncClient, name)) for name in METHODS)
    assert all(getattr(wazn, name).__name__ == name for name in wazn.__all__)


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import wazn", "grpc google.protobuf wazn.engine"),
        ("import wazn; wazn.Client('127.0.0.1:1')", "wazn.engine numpy"),
        ("import wazn; wazn.load().terms('a')", "grpc numpy lxml rich"),
        ("import wazn_cli.serve, wazn_runtime.server, wazn_lexicon.service", "numpy lxml rich redis"),
    ],
)
def test_imports_are_light(address, code, unwanted):
    program = f"{code}; import sys; print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert not set(unwanted.split()) & set(modules.split())


def test_misused_keywords_are_named():
    arabic = wazn.load("ar")
    with pytest.raises(wazn.errors.InvalidInputError, match="all=True"):
        arabic.analyze("كتب", keep_unlikely=True)
    with pytest.raises(TypeError, match="FEATS string or a mapping"):
        arabic.generate("كتب", ["Mood=Imp"])
