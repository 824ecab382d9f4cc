"""The service in this process, on a store of its own, with the toy language as a stock one."""

import sys
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

from tests import toy
from tests.lexicon.calls import Local
from wazn import images, languages


class Toy(languages.Language):
    def __init__(self, lexicon):
        super().__init__("xx")
        self._lexicon = lexicon

    def grammar(self):
        return toy.GRAMMAR

    def lexicon(self):
        return self._lexicon


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A function that makes a lexicon the stock one of "xx", as installing a release of Wazn would."""
    path_of = images.image_path

    def install(lexicon):
        monkeypatch.setitem(sys.modules, "wazn.languages.toy", SimpleNamespace(LANGUAGE=Toy(lexicon)))
        (tmp_path / "xx-toy.wazn").unlink(missing_ok=True)
        images.stock_view.cache_clear()

    monkeypatch.setitem(languages.STOCK, "xx", "toy")
    monkeypatch.setattr(
        images, "image_path", lambda tag: tmp_path / "xx-toy.wazn" if tag == "xx" else path_of(tag)
    )
    install(toy.LEXICON)
    yield install
    images.stock_view.cache_clear()


@pytest.fixture
def start(tmp_path, release):
    """A function that opens the service, by default always on the same folder."""
    with ExitStack() as stack:
        yield lambda folder=tmp_path / "data", **options: stack.enter_context(
            closing(Local(folder, **options))
        )


@pytest.fixture
def lexicon(start):
    return start()
