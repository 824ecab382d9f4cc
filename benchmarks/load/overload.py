"""Offers a worker twice the calls that it can answer, at a fixed rate and without retries."""

import asyncio
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import cycle

import grpc
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub

from benchmarks import harness
from wazn.v1.analyzer_pb2 import VIEW_TERMS, AnalyzeRequest

TEXTS_PER_CALL = 32  # of words that miss the cache: so costly that this client can outrun the server
CALLERS = 4
PROBE_SECONDS = 1.0  # Kubernetes' default timeout


class Run:
    """Calls, with their latencies by status."""

    def __init__(self, channel: grpc.aio.Channel, requests: Iterator[bytes]) -> None:
        self.latencies: dict[str, list[float]] = defaultdict(list)
        self._analyze, self._requests = channel.unary_unary("/wazn.v1.Analyzer/Analyze"), requests

    async def call(self) -> None:
        started, status = time.perf_counter(), "OK"
        try:
            await self._analyze(next(self._requests), timeout=30)
        except grpc.aio.AioRpcError as error:
            status = error.code().name
        self.latencies[status].append(time.perf_counter() - started)

    async def back_to_back(self, seconds: float) -> float:
        """The calls answered in a second when each caller waits for its reply."""
        started = time.perf_counter()

        async def caller() -> None:
            while time.perf_counter() < started + seconds:
                await self.call()

        await asyncio.gather(*(caller() for _ in range(CALLERS)))
        return len(self.latencies["OK"]) / (time.perf_counter() - started)

    async def at_rate(self, rate: float, seconds: float) -> float:
        """The calls that were really offered in a second."""
        started, count = time.perf_counter(), round(rate * seconds)
        async with asyncio.TaskGroup() as calls:
            for number in range(count):
                await asyncio.sleep(started + number / rate - time.perf_counter())
                calls.create_task(self.call())
            return count / (time.perf_counter() - started)


async def overload(server: harness.Server, seconds: float) -> list[str]:
    batches = harness.batches(harness.texts_of(harness.distinct_words("ar")), TEXTS_PER_CALL)[:-1]
    requests = cycle([AnalyzeRequest(texts=texts, view=VIEW_TERMS).SerializeToString() for texts in batches])
    own = [("grpc.use_local_subchannel_pool", 1)]
    async with (
        grpc.aio.insecure_channel(server.address, own) as channel,
        grpc.aio.insecure_channel(server.address, own) as kubelet,
    ):
        await Run(channel, requests).back_to_back(1)
        sustained = await Run(channel, requests).back_to_back(seconds / 3)
        resident = [server.process.memory_info().rss]
        run, failed_probes = Run(channel, requests), 0
        load = asyncio.create_task(run.at_rate(2 * sustained, seconds))
        while not load.done():
            started = time.perf_counter()
            reply = await HealthStub(kubelet).Check(HealthCheckRequest(), timeout=30)
            run.latencies["health check"].append(waited := time.perf_counter() - started)
            failed_probes += reply.status != HealthCheckResponse.SERVING or waited > PROBE_SECONDS
            resident.append(server.process.memory_info().rss)
            await asyncio.sleep(0.1)
    print(f"sustained {sustained:.0f} calls/s; offered {load.result():.0f} calls/s for {seconds} s")
    for status, latencies in run.latencies.items():
        median, longest = 1000 * statistics.median(latencies), 1000 * max(latencies)
        print(f"{status:<14}{len(latencies):>7,} calls, median {median:6.1f} ms, longest {longest:6.1f} ms")
    print(f"resident: {resident[0] / 1e6:.0f} MB before, {max(resident) / 1e6:.0f} MB at the peak")
    problems = [f"{failed_probes} health checks failed"] if failed_probes else []
    if set(run.latencies) != {"OK", "UNAVAILABLE", "health check"}:
        problems.append("there should be answers and refusals, and nothing else")
    return problems


def measure(short: bool) -> list[str]:
    with harness.serve("analyzer") as server:
        return asyncio.run(overload(server, 6 if short else 30))
