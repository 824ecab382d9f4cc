"""What check.sh runs in each installation: it analyses, generates and serves, without the checkout."""

import json
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import wazn

WAZN = Path(sys.executable).with_name("wazn")
WE_WROTE = ("كَتَبَ", "Aspect=Perf|Number=Plur|Person=1|Voice=Act")


def answer(*arguments):
    return subprocess.run([WAZN, *arguments], stdout=subprocess.PIPE, text=True, check=True).stdout


def wait_for(port):
    for _ in range(600):
        with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise TimeoutError(f"nothing listens on port {port}")


@contextmanager
def running(*arguments):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    address = f"127.0.0.1:{port}"
    with subprocess.Popen([WAZN, *arguments, "--listen", address]) as process:
        try:
            wait_for(port)
            yield address
        finally:
            process.terminate()


def check(arabic):
    assert arabic.lemmas("وسيكتبونها") == ["كَتَبَ"]
    assert arabic.generate(*WE_WROTE)[0].form == "كَتَبْنَا"


assert Path(wazn.__file__).is_relative_to(sys.prefix)
check(wazn.load("ar"))
assert json.loads(answer("analyze", "المدارس"))["tokens"][0]["analyses"][0]["root"] == "درس"
assert json.loads(answer("generate", *WE_WROTE))["forms"][0]["form"] == "كَتَبْنَا"

with tempfile.TemporaryDirectory() as data, running("serve", "--data", data) as server:
    with wazn.Client(server, timeout=60) as client:
        check(client)
    answer("lexicon", "add", "زَغْلَطَ", "--like", "دَحْرَجَ", "--server", server)
    assert "زَغْلَطَ" in answer("lexicon", "export", "--server", server)
    with running("console", "--server", server) as console:
        for page in ("/", "/static/base.css"):
            assert build_opener(ProxyHandler({})).open(f"http://{console}{page}", timeout=60).read()
