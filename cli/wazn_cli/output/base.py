"""What every format does."""

from wazn.v1.analyzer_pb2 import Document
from wazn_cli.reading import Piece


class Writer:
    """Turns analysed pieces into text. A long line comes as several pieces, and is never held whole."""

    def start(self) -> str:
        return ""

    def piece(self, piece: Piece, document: Document) -> str:
        """The offsets and token indexes of `document` count from the start of the line."""
        raise NotImplementedError

    def end(self) -> str:
        return ""
