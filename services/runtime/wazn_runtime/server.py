"""Runs the services in this process, or in several workers on one port, and replaces those that die."""

import logging
import multiprocessing
import signal
import socket
import sys
import time
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

from wazn.client.address import Address
from wazn.errors import UnavailableError, WaznError
from wazn_runtime.metrics import Board
from wazn_runtime.settings import Settings
from wazn_runtime.worker import Opener, Worker

RESTART_SECONDS = 1.0  # the least time between two starts of one worker
_CANNOT_START = 3  # a worker's exit status
_STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT)
_log = logging.getLogger("wazn")


def serve(settings: Settings, openers: Mapping[str, Opener]) -> None:
    """Serve until SIGTERM or SIGINT, then drain."""
    settings = _check_ports(settings)
    if settings.tls:
        settings.tls.check()
    if settings.client_tls:
        settings.client_tls.check()
    if settings.workers == 1:
        Worker(settings, openers, Board(1), 0).run()
    else:
        _Supervisor(settings, openers).run()


def _check_ports(settings: Settings) -> Settings:
    """Choose a port for port 0, and refuse one that is taken: workers would share it with a stranger."""
    with ExitStack() as sockets:

        def check(address: Address) -> Address:
            try:
                family, _, _, _, place = socket.getaddrinfo(*address, type=socket.SOCK_STREAM)[0]
                bound = sockets.enter_context(socket.socket(family))
                bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                bound.bind(place)
                bound.listen()
            except OSError as error:
                raise UnavailableError(f"cannot listen on {address}: {error.strerror}") from None
            return Address(address.host, bound.getsockname()[1])

        return replace(
            settings,
            listen=check(settings.listen),
            health_listen=settings.health_listen and check(settings.health_listen),
            metrics_listen=settings.metrics_listen and check(settings.metrics_listen),
        )


class _Supervisor:
    """It has no thread and makes no gRPC call, so that it can fork at any time."""

    def __init__(self, settings: Settings, openers: Mapping[str, Opener]) -> None:
        self._settings, self._openers, self._board = settings, openers, Board(settings.workers)
        self._workers: dict[int, BaseProcess] = {}
        self._started: dict[int, float] = {}
        self._replaced: set[int] = set()
        self._stopping = False

    def run(self) -> None:
        for name in _STOP_SIGNALS:
            signal.signal(name, lambda *_: self._stop())
        for number in range(self._settings.workers):
            self._start(number)
        failed = False
        while self._workers:
            wait([worker.sentinel for worker in self._workers.values()])
            for number, worker in list(self._workers.items()):
                if worker.exitcode is None:
                    continue
                del self._workers[number]
                if worker.exitcode == _CANNOT_START and number not in self._replaced:
                    failed = True
                    self._stop()
                elif not self._stopping:
                    fields = {"worker": number, "status": worker.exitcode}
                    _log.warning("replacing a worker that died", extra={"fields": fields})
                    time.sleep(max(0.0, self._started[number] + RESTART_SECONDS - time.monotonic()))
                    self._replaced.add(number)
                    self._start(number)
        if failed:
            raise WaznError("a worker could not start: the log has the cause")

    def _start(self, number: int) -> None:
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)  # `_stop` must see every worker
        if not self._stopping:
            worker = multiprocessing.get_context("fork").Process(target=self._work, args=(number,))
            worker.start()
            self._workers[number], self._started[number] = worker, time.monotonic()
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)

    def _stop(self) -> None:
        self._stopping = True
        for worker in self._workers.values():
            worker.terminate()

    def _work(self, number: int) -> None:
        for name in _STOP_SIGNALS:
            signal.signal(name, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
        try:
            Worker(self._settings, self._openers, self._board, number).run(replaces=number in self._replaced)
        except Exception as error:
            cause = error if isinstance(error, WaznError) else "an internal error"
            _log.exception("the worker failed: %s", cause)
            sys.exit(_CANNOT_START)
