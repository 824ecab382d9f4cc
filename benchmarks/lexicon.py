"""How soon an edit reaches two replicas, and how long the lexicon service takes to answer."""

import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import islice, product

from benchmarks import harness
from tests.servers import redis_server
from wazn.v1 import analyzer_pb2, analyzer_pb2_grpc, generator_pb2, generator_pb2_grpc
from wazn.v1 import lexicon_pb2 as pb
from wazn.v1.lexicon_pb2_grpc import LexiconStub
from wazn_lexicon.service import DESCRIPTOR

EDITS = 20
"""At least: they go on until the large batches' overlays are merged, which is the worst time for one."""
PAUSE_SECONDS = 0.2
USER_ENTRIES = 50_000
BATCH = 5_000
REPEATS = 5
MODEL = "دَحْرَجَ"
_RADICALS = "بثجحخدذرزسشصضطظعغفقكلمه"
_POLL_SECONDS = 0.005
_GIVE_UP_SECONDS = 120

QUERIES = {
    "ar": [
        ("SearchEntries", {"prefix": "است"}),
        ("SearchEntries", {"root": "كتب"}),
        ("SearchEntries", {"form": "وسيكتبونها"}),
        ("SearchEntries", {"pos": "VERB", "commonest_first": True}),
        ("SearchEntries", {"features": "Number=Dual"}),
        ("SearchEntries", {"pos": "NOUN", "also_pos": "VERB"}),
        ("SearchEntries", {"suffix": "غتم", "in_forms": True}),
        ("GetStatistics", {}),
        ("SearchParadigms", {}),
        ("SuggestEntries", {"lemma": "غوغل"}),
        ("SuggestEntries", {"lemma": "غوغل", "like": MODEL}),
    ],
    "fr": [
        ("SearchEntries", {"suffix": "ation"}),
        ("SearchEntries", {"form": "mangions"}),
        ("SearchEntries", {"pos": "NOUN", "also_pos": "VERB"}),
        ("SearchEntries", {"pos": "NOUN", "also_pos": "VERB", "in_forms": True}),
        ("SearchEntries", {"suffix": "zzz", "in_forms": True}),
        ("GetStatistics", {}),
        ("SearchParadigms", {}),
        ("SuggestEntries", {"lemma": "divulgâcher"}),
    ],
}


def new_verbs(lexicon: LexiconStub) -> Iterator[pb.Entry]:
    """Sound verbs of four radicals that the lexicon lacks, with the whole table of the model."""
    model = lexicon.SearchEntries(pb.SearchEntriesRequest(lemma=MODEL, pos="VERB")).records[0].entry
    for radicals in product(_RADICALS, repeat=4):
        entry = pb.Entry(pos="VERB", root="".join(radicals), pattern=model.pattern, paradigm=model.paradigm)
        entry.lemma = "{}َ{}ْ{}َ{}َ".format(*radicals)
        entry.id = f"{entry.lemma}:VERB:user"
        yield entry


def seconds_until(start: float, condition: Callable[[], bool]) -> float:
    while not condition():
        if time.monotonic() - start > _GIVE_UP_SECONDS:
            raise RuntimeError("an edit did not reach a replica")
        time.sleep(_POLL_SECONDS)
    return time.monotonic() - start


class Deployment:
    """A lexicon service, an analyzer and a generator, each a process of its own."""

    def __init__(self, stack: ExitStack, with_redis: bool) -> None:
        redis = ["--redis", stack.enter_context(redis_server()).url] if with_redis else []
        service = stack.enter_context(harness.serve("lexicon", *redis))
        self.source = redis or ["--lexicon", service.address]
        analyzer, generator = (
            stack.enter_context(harness.serve(name, *self.source)) for name in ("analyzer", "generator")
        )
        self.lexicon = LexiconStub(service.channel)
        self.analyzer = analyzer_pb2_grpc.AnalyzerStub(analyzer.channel)
        self.generator = generator_pb2_grpc.GeneratorStub(generator.channel)
        self.verbs = new_verbs(self.lexicon)

    def add(self, count: int) -> float:
        """Seconds from sending new verbs until both replicas know the last of them."""
        entries = list(islice(self.verbs, count))
        request = pb.EditRequest(changes=[pb.Change(create_entry=entry) for entry in entries])
        start = time.monotonic()
        self.lexicon.Edit(request)
        return seconds_until(start, lambda: self._analyzes(entries[-1]) and self._generates(entries[-1]))

    def is_merging(self) -> bool:
        """A merged lexicon has one overlay, and one more for recent edits."""
        return len(next(self.lexicon.Watch(pb.WatchRequest())).overlays) > 2

    def _analyzes(self, verb: pb.Entry) -> bool:
        request = analyzer_pb2.AnalyzeRequest(
            texts=[f"ي{verb.root}ون"], view=analyzer_pb2.VIEW_ALL, known_only=True, keep_unlikely=True
        )
        (token,) = self.analyzer.Analyze(request).documents[0].tokens
        return any((one.lemma, one.source) == (verb.lemma, "user") for one in token.analyses)

    def _generates(self, verb: pb.Entry) -> bool:
        request = generator_pb2.GenerateRequest(items=[{"lemma": verb.lemma}], options={"known_only": True})
        return any(form.source == "user" for form in self.generator.Generate(request).results[0].forms)


def propagation(with_redis: bool) -> None:
    route = "Redis" if with_redis else "Watch"
    with ExitStack() as stack:
        deployment = Deployment(stack, with_redis)
        for size in (0, USER_ENTRIES):
            if size:
                seconds = sum(deployment.add(BATCH) for _ in range(size // BATCH))
                print(f"{route}: {size:,} verbs added in batches of {BATCH:,} in {seconds:.1f} s")
            waits = []
            while len(waits) < EDITS or deployment.is_merging():
                waits.append(deployment.add(1))
                time.sleep(PAUSE_SECONDS)
            print(
                f"{route}, {size:,} user entries: a verb is on two replicas after "
                f"{statistics.median(waits):.3f} s (the slowest of {len(waits)}: {max(waits):.3f} s)",
                flush=True,
            )
        with harness.serve("analyzer", *deployment.source) as late:
            print(f"{route}: a new replica is SERVING after {late.seconds_to_serve:.2f} s", flush=True)


def queries() -> None:
    with harness.serve("lexicon") as server:
        stub = LexiconStub(server.channel)
        for language, calls in QUERIES.items():
            for method, fields in calls:
                kind = getattr(pb, DESCRIPTOR.methods_by_name[method].input_type.name)
                waits = []
                for _ in range(1 + REPEATS):
                    start = time.monotonic()
                    getattr(stub, method)(kind(language=language, **fields))
                    waits.append(1000 * (time.monotonic() - start))
                first, later = waits[0], statistics.median(waits[1:])
                print(f"{later:7.0f} ms (at first {first:5.0f})  {language} {method} {fields}", flush=True)
        print(f"the service then has {server.process.memory_info().rss / 1e6:.0f} MB resident")


def main() -> None:
    queries()
    for with_redis in (True, False):
        propagation(with_redis)
