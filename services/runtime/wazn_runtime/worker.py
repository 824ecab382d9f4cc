"""The life of one serving process: listen, load, serve, drain."""

import asyncio
import logging
import multiprocessing
import signal
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from contextlib import ExitStack
from typing import TYPE_CHECKING

import grpc
import uvloop
from grpc_reflection.v1alpha import reflection

from wazn.catalog import Catalog
from wazn.client.address import Address
from wazn.errors import UnavailableError
from wazn.limits import MAX_CALL_BYTES
from wazn_runtime import health, tuning
from wazn_runtime.metrics import Board, Report
from wazn_runtime.router import Router
from wazn_runtime.service import Service
from wazn_runtime.settings import Settings

if TYPE_CHECKING:
    from wazn_runtime.replica import Replica

Opener = Callable[[Settings, Catalog | None], Service]
LEXICON = "wazn.v1.Lexicon"
REPORT_SECONDS = 0.5
_log = logging.getLogger("wazn")


class Worker:
    """`openers` has, by its full gRPC name, what opens each service to be run."""

    def __init__(self, settings: Settings, openers: Mapping[str, Opener], board: Board, number: int) -> None:
        self._settings, self._openers, self._board, self._number = settings, openers, board, number
        self._catalog = Catalog(threads=1) if set(openers) != {LEXICON} else None
        self._replica: Replica | None = None
        self._router, self._health = Router(settings.max_wait), health.Health(openers)
        self._servers: list[grpc.aio.Server] = []
        self._closing = ExitStack()

    def run(self, replaces: bool = False) -> None:
        """Serve until SIGTERM or SIGINT. One that `replaces` another listens only once it is ready."""
        tuning.switch_less()
        with self._closing:
            uvloop.run(self._serve(replaces))

    async def _serve(self, replaces: bool) -> None:
        stopping = asyncio.ensure_future(self._stop_requested())
        await asyncio.sleep(0)  # so that signals are heard from here on
        try:
            if not replaces:
                await self._listen()
            loading = _in_daemon_thread(self._load)
            await asyncio.wait((loading, stopping), return_when=asyncio.FIRST_COMPLETED)
            if not loading.done():
                return
            for service in loading.result():
                self._router.add(service)
            self._health.ready.set()
            if replaces:
                await self._listen()
            self._announce()
            await stopping
            _log.info("draining")
            self._health.draining.set()
            await asyncio.sleep(self._settings.drain_delay)
        finally:
            self._health.draining.set()
            self._health.ready.set()
            self._router.blocking_calls.end()
            for server in self._servers:
                await server.stop(self._settings.grace)
        _log.info("stopped")

    async def _stop_requested(self) -> None:
        loop, requested = asyncio.get_running_loop(), asyncio.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            loop.add_signal_handler(number, requested.set)
        if supervisor := multiprocessing.parent_process():
            loop.add_reader(supervisor.sentinel, requested.set)  # readable once it has died
        await requested.wait()
        if supervisor:
            loop.remove_reader(supervisor.sentinel)

    def _load(self) -> list[Service]:
        settings, catalog = self._settings, self._catalog
        services = []
        for open_service in self._openers.values():
            services.append(open_service(settings, catalog))
            self._closing.callback(services[-1].close)
        if catalog and LEXICON not in self._openers and (settings.redis or settings.lexicon):
            from wazn_runtime.replica import Replica

            self._replica = Replica(catalog, settings)
            self._replica.start()
            self._closing.callback(self._replica.stop)
        if catalog:
            for tag in settings.preload:
                catalog.load(tag)
        tuning.keep_memory()
        return services

    async def _listen(self) -> None:
        settings = self._settings
        server = self._bind(settings.listen, settings.tls.server_credentials() if settings.tls else None)
        server.add_generic_rpc_handlers([self._router])
        reflection.enable_server_reflection([*self._openers, health.NAME, reflection.SERVICE_NAME], server)
        if settings.health_listen:
            self._bind(settings.health_listen, None)
        for server in self._servers:
            server.add_generic_rpc_handlers([self._health.handler()])
            await server.start()
        if settings.metrics_listen:
            self._report()
            if not self._number:
                from wazn_runtime.prometheus import serve_metrics

                serve_metrics(settings.metrics_listen, self._board)

    def _bind(self, address: Address, credentials: grpc.ServerCredentials | None) -> grpc.aio.Server:
        options = {
            "grpc.so_reuseport": int(self._settings.workers > 1),
            # Some way past the limit, so that most calls that are too large get Wazn's advice.
            "grpc.max_receive_message_length": 2 * MAX_CALL_BYTES,
            # Clients look for new replicas only when a connection ends. Calls under way may finish.
            "grpc.max_connection_age_ms": round(1000 * self._settings.max_connection_age),
            "grpc.max_concurrent_streams": 256,
            "grpc.http2.min_ping_interval_without_data_ms": 5000,
            "grpc.enable_channelz": 0,
        }
        server = grpc.aio.server(options=list(options.items()))
        try:
            if credentials:
                server.add_secure_port(str(address), credentials)
            else:
                server.add_insecure_port(str(address))
        except RuntimeError:
            raise UnavailableError(f"cannot listen on {address}: is the port taken?") from None
        self._servers.append(server)
        return server

    def _announce(self) -> None:
        fields = {
            "address": str(self._settings.listen),
            "services": ",".join(name.rpartition(".")[2].lower() for name in self._openers),
            "worker": self._number,
        }
        _log.info("serving", extra={"fields": fields})

    def _report(self) -> None:
        tallies, catalog = self._router.tallies, self._catalog
        report = Report(
            calls={name: tally.statuses for name, tally in tallies.items()},
            latency={
                name: (tally.buckets, tally.seconds) for name, tally in tallies.items() if tally.seconds
            },
            words=dict(catalog.statistics()) if catalog else {},
            cache=dict(self._replica.counts) if self._replica else {},
            revision=catalog.revision if catalog else 0,
            pending=self._router.scheduler.pending,
            serving=self._health.serving,
            cpu_seconds=time.process_time(),
        )
        self._board.post(self._number, report)
        asyncio.get_running_loop().call_later(REPORT_SECONDS, self._report)


def _in_daemon_thread(load: Callable[[], list[Service]]) -> "asyncio.Future[list[Service]]":
    """Unlike a pool's thread, this one does not keep a stopped server alive while an image is built."""
    future: Future[list[Service]] = Future()

    def run() -> None:
        try:
            future.set_result(load())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, name="load", daemon=True).start()
    return asyncio.wrap_future(future)
