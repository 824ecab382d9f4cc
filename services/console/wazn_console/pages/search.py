"""Lexicon: finding entries, and counting them."""

from starlette.responses import Response

from wazn.errors import InvalidInputError
from wazn.v1 import lexicon_pb2 as pb
from wazn_console.routing import route
from wazn_console.visit import Visit

_FIELDS = ("lemma", "form", "root", "pos")
_MORE_FIELDS = ("prefix", "suffix", "pattern", "paradigm", "root_class", "features", "also_pos", "text")


def search(visit: Visit) -> Response:
    reply = None
    with visit.reporting():
        request = pb.SearchEntriesRequest(
            language=visit.language,
            in_forms=bool(visit["in_forms"]),
            commonest_first=not visit["alphabetical"],
            origin=origin(visit),
            page_token=visit["page"],
        )
        for name in (*_FIELDS, *_MORE_FIELDS):
            setattr(request, name, visit[name])
        reply = visit.services.lexicon.ask("SearchEntries", request)
    more = any(visit[name] for name in (*_MORE_FIELDS, "in_forms", "origin", "alphabetical"))
    return visit.render("search.html", reply=reply, more=more)


def statistics(visit: Visit) -> Response:
    counts = visit.services.lexicon.ask("GetStatistics", pb.GetStatisticsRequest(language=visit.language))
    return visit.render("statistics.html", counts=counts)


def origin(visit: Visit) -> pb.Origin.ValueType:
    try:
        return pb.Origin.Value(f"ORIGIN_{visit['origin'].upper() or 'UNSPECIFIED'}")
    except ValueError:
        raise InvalidInputError("the origin is one of stock, user, override and hidden") from None


ROUTES = [route("/lexicon", search), route("/lexicon/statistics", statistics)]
