"""Sends a request of any size as calls that fit the limits, and joins their replies.

It is written once, as coroutines. Where `Send` blocks instead of suspending, `finish` runs them without
an event loop.
"""

import re
from collections.abc import Awaitable, Callable, Coroutine, Iterator, Sequence
from typing import Any, TypeVar, cast

from wazn import offsets
from wazn.errors import LimitError
from wazn.limits import MAX_CALL_ITEMS, MAX_TEXT_BYTES
from wazn.v1 import analyzer_pb2 as analysis

Result = TypeVar("Result")
Reply = TypeVar("Reply", bound=Any)
Send = Callable[[str, Any], Awaitable[Any]]
"""Makes one call: from the name of a `Backend` method and a request to the reply."""

DEFAULT_TIMEOUT = 30.0
"""Seconds for each call to a service, with its retries."""

# The request bytes, and items, whose reply usually fits. A call that is refused all the same is halved.
_CALL_BYTES = {
    analysis.VIEW_TERMS: MAX_TEXT_BYTES,
    analysis.VIEW_LEMMAS: MAX_TEXT_BYTES,
    analysis.VIEW_ALL: 32 << 10,
}
_USUAL_CALL_BYTES = 160 << 10
_CALL_RESULTS = 256
# Where to cut a text, the best place first. The first two end a sentence.
_CUTS = tuple(
    re.compile(pattern) for pattern in (r"\n\s*\n\s*", r"(?:[!?؟]|\S{4}\.)\s+(?=\w)", r"\s+", r"[,;،؛]")
)
_SHORTEST_CUT_TEXT = 1000
_LAST_TERM = " 0"


def finish(coroutine: Coroutine[Any, Any, Result]) -> Result:
    """The result of a coroutine that never suspends."""
    try:
        coroutine.send(None)
    except StopIteration as stop:
        return cast(Result, stop.value)
    raise RuntimeError("a blocking call was suspended")


async def analyze(send: Send, method: str, request: analysis.AnalyzeRequest) -> analysis.AnalyzeResponse:
    """Answer an `analyze` or `stem` request. A text that is too long is cut between sentences."""
    budget = _CALL_BYTES.get(request.view, _USUAL_CALL_BYTES)

    async def call(texts: Sequence[str]) -> analysis.AnalyzeResponse:
        size = len(texts[0].encode()) if len(texts) == 1 else 0
        if size <= min(4 * budget, MAX_TEXT_BYTES):
            try:
                return cast(analysis.AnalyzeResponse, await send(method, _with(request, "texts", texts)))
            except LimitError:
                if len(texts) < 2 and size < _SHORTEST_CUT_TEXT:
                    raise
        if len(texts) > 1:
            return _join([await call(half) for half in _halves(texts)])
        head, tail, ends_sentence = _cut(texts[0])
        # Dropped stop words leave no trace at the end of the head. A number after them shows their count.
        first = await call([head + _LAST_TERM if request.view == analysis.VIEW_TERMS else head])
        second = await call([tail])
        offset = offsets.length(head, request.offset_unit)
        _append(first.documents[0], second.documents[0], offset, ends_sentence)
        first.lexicon_revision = min(first.lexicon_revision, second.lexicon_revision)
        return first

    if len(request.texts) <= MAX_CALL_ITEMS and request.ByteSize() <= budget:
        return await call(request.texts)
    texts = request.texts[:]
    request = _with(request, "texts", [])
    return _join([await call(batch) for batch in _batches(texts, budget)])


async def answer(send: Send, method: str, request: Any) -> Any:
    """Answer a `generate`, `reinflect` or `translate` request."""
    field = "texts" if method == "translate" else "items"

    async def call(items: Sequence[Any]) -> Any:
        try:
            return await send(method, _with(request, field, items))
        except LimitError:
            if len(items) < 2:
                raise
        return _join([await call(half) for half in _halves(items)])

    items = getattr(request, field)
    if len(items) <= _CALL_RESULTS:
        return await call(items)
    request = _with(request, field, [])
    return _join([await call(items[at : at + _CALL_RESULTS]) for at in range(0, len(items), _CALL_RESULTS)])


def _with(request: Any, name: str, items: Sequence[Any]) -> Any:
    """The request with some of its items: itself, if they are all of them."""
    if items is getattr(request, name):
        return request
    fields = {field.name: value for field, value in request.ListFields()}
    return type(request)(**{**fields, name: items})


def _batches(texts: Sequence[str], budget: int) -> Iterator[Sequence[str]]:
    start = size = 0
    for at, text in enumerate(texts):
        length = len(text.encode())
        if at > start and (size + length > budget or at - start == MAX_CALL_ITEMS):
            yield texts[start:at]
            start, size = at, 0
        size += length
    yield texts[start:]


def _halves(items: Sequence[Result]) -> tuple[Sequence[Result], Sequence[Result]]:
    return items[: len(items) // 2], items[len(items) // 2 :]


def _join(replies: list[Reply]) -> Reply:
    """One reply from several. If the lexicon changed between them, it has the oldest revision."""
    revision = min(reply.lexicon_revision for reply in replies)
    for reply in replies[1:]:
        replies[0].MergeFrom(reply)
    replies[0].lexicon_revision = revision
    return replies[0]


def _cut(text: str) -> tuple[str, str, bool]:
    """Two parts of about the same length, and whether the first ends a sentence."""
    middle, reach = len(text) // 2, len(text) // 4
    for rank, pattern in enumerate(_CUTS):
        for start in (middle, middle - reach):
            if match := pattern.search(text, start, start + reach):
                return text[: match.end()], text[match.end() :], rank < 2
    return text[:middle], text[middle:], False


def _append(head: analysis.Document, tail: analysis.Document, offset: int, ends_sentence: bool) -> None:
    """Make `head` the document of both parts of a text."""
    if head.HasField("terms"):
        terms, more = head.terms, tail.terms
        words = terms.positions.pop()
        del terms.starts[-1], terms.ends[-1]
        terms.text = f"{terms.text.rpartition(' ')[0]} {more.text}".strip()
        terms.positions.extend([position + words for position in more.positions])
        terms.starts.extend([start + offset for start in more.starts])
        terms.ends.extend([end + offset for end in more.ends])
        return
    offsets.shift(tail, offset, len(head.tokens), ends_sentence)
    if tail.lemmas:
        tail.lemmas = head.lemmas + tail.lemmas
    head.MergeFrom(tail)
