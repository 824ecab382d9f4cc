"""`wazn console`."""

import multiprocessing
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

import click
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub

from wazn.client import Connection, Tls
from wazn.client.address import Address
from wazn.errors import UnavailableError, WaznError
from wazn_cli.options import Command, connection_options
from wazn_cli.serve import SERVICES, openers, read_address
from wazn_runtime.logs import configure_logs
from wazn_runtime.settings import Settings


def _service_option(name: str) -> Callable[[Command], Command]:
    description = f"The {name} service, if it is not at --server."
    return click.option(f"--{name}", envvar=f"WAZN_{name.upper()}", metavar="HOST:PORT", help=description)


@click.command("console")
@click.option(
    "--listen",
    envvar="WAZN_CONSOLE_LISTEN",
    type=read_address,
    default="127.0.0.1:8080",
    metavar="HOST:PORT",
    help="Where to serve the pages.",
)
@click.option(
    "--data",
    envvar="WAZN_DATA",
    default=Settings.data,
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="For the embedded services: the folder of the user's lexicon.",
)
@click.option(
    "--token",
    envvar="WAZN_TOKEN",
    metavar="SECRET",
    help="For the embedded services: what editors must show.",
)
@_service_option("analyzer")
@_service_option("generator")
@_service_option("lexicon")
@connection_options
def command(
    listen: Address,
    data: Path,
    token: str | None,
    server: str | None,
    timeout: float,
    tls: Tls | None,
    **apart: str | None,
) -> None:
    """Serve web pages for looking words up and keeping the lexicon.

    Given no service's address, it starts all three itself.
    """
    from wazn_console.server import serve
    from wazn_console.services import Services

    addresses = [apart[name] or server for name in SERVICES]
    if any(addresses) and not all(addresses):
        raise click.UsageError("give --server, or all of --analyzer, --generator and --lexicon")
    source = click.get_current_context().get_parameter_source
    if any(addresses) and click.ParameterSource.COMMANDLINE in (source("data"), source("token")):
        raise click.UsageError("--data and --token are for the embedded services: give them to `wazn serve`")
    configure_logs("warning")
    with ExitStack() as stack:
        if not any(addresses):
            server, tls = stack.enter_context(_embedded(data, token)), None
        connections = (Connection(address or server or "", timeout, tls) for address in addresses)
        services = stack.enter_context(closing(Services(*connections)))
        serve(listen, services, lambda url: click.echo(f"The console is at {url}", err=True))


@contextmanager
def _embedded(data: Path, token: str | None) -> Iterator[str]:
    """The address of the three services, in a child process that ends when this one does."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        settings = Settings(listen=Address(*free.getsockname()), data=data, token=token, grace=2)
    child = multiprocessing.get_context("fork").Process(target=_serve, args=(settings,))
    child.start()  # before any gRPC call, after which a fork is unsafe
    try:
        while not _is_serving(str(settings.listen)):
            child.join(0.05)
            if not child.is_alive():
                raise UnavailableError("the embedded services did not start")
        yield str(settings.listen)
    finally:
        child.terminate()
        child.join()


def _serve(settings: Settings) -> None:
    from wazn_runtime.server import serve

    try:
        serve(settings, openers())
    except WaznError as error:
        sys.exit(f"Error: {error}")


def _is_serving(address: str) -> bool:
    with Connection(address) as connection:
        stub: Any = HealthStub(connection.channel)
        try:
            reply = connection.call(stub.Check, HealthCheckRequest())
        except UnavailableError:
            return False
    return bool(reply.status == HealthCheckResponse.SERVING)
