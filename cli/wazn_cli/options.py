"""The options that several commands share."""

import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
from click.core import ParameterSource

from wazn.backend import Backend
from wazn.batching import DEFAULT_TIMEOUT

if TYPE_CHECKING:
    from wazn.client import Tls

Command = TypeVar("Command", bound=Callable[..., Any])


def language_option(
    description: str = "The language: ar, aeb, fr, or an imported one.",
) -> Callable[[Command], Command]:
    """--lang, passed as `language`."""
    return click.option("--lang", "-l", "language", default="ar", metavar="TAG", help=description)


encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    help="The input's encoding. UTF-8, UTF-16, Windows-1256 and Windows-1252 are detected without it.",
)


def input_options(command: Command) -> Command:
    """--file and --encoding, passed as `file` and `encoding` for `wazn_cli.reading`."""
    file_option = click.option(
        "--file",
        "-f",
        type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
        help="Read this file instead of the arguments or standard input.",
    )
    return file_option(encoding_option(command))


def format_option(*more: str) -> Callable[[Command], Command]:
    """--format, passed as `output_format`: "table", "jsonl", or one of `more`."""
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(["table", "jsonl", *more]),
        default=lambda: "table" if sys.stdout.isatty() else "jsonl",
        show_default="table on a terminal, else jsonl",
        help="How to write the answers.",
    )


def connection_options(command: Callable[..., None]) -> Callable[..., None]:
    """How to reach a service. The command is passed `server`, `timeout` and `tls`, a `Tls` or None."""
    pem = click.Path(exists=True, dir_okay=False, path_type=Path)

    @click.option("--server", envvar="WAZN_SERVER", metavar="HOST:PORT", help="Ask this service.")
    @click.option(
        "--timeout",
        envvar="WAZN_TIMEOUT",
        type=click.FloatRange(min=0, min_open=True),
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="How long to wait for each of its replies.",
    )
    @click.option("--tls", envvar="WAZN_TLS", is_flag=True, help="Use TLS. The next three imply it.")
    @click.option("--tls-ca", envvar="WAZN_CLIENT_TLS_CA", type=pem, help="Trust this authority alone.")
    @click.option("--tls-cert", envvar="WAZN_CLIENT_TLS_CERT", type=pem, help="The client's certificate.")
    @click.option("--tls-key", envvar="WAZN_CLIENT_TLS_KEY", type=pem, help="The client's private key.")
    @wraps(command)
    def with_connection(
        tls: bool, tls_ca: Path | None, tls_cert: Path | None, tls_key: Path | None, **options: Any
    ) -> None:
        secured = None
        if tls or tls_ca or tls_cert or tls_key:
            from wazn.client import Tls

            secured = Tls(ca=tls_ca, cert=tls_cert, key=tls_key)
        command(tls=secured, **options)

    return with_connection


data_option = click.option(
    "--data",
    envvar="WAZN_DATA",
    default="wazn-data",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="The folder of the user's lexicon.",
)


def chosen_server(server: str | None) -> str | None:
    """The service to ask, if any. A typed --data overrides WAZN_SERVER."""
    if not _typed("data"):
        return server
    if _typed("server"):
        raise click.UsageError("give --data or --server, not both")
    return None


def backend_options(command: Callable[..., None]) -> Callable[..., None]:
    """--data, or --server and what goes with it. The command is passed a `backend`."""

    @data_option
    @connection_options
    @wraps(command)
    def with_backend(
        data: Path, server: str | None, timeout: float, tls: "Tls | None", **options: Any
    ) -> None:
        command(backend=_open_backend(data, chosen_server(server), timeout, tls), **options)

    return with_backend


def _typed(option: str) -> bool:
    return click.get_current_context().get_parameter_source(option) == ParameterSource.COMMANDLINE


def _open_backend(data: Path, server: str | None, timeout: float, tls: "Tls | None") -> Backend:
    # Each is imported only when it is used: a client needs no engine, and a local run no gRPC.
    if server:
        from wazn.client import RemoteBackend

        return RemoteBackend(server, timeout=timeout, tls=tls)
    from wazn.catalog import LocalBackend
    from wazn.store.database import Store

    if not (_typed("data") or Store(data).exists()):
        return LocalBackend()
    from wazn.store.opening import open_catalog

    return LocalBackend(open_catalog(data))
