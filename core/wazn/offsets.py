"""Offsets in a text that was analysed in parts."""

from itertools import chain

from wazn.v1.analyzer_pb2 import OFFSET_UNIT_UTF8, OFFSET_UNIT_UTF16, Compound, Document, Token


def length(text: str, unit: int) -> int:
    """In an `OffsetUnit`."""
    if unit == OFFSET_UNIT_UTF8:
        return len(text.encode())
    return len(text.encode("utf-16-le")) // 2 if unit == OFFSET_UNIT_UTF16 else len(text)


def shift(part: Document, offset: int, tokens: int, sentence_ended: bool) -> None:
    """Make a part count from the start of its text, which has so many units and tokens before it."""
    spans: chain[Token | Compound] = chain(part.tokens, part.compounds)
    for span in spans:
        span.start += offset
        span.end += offset
    for compound in part.compounds:
        compound.first_token += tokens
    if tokens and part.tokens:
        part.tokens[0].starts_sentence = sentence_ended
