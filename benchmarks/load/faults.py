"""Locust's users against two analyzers, a generator, the lexicon service and Redis, as these come and go."""

import csv
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

import wazn
from tests.servers import Process, redis_server, serve, wait_until

ROOT = Path(__file__).parents[2]
REPORT = ROOT / "reports" / "load"
USERS = 14
LONGEST_SECONDS = 600  # locust stops by itself even if this process dies


def faults(first: Process, second: Process, redis: Process) -> Iterator[tuple[str, Callable[[], object]]]:
    yield "kill -9 the first analyzer", first.kill
    yield "start it again", first.start
    yield "SIGTERM the second analyzer", second.stop
    yield "start it again", second.start
    yield "kill -9 Redis", redis.kill
    yield "start it again, empty", redis.start


def measure(short: bool) -> list[str]:
    pause = 2 if short else 10
    REPORT.parent.mkdir(exist_ok=True)
    with ExitStack() as stack:
        redis = stack.enter_context(redis_server())
        lexicon = stack.enter_context(serve("lexicon", redis=redis.url))
        first, second, generator = (
            stack.enter_context(serve(name, redis=redis.url, lexicon=lexicon.address))
            for name in ("analyzer", "analyzer", "generator")
        )
        command = [
            sys.executable,
            "-m",
            "locust",
            "--locustfile",
            str(Path(__file__).with_name("locustfile.py")),
        ]
        command += ["--headless", "--only-summary", "--loglevel=WARNING", f"--run-time={LONGEST_SECONDS}"]
        command += [f"--users={USERS}", f"--spawn-rate={USERS}", "--stop-timeout=30"]
        command += [f"--html={REPORT}.html", f"--csv={REPORT}"]
        for name, servers in {
            "analyzer": (first, second),
            "generator": [generator],
            "lexicon": [lexicon],
        }.items():
            command.append(f"--{name}-ports=" + ",".join(each.address.partition(":")[2] for each in servers))
        with subprocess.Popen(command, cwd=ROOT) as locust, wazn.Client(generator.address) as client:
            try:
                wait_until(lambda: locust.poll() is not None or client.generate("كتب").lexicon_revision, 120)
                for description, fault in faults(first, second, redis):
                    time.sleep(pause)
                    print(description, flush=True)
                    fault()
                time.sleep(pause)
                ended_early = locust.poll() is not None
            finally:
                locust.terminate()
    if ended_early:
        return ["locust ended before the faults did"]
    with Path(f"{REPORT}_stats.csv").open(encoding="utf-8") as file:
        total = list(csv.DictReader(file))[-1]
    print(f"{total['Request Count']} requests, {total['Failure Count']} failed or wrong: see {REPORT}.html")
    return ["some requests failed or were wrong"] if locust.returncode else []
