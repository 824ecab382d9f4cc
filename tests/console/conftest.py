"""One server with a token, a console in front of it, and Chromium."""

import shutil
from urllib.parse import quote

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.console.consoles import TOKEN, run_console
from tests.servers import serve
from wazn.client import Connection
from wazn.v1.lexicon_pb2_grpc import LexiconStub

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def server():
    with serve(token=TOKEN) as running:
        yield running


@pytest.fixture(scope="package")
def console(server):
    with run_console("--server", server.address) as running:
        yield running
        assert "traceback" not in running.log()


@pytest.fixture(scope="package")
def lexicon(server):
    """Calls a method of the lexicon service, past the console."""
    with Connection(server.address, token=TOKEN) as connection:
        stub = LexiconStub(connection.channel)
        yield lambda method, request: connection.call(getattr(stub, method), request)


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("there is no chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def context(browser, console):
    return browser.new_context(base_url=f"http://{console.address}")


@pytest.fixture
def page(context, console):
    """A visitor without the token. The test fails if a page breaks its own policy or asks another host."""
    context.clear_cookies()
    opened, faults = context.new_page(), []
    opened.set_default_timeout(120_000)  # the first use of a language may build its image
    opened.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    opened.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or faults.append(sent.url))
    yield opened
    opened.close()
    assert not faults


@pytest.fixture
def editor(page, console):
    """A visitor who has signed in."""
    page.context.add_cookies(
        [{"name": "wazn-token", "value": quote(TOKEN), "url": f"http://{console.address}"}]
    )
    return page
