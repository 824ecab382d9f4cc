"""Puts the pages together, and serves them."""

import ipaddress
import signal
import socket
import sys
from collections.abc import Callable
from pathlib import Path

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.responses import PlainTextResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from wazn.client.address import Address
from wazn.errors import UnavailableError
from wazn_console.guard import Guard
from wazn_console.pages import (
    analyze,
    entries,
    history,
    inflect,
    paradigms,
    practise,
    search,
    sign_in,
    transfer,
    translate,
)
from wazn_console.routing import refuse
from wazn_console.services import Services

_PAGES = (analyze, inflect, translate, search, entries, paradigms, transfer, history, practise, sign_in)


def application(services: Services, host: str, private: bool) -> ASGIApp:
    """`private` says that only this machine can reach `host`."""
    routes = [
        *(route for page in _PAGES for route in page.ROUTES),
        Route("/healthz", lambda request: PlainTextResponse("ok")),
        Mount("/static", StaticFiles(directory=Path(__file__).with_name("static"))),
    ]
    pages = Starlette(
        routes=routes, exception_handlers=dict.fromkeys((HTTPException, ClientDisconnect, Exception), refuse)
    )
    pages.state.services, pages.state.private = services, private
    return Guard(pages, host if private else None)


def serve(listen: Address, services: Services, announce: Callable[[str], None]) -> None:
    """Serve until SIGTERM or SIGINT. `announce` is given the console's URL."""
    try:
        family, _, _, _, place = socket.getaddrinfo(*listen, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(place, family=family)
    except OSError as error:
        raise UnavailableError(f"cannot listen on {listen}: {error.strerror}") from None
    with listener:
        host, port, *_ = listener.getsockname()
        config = uvicorn.Config(
            application(services, listen.host, ipaddress.ip_address(host).is_loopback),
            log_config=None,
            access_log=False,  # a URL holds the user's text
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=10,
        )
        for number in (signal.SIGTERM, signal.SIGINT):  # uvicorn raises them again once it has drained
            signal.signal(number, lambda *_: sys.exit(0))
        announce(f"http://{Address(listen.host, port)}/")
        uvicorn.Server(config).run([listener])
