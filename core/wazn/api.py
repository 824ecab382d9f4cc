"""The objects of the Python API. Each of their methods takes one item, or an iterable of them."""

from __future__ import annotations

from collections.abc import Callable, Coroutine, Iterable
from functools import wraps
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, Protocol, Self, TypeVar, cast, overload

from wazn import operations
from wazn.batching import DEFAULT_TIMEOUT, finish
from wazn.operations import Item, Session
from wazn.results import Answers

if TYPE_CHECKING:
    from wazn.client import Tls

Options = ParamSpec("Options")
One = TypeVar("One", contravariant=True)
Result = TypeVar("Result")
Operation = Callable[Concatenate[Session, list[One], Options], Coroutine[Any, Any, list[Result]]]


class Method(Protocol[One, Options, Result]):
    @overload
    def __call__(self, item: One, /, *args: Options.args, **kwargs: Options.kwargs) -> Result: ...
    @overload
    def __call__(
        self, items: Iterable[One], /, *args: Options.args, **kwargs: Options.kwargs
    ) -> list[Result]: ...


class AsyncMethod(Protocol[One, Options, Result]):
    @overload
    async def __call__(self, item: One, /, *args: Options.args, **kwargs: Options.kwargs) -> Result: ...
    @overload
    async def __call__(
        self, items: Iterable[One], /, *args: Options.args, **kwargs: Options.kwargs
    ) -> list[Result]: ...


def _awaitable(operation: Operation[One, Options, Result]) -> AsyncMethod[One, Options, Result]:
    @wraps(operation)
    async def method(self: Session, given: Any, /, *args: Options.args, **kwargs: Options.kwargs) -> Any:
        alone = isinstance(given, str | bytes) or not isinstance(given, Iterable)
        items: list[Any] = [given] if alone else list(given)
        kinds = (str, Item) if operation in (operations.generate, operations.reinflect) else (str,)
        for item in items:
            if not isinstance(item, kinds):
                wanted = " or ".join(kind.__name__ for kind in kinds)
                raise TypeError(f"{operation.__name__}() takes {wanted}, or many, not {type(item).__name__}")
        results = await operation(self, items, *args, **kwargs)
        if alone and isinstance(results[0], Answers) and results[0].error:
            raise results[0].error
        return results[0] if alone else results

    return cast("AsyncMethod[One, Options, Result]", method)


def _blocking(operation: Operation[One, Options, Result]) -> Method[One, Options, Result]:
    awaitable: Callable[..., Any] = _awaitable(operation)

    @wraps(operation)
    def method(*args: Any, **kwargs: Any) -> Any:
        return finish(awaitable(*args, **kwargs))

    return cast("Method[One, Options, Result]", method)


class Morphology(Session):
    """One language, from `load` or as a `Client`. Threads may share it."""

    analyze = _blocking(operations.analyze)
    lemmas = _blocking(operations.lemmas)
    terms = _blocking(operations.terms)
    stem = _blocking(operations.stem)
    generate = _blocking(operations.generate)
    reinflect = _blocking(operations.reinflect)
    translate = _blocking(operations.translate)


def load(language: str = "ar", *, data: str | PathLike[str] | None = None) -> Morphology:
    """A language in this process. The first use on a machine builds its image.

    `data` is the folder of a user's lexicon, whose entries are read as they stand now.
    """
    from wazn.catalog import LocalBackend

    if data is None:
        backend = LocalBackend()
    else:
        from wazn.store.opening import open_catalog

        backend = LocalBackend(open_catalog(Path(data)))
    backend.catalog.load(language)

    async def send(method: str, request: object) -> object:
        return getattr(backend, method)(request)

    return Morphology(language, send)


class Client(Morphology):
    """A language at a service: `HOST:PORT`, or several with commas between them.

    Calls go to the replicas in turn, and are retried for up to `timeout` seconds. Large ones go in parts.
    """

    def __init__(
        self, address: str, language: str = "ar", *, timeout: float = DEFAULT_TIMEOUT, tls: Tls | None = None
    ) -> None:
        from wazn.client import RemoteBackend

        self._backend = RemoteBackend(address, timeout, tls)
        super().__init__(language, self._backend.send)

    def close(self) -> None:
        self._backend.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncClient(Session):
    """`Client` for asyncio. Cancelling a task cancels its call."""

    analyze = _awaitable(operations.analyze)
    lemmas = _awaitable(operations.lemmas)
    terms = _awaitable(operations.terms)
    stem = _awaitable(operations.stem)
    generate = _awaitable(operations.generate)
    reinflect = _awaitable(operations.reinflect)
    translate = _awaitable(operations.translate)

    def __init__(
        self, address: str, language: str = "ar", *, timeout: float = DEFAULT_TIMEOUT, tls: Tls | None = None
    ) -> None:
        from wazn.client.remote import AsyncRemote

        self._remote = AsyncRemote(address, timeout, tls)
        super().__init__(language, self._remote.send)

    async def close(self) -> None:
        await self._remote.connection.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()
