"""CoNLL-U: one block for each sentence. A word with clitics is a multiword token."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from wazn.v1.analyzer_pb2 import Document, Token, TokenKind
from wazn_cli.output.base import Writer
from wazn_cli.reading import Piece

POS_OF_KIND = {
    TokenKind.TOKEN_KIND_NUMBER: "NUM",
    TokenKind.TOKEN_KIND_PUNCTUATION: "PUNCT",
    TokenKind.TOKEN_KIND_EMOJI: "SYM",
    TokenKind.TOKEN_KIND_SYMBOL: "SYM",
    TokenKind.TOKEN_KIND_URL: "SYM",
}


class ConlluWriter(Writer):
    """A sentence ends with its line at the latest, or with its piece of a very long line."""

    def __init__(self) -> None:
        self.sentences = 0

    def piece(self, piece: Piece, document: Document) -> str:
        tokens = list(document.tokens)
        starts = [index for index, token in enumerate(tokens) if token.starts_sentence or not index]
        ends = [*starts[1:], len(tokens)]
        joined = [a.end == b.start for a, b in pairwise(tokens)] + [False]
        return "".join(self._sentence(tokens[a:b], joined[a:b]) for a, b in zip(starts, ends, strict=False))

    def _sentence(self, tokens: Sequence[Token], joined: Sequence[bool]) -> str:
        self.sentences += 1
        text = "".join(t.text + ("" if tight else " ") for t, tight in zip(tokens, joined, strict=True))
        lines = [f"# sent_id = {self.sentences}", f"# text = {text.rstrip()}"]
        number = 1
        for token, tight in zip(tokens, joined, strict=True):
            words = list(_words(token))
            place = [*(["SpaceAfter=No"] if tight else []), f"TokenRange={token.start}:{token.end}"]
            if len(words) > 1:
                lines.append(_row(f"{number}-{number + len(words) - 1}", token.text, "", "", "", place))
                place = []
            for form, lemma, pos, features, notes in words:
                lines.append(_row(str(number), form, lemma, pos, features, notes + place))
                number += 1
        return "\n".join(lines) + "\n\n"


def _words(token: Token) -> Iterator[tuple[str, str, str, str, list[str]]]:
    """The form, lemma, part of speech, features and notes of each syntactic word."""
    if not token.analyses:
        pos = POS_OF_KIND.get(token.kind, "X")
        yield token.text, "" if pos == "X" else token.text, pos, "", []
        return
    best = token.analyses[0]
    named = {"Root": best.root, "Pattern": best.pattern, "Source": best.source}
    notes = [f"{name}={value}" for name, value in named.items() if value]
    if len(best.segments) < 2:
        vowelled = [f"Vform={best.vocalized}"] if best.vocalized not in ("", token.text) else []
        yield token.text, best.lemma, best.pos, best.features, notes + vowelled
        return
    for segment in best.segments:
        if segment.role == "host" and not segment.pos:
            yield segment.text, best.lemma, best.pos, best.features, notes
        else:
            yield segment.text, segment.text, segment.pos, segment.features, []


def _row(number: str, form: str, lemma: str, pos: str, features: str, notes: list[str]) -> str:
    cells = (number, form, lemma, pos, "", features, "", "", "", "|".join(notes))
    return "\t".join(cell or "_" for cell in cells)
