"""The formats that give one line for each line of input: jsonl, terms and lemmas."""

import msgspec

from wazn.replies import KINDS, features_of
from wazn.v1.analyzer_pb2 import Analysis, Compound, Document, Token
from wazn.v1.common_pb2 import Segment
from wazn_cli.output.base import Writer
from wazn_cli.reading import Piece


class TermsWriter(Writer):
    def __init__(self) -> None:
        self.separator = ""

    def words(self, document: Document) -> str:
        return document.terms.text

    def piece(self, piece: Piece, document: Document) -> str:
        text = self.words(document)
        if text:
            text, self.separator = self.separator + text, " "
        if piece.ends_line:
            text, self.separator = text + "\n", ""
        return text


class LemmasWriter(TermsWriter):
    def words(self, document: Document) -> str:
        return document.lemmas.replace("\n", " ")[:-1]


class JsonWriter(Writer):
    def __init__(self) -> None:
        self.separator = ""
        self.compounds: list[str] = []  # they follow the line's last token

    def piece(self, piece: Piece, document: Document) -> str:
        text = '{"tokens":[' if piece.starts_line else ""
        if document.tokens:
            text += self.separator + _json([_token(token) for token in document.tokens])[1:-1]
            self.separator = ","
        self.compounds += [_json(_compound(span)) for span in document.compounds]
        if piece.ends_line:
            text += f'],"compounds":[{",".join(self.compounds)}]}}\n' if self.compounds else "]}\n"
            self.separator, self.compounds = "", []
        return text


def _json(value: object) -> str:
    return msgspec.json.encode(value).decode()


def _token(token: Token) -> dict[str, object]:
    return {
        "text": token.text,
        "start": token.start,
        "end": token.end,
        "kind": KINDS[token.kind],
        "starts_sentence": token.starts_sentence,
        "analyses": [_analysis(analysis) for analysis in token.analyses],
    }


def _compound(span: Compound) -> dict[str, object]:
    return {
        "text": span.text,
        "start": span.start,
        "end": span.end,
        "first_token": span.first_token,
        "token_count": span.token_count,
        "analyses": [_analysis(analysis) for analysis in span.analyses],
    }


def _analysis(analysis: Analysis) -> dict[str, object]:
    return {
        "lemma": analysis.lemma,
        "root": analysis.root,
        "pattern": analysis.pattern,
        "label": analysis.label,
        "pos": analysis.pos,
        "features": features_of(analysis.features),
        "vocalized": analysis.vocalized,
        "segments": [_segment(segment) for segment in analysis.segments],
        "source": analysis.source,
        "score": round(analysis.score, 3),
    }


def _segment(segment: Segment) -> dict[str, object]:
    return {
        "text": segment.text,
        "role": segment.role,
        "pos": segment.pos,
        "features": features_of(segment.features),
        "clitic": segment.clitic,
    }
