"""XML: lines, their sentences, and each token with all its analyses."""

import re
from xml.sax.saxutils import quoteattr

from wazn.replies import KINDS
from wazn.v1.analyzer_pb2 import Analysis, Compound, Document, Token
from wazn_cli.output.base import Writer
from wazn_cli.reading import Piece

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # XML 1.0 cannot hold these


class XmlWriter(Writer):
    def __init__(self, language: str) -> None:
        self.language = language
        self.in_sentence = False

    def start(self) -> str:
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<text{_attributes(language=self.language)}>\n'

    def piece(self, piece: Piece, document: Document) -> str:
        parts = [f'  <line number="{piece.line}">\n'] if piece.starts_line else []
        compounds: dict[int, list[Compound]] = {}
        for span in document.compounds:
            compounds.setdefault(span.end, []).append(span)
        for token in document.tokens:
            if token.starts_sentence or not self.in_sentence:
                parts += [self._close_sentence(), "    <sentence>\n"]
                self.in_sentence = True
            parts.append(_word("token", token, KINDS[token.kind]))
            parts += [_word("compound", span) for span in compounds.get(token.end, ())]
        if piece.ends_line:
            parts += [self._close_sentence(), "  </line>\n"]
        return "".join(parts)

    def end(self) -> str:
        return "</text>\n"

    def _close_sentence(self) -> str:
        was_open, self.in_sentence = self.in_sentence, False
        return "    </sentence>\n" if was_open else ""


def _word(tag: str, word: Token | Compound, kind: str = "") -> str:
    attributes = _attributes(text=word.text, start=str(word.start), end=str(word.end), kind=kind)
    return _element(3, tag, attributes, "".join(map(_analysis, word.analyses)))


def _analysis(analysis: Analysis) -> str:
    names = ("lemma", "root", "pattern", "label", "pos", "features", "vocalized", "source")
    attributes = _attributes(
        **{name: getattr(analysis, name) for name in names}, score=f"{analysis.score:.3f}"
    )
    segments = (
        _attributes(text=s.text, role=s.role, pos=s.pos, features=s.features, clitic=s.clitic)
        for s in analysis.segments
    )
    return _element(4, "analysis", attributes, "".join(_element(5, "segment", s, "") for s in segments))


def _element(depth: int, tag: str, attributes: str, content: str) -> str:
    indent = "  " * depth
    if not content:
        return f"{indent}<{tag}{attributes}/>\n"
    return f"{indent}<{tag}{attributes}>\n{content}{indent}</{tag}>\n"


def _attributes(**values: str) -> str:
    text = "".join(f" {name}={quoteattr(value)}" for name, value in values.items() if value)
    return _FORBIDDEN.sub("\ufffd", text)
