"""The command, its guards, and what it says when a service is down."""

import threading
from contextlib import closing, contextmanager
from urllib.parse import quote

import psutil
import pytest
import uvicorn
from click.testing import CliRunner

from tests.console.consoles import TOKEN, request, run_console, url
from tests.servers import free_address, serve, wait_until
from wazn.client import Connection
from wazn.client.address import Address
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.main import main
from wazn_console.server import application
from wazn_console.services import Services

COOKIE = f"wazn-token={quote(TOKEN)}"
MARKUP = '"><i id=x>'


def save(address, lemma, **headers):
    form = {"version": 0, "action": "save", "draft.lemma": lemma, "draft.pos": "NOUN"}
    return request(address, "/lexicon/edit", form, **headers)


@contextmanager
def public_console(analyzer, generator, lexicon):
    """Pages that believe that other machines can reach them."""
    address = free_address()
    with closing(
        Services(*(Connection(place, timeout=1) for place in (analyzer, generator, lexicon)))
    ) as services:
        pages = application(services, "console.example", private=False)
        server = uvicorn.Server(
            uvicorn.Config(pages, *Address.parse(address), log_config=None, loop="asyncio")
        )
        (thread := threading.Thread(target=server.run)).start()
        try:
            wait_until(lambda: server.started)
            yield address
        finally:
            server.should_exit = True
            thread.join()


def test_without_a_server_it_runs_the_services_and_they_end_with_it(tmp_path):
    with run_console("--data", tmp_path) as console:
        assert save(console.address, "زغلط").status == 303
        assert 'class="badge user"' in request(console.address, url("/analyze", text="زغلط")).text
        (child,) = psutil.Process(console.pid).children()
        assert console.stop() == 0 and not child.is_running()

        console.start()
        assert request(console.address, url("/lexicon/entry", id="زغلط:NOUN")).status == 200
        (child,) = psutil.Process(console.pid).children()
        console.process.kill()
        wait_until(lambda: not child.is_running() or child.status() == psutil.STATUS_ZOMBIE)
        assert "زغلط" not in console.log()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--analyzer", "127.0.0.1:1"], "or all of --analyzer"),
        (["--server", "127.0.0.1:1", "--token", "x"], "for the embedded services"),
        (["--listen", "8080"], "HOST:PORT"),
    ],
)
def test_wrong_options(arguments, cause):
    result = CliRunner().invoke(main, ["console", *arguments])
    assert result.exit_code == 2 and cause in result.output


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec_Fetch_Site": "cross-site"},
        {"Sec_Fetch_Site": "same-site"},  # another port of this machine, to which cookies do go
        {"Origin": "http://elsewhere.example"},
        {"Origin": "null"},
    ],
)
def test_an_edit_from_another_site_is_refused(console, lexicon, headers):
    reply = save(console.address, "foreign", Cookie=COOKIE, **headers)
    assert reply.status == 403 and "another site" in reply.text
    assert not lexicon("SearchEntries", pb.SearchEntriesRequest(lemma="foreign")).records


def test_a_link_changes_nothing(console, lexicon):
    address = url("/lexicon/edit", version=0, action="save", **{"draft.lemma": "linked", "draft.pos": "X"})
    assert request(console.address, address, Cookie=COOKIE).status == 200
    assert not lexicon("SearchEntries", pb.SearchEntriesRequest(lemma="linked")).records


@pytest.mark.parametrize(
    ("host", "status"), [("localhost:1", 200), ("[::1]:1", 200), ("elsewhere.example", 403)]
)
def test_on_loopback_it_answers_to_local_names_only(console, host, status):
    reply = request(console.address, "/analyze", Host=host)
    assert reply.status == status
    assert "default-src 'none'" in reply.getheader("Content-Security-Policy")


@pytest.mark.parametrize(
    "target", ["//elsewhere.example", "/\\elsewhere.example", "https://elsewhere.example"]
)
def test_signing_in_leads_only_to_its_own_pages(console, target):
    reply = request(console.address, url("/sign-in", next=target), {"token": TOKEN})
    assert reply.getheader("Location") == "/lexicon?lang=ar"


def test_what_a_url_says_stays_text(console):
    fields = ("text", "lemma", "root", "id", "cell", "like", "next", "seed", "class", "saved", "pos", "page")
    paths = (
        "analyze inflect inflect/form inflect/root translate lexicon lexicon/add lexicon/edit lexicon/entry"
    )
    for path in (*paths.split(), "lexicon/paradigms", "lexicon/history", "practise", "sign-in"):
        for given in (fields, ("lang", "seed"), ("text", "lemma", "seed")):
            reply = request(console.address, url(f"/{path}", **dict.fromkeys(given, MARKUP)))
            assert reply.status < 500 and "<i id" not in reply.text, path


def test_a_public_console_edits_only_with_a_token(server):
    with public_console(*[server.address] * 3) as address:
        own = {"Host": "console.example", "Origin": "https://console.example"}
        assert save(address, "public", **own).status == 403
        cookie = request(address, "/sign-in", {"token": TOKEN}, **own).getheader("Set-Cookie")
        assert "Secure" in cookie
        assert save(address, "public", Cookie=cookie.partition(";")[0], **own).status == 303
    with serve("lexicon") as tokenless, public_console(*[tokenless.address] * 3) as address:
        for reply in (
            save(address, "public", Cookie=COOKIE),
            request(address, "/lexicon/history", {"undo": 1}),
        ):
            assert reply.status == 403 and "read-only" in reply.text


@pytest.mark.parametrize("down", ["analyzer", "generator", "lexicon"])
def test_a_page_names_the_service_that_is_down_and_the_others_work(server, down):
    pages = {
        "analyzer": url("/analyze", text="كتب"),
        "generator": url("/inflect", lemma="كتب"),
        "lexicon": url("/lexicon", lemma="كتب"),
    }
    with public_console(*(free_address() if name == down else server.address for name in pages)) as address:
        assert request(address, "/healthz").status == 200
        for name, page in pages.items():
            reply = request(address, page)
            assert reply.status == (503 if name == down else 200) and "كتب" in reply.text
            assert (f"the {name} service is unavailable" in reply.text) == (name == down)
