"""Translate: Tunisian and Standard Arabic, side by side."""

from starlette.responses import Response

from wazn.v1 import generator_pb2 as pb
from wazn_console.routing import route
from wazn_console.texts import EXAMPLES, checked_text, to_own_url
from wazn_console.visit import Visit

_TARGETS = {"aeb": "ar", "ar": "aeb"}


def translate(visit: Visit) -> Response:
    """Each line is translated on its own."""
    if moved := to_own_url(visit, "from"):
        return moved
    source = visit["from"] or "aeb"
    target, lines = _TARGETS.get(source, "ar"), []
    with visit.reporting():
        if texts := [line for line in checked_text(visit).splitlines() if line.strip()]:
            request = pb.TranslateRequest(
                source_language=source, target_language=target, texts=texts, explain=True
            )
            lines = list(zip(texts, visit.services.generator.ask("Translate", request).results, strict=True))
    return visit.render(
        "translate.html", source=source, target=target, lines=lines, example=EXAMPLES.get(source)
    )


ROUTES = [route("/translate", translate, "GET", "POST")]
