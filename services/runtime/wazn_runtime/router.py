"""Finds the handler of a call."""

from collections.abc import AsyncIterator

import grpc

from wazn.client.status import to_status
from wazn.errors import UnavailableError
from wazn_runtime.methods import BlockingCalls, BlockingMethod, ComputeMethod, Context
from wazn_runtime.metrics import Tally
from wazn_runtime.scheduler import Scheduler
from wazn_runtime.service import Compute, Service


class Router(grpc.GenericRpcHandler):
    """Until it has its services it refuses every call, which could otherwise miss the user's entries."""

    def __init__(self, max_wait: float) -> None:
        self.scheduler, self.blocking_calls = Scheduler(max_wait), BlockingCalls()
        self.tallies: dict[str, Tally] = {}
        self._handlers: dict[str, grpc.RpcMethodHandler[bytes, bytes]] = {}

    def add(self, service: Service) -> None:
        for descriptor in service.descriptor.methods:
            function = getattr(service.servicer, descriptor.name)
            tally = self.tallies[descriptor.name] = Tally()
            method = (
                ComputeMethod(descriptor, tally, function, self.scheduler)
                if isinstance(function, Compute)
                else BlockingMethod(descriptor, tally, function, self.blocking_calls)
            )
            self._handlers[f"/{service.descriptor.full_name}/{descriptor.name}"] = method.handler()

    def service(self, details: grpc.HandlerCallDetails) -> "grpc.RpcMethodHandler[bytes, bytes] | None":
        if self._handlers:
            return self._handlers.get(details.method)
        return grpc.stream_stream_rpc_method_handler(_refuse) if details.method.startswith("/wazn.") else None


async def _refuse(_: AsyncIterator[bytes], context: Context) -> None:
    await context.abort(*to_status(UnavailableError("the server is starting: wait until it is SERVING")))
