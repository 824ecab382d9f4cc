"""Resident memory while every word is new: what a cache without a bound would show."""

import random
import time

import wazn
from benchmarks import harness

LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهوي"
AFFIXES = (("", ""), ("ال", ""), ("وال", "ات"), ("ي", "ون"), ("ب", "ها"), ("م", "ة"))
ROUNDS_PER_SECOND = 4
SAMPLES = 10
MAX_GROWTH = 0.05  # over the second half, when the caches have long been full


def new_words(chance: random.Random, count: int) -> list[str]:
    """Random stems, of up to eight letters so that they hardly ever repeat, with real affixes."""
    return [
        "".join([before, *chance.choices(LETTERS, k=chance.randint(4, 8)), after])
        for before, after in chance.choices(AFFIXES, k=count)
    ]


def use(client: wazn.Client, chance: random.Random) -> int:
    """Send one call of each kind. Returns how many words that was."""
    words = new_words(chance, 4400)
    client.terms(harness.texts_of(words[:4000]))
    client.lemmas(" ".join(words[4000:4300]))
    client.analyze(" ".join(words[4300:4350]), all=True)
    client.stem(" ".join(words[4350:]))
    client.generate(["{}َ{}ْ{}َ{}َ".format(*chance.sample(LETTERS, 4)) for _ in range(2)], "Aspect=Perf")
    client.reinflect(words[:2], "Number=Plur")
    return len(words)


def measure(short: bool) -> list[str]:
    seconds, chance, words, resident = 20 if short else 600, random.Random(1), 0, []
    with harness.serve() as server, wazn.Client(server.address) as client:
        started = due = time.monotonic()
        for sample in range(1, SAMPLES + 1):
            while time.monotonic() < started + seconds * sample / SAMPLES:
                words += use(client, chance)
                due += 1 / ROUNDS_PER_SECOND
                time.sleep(max(0.0, due - time.monotonic()))
            resident.append(server.process.memory_info().rss / 1e6)
            print(
                f"{time.monotonic() - started:4.0f} s {words:>12,} words {resident[-1]:7.1f} MB", flush=True
            )
    growth = resident[-1] / resident[SAMPLES // 2 - 1] - 1
    print(f"growth over the second half: {growth:+.1%}")
    return ["memory grows"] if growth > MAX_GROWTH and not short else []
