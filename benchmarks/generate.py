"""Whole tables of distinct verbs over gRPC, per CPU-second of the server, beside Qutrub in-process."""

import math
import random
import statistics
from collections.abc import Iterator, Sequence

import libqutrub.conjugator

from benchmarks import harness
from wazn.images import stock_view
from wazn.v1 import generator_pb2 as pb

VERBS_PER_CALL = (50, 256)  # wazn.Client sends up to 256
TURNS = 10
PEER_VERBS = 200  # in each of its turns
ROUNDS = 5


def qutrub_rate(lemmas: Sequence[str]) -> float:
    """Forms a second, in all its tenses and both voices."""
    tables = []

    def conjugate() -> None:
        for lemma in lemmas:
            tables.append(
                libqutrub.conjugator.conjugate(lemma, "فتحة", transitive=True, display_format="DICT")
            )

    seconds = harness.cpu_seconds(conjugate)
    return (
        sum(bool(form) for table in tables if table for tense in table.values() for form in tense.values())
        / seconds
    )


def measure(lemmas: list[str], size: int, unmet: Iterator[Sequence[str]]) -> dict[str, float]:
    """The seconds for a form, of a new server with `size` verbs a call and of Qutrub, which take turns."""
    items = [{"lemma": lemma, "features": "VerbForm=Fin"} for lemma in lemmas]
    requests = [
        pb.GenerateRequest(language="ar", items=batch).SerializeToString()
        for batch in harness.batches(items, size)
    ]
    seconds, peer = 0.0, []
    with harness.serve("generator") as server:
        for turn in harness.batches(requests, math.ceil(len(requests) / TURNS)):
            seconds += server.call_seconds("Generator/Generate", turn)
            peer.append(1 / qutrub_rate(next(unmet)))
        call = server.channel.unary_unary(
            "/wazn.v1.Generator/Generate", response_deserializer=pb.GenerateResponse.FromString
        )
        forms = sum(len(result.forms) for request in requests for result in call(request, timeout=60).results)
    return {"wazn": seconds / forms, "peer": statistics.mean(peer)}


def main() -> None:
    verbs = {entry.lemma for entry in stock_view("ar").entries() if entry.pos == "VERB" and entry.paradigm}
    lemmas = random.Random(0).sample(sorted(verbs), len(verbs))
    # Qutrub remembers the verbs that it has met, so it too gets each only once.
    unmet = iter(harness.batches(lemmas, PEER_VERBS))
    for size in VERBS_PER_CALL:
        rounds = [measure(lemmas, size, unmet) for _ in range(ROUNDS)]
        harness.report_rounds(
            f"Generate, {len(lemmas):,} tables, {size} a call", 1, rounds, "Qutrub", "forms"
        )
