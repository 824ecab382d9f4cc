"""Turns reply messages into the Python API's results."""

from collections.abc import Iterable
from functools import lru_cache

from wazn import errors, results
from wazn.errors import InvalidInputError
from wazn.model.features import parse_features
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as generation
from wazn.v1.common_pb2 import ErrorCode

_ERRORS: dict[int, type[InvalidInputError]] = {  # ERROR_CODE_NO_SUCH_CELL is NoSuchCellError
    code: getattr(
        errors, name.removeprefix("ERROR_CODE_").title().replace("_", "") + "Error", InvalidInputError
    )
    for name, code in ErrorCode.items()
}
KINDS = {number: name.removeprefix("TOKEN_KIND_").lower() for name, number in analysis.TokenKind.items()}
features_of = lru_cache(maxsize=1 << 12)(parse_features)
"""Its dicts are shared, so each result gets a copy."""


def documents(reply: analysis.AnalyzeResponse) -> list[results.Document]:
    return [
        results.Document(
            map(_token, document.tokens), list(map(_compound, document.compounds)), reply.lexicon_revision
        )
        for document in reply.documents
    ]


def lemmas_of(document: analysis.Document) -> list[str]:
    lines = document.lemmas.split("\n")
    lines.pop()  # the nothing after the last line feed
    return lines


def lemmas(reply: analysis.AnalyzeResponse) -> list[list[str]]:
    return [lemmas_of(document) for document in reply.documents]


def terms(reply: analysis.AnalyzeResponse) -> list[results.Terms]:
    return [
        results.Terms(
            each.text.split(), each.positions[:], each.starts[:], each.ends[:], reply.lexicon_revision
        )
        for each in (document.terms for document in reply.documents)
    ]


def forms(
    reply: generation.GenerateResponse | generation.ReinflectResponse,
) -> list[results.Answers[results.Form]]:
    return [results.Answers(_forms(each), _error(each), reply.lexicon_revision) for each in reply.results]


def candidates(reply: generation.TranslateResponse) -> list[results.Answers[results.Candidate]]:
    return [
        results.Answers(map(_candidate, each.candidates), _error(each), reply.lexicon_revision)
        for each in reply.results
    ]


def _token(token: analysis.Token) -> results.Token:
    readings, kind = list(map(_analysis, token.analyses)), KINDS.get(token.kind, "symbol")
    return results.Token(token.text, token.start, token.end, readings, kind, token.starts_sentence)


def _compound(span: analysis.Compound) -> results.Compound:
    readings = list(map(_analysis, span.analyses))
    return results.Compound(span.text, span.start, span.end, readings, span.first_token, span.token_count)


def _analysis(reading: analysis.Analysis) -> results.Analysis:
    segments = [
        results.Segment(part.text, part.role, part.pos, features_of(part.features).copy(), part.clitic)
        for part in reading.segments
    ]
    return results.Analysis(
        reading.lemma,
        reading.root,
        reading.pattern,
        reading.pos,
        features_of(reading.features).copy(),
        reading.vocalized,
        segments,
        reading.source,
        reading.score,
        reading.label,
    )


def _forms(result: generation.GenerateResult) -> list[results.Form]:
    entries = [
        results.Headword(
            word.id, word.lemma, word.pos, word.root, word.pattern, word.paradigm, word.root_class
        )
        for word in result.entries
    ]
    return [
        results.Form(
            form.form,
            features_of(form.features).copy(),
            form.source,
            entries[form.entry],
            form.rare,
            _steps(form.steps),
        )
        for form in result.forms
    ]


def _candidate(candidate: generation.Candidate) -> results.Candidate:
    return results.Candidate(candidate.text, candidate.score, candidate.source, _steps(candidate.steps))


def _steps(steps: Iterable[generation.Step]) -> list[results.Step]:
    return [results.Step(step.operation, step.result) for step in steps]


def _error(result: generation.GenerateResult | generation.TranslateResult) -> InvalidInputError | None:
    return (
        _ERRORS.get(result.error_code, InvalidInputError)(result.error) if result.HasField("error") else None
    )
