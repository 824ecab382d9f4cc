"""Analyze over gRPC, per CPU-second of the server, beside Snowball Arabic in-process."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from benchmarks import harness
from wazn.catalog import Catalog
from wazn.v1 import analyzer_pb2 as pb

WORDS_PER_ROUND = 2_000_000
ROUNDS = 5
TEXTS_PER_TURN = 1000
IN_FLIGHT = (1, 8)  # calls that the client keeps open at a time
VIEWS = {"VIEW_TERMS": pb.VIEW_TERMS, "VIEW_BEST": pb.VIEW_BEST}


def requests(texts: list[str], view: pb.View.ValueType) -> list[pb.AnalyzeRequest]:
    return [
        pb.AnalyzeRequest(language="ar", texts=call, view=view)
        for call in harness.batches(texts, harness.TEXTS_PER_CALL)
    ]


def seconds(
    server: harness.Server, texts: list[str], view: pb.View.ValueType, in_flight: int
) -> dict[str, float]:
    """The server and the peer take turns, so that both meet the same state of the machine."""
    total = {"wazn": 0.0, "peer": 0.0}
    for turn in harness.batches(texts, TEXTS_PER_TURN):
        calls = [request.SerializeToString() for request in requests(list(turn), view)]
        total["wazn"] += server.call_seconds("Analyzer/Analyze", calls, in_flight)
        total["peer"] += harness.snowball_seconds(turn)
    return total


def running_text() -> None:
    """Each round is a new sample, so no text is ever sent twice to a server."""
    samples = [harness.texts_of(harness.running_words("ar", WORDS_PER_ROUND, seed)) for seed in range(ROUNDS)]
    for name, view in VIEWS.items():
        for in_flight in IN_FLIGHT:
            with harness.serve("analyzer") as server:
                rounds = [seconds(server, texts, view, in_flight) for texts in samples]
            harness.report_rounds(
                f"{name}, running text, {in_flight} in flight", WORDS_PER_ROUND, rounds, "Snowball"
            )


def no_repeats() -> None:
    """Each round has a new server, which has met none of the words."""
    for in_flight in IN_FLIGHT:
        rounds = []
        for seed in range(ROUNDS):
            words = harness.distinct_words("ar", seed)
            with harness.serve("analyzer") as server:
                rounds.append(seconds(server, harness.texts_of(words), pb.VIEW_TERMS, in_flight))
        harness.report_rounds(
            f"VIEW_TERMS, no word repeats, {in_flight} in flight", len(words), rounds, "Snowball"
        )


def threads() -> None:
    """In-process, by the clock on the wall. Each thread has its own new sample in each round."""
    catalog, rounds = Catalog(), []

    def seconds_on(pool: ThreadPoolExecutor, seeds: Sequence[int]) -> float:
        samples = [harness.running_words("ar", WORDS_PER_ROUND, seed) for seed in seeds]
        shares = [requests(harness.texts_of(words), pb.VIEW_TERMS) for words in samples]
        start = time.perf_counter()
        sum(pool.map(lambda share: sum(len(catalog.analyze(request)) for request in share), shares))
        return (time.perf_counter() - start) / len(seeds)

    with ThreadPoolExecutor(2) as pool:
        seconds_on(pool, (0, 1))
        for seed in range(2, 2 + 3 * ROUNDS, 3):
            rounds.append({"wazn": seconds_on(pool, (seed, seed + 1)), "peer": seconds_on(pool, [seed + 2])})
    harness.report_rounds("VIEW_TERMS, two threads in-process", WORDS_PER_ROUND, rounds, "one thread")


def main() -> None:
    running_text()
    no_repeats()
    threads()
