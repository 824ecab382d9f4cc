"""Calls to Wazn's services. `wazn.Client` is built on these."""

from wazn.client.connection import Connection
from wazn.client.remote import RemoteBackend
from wazn.client.tls import Tls

__all__ = ["Connection", "RemoteBackend", "Tls"]
