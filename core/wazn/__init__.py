"""Morphology for Standard Arabic, Tunisian and French.

`load("ar")` answers in this process; `Client(address)` and `AsyncClient(address)` ask a service.
Each name but the errors is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from wazn.errors import WaznError

if TYPE_CHECKING:
    from wazn.api import AsyncClient, Client, Morphology, load
    from wazn.client import Tls
    from wazn.operations import Item
    from wazn.results import (
        Analysis,
        Answers,
        Candidate,
        Compound,
        Document,
        Form,
        Headword,
        Segment,
        Step,
        Terms,
        Token,
    )

__all__ = [
    "Analysis",
    "Answers",
    "AsyncClient",
    "Candidate",
    "Client",
    "Compound",
    "Document",
    "Form",
    "Headword",
    "Item",
    "Morphology",
    "Segment",
    "Step",
    "Terms",
    "Tls",
    "Token",
    "WaznError",
    "load",
]
_MODULES = {
    **dict.fromkeys(("AsyncClient", "Client", "Morphology", "load"), "api"),
    "Item": "operations",
    "Tls": "client",
}

if not TYPE_CHECKING:  # a type checker that saw this would accept any name

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'wazn' has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(f"wazn.{_MODULES.get(name, 'results')}"), name)
        return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
