"""The real server around methods that do as their request says, to hold a call open or make it fail."""

import sys
import time
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

from tests.servers import Server, free_address, wait_until
from wazn.client.address import Address
from wazn.v1.analyzer_pb2 import DESCRIPTOR, AnalyzeResponse
from wazn_runtime.logs import configure_logs
from wazn_runtime.server import serve
from wazn_runtime.service import Compute, Service
from wazn_runtime.settings import Settings


def obey(request, _):
    """Each text is "mark FILE", "await FILE", "sleep SECONDS" or "crash TEXT"."""
    if request.language:  # it opens once there is a file of its name
        wait_until(Path(request.language).exists)
    for text in request.texts:
        order, _, word = text.partition(" ")
        if order == "mark":
            Path(word).touch()
        elif order == "await":
            wait_until(Path(word).exists)
        elif order == "sleep":
            time.sleep(float(word))
        elif order == "crash":
            raise KeyError(word)
    return b""


def count(requests, call):
    """Obeys and counts a stream's requests, and then waits to be ended."""
    yield AnalyzeResponse(lexicon_revision=len([obey(request, None) for request in requests]))
    call.ended.wait()
    Path("ended").touch()


def open_service(*_):
    wait_until(lambda: not Path("hold").exists())
    slow, quick = Compute(obey, lambda request: 0), Compute(obey, lambda request: 1000)
    methods = SimpleNamespace(Analyze=slow, Stem=quick, AnalyzeStream=count)
    return Service(DESCRIPTOR.services_by_name["Analyzer"], methods)


@contextmanager
def rig(folder, wait=True, drain_delay=0, grace=20):
    address = free_address()
    command = [sys.executable, "-m", __name__, address, drain_delay, grace]
    env = {"PYTHONPATH": str(Path(__file__).parents[2])}
    with Server(command, address, folder, env).running(wait) as server:
        yield server


if __name__ == "__main__":
    configure_logs("info")
    listen, delay, seconds = sys.argv[1:]
    settings = Settings(
        Address.parse(listen), preload=(), max_wait=0.1, drain_delay=float(delay), grace=float(seconds)
    )
    serve(settings, {"wazn.v1.Analyzer": open_service})
