"""python -m tests.fuzz.fuzz TARGET [libFuzzer's flags]. `make sanitize` runs each for a bounded time."""

import struct
import sys

import atheris

from tests import toy
from tests.fuzz import targets
from wazn.catalog import LocalBackend
from wazn.compiler.container import pack_image
from wazn.engine.image import Image

EDIT = struct.Struct("<BHB")  # a section, a place in it, a byte


def text():
    backend = LocalBackend()

    def target(data):
        choice = data[0] if data else 0
        language, unit = ("ar", "aeb", "fr", "auto")[choice % 4], list(targets.UNITS)[choice // 4 % 3]
        # Windows-1256 makes Arabic and French letters of most bytes; UTF-8 reaches the rest of Unicode.
        targets.check_text(
            backend, language, data[1:].decode("cp1256" if choice & 128 else "utf-8", "ignore"), unit
        )

    return target


def image():
    """Edits to a sound image, with its hash made right again, so that the later checks are reached."""
    whole = Image(toy.image())
    sections = {name: bytes(whole.section(name)) for name in whole.names if len(whole.section(name))}
    names = sorted(sections)

    def target(data):
        edited = dict(sections)
        for number, place, byte in EDIT.iter_unpack(data[: len(data) // EDIT.size * EDIT.size]):
            name = names[number % len(names)]
            at = place % max(len(edited[name]), 1)
            edited[name] = edited[name][:at] + (
                bytes([byte]) + edited[name][at + 1 :] if number < 240 else b""
            )
        targets.exercise_image(pack_image({name: edited.get(name, b"") for name in whole.names}))

    return target


def bytecode():
    return lambda data: targets.run_bytecode(
        data[1:], "ab😀ك"[: data[0] % 5] * (data[0] // 6) if data else ""
    )


if __name__ == "__main__":
    atheris.Setup(
        [sys.argv[0], *sys.argv[2:]], {"text": text, "image": image, "bytecode": bytecode}[sys.argv[1]]()
    )
    atheris.Fuzz()
