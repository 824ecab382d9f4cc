"""Start, deadlines, overload and drain, with calls that last as long as the test wants."""

import json
import threading
from collections import Counter

import grpc
import pytest
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub

from tests.runtime.rig import rig
from tests.servers import health, wait_until
from wazn.client import RemoteBackend
from wazn.errors import UnavailableError, WaznError
from wazn.v1.analyzer_pb2 import AnalyzeRequest
from wazn.v1.analyzer_pb2_grpc import AnalyzerStub
from wazn_runtime.scheduler import THREADS


def orders(*texts):
    return AnalyzeRequest(texts=texts)


def stub_of(server):
    return AnalyzerStub(grpc.insecure_channel(server.address, [("grpc.use_local_subchannel_pool", 1)]))


def occupy(server, stub, gate):
    """Calls that hold every thread until the file `gate` is made."""
    calls = [stub.Analyze.future(orders(f"mark {gate}{n}", f"await {gate}")) for n in range(THREADS)]
    wait_until(lambda: all((server.folder / f"{gate}{n}").exists() for n in range(THREADS)))
    return calls


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with rig(tmp_path_factory.mktemp("rig")) as running:
        yield running


def test_a_loading_server_is_alive_but_not_serving(tmp_path):
    (tmp_path / "hold").touch()
    with rig(tmp_path, wait=False) as server:
        wait_until(lambda: health(server.address, "liveness") == "SERVING")
        assert health(server.address) == health(server.address, "wazn.v1.Analyzer") == "NOT_SERVING"
        assert health(server.address, "wazn.v1.Nothing") == "NOT_FOUND"
        early = stub_of(server).Analyze.future(orders())
        assert early.code() == grpc.StatusCode.UNAVAILABLE and "starting" in early.details()
        with grpc.insecure_channel(server.address) as channel:
            changes = HealthStub(channel).Watch(HealthCheckRequest(), timeout=30)
            assert next(changes).status == HealthCheckResponse.NOT_SERVING
            (tmp_path / "hold").unlink()
            assert next(changes).status == HealthCheckResponse.SERVING
            server.process.terminate()
            assert [change.status for change in changes] == [HealthCheckResponse.NOT_SERVING]


def test_sigterm_stops_a_server_that_is_still_loading(tmp_path):
    (tmp_path / "hold").touch()
    with rig(tmp_path, wait=False) as server:
        wait_until(lambda: health(server.address, "liveness") == "SERVING")
        assert server.stop() == 0


def test_sigterm_turns_not_ready_and_lets_calls_finish(tmp_path):
    with rig(tmp_path, drain_delay=2) as server:
        stub = stub_of(server)
        call = stub.Analyze.future(orders("mark begun", "await go"))
        watch = stub.AnalyzeStream(iter([]))
        next(watch)
        wait_until((tmp_path / "begun").exists)
        server.process.terminate()
        wait_until(lambda: health(server.address) == "NOT_SERVING")
        stub.Analyze(orders())  # still answered, while clients learn that the server is going
        wait_until(lambda: health(server.address) == "UNAVAILABLE")
        assert list(watch) == []
        (tmp_path / "go").touch()
        assert call.code() == grpc.StatusCode.OK
        assert server.process.wait(30) == 0


def test_the_grace_ends_a_stream_that_would_go_on(tmp_path):
    finished = threading.Event()

    def requests():
        yield orders("mark begun")
        finished.wait()

    with rig(tmp_path, grace=0.1) as server:
        call = stub_of(server).AnalyzeStream(requests())
        wait_until((tmp_path / "begun").exists)
        assert server.stop() == 0
        assert call.code() != grpc.StatusCode.OK
    finished.set()


def test_waiting_calls_that_expire_or_are_cancelled_never_run(server):
    stub = stub_of(server)
    running = occupy(server, stub, "slow")
    cancelled = stub.Analyze.future(orders("mark cancelled"))
    assert (
        stub.Analyze.future(orders("mark expired"), timeout=0.2).code() == grpc.StatusCode.DEADLINE_EXCEEDED
    )
    cancelled.cancel()
    with pytest.raises(UnavailableError, match="did not answer in time"):
        RemoteBackend(server.address, timeout=0.3).analyze(orders("mark late"))
    assert stub.Analyze.future(orders(), timeout=0.3).code() == grpc.StatusCode.DEADLINE_EXCEEDED
    (server.folder / "slow").touch()
    assert all(call.code() == grpc.StatusCode.OK for call in running)
    stub.Analyze(orders())
    assert not {"cancelled", "expired", "late"} & {path.name for path in server.folder.iterdir()}


def test_a_language_that_is_slow_to_open_holds_up_no_other(server):
    stub = stub_of(server)
    waiting = [stub.Analyze.future(AnalyzeRequest(language="xx")) for _ in range(4 * THREADS)]
    for _ in range(10):
        stub.Analyze(orders(), timeout=10)
    assert not any(call.done() for call in waiting)
    (server.folder / "xx").touch()
    assert all(call.code() == grpc.StatusCode.OK for call in waiting)


def test_a_blocking_method_learns_that_its_caller_has_gone(server):
    call = stub_of(server).AnalyzeStream(iter([orders(), orders()]))
    assert next(call).lexicon_revision == 2
    call.cancel()
    wait_until((server.folder / "ended").exists)


def test_waiting_bytes_are_bounded_and_health_still_passes(server):
    stub = stub_of(server)
    occupying = occupy(server, stub, "full")
    calls = [stub.Analyze.future(orders("x" * 4_000_000)) for _ in range(12)]
    wait_until(lambda: sum(call.done() for call in calls) >= 4)
    assert health(server.address) == "SERVING"
    (server.folder / "full").touch()
    statuses = Counter(call.code().name for call in [*calls, *occupying])
    assert set(statuses) == {"OK", "UNAVAILABLE"} and statuses["OK"] <= 8 + THREADS


def test_a_backlog_of_quick_calls_is_refused_not_hidden(server):
    stub = stub_of(server)
    stub.Stem(orders())
    calls = [stub.Stem.future(orders("sleep 0.05")) for _ in range(150)]
    statuses = Counter(call.code().name for call in calls)
    assert statuses["OK"] >= 8 and statuses["UNAVAILABLE"] >= 20
    assert all("overloaded" in call.details() for call in calls if call.exception())
    stub.Stem(orders())


def test_a_bug_is_logged_without_the_users_text(server):
    with pytest.raises(WaznError, match=r"internal error \(KeyError\)"):
        RemoteBackend(server.address).analyze(orders("crash سري"))
    record = next(record for record in map(json.loads, server.log().splitlines()) if "error" in record)
    assert (record["error"], record["method"]) == ("KeyError", "Analyze")
    assert record["traceback"][-1].endswith("obey")
    assert "سري" not in server.log()
