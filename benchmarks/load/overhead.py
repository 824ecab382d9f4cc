"""What a call and a worker cost beyond the engine."""

import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import grpc
import psutil

import wazn
from benchmarks import harness
from wazn.v1.analyzer_pb2 import AnalyzeRequest

PEERS = ("threads", "uvloop")
CLIENTS = 16  # enough connections to reach both workers


@contextmanager
def empty_server(kind: str) -> Iterator[harness.Server]:
    command = [sys.executable, "-m", "benchmarks.load.empty", kind]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().strip()
            with grpc.insecure_channel(address) as channel:
                grpc.channel_ready_future(channel).result(30)
                yield harness.Server(address, psutil.Process(process.pid), channel, 0.0)
        finally:
            process.kill()


def single_words(rounds: int, calls: int = 2000) -> None:
    """Calls for each CPU-second of the server, one at a time. The servers take turns, round by round."""
    words = harness.running_words("ar", rounds * calls)
    requests = [AnalyzeRequest(texts=[word]).SerializeToString() for word in words]
    with ExitStack() as stack:
        servers = {kind: stack.enter_context(empty_server(kind)) for kind in PEERS}
        servers["wazn"] = stack.enter_context(harness.serve("analyzer"))
        seconds = [
            {name: server.call_seconds("Analyzer/Analyze", batch) for name, server in servers.items()}
            for batch in harness.batches(requests, calls)
        ]
    rates = harness.median_rates(calls, seconds)
    for kind in PEERS:
        harness.report(
            "single-word calls", rates["wazn"], f"an empty handler on {kind}", rates[kind], "calls"
        )


def second_worker(words: int) -> None:
    """The memory that each of two workers shares with no other process, with its caches full."""
    texts = harness.texts_of(harness.running_words("ar", words))
    with harness.serve("analyzer", "--workers", "2") as server:

        def index(_: int) -> None:
            with wazn.Client(server.address) as client:
                for batch in harness.batches(texts, harness.TEXTS_PER_CALL):
                    client.terms(batch)
            with grpc.insecure_channel(server.address, [("grpc.use_local_subchannel_pool", 1)]) as channel:
                analyze = channel.unary_unary("/wazn.v1.Analyzer/Analyze")
                for batch in harness.batches(texts, harness.TEXTS_PER_CALL):
                    analyze(AnalyzeRequest(texts=batch).SerializeToString(), timeout=60)

        with ThreadPoolExecutor(CLIENTS) as clients:
            list(clients.map(index, range(CLIENTS)))
        for number, worker in enumerate(server.process.children()):
            size = worker.memory_full_info()
            print(f"worker {number}: {size.uss / 1e6:.0f} MB of its own, {size.rss / 1e6:.0f} MB resident")


def measure(short: bool) -> list[str]:
    single_words(1 if short else 7)
    second_worker(20_000 if short else 1_000_000)
    return []
