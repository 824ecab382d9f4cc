"""How a `WaznError` crosses the wire: as a status, a message, and its class's name in the trailers."""

from typing import cast

import grpc

from wazn import errors

ERROR_KEY = "wazn-error"
_MAX_MESSAGE_BYTES = 2000  # trailers may have 8 KiB, and percent-encoding triples a byte

_CLASSES = {kind.__name__: kind for kind in vars(errors).values() if isinstance(kind, type)}
_WITHOUT_CLASS: dict[grpc.StatusCode, type[errors.WaznError]] = {
    grpc.StatusCode.INVALID_ARGUMENT: errors.InvalidInputError,
    grpc.StatusCode.RESOURCE_EXHAUSTED: errors.LimitError,
    grpc.StatusCode.UNAUTHENTICATED: errors.AccessError,
}
_UNANSWERED = {
    grpc.StatusCode.UNAVAILABLE: "cannot be reached: check the address and the TLS settings",
    grpc.StatusCode.DEADLINE_EXCEEDED: "did not answer in time",
    grpc.StatusCode.CANCELLED: "did not finish the call",
    grpc.StatusCode.UNIMPLEMENTED: "does not run this service",
}


def to_status(error: errors.WaznError) -> tuple[grpc.StatusCode, str, tuple[tuple[str, str]]]:
    """The arguments of a servicer context's `abort`."""
    message = str(error).encode(errors="replace")
    if len(message) > _MAX_MESSAGE_BYTES:
        message = message[: _MAX_MESSAGE_BYTES // 2] + b" ... " + message[-_MAX_MESSAGE_BYTES // 2 :]
    name = next(kind.__name__ for kind in type(error).__mro__ if kind.__module__ == errors.__name__)
    return grpc.StatusCode[error.status], message.decode(errors="ignore"), ((ERROR_KEY, name),)


def from_status(failure: grpc.RpcError, address: str) -> errors.WaznError:
    """The error that the server raised, or else the one nearest to what gRPC reports."""
    call = cast(grpc.Call, failure)
    code, message = call.code(), call.details() or ""
    for key, name in cast("tuple[tuple[str, str], ...]", call.trailing_metadata() or ()):
        if key == ERROR_KEY and name in _CLASSES:
            return cast(errors.WaznError, _CLASSES[name](message))
    if code in _UNANSWERED:
        return errors.UnavailableError(f"{address} {_UNANSWERED[code]} ({message})")
    return _WITHOUT_CLASS.get(code, errors.WaznError)(f"{address} answered {code.name}: {message}")
