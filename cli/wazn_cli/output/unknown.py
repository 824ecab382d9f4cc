"""The words that the lexicon lacks, the commonest first."""

from collections import Counter

from wazn.v1.analyzer_pb2 import Document, TokenKind
from wazn_cli.output.base import Writer
from wazn_cli.reading import Piece


class UnknownWordsWriter(Writer):
    """Tab-separated, with the guess at each word's first use. It holds one row for each distinct word."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.guesses: dict[str, str] = {}

    def piece(self, piece: Piece, document: Document) -> str:
        for token in document.tokens:
            best = token.analyses[0] if token.analyses else None
            if token.kind == TokenKind.TOKEN_KIND_WORD and (best is None or best.source == "guess"):
                self.counts[token.text] += 1
                guess = (best.lemma, best.pos, best.root) if best else ("", "", "")
                self.guesses.setdefault(token.text, "\t".join((*guess, str(piece.line))))
        return ""

    def end(self) -> str:
        rows = (f"{count}\t{word}\t{self.guesses[word]}\n" for word, count in self.counts.most_common())
        return "count\tword\tlemma\tpos\troot\tfirst_line\n" + "".join(rows)
