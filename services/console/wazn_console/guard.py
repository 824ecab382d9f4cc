"""Keeps other sites from reading the console, framing it or editing through it."""

import ipaddress
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; img-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}


class Guard:
    """With a `private_host`, it answers only to that name and to loopback's, which foils DNS rebinding."""

    def __init__(self, pages: ASGIApp, private_host: str | None) -> None:
        self._pages, self._private_host = pages, private_host

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope["method"], Headers(scope=scope)) if scope["type"] == "http" else None
        await (PlainTextResponse(refusal, 403) if refusal else self._pages)(scope, receive, send_guarded)

    def _refusal(self, method: str, headers: Headers) -> str | None:
        if self._private_host and not _is_local(headers.get("host", ""), self._private_host):
            return "This console listens on loopback, and answers only as localhost or a loopback address."
        if method not in ("GET", "HEAD") and _is_cross_site(headers):
            return "This form came from another site. Nothing was changed."
        return None


def _is_local(authority: str, own_name: str) -> bool:
    try:
        name = urlsplit(f"//{authority}").hostname or ""
        return name in ("localhost", own_name.lower()) or ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False


def _is_cross_site(headers: Headers) -> bool:
    """Browsers send Sec-Fetch-Site to HTTPS and loopback, and Origin with every posted form."""
    if site := headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = headers.get("origin")
    return origin is not None and origin.partition("://")[2] != headers.get("host")
