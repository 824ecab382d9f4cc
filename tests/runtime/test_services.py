"""`wazn serve`, as any gRPC client and Prometheus see it."""

import json

import grpc
import psutil
import pytest
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import ProtoReflectionDescriptorDatabase
from prometheus_client.parser import text_string_to_metric_families

import wazn
from tests.certificates import issue
from tests.servers import free_address, health, http_get, serve, wait_until
from wazn import limits
from wazn.client import Tls
from wazn.errors import InvalidInputError, UnavailableError
from wazn.v1.analyzer_pb2 import VIEW_ALL, AnalyzeRequest
from wazn.v1.analyzer_pb2_grpc import AnalyzerStub
from wazn.v1.generator_pb2 import GenerateItem, GenerateRequest
from wazn_cli.serve import command

METRICS = free_address()


@pytest.fixture(scope="module")
def server():
    with serve(env={"WAZN_METRICS_LISTEN": METRICS}) as running:
        yield running


@pytest.fixture(scope="module")
def channel(server):
    with grpc.insecure_channel(server.address) as opened:
        yield opened


def samples(address, name, **labels):
    families = text_string_to_metric_families(http_get(address, "/metrics"))
    found = (sample for family in families for sample in family.samples)
    return [
        sample.value for sample in found if sample.name == name and labels.items() <= sample.labels.items()
    ]


def test_replies_are_the_catalogs_bytes(channel, backend):
    texts = AnalyzeRequest(texts=["وسيكتبها الولد 😀", ""], view=VIEW_ALL)
    lemmas = GenerateRequest(
        items=[GenerateItem(lemma="كتب"), GenerateItem(lemma="كتب", features="Nmber=Plur")]
    )
    for method, request in (
        ("Analyzer/Analyze", texts),
        ("Analyzer/Stem", texts),
        ("Generator/Generate", lemmas),
    ):
        expected = getattr(backend.catalog, method.partition("/")[2].lower())(request)
        for _ in ("on a thread", "on the loop"):
            assert channel.unary_unary(f"/wazn.v1.{method}")(request.SerializeToString()) == expected


def test_a_stream_answers_in_order_until_a_bad_request(channel):
    requests = [AnalyzeRequest(texts=[word]) for word in ("كتب", "قال")] + [AnalyzeRequest(language="xx")]
    replies = AnalyzerStub(channel).AnalyzeStream(iter(requests))
    assert [next(replies).documents[0].tokens[0].text for _ in range(2)] == ["كتب", "قال"]
    with pytest.raises(grpc.RpcError):
        next(replies)
    assert replies.code() == grpc.StatusCode.INVALID_ARGUMENT


@pytest.mark.parametrize(
    ("fields", "status", "advice"),
    [
        ({"language": "xx"}, "INVALID_ARGUMENT", "the languages are ar"),
        ({"view": 9}, "INVALID_ARGUMENT", "VIEW_TERMS"),
        ({"texts": ["a" * (limits.MAX_TEXT_BYTES + 1)]}, "RESOURCE_EXHAUSTED", "1 MiB"),
        ({"texts": [""] * (limits.MAX_CALL_ITEMS + 1)}, "RESOURCE_EXHAUSTED", "10,000"),
        ({"texts": ["a" * limits.MAX_TEXT_BYTES] * 5}, "RESOURCE_EXHAUSTED", "several calls"),
        ({"texts": ["كتب " * 100_000]}, "RESOURCE_EXHAUSTED", "smaller view"),
    ],
)
def test_refusals_give_the_cause(channel, fields, status, advice):
    call = AnalyzerStub(channel).Analyze.future(AnalyzeRequest(**fields))
    assert call.code().name == status and advice in call.details()


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"\xff\xff\xff", "AnalyzeRequest"), (b"\x12\x00\x12\x02\xc3\x28", "text 1 is not UTF-8")],
)
def test_bytes_that_are_no_request(channel, data, cause):
    call = channel.unary_unary("/wazn.v1.Analyzer/Analyze").future(data)
    assert call.code() == grpc.StatusCode.INVALID_ARGUMENT and cause in call.details()


def test_reflection_and_health_know_every_service(server, channel):
    database = ProtoReflectionDescriptorDatabase(channel)
    for name in ("wazn.v1.Analyzer", "wazn.v1.Generator", "wazn.v1.Lexicon"):
        assert name in database.get_services() and health(server.address, name) == "SERVING"
        assert database.FindFileContainingSymbol(name).package == "wazn.v1"


def test_metrics_count_calls_and_words_and_logs_hold_no_text(server, channel):
    def counts():
        return [
            sum(samples(METRICS, "wazn_calls_total", method="Stem", status="INVALID_ARGUMENT")),
            sum(samples(METRICS, "wazn_call_seconds_count", method="Analyze")),
            sum(samples(METRICS, "wazn_words_total", language="ar")),
            sum(samples(METRICS, "wazn_unknown_words_total", language="ar")),
        ]

    stub = AnalyzerStub(channel)
    assert stub.Stem.future(AnalyzeRequest(language="زغلط")).exception()
    before = wait_until(lambda: counts()[0] and counts())
    stub.Analyze(AnalyzeRequest(texts=["كتب الولد ظضصثقغ"]))
    wait_until(lambda: [new - old for new, old in zip(counts(), before, strict=True)] == [0, 1, 3, 1])
    assert samples(METRICS, "wazn_lexicon_revision") == [0] and samples(METRICS, "wazn_serving") == [1]
    assert "serving" in [json.loads(line)["message"] for line in server.log().splitlines()]
    assert not any(word in server.log() for word in ("كتب", "زغلط"))


def test_every_flag_has_a_variable_and_loopback_is_the_default():
    options = {option.name: option for option in command.params if option.name != "service"}
    assert all(option.envvar == f"WAZN_{name.upper()}" for name, option in options.items())
    assert options["listen"].default == "127.0.0.1:50051"


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"listen": "50051"}, "is not HOST:PORT"),
        ({"preload": "xx"}, "unknown language 'xx'"),
        ({"preload": "xx", "workers": 2}, "unknown language 'xx'"),
        ({"tls_cert": __file__}, "both --tls-cert and --tls-key"),
        ({"tls_cert": __file__, "tls_key": __file__}, "not a PEM certificate"),
    ],
)
def test_bad_flags_stop_the_server_with_the_cause(flags, cause):
    with serve("analyzer", wait=False, **flags) as failing:
        assert failing.process.wait(60) != 0
        assert cause in failing.log() and "Traceback" not in failing.log()


def test_workers_share_a_port_are_replaced_and_end_with_their_supervisor():
    metrics = free_address()
    with serve("analyzer", workers=2, metrics_listen=metrics) as server:
        supervisor = psutil.Process(server.pid)
        wait_until(lambda: server.log().count('"serving"') == 2)
        with serve("analyzer", wait=False, workers=2, listen=server.address) as second:
            assert second.process.wait(60) == 1 and "cannot listen" in second.log()
        with wazn.Client(server.address) as client:
            expected = client.terms("يكتبون")
            for worker in supervisor.children():
                worker.kill()
                assert client.terms("يكتبون") == expected
                wait_until(lambda: server.log().count('"serving"') == 2 + server.log().count("replacing") > 2)
            with pytest.raises(UnavailableError, match="does not run this service"):
                client.generate("كتب")
        wait_until(lambda: server.log().count('"serving"') == 4)
        wait_until(lambda: samples(metrics, "wazn_serving") == [1, 1])
        supervisor.kill()
        wait_until(lambda: server.log().count('"stopped"') == 2)


def test_sigterm_drains_every_worker():
    with serve("generator", workers=2) as server:
        wait_until(lambda: server.log().count('"serving"') == 2)
        assert server.stop() == 0 and server.log().count('"stopped"') == 2


@pytest.mark.parametrize("mutual", [False, True])
def test_tls(tmp_path, mutual):
    ours, theirs = issue(tmp_path / "ours"), issue(tmp_path / "theirs")
    admitted, refused = [ours], [None, Tls(theirs.ca)]
    (refused if mutual else admitted).extend([Tls(ours.ca), Tls(ours.ca, theirs.cert, theirs.key)])
    with serve(
        "analyzer", tls_cert=ours.cert, tls_key=ours.key, tls_client_ca=ours.ca if mutual else None
    ) as server:
        for tls in admitted:
            assert wazn.Client(server.address, tls=tls).terms("12") == ["12"]
        for tls in refused:
            with pytest.raises(UnavailableError):
                wazn.Client(server.address, tls=tls, timeout=0.2).terms("12")
    with pytest.raises(InvalidInputError, match="its own key"):
        wazn.Client(server.address, tls=Tls(ours.ca, ours.cert, theirs.key))
