"""With --server, a command gives what it gives in-process."""

import pytest

from tests.cli.running import wazn
from tests.servers import serve

TEXT = "ذهب الولد إلى المدرسة. وكتبوها أمس!\n\nفي 2024 😀 تيرانوصور\n"
ITEMS = "يكتب\tNumber=Plur\n\nقال\tNmber=Plur\nمدرسة\tNumber=Dual\n"


@pytest.fixture(scope="module")
def address():
    with serve() as server:
        yield server.address


@pytest.mark.parametrize(
    ("command", "text"),
    [
        *((f"analyze --format {name}", TEXT) for name in ("table", "terms", "lemmas", "conllu", "unknown")),
        ("analyze --all --offset-unit utf16", TEXT),
        ("analyze --format xml --lang fr", "Des pommes de terre.\n"),
        ("analyze --format terms", "وكتبوها في المدرسة. " * 40_000),
        ("stem --all", TEXT),
        ("generate --explain", ITEMS),
        ("generate --format table", "قال\n"),
        ("generate", "كتب\n" * 600),
        ("reinflect", ITEMS),
        ("translate --from aeb --to ar", "ما نحبّش\n\n"),
    ],
    ids=lambda value: value if value.isascii() else "",
)
def test_the_output_is_the_same(address, command, text):
    local = wazn(*command.split(), text=text)
    assert local.strip()
    same = wazn(*command.split(), "--server", address, text=text) == local
    assert same  # pytest would take minutes to show the difference of long outputs


@pytest.mark.parametrize("command", ["analyze --lang xx", "stem --lang fr", "translate --from fr --to ar"])
def test_the_message_is_the_same(address, command):
    local = wazn(*command.split(), text="", status=2)
    assert wazn(*command.split(), "--server", address, text="", status=2) == local
