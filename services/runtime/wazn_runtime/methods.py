"""Turns the methods of a service into grpcio handlers: parses, checks limits, counts, and reports errors."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from operator import attrgetter
from time import perf_counter
from typing import Any, NoReturn

import grpc
from google.protobuf.descriptor import MethodDescriptor
from google.protobuf.message import DecodeError, Message
from google.protobuf.message_factory import GetMessageClass

from wazn import limits
from wazn.client.status import to_status
from wazn.errors import InvalidInputError, LimitError, UnavailableError, WaznError
from wazn_runtime.metrics import Tally
from wazn_runtime.scheduler import Scheduler
from wazn_runtime.service import Call, Compute

MAX_BLOCKING_CALLS = 512  # most are replicas that watch the lexicon, each on a sleeping thread
MAX_OPEN_LANGUAGES = 256  # callers can spell a tag in any number of ways
MAX_TAG_BYTES = 100

Context = grpc.aio.ServicerContext[bytes, bytes]
_log = logging.getLogger("wazn")


class Method:
    """What the two kinds of method share."""

    def __init__(self, descriptor: MethodDescriptor, tally: Tally) -> None:
        self.descriptor, self.tally = descriptor, tally
        self._request_class = GetMessageClass(descriptor.input_type)

    def parse(self, data: bytes) -> Message:
        if len(data) > limits.MAX_CALL_BYTES:
            raise LimitError(
                f"the call has {len(data):,} bytes, and the limit is {limits.MAX_CALL_BYTES:,} (4 MiB): "
                "send its items in several calls, as wazn.Client does"
            )
        try:
            return self._request_class.FromString(data)
        except DecodeError:
            name = self.descriptor.input_type.full_name
            raise InvalidInputError(f"the request is not a {name}, or has text that is not UTF-8") from None

    async def fail(self, error: BaseException, context: Context, started: float) -> NoReturn:
        if not isinstance(error, Exception):
            self.tally.count("CANCELLED", perf_counter() - started)
            raise error
        if not isinstance(error, WaznError):
            _log.error("a call failed", exc_info=error, extra={"fields": {"method": self.descriptor.name}})
            error = WaznError(f"internal error ({type(error).__name__}): the server's log has the place")
        self.tally.count(error.status, perf_counter() - started)
        await context.abort(*to_status(error))


class ComputeMethod(Method):
    def __init__(
        self, descriptor: MethodDescriptor, tally: Tally, compute: Compute, scheduler: Scheduler
    ) -> None:
        super().__init__(descriptor, tally)
        self._compute, self._scheduler = compute, scheduler
        self._request_class = compute.request_class or self._request_class
        self._key = attrgetter(*compute.language_fields)
        self._open: dict[object, int] = {}  # with its quick bytes
        self._opening: dict[object, asyncio.Future[int]] = {}

    def handler(self) -> "grpc.RpcMethodHandler[bytes, bytes]":
        if self.descriptor.client_streaming:
            return grpc.stream_stream_rpc_method_handler(self._stream)
        return grpc.unary_unary_rpc_method_handler(self._unary)

    async def _unary(self, data: bytes, context: Context) -> bytes:
        started, compute = perf_counter(), self._compute
        try:
            request = self.parse(data)
            if (quick_bytes := self._open.get(key := self._key(request))) is None:
                with self._scheduler.holding(len(data)):
                    opening = self._opening.get(key) or self._start_opening(key, request)
                    quick_bytes = await asyncio.shield(opening)
            work = partial(compute.answer, request, limits.MAX_REPLY_BYTES)
            reply = await self._scheduler.run(work, len(data), quick=len(data) <= quick_bytes)
        except BaseException as error:
            await self.fail(error, context, started)
        self.tally.count("OK", perf_counter() - started)
        return reply

    def _start_opening(self, key: object, request: Message) -> "asyncio.Future[int]":
        """Answer an empty request on a spare thread. It may build an image, and other languages go on."""
        languages = {name: getattr(request, name) for name in self._compute.language_fields}
        empty = self._request_class(**languages)

        def open_language() -> int:
            self._compute.answer(empty, limits.MAX_REPLY_BYTES)
            return self._compute.quick_bytes(empty)

        def note(opening: "asyncio.Future[int]") -> None:
            del self._opening[key]
            worth_keeping = len(self._open) < MAX_OPEN_LANGUAGES and empty.ByteSize() < MAX_TAG_BYTES
            if not opening.cancelled() and not opening.exception() and worth_keeping:
                self._open[key] = opening.result()

        loop = asyncio.get_running_loop()
        self._opening[key] = loop.run_in_executor(None, open_language)
        self._opening[key].add_done_callback(note)
        return self._opening[key]

    async def _stream(self, requests: AsyncIterator[bytes], context: Context) -> AsyncIterator[bytes]:
        async for data in requests:
            yield await self._unary(data, context)


class BlockingCalls:
    """The calls that may wait for a disk or for news, each with a thread."""

    def __init__(self) -> None:
        self.threads = ThreadPoolExecutor(MAX_BLOCKING_CALLS, "call")
        self.open: dict[int, Call] = {}

    def end(self) -> None:
        for call in self.open.values():
            call.ended.set()


class BlockingMethod(Method):
    def __init__(
        self, descriptor: MethodDescriptor, tally: Tally, function: Callable[..., Any], calls: BlockingCalls
    ) -> None:
        super().__init__(descriptor, tally)
        self._function, self._calls = function, calls

    def handler(self) -> "grpc.RpcMethodHandler[bytes, bytes]":
        if self.descriptor.client_streaming:
            return grpc.stream_stream_rpc_method_handler(self._serve)
        return grpc.unary_stream_rpc_method_handler(self._serve)  # on the wire, one reply is a short stream

    async def _serve(self, received: bytes | AsyncIterator[bytes], context: Context) -> None:
        started, loop = perf_counter(), asyncio.get_running_loop()
        metadata = context.invocation_metadata() or ()
        call = Call({key: value for key, value in metadata if isinstance(value, str)})
        try:
            if len(self._calls.open) >= MAX_BLOCKING_CALLS:
                raise UnavailableError(f"the server is overloaded, with {MAX_BLOCKING_CALLS} calls open")
            self._calls.open[id(call)] = call
            request = self.parse(received) if isinstance(received, bytes) else self._read(context, loop)
            await loop.run_in_executor(self._calls.threads, self._run, request, call, context, loop)
        except BaseException as error:
            await self.fail(asyncio.CancelledError() if context.done() else error, context, started)
        finally:
            call.ended.set()
            self._calls.open.pop(id(call), None)
        self.tally.count("OK", perf_counter() - started)

    def _run(self, request: object, call: Call, context: Context, loop: asyncio.AbstractEventLoop) -> None:
        answer = self._function(request, call)
        try:
            for message in answer if self.descriptor.server_streaming else (answer,):
                reply: bytes = message.SerializeToString()
                if len(reply) > limits.MAX_REPLY_BYTES:
                    raise limits.reply_too_large(limits.MAX_REPLY_BYTES, "ask for fewer items in a call")
                asyncio.run_coroutine_threadsafe(context.write(reply), loop).result()
        finally:
            if isinstance(answer, Generator):
                answer.close()  # on the thread that opened what it holds

    def _read(self, context: Context, loop: asyncio.AbstractEventLoop) -> Iterator[Message]:
        """The requests of a stream, for a thread. grpcio ends one that was cut like a whole one."""
        while isinstance(data := asyncio.run_coroutine_threadsafe(context.read(), loop).result(), bytes):
            yield self.parse(data)
