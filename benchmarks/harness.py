"""What the benchmarks share: samples of text, a server on loopback, CPU clocks and the report."""

import random
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

import grpc
import psutil
import regex
import wordfreq
from grpc_health.v1 import health_pb2, health_pb2_grpc

Item = TypeVar("Item")

WORDS_PER_TEXT = 500
TEXTS_PER_CALL = 8
_SCRIPTS = {"ar": "Arabic", "fr": "Latin"}
_START_SECONDS = 300  # long enough to build an image


def frequencies(language: str) -> dict[str, float]:
    """The words of `wordfreq` that are in the language's script."""
    own = regex.compile(rf"[\p{{L}}&&\p{{{_SCRIPTS[language]}}}]+", regex.VERSION1)
    return {
        word: share
        for word, share in wordfreq.get_frequency_dict(language, "large").items()
        if own.fullmatch(word)
    }


def running_words(language: str, count: int, seed: int = 1) -> list[str]:
    """Words drawn by frequency."""
    shares = frequencies(language)
    return random.Random(seed).choices(list(shares), list(shares.values()), k=count)


def distinct_words(language: str, seed: int = 1) -> list[str]:
    """Every word once, shuffled."""
    words = list(frequencies(language))
    random.Random(seed).shuffle(words)
    return words


def batches(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def texts_of(words: Sequence[str]) -> list[str]:
    return [" ".join(batch) for batch in batches(words, WORDS_PER_TEXT)]


def cpu_seconds(work: Callable[[], object]) -> float:
    """The CPU time that this process takes to do the work."""
    start = time.process_time()
    work()
    return time.process_time() - start


def snowball_seconds(texts: Sequence[str]) -> float:
    """Snowball Arabic at its fastest: in-process, cache off, on texts that are already split into words."""
    import Stemmer

    stemmer, seconds = Stemmer.Stemmer("arabic", 0), 0.0
    for text in texts:
        words = text.split()
        seconds += cpu_seconds(lambda words=words: stemmer.stemWords(words))
    return seconds


@dataclass
class Server:
    address: str
    process: psutil.Process
    channel: grpc.Channel
    seconds_to_serve: float

    def cpu_seconds(self, work: Callable[[], object]) -> float:
        """The CPU time, of all its threads, that the server takes while the work is done."""
        start = sum(self.process.cpu_times()[:2])
        work()
        return sum(self.process.cpu_times()[:2]) - start

    def call_seconds(self, method: str, requests: Sequence[bytes], in_flight: int = 1) -> float:
        """The same for serialised requests to a method such as "Analyzer/Analyze"."""
        call = self.channel.unary_unary(f"/wazn.v1.{method}")
        with ThreadPoolExecutor(in_flight) as callers:
            return self.cpu_seconds(
                lambda: sum(callers.map(lambda one: len(call(one, timeout=60)), requests))
            )


@contextmanager
def serve(*arguments: str) -> Iterator[Server]:
    """Run `wazn serve` with these arguments on loopback, until the block ends."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    retry = [(f"grpc.{bound}_reconnect_backoff_ms", 10) for bound in ("initial", "min", "max")]
    with tempfile.TemporaryDirectory() as data, grpc.insecure_channel(address, retry) as channel:
        command = [sys.executable, "-m", "wazn_cli", "serve", *arguments, "--listen", address, "--data", data]
        start = time.monotonic()
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            try:
                _wait_until_serving(channel, process)
                yield Server(address, psutil.Process(process.pid), channel, time.monotonic() - start)
            finally:
                process.terminate()


def _wait_until_serving(channel: grpc.Channel, process: "subprocess.Popen[bytes]") -> None:
    check, deadline = health_pb2_grpc.HealthStub(channel).Check, time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            if (
                check(health_pb2.HealthCheckRequest(), timeout=1).status
                == health_pb2.HealthCheckResponse.SERVING
            ):
                return
        except grpc.RpcError:
            pass
        time.sleep(0.01)
    raise RuntimeError(f"the server did not start: {process.args}")


def report(name: str, rate: float, peer: str, peer_rate: float, unit: str = "words") -> None:
    print(
        f"{name:<44}{rate:>12,.0f} {unit}/s {rate / peer_rate:>7.2f} x {peer} ({peer_rate:,.0f}/s)",
        flush=True,
    )


def report_rounds(
    name: str, count: int, rounds: Sequence[Mapping[str, float]], peer: str, unit: str = "words"
) -> None:
    """Of rounds with the seconds of "wazn" and "peer" for `count` items, the one with the median ratio."""
    median = sorted(rounds, key=lambda seconds: seconds["peer"] / seconds["wazn"])[(len(rounds) - 1) // 2]
    report(name, count / median["wazn"], peer, count / median["peer"], unit)


def median_rates(count: int, rounds: Sequence[Mapping[str, float]]) -> dict[str, float]:
    """From each round's seconds for `count` items, by name, the median rate."""
    return {name: count / statistics.median(seconds[name] for seconds in rounds) for name in rounds[0]}
