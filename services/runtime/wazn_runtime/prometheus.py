"""Serves the workers' reports to Prometheus."""

from collections.abc import Iterator
from itertools import accumulate

from prometheus_client import CollectorRegistry, start_http_server
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector

from wazn.client.address import Address
from wazn_runtime.metrics import BUCKETS, Board


def serve_metrics(address: Address, board: Board) -> None:
    """Answer HTTP requests from a daemon thread."""
    registry = CollectorRegistry()
    registry.register(_Reports(board))
    start_http_server(address.port, address.host, registry)


class _Reports(Collector):
    def __init__(self, board: Board) -> None:
        self._board = board

    def collect(self) -> Iterator[Metric]:
        def counter(name: str, meaning: str, *labels: str) -> CounterMetricFamily:
            return CounterMetricFamily(f"wazn_{name}", meaning, labels=["worker", *labels])

        def gauge(name: str, meaning: str) -> GaugeMetricFamily:
            return GaugeMetricFamily(f"wazn_{name}", meaning, labels=["worker"])

        calls = counter("calls", "Calls, by gRPC status.", "method", "status")
        words = counter("words", "Words analysed.", "language")
        unknown = counter("unknown_words", "Words guessed at or left without a reading.", "language")
        cache = counter("cache_requests", "Requests to the Redis cache.", "result")
        cpu = counter("cpu_seconds", "CPU time of the worker.")
        revision = gauge("lexicon_revision", "The revision of the user's lexicon in force.")
        pending = gauge("pending_calls", "Calls that run on a thread or wait for one.")
        serving = gauge("serving", "1 while the worker is ready for calls.")
        latency = HistogramMetricFamily(
            "wazn_call_seconds", "Waiting and working time of successful calls.", labels=["worker", "method"]
        )
        bounds = [*map(str, BUCKETS), "+Inf"]
        for number, report in self._board.read().items():
            worker = str(number)
            for method, statuses in report["calls"].items():
                for status, count in statuses.items():
                    calls.add_metric([worker, method, status], count)
            for method, (counts, seconds) in report["latency"].items():
                latency.add_metric(
                    [worker, method], list(zip(bounds, accumulate(counts), strict=True)), seconds
                )
            for language, (every, guessed) in report["words"].items():
                words.add_metric([worker, language], every)
                unknown.add_metric([worker, language], guessed)
            for result, count in report["cache"].items():
                cache.add_metric([worker, result], count)
            cpu.add_metric([worker], report["cpu_seconds"])
            revision.add_metric([worker], report["revision"])
            pending.add_metric([worker], report["pending"])
            serving.add_metric([worker], report["serving"])
        yield from (calls, latency, words, unknown, cache, cpu, revision, pending, serving)
