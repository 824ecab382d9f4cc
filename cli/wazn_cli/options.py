"""The options that several commands share."""

import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar

import click

from wazn.backend import Backend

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


def backend_options(command: Callable[..., None]) -> Callable[..., None]:
    """--server and what goes with it. The command is passed a `backend`, in this process or remote."""

    @click.option("--server", envvar="WAZN_SERVER", metavar="HOST:PORT", help="Ask this service.")
    @wraps(command)
    def with_backend(server: str | None, **options: Any) -> None:
        command(backend=_open_backend(server), **options)

    return with_backend


def _open_backend(server: str | None) -> Backend:
    # Each is imported only when it is used: a client needs no engine, and a local run no gRPC.
    if server:
        from wazn.client import RemoteBackend

        return RemoteBackend(server)
    from wazn.catalog import LocalBackend

    return LocalBackend()
