"""Analyse: a text, word by word."""

import time
from collections.abc import Iterator
from itertools import groupby

from starlette.responses import Response

from wazn.v1 import analyzer_pb2 as pb
from wazn_console.routing import route
from wazn_console.texts import EXAMPLES, checked_text, to_own_url
from wazn_console.visit import Visit

_PAUSES = (0.05, 0.15, 0.3, 0.5, 1.0)
_FOREIGN = (pb.TOKEN_KIND_LATIN, pb.TOKEN_KIND_FOREIGN, pb.TOKEN_KIND_NUMBER)


def analyze(visit: Visit) -> Response:
    if moved := to_own_url(visit, "exact"):
        return moved
    document, pieces = None, []
    with visit.reporting():
        if text := checked_text(visit):
            document = _analyze(visit, text)
            pieces = list(_pieces(text, document))
    words = [token for token in document.tokens if token.kind == pb.TOKEN_KIND_WORD] if document else []
    unknown = {word.text: word for word in words if not word.analyses or word.analyses[0].source == "guess"}
    example = EXAMPLES.get(visit.language)
    return visit.render(
        "analyze.html", document=document, pieces=pieces, words=words, unknown=unknown, example=example
    )


def _pieces(text: str, document: pb.Document) -> Iterator[pb.Token | str]:
    """The words, and the rest as text. A foreign phrase is one piece, so that it keeps its own direction."""
    for foreign, group in groupby(document.tokens, key=lambda token: token.kind in _FOREIGN):
        tokens = list(group)
        if foreign:
            yield text[tokens[0].start : tokens[-1].end]
        else:
            yield from (token if token.kind == pb.TOKEN_KIND_WORD else token.text for token in tokens)


def _analyze(visit: Visit, text: str) -> pb.Document:
    """Just after an edit, it gives the analyzer a moment to catch up with the lexicon."""
    request = pb.AnalyzeRequest(
        language=visit.language, texts=[text], view=pb.VIEW_ALL, exact=bool(visit["exact"])
    )
    for pause in (0.0, *_PAUSES):
        time.sleep(pause)
        reply: pb.AnalyzeResponse = visit.services.analyzer.ask("Analyze", request)
        if reply.lexicon_revision >= visit.number("saved"):
            break
    return reply.documents[0]


ROUTES = [route("/", lambda visit: visit.redirect("/analyze")), route("/analyze", analyze, "GET", "POST")]
