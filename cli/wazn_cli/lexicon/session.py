"""Calls the lexicon service's methods, in this process or on a server."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import click

from wazn.errors import InvalidInputError, WaznError
from wazn_cli.options import chosen_server, connection_options, data_option

if TYPE_CHECKING:
    from wazn.client import Tls

_CHANGING = ("Edit", "Undo")  # never retried


class Session(Protocol):
    def call(self, method: str, request: object) -> Any: ...

    def stream(self, method: str, request: object) -> Iterator[Any]: ...

    def close(self) -> None: ...


class _Local:
    def __init__(self, data: Path) -> None:
        from wazn_lexicon.keeper import Keeper
        from wazn_lexicon.service import LexiconService
        from wazn_runtime.service import Call

        self._keeper, self._call = Keeper(data), Call()
        self._service = LexiconService(self._keeper)

    def call(self, method: str, request: object) -> Any:
        reply = getattr(self._service, method)(request, self._call)
        if method in _CHANGING:
            self._settle()
        return reply

    def stream(self, method: str, request: object) -> Iterator[Any]:
        yield from getattr(self._service, method)(request, self._call)
        if method == "Import":
            self._settle()

    def close(self) -> None:
        self._call.ended.set()
        self._keeper.store.close()

    def _settle(self) -> None:
        """There may be no server to do it. The edit is saved, so a failure here is left to the next one."""
        from wazn_lexicon.settling import settle

        with suppress(WaznError):
            settle(self._keeper.store)


class _Remote:
    def __init__(self, server: str, timeout: float, tls: "Tls | None", token: str | None) -> None:
        from wazn.client import Connection
        from wazn.v1.lexicon_pb2_grpc import LexiconStub

        self._connection = Connection(server, timeout, tls, token)
        self._stub = LexiconStub(self._connection.channel)

    def call(self, method: str, request: object) -> Any:
        return self._connection.call(getattr(self._stub, method), request, safe=method not in _CHANGING)

    def stream(self, method: str, request: object) -> Iterator[Any]:
        return self._connection.stream(getattr(self._stub, method), request)

    def close(self) -> None:
        self._connection.close()


def session_options(command: Callable[..., None]) -> Callable[..., None]:
    """--data, or --server and what goes with it. The command is passed a `session`."""

    @data_option
    @click.option("--token", envvar="WAZN_TOKEN", metavar="SECRET", help="The server's token, for changes.")
    @connection_options
    @wraps(command)
    def with_session(
        data: Path, token: str | None, server: str | None, timeout: float, tls: "Tls | None", **options: Any
    ) -> None:
        server = chosen_server(server)
        _check_text(options)
        session: Session = _Remote(server, timeout, tls, token) if server else _Local(data)
        with closing(session):
            command(session=session, **options)

    return with_session


def pages(session: Session, method: str, request: Any, limit: int) -> Iterator[Any]:
    """The replies of a paged method, until they have had `limit` results, or all if that is 0."""
    left = limit or 1 << 31
    while left > 0:
        request.page_size = left
        yield (reply := session.call(method, request))
        if not reply.next_page_token:
            return
        request.page_token = reply.next_page_token
        left -= len(reply.revisions if method == "ListRevisions" else reply.records)


def _check_text(options: dict[str, Any]) -> None:
    for value in options.values():
        for text in value if isinstance(value, tuple) else (value,):
            if isinstance(text, str) and any("\ud800" <= letter <= "\udfff" for letter in text):
                raise InvalidInputError(f"the argument {text!r} is not UTF-8: check the terminal's encoding")
