"""Lexicon: the revisions, and taking one back."""

from starlette.responses import Response

from wazn.errors import InvalidInputError
from wazn.v1 import lexicon_pb2 as pb
from wazn_console.routing import route
from wazn_console.visit import Visit


def history(visit: Visit) -> Response:
    if visit.posted:
        with visit.reporting():
            if not (revision := visit.number("undo")):
                raise InvalidInputError("say which revision to undo")
            visit.authorize()
            reply = visit.services.lexicon.call("Undo", pb.UndoRequest(revision=revision), visit.token)
            return visit.redirect("/lexicon/history", saved=reply.lexicon_revision)
    request = pb.ListRevisionsRequest(id=visit["id"], page_token=visit["page"])
    return visit.render("history.html", reply=visit.services.lexicon.ask("ListRevisions", request))


ROUTES = [route("/lexicon/history", history, "GET", "POST")]
