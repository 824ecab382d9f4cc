"""Runs what the README and the manual show. docs/development.md has the conventions."""

import os
import pty
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from tests.docs.blocks import blocks, commands, prose
from tests.lexicon_edits import add_verb
from tests.servers import serve
from wazn.client import Connection

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NOT_RUN = re.compile(
    r"(\w+=(\$\(.*?\)|\S*) )*(\.venv/bin/)?"
    r"(make|pip|git|cd|source|\.|docker|kubectl|npm|pytest|python3? -m (benchmarks|venv)\S*"
    r"|wazn (serve|console|convert .*--stock))( |$)"
)
"""Commands that install, deploy, measure, keep running, or convert a whole stock lexicon."""

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@pytest.fixture(scope="module")
def address():
    with serve() as server, Connection(server.address) as connection:
        add_verb(connection, "زَغْلَطَ")  # something to back up
        yield server.address


def on_a_terminal(command, folder):
    """The exit status, and all that the user sees."""
    environment = {name: value for name, value in os.environ.items() if not re.match("WAZN_(?!CACHE)", name)}
    environment |= {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "COLUMNS": "200"}
    screen, terminal = pty.openpty()
    streams = {"stdin": subprocess.DEVNULL, "stdout": terminal, "stderr": terminal}
    shown = b""
    with subprocess.Popen(command, cwd=folder, env=environment, **streams) as process:
        os.close(terminal)
        with suppress(OSError):  # how Linux says that the other end has closed
            while more := os.read(screen, 1 << 16):
                shown += more
    os.close(screen)
    return process.returncode, re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", "", shown.decode())


def is_shown(line, output):
    """Spacing and direction marks do not count, and "..." stands for anything."""

    def bare(text):
        return re.sub(r"[\s\u200e\u2068\u2069]", "", text)

    return re.search(".*".join(map(re.escape, re.split(r"\.\.\.|…", bare(line)))), bare(output))


@each_page
def test_commands_and_snippets_work(page, address, tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("files"), tmp_path / "files")
    (folder / "examples").symlink_to(ROOT / "examples")
    (folder / ".venv").symlink_to(sys.prefix)
    text = page.read_text(encoding="utf-8").replace("127.0.0.1:50051", address).replace("HOST:PORT", address)
    for block in (block for block in blocks(text) if block.runs):
        steps = [([sys.executable, "-c", block.text], [])] if block.language == "python" else []
        if block.language in ("sh", "console"):
            steps = [
                (["bash", "-o", "pipefail", "-c", command], lines)
                for command, lines in commands(block)
                if not NOT_RUN.match(command)
            ]
        for command, lines in steps:
            status, output = on_a_terminal(command, folder)
            place = f"{page.name}:{block.line}: {command[-1]}\n{output}"
            assert status == 0, place
            assert [line for line in lines if not is_shown(line, output)] == [], place


@each_page
def test_make_targets_exist(page):
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    named = re.findall(
        r"(?:`|^|^\$ )make ([a-z-]+)(?=`| +#| +[A-Z_]+=|$)", page.read_text("utf-8"), re.MULTILINE
    )
    assert set(named) <= set(targets)


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose(page.read_text("utf-8"))):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall("^#+ (.*)", prose(target.read_text("utf-8")), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
            assert anchor in anchors, path
