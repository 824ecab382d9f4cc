"""The standard health service. Unlike grpcio's, its `Watch` ends on a drain and does not hold it up."""

import asyncio
from collections.abc import AsyncIterator, Iterable

import grpc
from grpc_health.v1.health_pb2 import DESCRIPTOR, HealthCheckRequest, HealthCheckResponse

NAME = DESCRIPTOR.services_by_name["Health"].full_name
LIVENESS = "liveness"
"""SERVING for as long as the process answers. The other names are SERVING only while it takes calls."""

_Context = grpc.aio.ServicerContext[HealthCheckRequest, HealthCheckResponse]


class Health:
    def __init__(self, services: Iterable[str]) -> None:
        self.ready, self.draining = asyncio.Event(), asyncio.Event()
        self._names = {"", *services}

    @property
    def serving(self) -> bool:
        return self.ready.is_set() and not self.draining.is_set()

    def handler(self) -> grpc.GenericRpcHandler:
        codecs = HealthCheckRequest.FromString, HealthCheckResponse.SerializeToString
        methods = {
            "Check": grpc.unary_unary_rpc_method_handler(self._check, *codecs),
            "Watch": grpc.unary_stream_rpc_method_handler(self._watch, *codecs),
        }
        return grpc.method_handlers_generic_handler(NAME, methods)

    def _status(self, name: str) -> HealthCheckResponse:
        if name == LIVENESS or (name in self._names and self.serving):
            return HealthCheckResponse(status="SERVING")
        return HealthCheckResponse(status="NOT_SERVING" if name in self._names else "SERVICE_UNKNOWN")

    async def _check(self, request: HealthCheckRequest, context: _Context) -> HealthCheckResponse:
        reply = self._status(request.service)
        if reply.status == HealthCheckResponse.SERVICE_UNKNOWN:
            await context.abort(grpc.StatusCode.NOT_FOUND, "this server has no service of that name")
        return reply

    async def _watch(self, request: HealthCheckRequest, _: _Context) -> AsyncIterator[HealthCheckResponse]:
        last = self._status(request.service)
        yield last
        for change in (self.ready, self.draining):
            await change.wait()
            if (status := self._status(request.service)) != last:
                yield (last := status)
