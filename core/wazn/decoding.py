"""Reads text as people save it: UTF-8, UTF-16, Windows-1256 or Windows-1252, with any line ends.

The result is the text of a clean file, with "\\n" after each line, or an error that names the cause.
"""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from wazn.errors import InvalidInputError, StorageError

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
NOT_TEXT = {
    b"\x1f\x8b": "a gzip archive: unpack it",
    b"PK\x03\x04": "a zip archive or an office document: save it as plain text",
    b"\xd0\xcf\x11\xe0": "an office document: save it as plain text",
    b"%PDF-": "a PDF file: extract its text",
}

_PUNCTUATION = "\xa0«»“”‘’–—…•·°€£¥§©®™×÷±²³¼½¾"
_LATIN = "a-zà-öø-ÿœß"
_LATIN_WORD = f"(?=.*[A-Za-z])[A-ZÀ-ÖØ-ÞŒŸ]*[{_LATIN}]*|[àÀôÔéÉ]|[çÇ]à"
CODE_PAGES = {
    "cp1256": re.compile(f"[\u060c-\u0652پچژکگ\u200c-\u200f]+|{_LATIN_WORD}"),
    "cp1252": re.compile(_LATIN_WORD),
}
"""Each code page, and what a word looks like when it is read in the right one."""
_WORD = re.compile(f"[^\x00-@\\[-`{{-\x7f{_PUNCTUATION}]+")
_UTF8_LETTERS = re.compile(rb"(?:[\xd8-\xdb][\x80-\xbf]){2}|[A-Za-z]\xc3[\x80-\xbf]")
_PLAUSIBLE = 0.85  # the share of words that must look right


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a file. Its encoding is detected unless one is given."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise StorageError(f"cannot read {path}: {error.strerror}") from None
    return decode(data, str(path), encoding)


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text of a whole file, which errors call `name`."""
    return "".join(decode_chunks([data], name, encoding))


def decode_chunks(chunks: Iterable[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """The text of a stream, each part as soon as its bytes have come."""
    decoder = _Decoder(name, encoding)
    for chunk in chunks:
        yield decoder.feed(chunk, final=False)
    yield decoder.feed(b"", final=True)


class _Decoder:
    """Commits to an encoding only at the first bytes that tell the candidates apart."""

    def __init__(self, name: str, encoding: str | None) -> None:
        self.name = name
        self.given = _canonical(encoding) if encoding else None
        self.codec: codecs.IncrementalDecoder | None = None
        self.encoding = ""
        self.started = False
        self.held = b""
        self.line = 1
        self.line_ends = io.IncrementalNewlineDecoder(None, translate=True)

    def feed(self, chunk: bytes, final: bool) -> str:
        data, self.held = self.held + chunk, b""
        if not self.started:
            if not final and (len(data) < 4 and b"\n" not in data):
                self.held = data
                return ""
            data = self._start(data)
        text = self._decode(data, final) if self.codec else self._detect(data, final)
        text = self.line_ends.decode(text, final)
        self.line += text.count("\n")
        return text

    def _start(self, data: bytes) -> bytes:
        """Act on what the first bytes say, and return the data without its byte-order mark."""
        self.started = True
        for signature, kind in NOT_TEXT.items():
            if data.startswith(signature):
                raise InvalidInputError(f"{self.name} is {kind} first")
        for mark, encoding in BYTE_ORDER_MARKS.items():
            if data.startswith(mark):
                if self.given and not encoding.startswith(self.given):
                    raise InvalidInputError(
                        f"{self.name} starts with the byte-order mark of {encoding}, so it is not "
                        f"{self.given}: leave out --encoding"
                    )
                self._use(encoding)
                return data[len(mark) :]
        wide = _unmarked_utf16(data)
        if wide and self.given in (None, "utf-16"):
            self._use(wide)
        elif self.given:
            self._use({"utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(self.given, self.given))
        return data

    def _use(self, encoding: str) -> None:
        self.encoding, self.codec = encoding, codecs.getincrementaldecoder(encoding)()

    def _decode(self, data: bytes, final: bool) -> str:
        assert self.codec
        try:
            return self.codec.decode(data, final)
        except UnicodeDecodeError as error:
            raise self._damaged(error, self.encoding) from None

    def _detect(self, data: bytes, final: bool) -> str:
        if not self.encoding:
            try:
                text, used = codecs.utf_8_decode(data, "strict", final)
            except UnicodeDecodeError as error:
                if _UTF8_LETTERS.search(data):
                    raise self._damaged(error, "utf-8") from None
            else:
                if text.isascii():
                    self.held = data[used:]
                    return text
                self._use("utf-8")
                return self._decode(data, final)
        if not final:  # judge whole lines, or whole words of a long one
            cut = max(data.rfind(b"\n"), data.rfind(b"\r")) + 1
            if len(data) - cut > io.DEFAULT_BUFFER_SIZE:
                cut = max(cut, data.rfind(b" ") + 1) or len(data)
            data, self.held = data[:cut], data[cut:]
        return self._read_code_page(data)

    def _read_code_page(self, data: bytes) -> str:
        """The two code pages agree on most French letters, so the choice waits for a word that differs."""
        if data.isascii():
            return data.decode()
        if mixed := _UTF8_LETTERS.search(data):
            raise InvalidInputError(
                f"{self.name}, line {self._line_of(data[: mixed.start()].decode('latin-1'))}: UTF-8 follows "
                "text in another encoding; save the whole file in one, or name it with --encoding"
            )
        readings = {page: data.decode(page, "replace") for page in CODE_PAGES}
        shares = {page: _plausibility(text, CODE_PAGES[page]) for page, text in readings.items()}
        settled = self.encoding in CODE_PAGES
        page = self.encoding if settled else max(CODE_PAGES, key=shares.__getitem__)
        # One odd name does not undo a choice that earlier text made; text in the other page does.
        least = max(shares.values()) * _PLAUSIBLE if settled else _PLAUSIBLE
        if shares[page] < least or "\ufffd" in readings[page] or b"\0" in data:
            raise self._unknown(data)
        self.encoding = page if settled or len(set(readings.values())) > 1 else "either code page"
        return readings[page]

    def _line_of(self, before: str) -> int:
        return self.line + len(re.findall("\r\n?|\n", before))

    def _damaged(self, error: UnicodeDecodeError, encoding: str) -> InvalidInputError:
        line = self._line_of(error.object[: error.start].decode(encoding, "replace"))
        return InvalidInputError(
            f"{self.name}, line {line}: byte 0x{error.object[error.start]:02X} is not valid {encoding} "
            f"({error.reason}); repair the file, or name its encoding with --encoding"
        )

    def _unknown(self, data: bytes) -> InvalidInputError:
        line = self._line_of(re.split(rb"[\x80-\xff]", data, maxsplit=1)[0].decode())
        return InvalidInputError(
            f"{self.name}, line {line}: the text is not UTF-8 or UTF-16, nor plainly one of Windows-1256 "
            "and Windows-1252; name its encoding with --encoding (such as iso-8859-6 or mac-roman)"
        )


def _canonical(encoding: str) -> str:
    try:
        "a".encode(encoding)  # also refuses codecs that are not for text
    except (LookupError, ValueError):
        raise InvalidInputError(
            f"unknown encoding {encoding!r}: use a name such as utf-8, utf-16, windows-1256 or windows-1252"
        ) from None
    return codecs.lookup(encoding).name.removesuffix("-sig")


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16 every other byte of Latin text is 0, and of Arabic text 6. Both are also valid UTF-8."""
    sample = data[:4096]
    even, odd = (half.count(0) + half.count(6) for half in (sample[::2], sample[1::2]))
    if len(sample) < 4 or max(even, odd) <= 0.35 * len(sample) or min(even, odd) > 0.1 * len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _plausibility(text: str, word: re.Pattern[str]) -> float:
    """The share of the words beyond ASCII that look like words."""
    words = [found for found in _WORD.findall(text[: 1 << 18]) if not found.isascii()]
    return sum(bool(word.fullmatch(found)) for found in words) / len(words) if words else 1.0
