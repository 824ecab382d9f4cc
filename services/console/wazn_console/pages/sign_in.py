"""The lexicon's token: typed once, and kept by the browser where no script or other site can use it."""

import re
from urllib.parse import quote

from starlette.responses import RedirectResponse, Response

from wazn_console.routing import route
from wazn_console.visit import TOKEN_COOKIE, Visit

_OWN_PAGE = re.compile(r"/[a-z][!-~]*")


def sign_in(visit: Visit) -> Response:
    if visit.posted:
        with visit.reporting():
            visit.token = visit["token"]
            visit.authorize()
            target = visit["next"] if _OWN_PAGE.fullmatch(visit["next"]) else visit.url("/lexicon")
            response = RedirectResponse(target, 303)
            # Behind a proxy that ends TLS, only the browser knows the scheme.
            secure = visit.request.headers.get("origin", "").startswith("https:")
            response.set_cookie(
                TOKEN_COOKIE, quote(visit.token, safe=""), httponly=True, samesite="strict", secure=secure
            )
            return response
        visit.token = ""
    return visit.render("sign_in.html")


def sign_out(visit: Visit) -> Response:
    response = visit.redirect("/lexicon")
    response.delete_cookie(TOKEN_COOKIE)
    return response


ROUTES = [route("/sign-in", sign_in, "GET", "POST"), route("/sign-out", sign_out, "POST")]
