"""Analyse: a text, word by word."""

from starlette.responses import Response

from wazn.errors import LimitError
from wazn.v1 import analyzer_pb2 as pb
from wazn_console.routing import route
from wazn_console.visit import Visit

MAX_CHARACTERS = 10_000
_MAX_URL = 8000  # what proxies pass on
_EXAMPLES = {
    "ar": "وسيكتبونها للطلاب في مدارسهم، ثم يقرؤون ما قالته المعلمة.",
    "aeb": "ما كتبتلوش على خاطر باش نمشيو غدوة",
    "fr": "L'enfant qu'ils avaient vu mangeait des pommes de terre au four.",
}


def analyze(visit: Visit) -> Response:
    """The form is posted, as a long text fits no URL. Any other goes on to its own."""
    text, document = visit["text"], None
    if visit.posted and len(visit.url("/analyze", text=text)) < _MAX_URL:
        return visit.redirect("/analyze", text=text, exact=visit["exact"])
    with visit.reporting():
        if len(text) > MAX_CHARACTERS:
            raise LimitError(
                f"the text has {len(text):,} characters, and this page shows {MAX_CHARACTERS:,} at most: "
                "cut it, or use `wazn analyze`"
            )
        if text:
            request = pb.AnalyzeRequest(
                language=visit.language, texts=[text], view=pb.VIEW_ALL, exact=bool(visit["exact"])
            )
            document = visit.services.analyzer.ask("Analyze", request).documents[0]
    words = [token for token in document.tokens if token.kind == pb.TOKEN_KIND_WORD] if document else []
    return visit.render(
        "analyze.html",
        document=document,
        words=words,
        unknown={
            word.text: word for word in words if not word.analyses or word.analyses[0].source == "guess"
        },
        example=_EXAMPLES.get(visit.language),
        WORD=pb.TOKEN_KIND_WORD,
    )


ROUTES = [route("/", lambda visit: visit.redirect("/analyze")), route("/analyze", analyze, "GET", "POST")]
