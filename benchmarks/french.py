"""French lemmas in-process, beside simplemma, and what building the image takes."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence

import simplemma

import wazn
from benchmarks import harness

WORDS_PER_ROUND = 500_000
ROUNDS = 5


def main() -> None:
    running_text()
    build()


def running_text() -> None:
    """Both get the same texts and give a list of lemmas for each. Each round is a new sample.

    simplemma is also timed on words that are already split, which spares it its tokeniser.
    """
    french, peer = wazn.load("fr"), simplemma.Lemmatizer()
    peer.lemmatize("mots", "fr")  # loads its dictionary

    def seconds(words: Sequence[str]) -> dict[str, float]:
        texts = harness.texts_of(words)
        return {
            "wazn": harness.cpu_seconds(lambda: french.lemmas(texts)),
            "simplemma, on texts": harness.cpu_seconds(
                lambda: [list(peer.get_lemmas_in_text(text, "fr")) for text in texts]
            ),
            "simplemma, on words": harness.cpu_seconds(
                lambda: [peer.lemmatize(word, "fr") for word in words]
            ),
        }

    rounds = [seconds(harness.running_words("fr", WORDS_PER_ROUND, seed)) for seed in range(ROUNDS)]
    rates = harness.median_rates(WORDS_PER_ROUND, rounds)
    own = rates.pop("wazn")
    for name, rate in rates.items():
        harness.report("lemmas of running French", own, name, rate)


def build() -> None:
    with tempfile.TemporaryDirectory() as cache:
        command, start = [sys.executable, "-m", "wazn_cli", "build", "--lang", "fr"], time.monotonic()
        subprocess.run(command, env={**os.environ, "WAZN_CACHE": cache}, check=True, capture_output=True)
        seconds, usage = time.monotonic() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"{'wazn build --lang fr':<44}{seconds:>12.1f} s, {usage.ru_utime + usage.ru_stime:.1f} s of CPU")


if __name__ == "__main__":
    main()
