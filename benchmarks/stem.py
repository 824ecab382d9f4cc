"""The stemmer beside Snowball, on words that each come once, and its time as a text grows."""

from collections.abc import Sequence
from functools import partial

from benchmarks import harness
from wazn.catalog import Catalog
from wazn.images import stock_image
from wazn.languages.arabic.stemmer import open_stemmer
from wazn.limits import MAX_TEXT_BYTES
from wazn.v1.analyzer_pb2 import VIEW_BEST, VIEW_TERMS, AnalyzeRequest, View

ROUNDS = 5
SIZES = [MAX_TEXT_BYTES >> shift for shift in (6, 4, 2, 0)]
SEPARATORS = {"words and spaces": " ", "commas, no spaces": "،", "letters, no spaces": ""}


def main() -> None:
    words = harness.distinct_words("ar")
    compare_with_snowball(words)
    for name, separator in SEPARATORS.items():
        show_growth(name, separator.join(words))


def compare_with_snowball(words: Sequence[str]) -> None:
    """The stemmer alone does what Snowball does, from a list of words to a list of strings.

    `Stem` also tokenises the text, and writes offsets, lemmas and the rest of its reply.
    """
    texts, stemmer = harness.texts_of(words), open_stemmer(stock_image("ar"))
    rounds = [
        {
            "Snowball": harness.snowball_seconds(texts),
            "stemmer alone": sum(harness.cpu_seconds(partial(stemmer.roots, text.split())) for text in texts),
            "Stem, VIEW_TERMS": _call_seconds(texts, VIEW_TERMS),
            "Stem, VIEW_BEST": _call_seconds(texts, VIEW_BEST),
        }
        for _ in range(ROUNDS)
    ]
    rates = harness.median_rates(len(words), rounds)
    snowball = rates.pop("Snowball")
    for name, rate in rates.items():
        harness.report(f"{name}, distinct words", rate, "Snowball", snowball)


def show_growth(name: str, text: str) -> None:
    """If time is linear, each size costs the same for a byte."""
    costs = []
    for size in SIZES:
        part = text.encode()[:size].decode(errors="ignore")
        seconds = min(_call_seconds([part], VIEW_BEST) for _ in range(ROUNDS))
        costs.append(f"{size >> 10} KiB {seconds / size * 1e9:.1f}")
    print(f"{'Stem, ' + name:<44}ns/byte: {', '.join(costs)}", flush=True)


def _call_seconds(texts: Sequence[str], view: View.ValueType) -> float:
    """In this process, with a new catalog, whose cache of words is empty."""
    catalog = Catalog()
    catalog.stem(AnalyzeRequest())
    requests = [
        AnalyzeRequest(texts=batch, view=view) for batch in harness.batches(texts, harness.TEXTS_PER_CALL)
    ]
    return harness.cpu_seconds(lambda: [len(catalog.stem(request)) for request in requests])


if __name__ == "__main__":
    main()
