import subprocess
import sys
from pathlib import Path

import pytest

from tests.servers import free_address, serve

EXAMPLE = Path(__file__).parents[2] / "examples" / "search_index.py"
NEWS = """أعلنت الحكومة خطة جديدة للتعليم

😀 ضاعت مفاتيح المكتبات، فصنعوا مفتاحاً آخر
زار الوفد كلوروبلاست
"""


@pytest.fixture(scope="module")
def address():
    with serve("analyzer") as server:
        yield server.address


def run(address, *arguments, status=0):
    command = [sys.executable, EXAMPLE, "--server", address, *arguments]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == status, done.stderr
    return done.stderr if status else done.stdout


def test_finds_and_highlights_other_forms_of_the_query(address, tmp_path):
    news, index = tmp_path / "news.txt", tmp_path / "index"
    news.write_text(NEWS, encoding="utf-16")

    def search(query):
        return [line.split("\t")[1:] for line in run(address, "search", index, query).splitlines()]

    for _ in range(2):  # a file that is added again replaces itself
        assert run(address, "add", index, news) == "indexed 3 lines\n"
    assert search("مفتاح في المكتبه") == [[f"{news}:3", "😀 ضاعت [مفاتيح] [المكتبات]، فصنعوا [مفتاحاً] آخر"]]
    assert search("والكلوروبلاست") == [[f"{news}:4", "زار الوفد [كلوروبلاست]"]]

    assert "No such file" in run(address, "add", index, news, tmp_path / "missing.txt", status=1)
    assert [source for source, _ in search("حكومات")] == [f"{news}:1"]


def test_says_that_the_service_is_down(tmp_path):
    (news := tmp_path / "news.txt").write_text(NEWS, encoding="utf-8")
    assert "the analyzer at 127.0.0.1" in run(free_address(), "add", tmp_path / "index", news, status=1)
