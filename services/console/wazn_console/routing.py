"""Runs a page's function on a thread, where it may wait for the services, and shows its errors."""

from collections.abc import Callable

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from wazn.limits import MIB
from wazn_console.visit import Visit

Page = Callable[[Visit], Response]

MAX_FORM_BYTES = 8 * MIB
MAX_UPLOAD_BYTES = 1000 * MIB
_MAX_FIELDS = 50_000  # a paradigm's form has four for each cell


def route(path: str, page: Page, *methods: str, uploads: bool = False) -> Route:
    """For GET, unless there are `methods`. A page with `uploads` takes them from editors only."""

    async def endpoint(request: Request) -> Response:
        if request.method != "POST":
            return await run_in_threadpool(_answer, page, Visit(request))
        if uploads and await run_in_threadpool((unread := Visit(request)).locked):
            async for _ in request.stream():  # a browser shows no reply until it has sent all
                pass
            return await run_in_threadpool(_answer, page, unread)
        async with request.form(max_files=100 if uploads else 0, max_fields=_MAX_FIELDS) as form:
            return await run_in_threadpool(_answer, page, Visit(request, form))

    limit = MAX_UPLOAD_BYTES if uploads else MAX_FORM_BYTES
    return Route(path, endpoint, methods=methods or ["GET"], max_body_size=limit)


def _answer(page: Page, visit: Visit) -> Response:
    with visit.reporting():
        return page(visit)
    return visit.render("error.html")


def refuse(request: Request, error: Exception) -> Response:
    """The page for a wrong URL, a malformed request, or a fault of the console's own."""
    visit = Visit(request)
    if isinstance(error, HTTPException):
        visit.status = error.status_code
        visit.error = "there is no page at this address" if error.status_code == 404 else error.detail
    else:
        visit.status, visit.error = 500, "the console failed: its log has the cause"
    return visit.render("error.html")
