"""What a server is told when it starts."""

import ipaddress
import socket
from dataclasses import dataclass
from pathlib import Path

from wazn.client.address import Address
from wazn.client.tls import Tls
from wazn.languages import DEFAULT_LANGUAGE

DEFAULT_ADDRESS = Address("127.0.0.1", 50051)


@dataclass(frozen=True)
class Settings:
    """The flags of `wazn serve`, whose help describes each."""

    listen: Address = DEFAULT_ADDRESS
    data: Path = Path("wazn-data")
    workers: int = 1
    redis: str | None = None
    lexicon: str | None = None
    preload: tuple[str, ...] = (DEFAULT_LANGUAGE,)
    token: str | None = None
    health_listen: Address | None = None
    metrics_listen: Address | None = None
    tls: Tls | None = None
    """The server's certificate and key. With `ca`, clients must show a certificate that it signed."""
    client_tls: Tls | None = None
    """How this server calls the lexicon service."""
    max_wait: float = 0.5
    drain_delay: float = 0.0
    grace: float = 20.0
    max_connection_age: float = 300.0

    @property
    def loopback(self) -> bool:
        """Whether only this machine can reach the server."""
        found = socket.getaddrinfo(self.listen.host, None, type=socket.SOCK_STREAM)
        return all(ipaddress.ip_address(address[4][0]).is_loopback for address in found)
