"""Writes a language's lexicon as a stream of replies."""

from collections.abc import Callable
from typing import BinaryIO, cast

from msgspec.structs import replace

from wazn.errors import InvalidInputError
from wazn.formats import FORMATS, write_lexicons
from wazn.model import Lexicon
from wazn.store.contents import Contents, decode_entry, decode_paradigm
from wazn.store.database import Store
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.streams import PIECE_BYTES


class _Output:
    """A file whose bytes go to the caller."""

    def __init__(self, entry_count: int, send: Callable[[pb.ExportResponse], None]) -> None:
        self._entry_count, self._send = entry_count, send
        self._data, self._written = bytearray(), 0

    def advance(self, entries: int) -> None:
        self._written += entries

    def write(self, data: bytes) -> int:
        self._data += data
        while len(self._data) > PIECE_BYTES:
            self._send(self.piece())
        return len(data)

    def piece(self) -> pb.ExportResponse:
        data = bytes(self._data[:PIECE_BYTES])
        del self._data[:PIECE_BYTES]
        return pb.ExportResponse(data=data, entries_written=self._written, entry_count=self._entry_count)


def export(
    store: Store, language: str, request: pb.ExportRequest, send: Callable[[pb.ExportResponse], None]
) -> pb.ExportResponse:
    """Sends all pieces but the last, which it returns."""
    if (kind := request.format or FORMATS[0]) not in FORMATS:
        raise InvalidInputError(f"unknown format {kind[:40]!r}: the formats are {', '.join(FORMATS)}")
    with store.reading() as database:
        contents = Contents(database, language)
        lexicon = _own(contents) if request.user_only else _whole(contents)
    output = _Output(len(lexicon.entries), send)
    write_lexicons([lexicon], kind, cast(BinaryIO, output), request.all_forms, output.advance)
    return output.piece()


def _own(contents: Contents) -> Lexicon:
    entries = list(map(decode_entry, contents.bodies("entry").values()))
    paradigms = {name: decode_paradigm(body) for name, body in contents.bodies("paradigm").items()}
    return Lexicon(
        contents.language, entries, paradigms | contents.paradigms_of(entries), contents.categories()
    )


def _whole(contents: Contents) -> Lexicon:
    stock, own, covered = contents.stock.lexicon(), _own(contents), contents.covered_ids()
    # An upgrade may have given a stock paradigm the name of one that users' entries have.
    renamed = {
        name: f"{name}.user" for name, one in own.paradigms.items() if stock.paradigms.get(name, one) != one
    }
    for name, paradigm in own.paradigms.items():
        stock.paradigms[renamed.get(name, name)] = replace(paradigm, id=renamed.get(name, name))
    entries = [entry for entry in stock.entries if entry.id not in covered]
    entries += [replace(entry, paradigm=renamed.get(entry.paradigm, entry.paradigm)) for entry in own.entries]
    return Lexicon(contents.language, entries, stock.paradigms, stock.categories + own.categories)
