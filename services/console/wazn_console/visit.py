"""One request: what it asks, who asks, and how it is answered."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import unquote, urlencode

from starlette.datastructures import FormData, UploadFile
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse

from wazn import errors
from wazn.languages import DEFAULT_LANGUAGE
from wazn.v1 import lexicon_pb2 as pb
from wazn_console.services import Services
from wazn_console.templating import TEMPLATES, language_name

TOKEN_COOKIE = "wazn-token"
_STATUSES = {
    errors.InvalidInputError: 400,
    errors.AccessError: 403,
    errors.NotFoundError: 404,
    errors.ConflictError: 409,
    errors.LimitError: 413,
    errors.UnavailableError: 503,
}


class Visit:
    """`visit[name]` is a field of the form or of the URL, and empty if there is none."""

    def __init__(self, request: Request, form: FormData | None = None) -> None:
        self.request = request
        self.services: Services = request.app.state.services
        posted = form.multi_items() if form else []
        self.fields = dict(request.query_params) | {
            name: value.replace("\r\n", "\n") for name, value in posted if isinstance(value, str)
        }
        self.files = [value for _, value in posted if isinstance(value, UploadFile) and value.filename]
        self.posted = request.method == "POST"
        self.language = self["lang"] or DEFAULT_LANGUAGE
        self.token = unquote(request.cookies.get(TOKEN_COOKIE, ""))
        self.error, self.status = "", 200

    def __getitem__(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def number(self, name: str, default: int = 0) -> int:
        if not (text := self[name]):
            return default
        if not (text.isdecimal() and len(text) < 19):
            raise errors.InvalidInputError(f"{name} is {text[:40]!r}, and must be a whole number")
        return int(text)

    def words(self, name: str) -> list[str]:
        """Those of a field that has commas between them."""
        return [word.strip() for word in self[name].replace("،", ",").split(",") if word.strip()]

    def url(self, path: str, /, **fields: object) -> str:
        """A page's URL in this visit's language, without the fields that are empty."""
        given = {name: value for name, value in {"lang": self.language, **fields}.items() if value}
        return f"{path}?{urlencode(given)}"

    def here(self, path: str = "", /, **fields: object) -> str:
        """This page's URL, with another path or some fields changed."""
        return self.url(path or self.request.url.path, **{**self.request.query_params, "saved": "", **fields})

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show an error of the block on the page that is then rendered, so that its form is not lost."""
        try:
            yield
        except errors.WaznError as error:
            self.error = str(error)
            self.status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 500)

    def render(self, template: str, **values: Any) -> HTMLResponse:
        languages = {tag: language_name(tag) for tag in self.services.languages()}
        page = TEMPLATES.get_template(template)
        return HTMLResponse(page.render(visit=self, languages=languages, **values), self.status)

    def redirect(self, path: str, /, **fields: object) -> RedirectResponse:
        return RedirectResponse(self.url(path, **fields), 303)

    def authorize(self) -> None:
        """A lexicon without a token trusts its own machine, which a public console must not lend out."""
        if not self.request.app.state.private and self.services.accepts(""):
            raise errors.AccessError(
                "this console is read-only, as other machines can reach it and the lexicon has no token: "
                "start the lexicon with --token"
            )
        self.services.check_token(self.token)

    def edit(self, *changes: pb.Change) -> pb.EditResponse:
        self.authorize()
        request = pb.EditRequest(language=self.language, changes=changes, note=self["note"])
        reply: pb.EditResponse = self.services.lexicon.call("Edit", request, self.token)
        return reply

    def locked(self) -> bool:
        """Whether an edit would be refused. A form says so before it is filled in."""
        try:
            self.authorize()
        except errors.WaznError as error:
            return isinstance(error, errors.AccessError)
        return False
