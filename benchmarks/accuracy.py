"""python -m benchmarks.accuracy FILE...: the accuracy figures, from gold files in JSON Lines.

A file's name, such as ar-words.jsonl, says which set it is; docs/figures.md describes the sets.
"""

import json
import math
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

from benchmarks import spellings
from wazn.catalog import LocalBackend
from wazn.languages.french.dela import read_dela
from wazn.model.features import parse_features
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as generation

Rows = list[dict[str, Any]]
Fold = Callable[[str], str]
Figures = Iterator[tuple[str, float]]
Trial = tuple[Sequence[object], set[Any]]
"""One item's answers, best first, and the right ones."""

BM25_K1, BM25_B, DEPTH = 1.2, 0.75, 10
BACKEND = LocalBackend()


def ranked(name: str, trials: Iterable[Trial]) -> Figures:
    trials = list(trials)
    yield f"{name}_top1", 100 * fmean(not right.isdisjoint(answers[:1]) for answers, right in trials)
    yield f"{name}_recall", 100 * fmean(not right.isdisjoint(answers) for answers, right in trials)
    yield f"{name}_answers", fmean(len(set(answers)) for answers, _ in trials)


def documents(
    language: str, texts: list[str], view: Any = analysis.VIEW_ALL, stem: bool = False
) -> list[analysis.Document]:
    call = BACKEND.stem if stem else BACKEND.analyze
    return [
        call(analysis.AnalyzeRequest(language=language, texts=[text], view=view)).documents[0]
        for text in texts
    ]


def labelled_words(
    rows: Rows, language: str, stem: bool = False
) -> list[tuple[dict[str, Any], Sequence[analysis.Analysis]]]:
    """Each gold word with the analyses of the token that covers most of it."""
    pairs: list[tuple[dict[str, Any], Sequence[analysis.Analysis]]] = []
    for row, document in zip(
        rows, documents(language, [row["text"] for row in rows], stem=stem), strict=True
    ):
        for word in row["words"]:
            covered = [
                min(token.end, word["end"]) - max(token.start, word["start"]) for token in document.tokens
            ]
            most = max(covered, default=0)
            pairs.append((word, document.tokens[covered.index(most)].analyses if most > 0 else ()))
    return pairs


def field(name: str, pairs: list[tuple[dict[str, Any], Any]], key: str, fold: Fold) -> Figures:
    return ranked(
        name,
        (
            ([fold(getattr(one, key)) for one in analyses], set(map(fold, word[key].split(";"))))
            for word, analyses in pairs
            if word.get(key)
        ),
    )


def arabic_words(rows: Rows) -> Figures:
    pairs = labelled_words(rows, "ar")
    yield from field("lemma", pairs, "lemma", spellings.skeleton)
    yield from field("vowelled", pairs, "lemma", spellings.citation)
    yield from field("root", pairs, "root", spellings.root)
    yield from field("stem_root", labelled_words(rows, "ar", stem=True), "root", spellings.root)


def forms(rows: Rows, language: str, fold: Fold) -> Figures:
    items = [generation.GenerateItem(lemma=row["lemma"], features=row["features"]) for row in rows]
    results = BACKEND.generate(generation.GenerateRequest(language=language, items=items)).results
    pairs = zip(rows, results, strict=True)
    return ranked(
        "form",
        (([fold(one.form) for one in result.forms], set(map(fold, row["forms"]))) for row, result in pairs),
    )


def french_verbs(rows: Rows) -> Figures:
    """About a quarter of the set is Old and Middle French (despoillier, despoilleroit), which is not `fr`.

    So there are also figures for the rows whose lemma DELA lists as a verb.
    """
    yield from forms(rows, "fr", spellings.french)
    verbs = {lemma for lemma, pos in read_dela() if pos == "VERB"}
    for name, value in forms([row for row in rows if row["lemma"] in verbs], "fr", spellings.french):
        yield f"listed_{name}", value


def search(rows: Rows) -> Figures:
    """The mean reciprocal rank of each question's own sentence among the first ten by BM25."""

    def terms(texts: list[str]) -> list[list[str]]:
        return [document.terms.text.split() for document in documents("ar", texts, analysis.VIEW_TERMS)]

    sentences = [Counter(words) for words in terms([row["text"] for row in rows])]
    average = fmean(sentence.total() for sentence in sentences)
    holders = defaultdict(list)
    for number, sentence in enumerate(sentences):
        for term in sentence:
            holders[term].append(number)
    reciprocals = []
    for answer, row in enumerate(rows):
        for question in terms(row["questions"]):
            scores: dict[int, float] = defaultdict(float)
            for term in set(question):
                rarity = math.log((len(rows) + 1) / (len(holders[term]) + 0.5))
                for number in holders[term]:
                    count, length = sentences[number][term], sentences[number].total() / average
                    scores[number] += (
                        rarity * count * (BM25_K1 + 1) / (count + BM25_K1 * (1 + BM25_B * (length - 1)))
                    )
            order = sorted((-round(score, 9), number) for number, score in scores.items())[:DEPTH]
            reciprocals.append(sum(1 / rank for rank, (_, number) in enumerate(order, 1) if number == answer))
    yield "mrr", 100 * fmean(reciprocals)


def tunisian_verbs(rows: Rows) -> Figures:
    def trial(row: dict[str, Any], document: analysis.Document) -> Trial:
        verbs = [one for token in document.tokens for one in token.analyses if one.pos in ("VERB", "AUX")]
        answers = [
            (spellings.tunisian(one.lemma), *map(parse_features(one.features).get, row["features"]))
            for one in verbs
        ]
        return answers, {(spellings.tunisian(row["lemma"]), *row["features"].values())}

    for name, column in (("reading", "text"), ("arabizi", "arabizi")):
        yield from ranked(name, map(trial, rows, documents("aeb", [row[column] for row in rows])))


def translations(rows: Rows) -> Figures:
    def candidates(source: str, target: str, texts: list[str], fold: Fold) -> list[list[str]]:
        request = generation.TranslateRequest(source_language=source, target_language=target, texts=texts)
        return [
            [fold(one.text) for one in result.candidates] for result in BACKEND.translate(request).results
        ]

    standard = [set(map(spellings.skeleton, row["ar"])) for row in rows]
    answers = candidates("aeb", "ar", [row["aeb"] for row in rows], spellings.skeleton)
    yield from ranked("to_ar", zip(answers, standard, strict=True))
    # The corpus may have a negated verb without its ما.
    dialect = [
        {spellings.tunisian(start + row["aeb"]) for start in ("", "ما" * row["aeb"].endswith("ش"))}
        for row in rows
    ]
    answers = candidates("ar", "aeb", [row["ar"][0] for row in rows], spellings.tunisian)
    yield from ranked("to_aeb", zip(answers, dialect, strict=True))


SETS: dict[str, Callable[[Rows], Figures]] = {
    "ar-words": arabic_words,
    "ar-roots": lambda rows: field("root", labelled_words(rows, "ar"), "root", spellings.root),
    "ar-search": search,
    "ar-verbs": lambda rows: forms(rows, "ar", spellings.form),
    "ar-nouns": lambda rows: forms(rows, "ar", spellings.form),
    "aeb-verbs": tunisian_verbs,
    "aeb-translate": translations,
    "fr-words": lambda rows: field("lemma", labelled_words(rows, "fr"), "lemma", spellings.french),
    "fr-verbs": french_verbs,
}


def measure(path: Path) -> dict[str, float]:
    with path.open(encoding="utf-8-sig") as file:
        return dict(SETS[path.stem]([json.loads(line) for line in file if line.strip()]))


def main() -> None:
    paths = [Path(argument) for argument in sys.argv[1:]]
    if not paths or not all(path.stem in SETS and path.is_file() for path in paths):
        sys.exit(f"give the paths of gold files, each named after its set: {', '.join(SETS)}")
    for path in paths:
        print(path.stem, *(f"{name}={value:.1f}" for name, value in measure(path).items()), flush=True)


if __name__ == "__main__":
    main()
