"""Each example, run as its first lines say."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.servers import serve

ROOT = Path(__file__).parents[2]


def run(*command, cwd=ROOT):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def address():
    with serve() as server:
        yield server.address


def test_demo_prints_lemmas_and_roots():
    row = next(line for line in run(sys.executable, "examples/demo.py").splitlines() if "مَدْرَسَة" in line)
    assert "درس" in row and "NOUN" in row


def test_chat_makes_verbs_agree_with_both_people(address):
    lines = run(sys.executable, "examples/chat.py", address).splitlines()
    assert lines == ["ذَكَرَكِ كريم", "دَعَتْكَ ليلى", "دَعَاكِ كريم", "أَضَافَتْكَ ليلى"]


@pytest.mark.tools
def test_node_client_needs_only_the_protos(address, tmp_path):
    shutil.copytree(ROOT / "protos", tmp_path / "protos")
    folder = shutil.copytree(
        ROOT / "examples/node", tmp_path / "examples/node", ignore=shutil.ignore_patterns("node_modules")
    )
    run("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", cwd=folder)
    lines = run("node", "client.js", address, "😀 وسيكتبون رسالة", cwd=folder).splitlines()
    assert lines == ["وسيكتبون\tكَتَبَ\tكتب\tVERB", "رسالة\tرِسَالَة\tرسل\tNOUN", "كَتَبْنَا"]
