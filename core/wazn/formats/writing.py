"""Writes lexicons in any of the formats."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol

from wazn.errors import InvalidInputError
from wazn.formats.listing import Listing, Progress
from wazn.formats.lmf.writer import write_lmf
from wazn.formats.sqlite import write_sqlite
from wazn.formats.tei.writer import write_tei
from wazn.formats.tsv import write_tsv
from wazn.model import Lexicon

_WRITERS: dict[str, Callable[[Sequence[Listing]], Iterator[str] | Iterator[bytes]]] = {
    "lmf": write_lmf,
    "tei": write_tei,
    "tsv": write_tsv,
    "sqlite": write_sqlite,
}
FORMATS = tuple(_WRITERS)

_BLOCK_BYTES = 1 << 16


class Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


def write_lexicons(
    lexicons: Sequence[Lexicon],
    format: str,
    stream: Writable,
    all_forms: bool = False,
    progress: Progress | None = None,
) -> None:
    """Write one document. With `all_forms`, and in tables, forms are listed in place of paradigms."""
    if format not in _WRITERS:
        raise InvalidInputError(f"unknown format {format!r}: use one of {', '.join(FORMATS)}")
    listed = all_forms or format in ("tsv", "sqlite")
    block = bytearray()
    for part in _WRITERS[format](
        [Listing(lexicon, listed, progress) for lexicon in lexicons or [Lexicon("und")]]
    ):
        block += part.encode() if isinstance(part, str) else part
        if len(block) >= _BLOCK_BYTES:
            stream.write(bytes(block))
            block.clear()
    if block:
        stream.write(bytes(block))
