"""Indexers, chat back-ends and editors. Each checks its answers, and a wrong one counts as a failure.

`python -m benchmarks.load` runs it. It takes ports and stays on loopback, for the editors really edit.
"""

import random
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import cycle, permutations

# isort: off
from locust import User, between, events, task  # patches the process for gevent, so it precedes grpc
from grpc.experimental.gevent import init_gevent

# isort: on
import wazn
from benchmarks import harness
from tests.lexicon_edits import add_verb, delete_added
from wazn.client import Connection

init_gevent()

PATIENCE_SECONDS = 20  # for an edit to reach a replica
VERBS = ("كَتَبَ", "قَالَ", "رَمَى", "اِسْتَقْبَلَ", "وَعَدَ", "قَرَأَ", "مَدَّ", "أَرْسَلَ")
CELLS = ("Aspect=Perf|Voice=Act|Person=3", "Aspect=Imp|Mood=Jus|Voice=Act", "Mood=Imp")

# The right answers come from the library, in this process.
ARABIC = wazn.load("ar")
TEXTS = harness.texts_of(harness.running_words("ar", 200 * harness.WORDS_PER_TEXT))
TERMS = dict(zip(TEXTS, ARABIC.terms(TEXTS), strict=True))
NEW_VERBS = cycle(f"{a}َ{b}ْ{c}َ{d}َ" for a, b, c, d in permutations("ظغضثصطذ", 4))


@events.init_command_line_parser.add_listener
def add_options(parser) -> None:
    for service in ("analyzer", "generator", "lexicon"):
        parser.add_argument(f"--{service}-ports", default="", help="On 127.0.0.1, with commas between them")


def expect(right: object, fault: str) -> None:
    if not right:
        raise ValueError(f"wrong reply: {fault}")


class WaznUser(User):
    abstract = True

    def address(self, service: str) -> str:
        ports = getattr(self.environment.parsed_options, f"{service}_ports").split(",")
        return ",".join(f"127.0.0.1:{int(port)}" for port in ports)

    @contextmanager
    def timed(self, name: str) -> Iterator[None]:
        started, failure = time.perf_counter(), None
        try:
            yield
        except (wazn.WaznError, ValueError) as error:
            failure = error
        milliseconds = 1000 * (time.perf_counter() - started)
        self.environment.events.request.fire(
            request_type="grpc", name=name, response_time=milliseconds, response_length=0, exception=failure
        )

    def on_start(self) -> None:
        self.analyzer = wazn.Client(self.address("analyzer"))
        self.generator = wazn.Client(self.address("generator"))


class Indexer(WaznUser):
    wait_time = between(0.02, 0.1)

    @task
    def index(self) -> None:
        texts = random.sample(TEXTS, harness.TEXTS_PER_CALL)
        with self.timed("terms of 4,000 words"):
            expect(self.analyzer.terms(texts) == [TERMS[text] for text in texts], "other terms")


class Chat(WaznUser):
    weight = 2
    wait_time = between(0.02, 0.2)

    @task
    def read(self) -> None:
        message = " ".join(random.choice(TEXTS).split()[:12])
        expected = ARABIC.analyze(message)
        with self.timed("analyse a message"):
            expect(self.analyzer.analyze(message) == expected, "other analyses")

    @task
    def write(self) -> None:
        item = wazn.Item(random.choice(VERBS), random.choice(CELLS), clitics=random.choice([(), ("wa",)]))
        expected = ARABIC.generate(item)
        with self.timed("generate a verb"):
            expect(self.generator.generate(item) == expected, "other forms")


class Editor(WaznUser):
    fixed_count = 2
    wait_time = between(0.1, 0.5)

    def on_start(self) -> None:
        super().on_start()
        self.lexicon = Connection(self.address("lexicon"))

    @task
    def add_and_delete(self) -> None:
        verb, added, deleted = next(NEW_VERBS), None, None
        with self.timed("add a verb"):
            added = add_verb(self.lexicon, verb)
        if added:
            self.follow(verb, added.lexicon_revision, listed=True)
            with self.timed("delete a verb"):
                deleted = delete_added(self.lexicon, added)
        if deleted:
            self.follow(verb, deleted.lexicon_revision, listed=False)

    def follow(self, verb: str, revision: int, listed: bool) -> None:
        """Ask until the replicas have the revision. A reply from it or a later one must show the edit."""

        def analysed() -> tuple[int, bool]:
            document = self.analyzer.analyze(verb)
            return document.lexicon_revision, any(each.source == "user" for each in document[0].analyses)

        def generated() -> tuple[int, bool]:
            forms = self.generator.generate(verb)
            return forms.lexicon_revision, forms[0].source == "user"

        def wait_for(ask: Callable[[], tuple[int, bool]]) -> None:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while (reply := ask())[0] < revision:
                expect(not (listed and reply[1]), "an entry before its revision")
                expect(time.monotonic() < deadline, "the edit never came")
                time.sleep(0.02)
            expect(reply[1] == listed, "the revision without its edit")

        with self.timed("an edit reaches the replicas"):
            for ask in (analysed, analysed, generated):  # each analyzer in turn
                wait_for(ask)
