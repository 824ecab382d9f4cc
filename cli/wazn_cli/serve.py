"""`wazn serve`."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from wazn.client.address import Address
from wazn.client.tls import Tls
from wazn.errors import InvalidInputError
from wazn_cli.options import Command
from wazn_runtime.logs import configure_logs
from wazn_runtime.settings import Settings

if TYPE_CHECKING:
    from wazn_runtime.worker import Opener

SERVICES = ("analyzer", "generator", "lexicon")
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_SECONDS = click.FloatRange(min=0, max=86_400)
_SOME_SECONDS = click.FloatRange(min=0.01, max=86_400)


def _flag(name: str, metavar: str, description: str, **details: Any) -> Callable[[Command], Command]:
    """An option with its variable, and with the default of the setting of that name."""
    key = name.replace("-", "_")
    details.setdefault("default", getattr(Settings, key, None))
    variable = f"WAZN_{key.upper()}"
    return click.option(
        f"--{name}", metavar=metavar, help=description, envvar=variable, show_envvar=True, **details
    )


def read_address(text: str) -> Address:
    try:
        return Address.parse(text)
    except InvalidInputError as error:
        raise click.BadParameter(str(error)) from None


@click.command("serve")
@click.argument("service", type=click.Choice(SERVICES), required=False)
@_flag("listen", "HOST:PORT", "Where to serve.", type=read_address, default=str(Settings.listen))
@_flag("data", "DIR", "The lexicon service's folder.", type=click.Path(file_okay=False, path_type=Path))
@_flag("workers", "N", "Processes that share the port and the images.", type=click.IntRange(1, 256))
@_flag("redis", "URL", "Share the user's lexicon through this Redis.")
@_flag("lexicon", "HOST:PORT", "For an analyzer or a generator: follow this lexicon service.")
@_flag(
    "preload", "TAGS", "Languages to open before SERVING, as ar,fr. Others open on first use.", default="ar"
)
@_flag("token", "SECRET", "What callers must show to change the lexicon.")
@_flag("health-listen", "HOST:PORT", "Also answer health checks here, always without TLS.", type=read_address)
@_flag("metrics-listen", "HOST:PORT", "Serve Prometheus metrics here, over HTTP.", type=read_address)
@_flag("tls-cert", "FILE", "Serve TLS with this PEM certificate chain.", type=_FILE)
@_flag("tls-key", "FILE", "The certificate's private key.", type=_FILE)
@_flag("tls-client-ca", "FILE", "Mutual TLS: admit only clients that this authority signed.", type=_FILE)
@_flag("lexicon-ca", "FILE", "Call --lexicon over TLS, trusting this authority, as --tls-cert.", type=_FILE)
@_flag("max-wait", "SECONDS", "Refuse a call that would wait longer for its turn.", type=_SOME_SECONDS)
@_flag("drain-delay", "SECONDS", "On SIGTERM, be NOT_SERVING but take calls for so long.", type=_SECONDS)
@_flag("grace", "SECONDS", "Then give the calls under way so long to finish.", type=_SECONDS)
@_flag("max-connection-age", "SECONDS", "Have clients reconnect, to find new replicas.", type=_SOME_SECONDS)
@_flag(
    "log-level",
    "LEVEL",
    "debug, info, warning or error.",
    type=click.Choice(["debug", "info", "warning", "error"], case_sensitive=False),
    default="info",
)
def command(
    service: str | None,
    preload: str,
    tls_cert: Path | None,
    tls_key: Path | None,
    tls_client_ca: Path | None,
    lexicon_ca: Path | None,
    log_level: str,
    **flags: Any,
) -> None:
    """Run one gRPC service, or all three on one port."""
    from wazn_runtime.server import serve

    if bool(tls_cert) != bool(tls_key) or (tls_client_ca and not tls_cert):
        raise click.UsageError("TLS needs both --tls-cert and --tls-key")
    if flags["lexicon"] and service in (None, "lexicon"):
        raise click.UsageError("this server has its own lexicon: with --lexicon, name analyzer or generator")
    settings = Settings(
        preload=tuple(preload.replace(",", " ").split()),
        tls=Tls(tls_client_ca, tls_cert, tls_key) if tls_cert else None,
        client_tls=Tls(lexicon_ca, tls_cert, tls_key) if lexicon_ca else None,
        **flags,
    )
    configure_logs(log_level)
    serve(settings, openers(service))


def openers(service: str | None = None) -> dict[str, "Opener"]:
    """What opens the service with this name, or each of the three."""
    return {f"wazn.v1.{name.title()}": _opener(name) for name in SERVICES if service in (None, name)}


def _opener(name: str) -> "Opener":
    """Only the services that run are imported, and before any worker is forked."""
    module = import_module(f"wazn_{name}.service")
    if name == "lexicon":
        opener: Opener = module.open_service
        return opener
    return lambda settings, catalog: module.open_service(catalog)
