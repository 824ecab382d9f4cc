"""Packs sections into an image, whose frame `wazn.engine.image` draws."""

import hashlib
from collections.abc import Mapping

from wazn.engine.alphabet import COST_UNIT
from wazn.engine.image import ALIGNMENT, FORMAT_VERSION, HASHED_FROM, HEADER, MAGIC, SECTION
from wazn.errors import InvalidInputError

Sections = dict[str, bytes]


def pack_image(sections: Mapping[str, bytes]) -> bytes:
    """The same sections always give the same bytes."""
    table, body = [], []
    end = HEADER.size + len(sections) * SECTION.size
    for name in sorted(sections):
        padding = -end % ALIGNMENT
        table.append(SECTION.pack(name.encode("ascii"), end + padding, len(sections[name])))
        body += [bytes(padding), sections[name]]
        end += padding + len(sections[name])
    hashed = [HEADER.pack(MAGIC, b"", FORMAT_VERSION, len(sections), end)[HASHED_FROM:], *table, *body]
    digest = hashlib.sha256()
    for piece in hashed:
        digest.update(piece)
    return b"".join([MAGIC, digest.digest(), *hashed])


def units(cost: float) -> int:
    """A cost as the engine counts it. It fits 16 bits with room for sums."""
    return max(-16_000, min(round(cost * COST_UNIT), 16_000))


class StringPool(dict[str, int]):
    """Gives each string's offset in `data`, where it is written once, with a zero byte after it."""

    def __init__(self) -> None:
        super().__init__({"": 0})
        self.data = bytearray(1)

    def __missing__(self, text: str) -> int:
        if "\0" in text:
            raise InvalidInputError(f"{text!r} has a zero character")
        offset = self[text] = len(self.data)
        self.data += text.encode() + b"\0"
        return offset
