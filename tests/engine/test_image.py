import os
import random
import struct
import subprocess
import sys

import pytest
from msgspec.structs import replace

from tests import toy
from tests.fuzz.targets import exercise_image
from wazn.compiler import compile_base
from wazn.compiler.container import pack_image
from wazn.engine.image import Image
from wazn.errors import ImageError, InvalidInputError, ProgramError
from wazn.lexicon_view import LexiconView
from wazn.model import Lexicon
from wazn.verification import Verifier


def sections():
    image = Image(toy.image())
    return {name: bytes(image.section(name)) for name in image.names}


def test_the_lexicon_comes_back_whole():
    assert LexiconView(Image(toy.image())).lexicon() == toy.LEXICON


def test_builds_are_reproducible():
    script = "import sys; from tests import toy; sys.stdout.buffer.write(toy.image())"
    built = subprocess.run(
        [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": "7"}, capture_output=True
    )
    assert built.stdout == toy.image()


def test_the_header_is_as_documented():
    magic, _, version, count, size = struct.unpack_from("<8s32sIIQ", toy.image())
    assert (magic, version, count, size) == (b"WAZNIMG\0", 1, len(sections()), len(toy.image()))


def test_the_docs_name_every_section(request):
    page = (request.config.rootpath / "docs" / "image-format.md").read_text(encoding="utf-8")
    assert [name for name in sections() if f"`{name}`" not in page] == []


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"", "not a Wazn image"),
        (lambda data: b"PK" + data[2:], "not a Wazn image"),
        (lambda data: data[:-1], "should have .* bytes"),
        (lambda data: data[:9000] + bytes([data[9000] ^ 1]) + data[9001:], "hash does not match"),
        (lambda data: data[:40] + b"\x07" + data[41:], "format 7.*rebuild"),
    ],
)
def test_a_damaged_image_is_refused(damage, message):
    with pytest.raises(ImageError, match=message):
        Image(damage(toy.image()))


@pytest.mark.parametrize(
    "name", ["entries", "cells", "code", "tags", "postings", "buckets", "shapes", "clitic_nodes"]
)
def test_a_wild_offset_is_refused_although_the_hash_is_right(name):
    wild = pack_image(sections() | {name: b"\xfe" * len(sections()[name])})
    with pytest.raises(ImageError, match="damaged"):
        LexiconView(Image(wild))


def test_altered_sections_are_refused_or_harmless():
    rng, whole = random.Random(1), sections()
    outcomes = set()
    for name in [name for name in whole if whole[name]] * 6:
        data = bytearray(whole[name])
        for _ in range(rng.randint(1, 3)):
            data[rng.randrange(min(len(data), 4096))] = rng.choice([0, 1, 2, 16, 128, 255])
        outcomes.add(exercise_image(pack_image(whole | {name: bytes(data)})))
    assert outcomes == {True, False}


def test_verification_finds_a_form_that_the_index_lacks():
    def faults(data):
        view = LexiconView(Image(data))
        return [fault for number in range(len(view)) for fault in Verifier(view).faults(number)]

    assert faults(toy.image()) == []
    altered = sections()["strings"].replace(b"kutub", b"kutob")
    assert faults(pack_image(sections() | {"strings": altered})) == ["kutob: kitab:NOUN Number=Plur"]


@pytest.mark.parametrize(
    ("entries", "error", "message"),
    [
        ([toy.entry("a", "NOUN", "none")], InvalidInputError, "'none', which does not exist"),
        (
            [toy.entry("a", "NOUN"), toy.entry("a", "NOUN")],
            InvalidInputError,
            "two entries have the id 'a:NOUN'",
        ),
        ([toy.entry("a", "NOUN", "broken")], ProgramError, "cannot inflect a .*stem 1"),
        ([toy.entry("a\0", "NOUN")], InvalidInputError, "zero character"),
        ([replace(toy.entry("a", "NOUN"), lemma="")], InvalidInputError, "needs a lemma"),
        ([toy.entry("a" * 161, "NOUN")], ProgramError, "the limit is 160"),
    ],
)
def test_a_bad_lexicon_is_refused_with_the_cause(entries, error, message):
    with pytest.raises(error, match=message):
        compile_base(Lexicon("xx", entries, toy.PARADIGMS), toy.GRAMMAR)
