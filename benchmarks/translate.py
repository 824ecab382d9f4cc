"""Single verbs, batched, over gRPC: how many a server translates in the CPU time of one empty call.

Verbs are drawn by their frequency in text, for a new server and again once it is warm. Last come the forms
that it has not met, once each, so that no remembered answer helps.
"""

import random

from benchmarks import harness
from wazn.catalog import LocalBackend
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as pb

VERBS_PER_CALL = 500
RUNNING_VERBS = 300_000
EMPTY_CALLS = 5000
ROUNDS = 3
METHOD = "Generator/Translate"


def verb_shares(language: str) -> dict[str, float]:
    """The written words of `wordfreq` whose best reading in the language is one of its listed verbs."""
    shares, backend, verbs = harness.frequencies("ar"), LocalBackend(), {}
    for words in harness.batches(list(shares), 5000):
        reply = backend.analyze(analysis.AnalyzeRequest(language=language, texts=words, known_only=True))
        for word, document in zip(words, reply.documents, strict=True):
            for best in document.tokens[0].analyses:
                # A Tunisian lemma has no vowels, and one from the Standard Arabic lexicon has.
                if best.pos == "VERB" and (language == "ar" or "\u064e" not in best.lemma):
                    verbs[word] = shares[word]
    return verbs


def requests(source: str, target: str, verbs: list[str]) -> list[bytes]:
    return [
        pb.TranslateRequest(source_language=source, target_language=target, texts=batch).SerializeToString()
        for batch in harness.batches(verbs, VERBS_PER_CALL)
    ]


def measure(source: str, target: str) -> None:
    shares, rounds = verb_shares(source), []
    empty = [pb.TranslateRequest(source_language=source, target_language=target).SerializeToString()]
    for seed in range(ROUNDS):
        draw = random.Random(seed)
        running = draw.choices(list(shares), list(shares.values()), k=RUNNING_VERBS)
        again = draw.choices(list(shares), list(shares.values()), k=RUNNING_VERBS)
        met, seconds = {*running, *again}, {}
        unmet = [verb for verb in shares if verb not in met]
        with harness.serve("generator") as server:
            server.call_seconds(METHOD, requests(source, target, ["كتب"]))
            for name, verbs in (("new server", running), ("warm server", again), ("unmet forms", unmet)):
                seconds[name] = server.call_seconds(METHOD, requests(source, target, verbs)) / len(verbs)
            seconds["empty"] = server.call_seconds(METHOD, empty * EMPTY_CALLS) / EMPTY_CALLS
        rounds.append(seconds)
    rates = harness.median_rates(1, rounds)
    calls = rates.pop("empty")
    for name, rate in rates.items():
        harness.report(f"Translate {source} to {target}, {name}", rate, "empty calls", calls, "verbs")


def main() -> None:
    measure("aeb", "ar")
    measure("ar", "aeb")
