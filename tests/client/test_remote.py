"""What a client hides from its user: the limits on calls and replies, and replicas that come and go."""

import random

import pytest

import wazn
from tests.servers import serve, wait_until
from wazn import batching, limits
from wazn.client import RemoteBackend
from wazn.errors import LimitError
from wazn.v1 import analyzer_pb2 as pb
from wazn.v1.generator_pb2 import GenerateItem, GenerateRequest

SENTENCES = [
    "كتب الولد رسالة إلى المعلمين.",
    "هل قرأت 3,5 😀 من هذا؟",
    "ذهبوا إلى Paris في\n\n",
    "وقال إنه من!",
]
UNITS = [pb.OFFSET_UNIT_CODE_POINTS, pb.OFFSET_UNIT_UTF8, pb.OFFSET_UNIT_UTF16]


def prose(sentences, seed=1):
    return " ".join(random.Random(seed).choices(SENTENCES, k=sentences))


def in_parts(backend, request, limit):
    """The reply when no call's may pass `limit` bytes."""

    async def send(_, part):
        return pb.AnalyzeResponse.FromString(backend.catalog.analyze(part, limit))

    with pytest.raises(LimitError):
        backend.catalog.analyze(request, limit)
    return batching.finish(batching.analyze(send, "analyze", request))


@pytest.fixture(scope="module")
def remote():
    with serve() as server, RemoteBackend(server.address) as opened:
        yield opened


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize(
    ("view", "limit"), [(pb.VIEW_TERMS, 4000), (pb.VIEW_BEST, 40_000), (pb.VIEW_ALL, 200_000)]
)
def test_a_cut_text_is_answered_as_a_whole_one(backend, unit, view, limit):
    texts = ["", prose(600, unit), "كتب"]
    request = pb.AnalyzeRequest(texts=texts, view=view, offset_unit=unit, drop_stop_words=True)
    assert in_parts(backend, request, limit) == backend.analyze(request)


@pytest.mark.parametrize("piece", ["كتب ", "كتب،", "😀"])
def test_a_text_without_sentences_keeps_its_tokens(backend, piece):
    request = pb.AnalyzeRequest(texts=[piece * 4000])
    cut, whole = (
        [(token.text, token.start, token.end, token.starts_sentence) for token in reply.documents[0].tokens]
        for reply in (in_parts(backend, request, 40_000), backend.analyze(request))
    )
    assert cut == whole


def test_compounds_keep_their_tokens(backend):
    request = pb.AnalyzeRequest(language="fr", texts=["Elle achète des pommes de terre au marché. " * 200])
    reply = in_parts(backend, request, 30_000)
    assert len(reply.documents[0].compounds) >= 200 and reply == backend.analyze(request)


def test_a_reply_past_the_limit(remote, backend):
    request = pb.AnalyzeRequest(texts=[prose(8000)])
    reply = remote.analyze(request)
    assert reply.ByteSize() > limits.MAX_REPLY_BYTES and reply == backend.analyze(request)


def test_a_text_and_a_call_past_the_limits(remote):
    text = "كتب " + " " * 5 * limits.MIB + "12"
    many = [str(number) for number in range(1, 2 * limits.MAX_CALL_ITEMS)]
    first, *rest = remote.analyze(pb.AnalyzeRequest(texts=[text, *many], view=pb.VIEW_TERMS)).documents
    assert (first.terms.positions[-1], first.terms.ends[-1]) == (1, len(text))
    assert [document.terms.text for document in rest] == many
    assert wazn.load().terms(text).ends[-1] == len(text)


def test_tables_past_the_limit(remote, backend):
    request = GenerateRequest(items=[GenerateItem(lemma=lemma) for lemma in ("كتب", "", "علم") * 100])
    reply = remote.generate(request)
    assert reply.ByteSize() > limits.MAX_REPLY_BYTES and reply == backend.generate(request)


def test_an_item_that_no_split_can_help(remote):
    with pytest.raises(LimitError, match="4 MiB"):
        remote.generate(GenerateRequest(items=[GenerateItem(lemma="a" * 5 * limits.MIB)]))


def test_calls_go_round_the_replicas_and_outlive_each():
    with serve("analyzer") as first, serve("generator") as other:
        client = wazn.Client(f"{first.address},{other.address}")

        def answered():
            try:
                return client.terms("1") == ["1"]
            except wazn.WaznError:
                return False

        wait_until(lambda: sum(answered() for _ in range(10)) == 5)  # the generator refuses its share
        other.kill()
        with serve("analyzer", listen=other.address):
            first.kill()
            assert all(answered() for _ in range(20))
            first.start()
        assert all(answered() for _ in range(20))
