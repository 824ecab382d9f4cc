"""What a service gives the server. A service knows its messages, and nothing of grpcio."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from google.protobuf.descriptor import ServiceDescriptor
from google.protobuf.message import Message


class Compute(NamedTuple):
    """A method that only computes: from a request and a limit on the reply's size to the reply's bytes.

    As a streaming method it answers each request in turn.
    """

    answer: Callable[[Any, int], bytes]
    quick_bytes: Callable[[Any], int]
    """Up to what size a request in this one's language takes milliseconds, once the language is open."""
    language_fields: tuple[str, ...] = ("language",)
    request_class: type[Message] | None = None
    """What parses its requests, if not the class that the proto file gives."""


@dataclass(frozen=True)
class Call:
    """What a method that may block knows of its call."""

    metadata: Mapping[str, str] = field(default_factory=dict)
    ended: threading.Event = field(default_factory=threading.Event)
    """Set when the caller has gone, its deadline has passed, or the server drains."""


class Service(NamedTuple):
    """`servicer` has an attribute for each method of `descriptor`.

    That is a `Compute`, or a function of the request (an iterator, if they stream) and the `Call`, which
    returns or yields messages and runs on a thread of its own. Either fails by raising a `WaznError`.
    A stream of requests also ends when its caller goes, so its last request must say that it is the last.
    """

    descriptor: ServiceDescriptor
    servicer: object
    close: Callable[[], object] = lambda: None
