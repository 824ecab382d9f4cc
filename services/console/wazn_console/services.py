"""The console's calls to the three services."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from wazn.client import Connection
from wazn.errors import AccessError, UnavailableError, WaznError
from wazn.languages import STOCK
from wazn.v1 import lexicon_pb2 as pb
from wazn.v1.analyzer_pb2_grpc import AnalyzerStub
from wazn.v1.generator_pb2_grpc import GeneratorStub
from wazn.v1.lexicon_pb2_grpc import LexiconStub

_GLANCE_SECONDS = 1.0  # for what a page can do without


class Service:
    """One service. When it cannot be reached, the error says which it is."""

    def __init__(self, name: str, connection: Connection, stub: Callable[[Any], object]) -> None:
        self._name, self.connection, self._stub = name, connection, stub(connection.channel)

    def ask(self, method: str, request: object) -> Any:
        """A call that changes nothing, and so is retried."""
        with self._named():
            return self.connection.call(getattr(self._stub, method), request, safe=True)

    def call(self, method: str, request: object, token: str = "", timeout: float | None = None) -> Any:
        """One attempt, on behalf of whoever showed `token`."""
        with self._named():
            return self.connection.call(self._method(method, token, timeout), request)

    def stream(self, method: str, request: object, token: str = "") -> Iterator[Any]:
        with self._named():
            yield from self.connection.stream(self._method(method, token, None), request)

    def _method(self, name: str, token: str, seconds: float | None) -> Callable[..., Any]:
        """All visitors share the connection, and each has their own token."""
        bearer = (("authorization", f"Bearer {token}"),) if token else None
        method = getattr(self._stub, name)
        return lambda request, timeout, metadata: method(request, timeout=seconds or timeout, metadata=bearer)

    @contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except UnavailableError as error:
            raise UnavailableError(f"the {self._name} service is unavailable: {error}") from None


class Services:
    def __init__(self, analyzer: Connection, generator: Connection, lexicon: Connection) -> None:
        self.analyzer = Service("analyzer", analyzer, AnalyzerStub)
        self.generator = Service("generator", generator, GeneratorStub)
        self.lexicon = Service("lexicon", lexicon, LexiconStub)
        self._languages = list(STOCK)

    def languages(self) -> list[str]:
        """While the lexicon service is down, those that it last gave."""
        with suppress(WaznError):
            reply = self.lexicon.call("ListLanguages", pb.ListLanguagesRequest(), timeout=_GLANCE_SECONDS)
            self._languages = [summary.language for summary in reply.languages if summary.installed]
        return self._languages

    def check_token(self, token: str) -> None:
        """Raise `AccessError` unless the lexicon takes edits with this token, which may be empty."""
        if not (token.isascii() and token.isprintable()):
            raise AccessError("the token is wrong")
        self.lexicon.call("CheckAccess", pb.CheckAccessRequest(), token)

    def accepts(self, token: str) -> bool:
        try:
            self.check_token(token)
        except AccessError:
            return False
        return True

    def close(self) -> None:
        for service in (self.analyzer, self.generator, self.lexicon):
            service.connection.close()
