"""Channels to a service, with round-robin, deadlines, retries and Wazn's errors."""

import asyncio
import json
import random
import socket
import time
from collections.abc import Callable, Iterator
from typing import Any, Self, TypeVar

import grpc

from wazn.batching import DEFAULT_TIMEOUT
from wazn.client.address import Address
from wazn.client.status import from_status
from wazn.client.tls import Tls
from wazn.errors import InvalidInputError, UnavailableError
from wazn.limits import MAX_REPLY_BYTES

Reply = TypeVar("Reply")

RETRY_PAUSES = (0.0, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6)  # the first retry goes to the next replica at once
# A server that stops cancels the calls that it had not begun.
_RETRIED = (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.CANCELLED)
_OPTIONS = {
    "grpc.service_config": json.dumps({"loadBalancingConfig": [{"round_robin": {}}]}),
    "grpc.service_config_disable_resolution": 1,
    "grpc.use_local_subchannel_pool": 1,  # own connections, so that clients spread over workers
    "grpc.initial_reconnect_backoff_ms": 100,
    "grpc.max_reconnect_backoff_ms": 1000,
    "grpc.dns_min_time_between_resolutions_ms": 1000,
    "grpc.keepalive_time_ms": 30_000,  # finds a replica whose machine vanished
    "grpc.http2.max_pings_without_data": 0,
    "grpc.max_receive_message_length": MAX_REPLY_BYTES,
}


class _Endpoint:
    """What the blocking and the asyncio connection share."""

    def __init__(
        self, address: str, timeout: float = DEFAULT_TIMEOUT, tls: Tls | None = None, token: str | None = None
    ) -> None:
        if not timeout > 0:
            raise InvalidInputError(f"the timeout is {timeout} seconds, and must be more than 0")
        if token and not (token.isascii() and token.isprintable()):
            raise InvalidInputError("a token is printable ASCII: look for a line end or a stray letter in it")
        self.address, self.timeout = address, timeout
        self._target = _target(address)
        self._credentials = tls.channel_credentials() if tls else None
        self._metadata = (("authorization", f"Bearer {token}"),) if token else None

    def _open(self, api: Any) -> Any:
        options = list(_OPTIONS.items())
        if self._credentials:
            return api.secure_channel(self._target, self._credentials, options)
        return api.insecure_channel(self._target, options)

    def _pause(self, failure: grpc.RpcError, pauses: Iterator[float], deadline: float) -> float:
        """How long to wait before the next attempt. Raises the call's error if there is to be none."""
        pause = next(pauses, None)
        if failure.code() not in _RETRIED or pause is None or time.monotonic() + pause >= deadline:
            raise from_status(failure, self.address) from None
        return pause * random.uniform(0.5, 1.0)


class Connection(_Endpoint):
    """A channel to `HOST:PORT`, or to several with commas between them. Threads may share it.

    Calls go in turn to every address that a name has. `timeout` is the seconds for a call with its retries.
    """

    def __init__(
        self, address: str, timeout: float = DEFAULT_TIMEOUT, tls: Tls | None = None, token: str | None = None
    ) -> None:
        super().__init__(address, timeout, tls, token)
        self.channel: grpc.Channel = self._open(grpc)
        self._closed = False

    def call(self, method: Callable[..., Reply], request: object, safe: bool = False) -> Reply:
        """Call a method of a stub on `channel`. A `safe` call, one that changes nothing, is retried."""
        deadline, pauses = time.monotonic() + self.timeout, iter(RETRY_PAUSES if safe else ())
        while not self._closed:
            try:
                return method(request, timeout=deadline - time.monotonic(), metadata=self._metadata)
            except grpc.RpcError as failure:
                time.sleep(self._pause(failure, pauses, deadline))
        raise UnavailableError(f"the connection to {self.address} is closed")

    def stream(
        self, method: Callable[..., Iterator[Reply]], request: object, timeout: float | None = None
    ) -> Iterator[Reply]:
        """The replies of a streaming method. Without a `timeout` they may go on for ever."""
        if self._closed:
            raise UnavailableError(f"the connection to {self.address} is closed")
        try:
            yield from method(request, timeout=timeout, metadata=self._metadata)
        except grpc.RpcError as failure:
            raise from_status(failure, self.address) from None

    def close(self) -> None:
        """Cancel the calls under way."""
        self._closed = True
        self.channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncConnection(_Endpoint):
    """A `Connection` for asyncio, for safe calls. It belongs to the event loop of its first call."""

    _channel: grpc.aio.Channel | None = None

    @property
    def channel(self) -> grpc.aio.Channel:
        if self._channel is None:
            self._channel = self._open(grpc.aio)
        return self._channel

    async def call(self, method: Callable[..., Any], request: object) -> Any:
        deadline, pauses = time.monotonic() + self.timeout, iter(RETRY_PAUSES)
        while True:
            try:
                return await method(request, timeout=deadline - time.monotonic(), metadata=self._metadata)
            except grpc.RpcError as failure:
                await asyncio.sleep(self._pause(failure, pauses, deadline))
            except grpc.aio.UsageError:
                raise UnavailableError(f"the connection to {self.address} is closed") from None

    async def close(self) -> None:
        await self.channel.close()


def _target(address: str) -> str:
    """The address as gRPC takes it. One with a scheme, such as dns:///name:port, is left alone."""
    if ":/" in address and not address.startswith("http"):
        return address
    places = [Address.parse(part.strip()) for part in address.split(",")]
    if len(places) == 1:
        return f"dns:///{places[0]}"
    # gRPC takes a list only of numeric addresses of one family.
    if all(":" in place.host for place in places):
        return "ipv6:" + ",".join(map(str, places))
    try:
        return "ipv4:" + ",".join(f"{socket.gethostbyname(host)}:{port}" for host, port in places)
    except OSError as error:
        raise UnavailableError(f"{address} has a name without an IPv4 address: {error.strerror}") from None
