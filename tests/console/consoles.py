"""Real `wazn console` processes, and plain HTTP requests to them."""

import sys
import tempfile
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode

from tests.servers import Console, free_address

TOKEN = "a-token; with spaces"


@contextmanager
def run_console(*arguments, env=None):
    address = free_address()
    command = [sys.executable, "-m", "wazn_cli", "console", "--listen", address, *arguments]
    with tempfile.TemporaryDirectory() as folder, Console(command, address, folder, env).running() as console:
        yield console


def url(path, **fields):
    return f"{path}?{urlencode(fields)}"


def request(address, path, form=None, **headers):
    """The reply, with its `text`. A `form` is posted. `Sec_Fetch_Site` is the header Sec-Fetch-Site."""
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    with closing(HTTPConnection(address, timeout=60)) as connection:
        if form is None:
            connection.request("GET", path, headers=headers)
        else:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
            connection.request("POST", path, urlencode(form), headers)
        reply = connection.getresponse()
        reply.text = reply.read().decode()
        return reply
