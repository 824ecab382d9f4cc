"""The files of one side of a TLS connection."""

import os
from dataclasses import dataclass
from pathlib import Path

import grpc

from wazn.errors import InvalidInputError, StorageError


@dataclass(frozen=True)
class Tls:
    """Paths of PEM files. `Tls()` trusts the usual public authorities; `cert` and `key` make it mutual."""

    ca: str | os.PathLike[str] | None = None
    """The authority that signed the other side's certificate."""
    cert: str | os.PathLike[str] | None = None
    key: str | os.PathLike[str] | None = None

    def channel_credentials(self) -> grpc.ChannelCredentials:
        self.check()
        return grpc.ssl_channel_credentials(_read(self.ca), _read(self.key), _read(self.cert))

    def server_credentials(self) -> grpc.ServerCredentials:
        pair = (_read(self.key) or b"", _read(self.cert) or b"")
        return grpc.ssl_server_credentials([pair], _read(self.ca), require_client_auth=self.ca is not None)

    def check(self) -> None:
        """Name the file that is wrong. grpcio would only say that it cannot bind or connect."""
        import ssl

        if (self.cert is None) != (self.key is None):
            raise InvalidInputError("a TLS certificate and its key go together: give both or neither")
        for path in (self.ca, self.cert, self.key):
            _read(path)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        try:
            if self.ca:
                context.load_verify_locations(self.ca)
        except ssl.SSLError:
            raise InvalidInputError(f"{self.ca} holds no PEM certificate") from None
        try:
            if self.cert:
                context.load_cert_chain(self.cert, self.key, password="")
        except ssl.SSLError:
            raise InvalidInputError(
                f"{self.cert} and {self.key} are not a PEM certificate and its own key, without a passphrase"
            ) from None


def _read(path: str | os.PathLike[str] | None) -> bytes | None:
    try:
        return Path(path).read_bytes() if path else None
    except OSError as error:
        raise StorageError(f"cannot read {path}: {error.strerror}") from None
