"""Lexicon: importing and exporting files."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import chain

from starlette.responses import Response, StreamingResponse

from wazn.errors import InvalidInputError
from wazn.limits import MIB
from wazn.v1 import lexicon_pb2 as pb
from wazn_console.routing import route
from wazn_console.visit import Visit

_SUFFIXES = {"lmf": "xml", "tei": "tei.xml", "tsv": "tsv", "sqlite": "sqlite"}


def transfer(visit: Visit) -> Response:
    result = None
    if visit.posted:
        with visit.reporting():
            visit.authorize()
            if not visit.files:
                raise InvalidInputError("choose a file to import")
            replies = visit.services.lexicon.stream("Import", _upload(visit), visit.token)
            result = deque(replies, maxlen=1)[0].result
    return visit.render("transfer.html", result=result)


def _upload(visit: Visit) -> Iterator[pb.ImportRequest]:
    options = pb.ImportOptions(
        language=visit["language"],
        encoding=visit["encoding"],
        replace=bool(visit["replace"]),
        dry_run=bool(visit["dry_run"]),
        note=visit["note"],
    )
    for upload in visit.files:
        yield pb.ImportRequest(options=options, file_name=upload.filename or "")
        while data := upload.file.read(MIB):
            yield pb.ImportRequest(data=data)
    yield pb.ImportRequest(last=True)


def export(visit: Visit) -> Response:
    request = pb.ExportRequest(
        language=visit.language,
        format=visit["format"],
        all_forms=bool(visit["all_forms"]),
        user_only=bool(visit["user_only"]),
    )
    pieces = (reply.data for reply in visit.services.lexicon.stream("Export", request))
    first = next(pieces, b"")  # a refusal comes before it, and so can still be a page
    name = re.sub(r"[^A-Za-z0-9.-]", "_", f"wazn-{visit.language}.{_SUFFIXES.get(request.format, 'xml')}")
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return StreamingResponse(chain([first], pieces), headers=headers, media_type="application/octet-stream")


ROUTES = [route("/lexicon/transfer", transfer, "GET", "POST", uploads=True), route("/lexicon/export", export)]
