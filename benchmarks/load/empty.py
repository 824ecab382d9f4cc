"""python -m benchmarks.load.empty KIND: a grpcio server whose Analyze does nothing. It prints its address."""

import sys
from concurrent.futures import ThreadPoolExecutor

import grpc
import uvloop

LONGEST_SECONDS = 600


def bind(server: grpc.Server | grpc.aio.Server, answer: object) -> None:
    methods = {"Analyze": grpc.unary_unary_rpc_method_handler(answer)}
    server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler("wazn.v1.Analyzer", methods)])
    print(f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}", flush=True)


def run_threads() -> None:
    server = grpc.server(ThreadPoolExecutor(2))
    bind(server, lambda request, context: b"")
    server.start()
    server.wait_for_termination(LONGEST_SECONDS)


async def run_uvloop() -> None:
    async def answer(request: bytes, context: object) -> bytes:
        return b""

    server = grpc.aio.server()
    bind(server, answer)
    await server.start()
    await server.wait_for_termination(LONGEST_SECONDS)


if __name__ == "__main__":
    if sys.argv[1] == "threads":
        run_threads()
    else:
        uvloop.run(run_uvloop())
