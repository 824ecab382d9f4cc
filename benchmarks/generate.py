"""Whole tables of distinct verbs over gRPC, per CPU-second of the server, beside Qutrub in-process."""

import random
import statistics
from collections.abc import Sequence

import libqutrub.conjugator

from benchmarks import harness
from wazn.images import stock_view
from wazn.v1 import generator_pb2 as pb

VERBS_PER_CALL = 50
CALLS_PER_TURN = 47
PEER_VERBS = 300  # in each of its turns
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


def main() -> None:
    lemmas = sorted(
        {entry.lemma for entry in stock_view("ar").entries() if entry.pos == "VERB" and entry.paradigm}
    )
    # Qutrub remembers the verbs that it has met, so it too gets each only once.
    rounds, unmet = [], iter(harness.batches(random.Random(0).sample(lemmas, len(lemmas)), PEER_VERBS))
    for seed in range(ROUNDS):
        random.Random(seed).shuffle(lemmas)
        calls = [
            pb.GenerateRequest(
                language="ar", items=[{"lemma": lemma, "features": "VerbForm=Fin"} for lemma in batch]
            )
            for batch in harness.batches(lemmas, VERBS_PER_CALL)
        ]
        requests = [call.SerializeToString() for call in calls]
        with harness.serve("generator") as server:  # a new one, which has met none of the verbs
            seconds, peer = 0.0, []
            for turn in harness.batches(requests, CALLS_PER_TURN):
                seconds += server.call_seconds("Generator/Generate", turn)
                peer.append(1 / qutrub_rate(next(unmet)))
            call = server.channel.unary_unary(
                "/wazn.v1.Generator/Generate", response_deserializer=pb.GenerateResponse.FromString
            )
            forms = sum(
                len(result.forms) for request in requests for result in call(request, timeout=60).results
            )
        rounds.append({"wazn": seconds / forms, "peer": statistics.mean(peer)})
    harness.report_rounds(f"Generate, {len(lemmas):,} whole tables", 1, rounds, "Qutrub", "forms")
