"""Pages of results. A token holds the key of the last result, so edits between pages skip nothing."""

import base64
from collections.abc import Iterable
from typing import Protocol, TypeVar

import msgspec
from google.protobuf.message import Message

from wazn.errors import InvalidInputError
from wazn.limits import MAX_REPLY_BYTES

Key = TypeVar("Key")
Result = TypeVar("Result", bound=Message)

DEFAULT_SIZE = 50
MAX_SIZE = 1000


class Paged(Protocol):
    page_size: int
    page_token: str


def last_key(request: Paged, kind: type[Key]) -> Key | None:
    if not request.page_token:
        return None
    try:
        return msgspec.json.decode(base64.urlsafe_b64decode(request.page_token), type=kind)
    except ValueError:
        raise InvalidInputError("the page token is not one that this method gave") from None


def fill_page(request: Paged, results: Iterable[tuple[object, Result]]) -> tuple[list[Result], str]:
    """The first results, each given after its key, and the token of the next page if there are more."""
    size, room = min(request.page_size or DEFAULT_SIZE, MAX_SIZE), MAX_REPLY_BYTES // 2
    page: list[Result] = []
    last = None
    for key, result in results:
        room -= result.ByteSize()
        if len(page) == size or (page and room < 0):
            return page, base64.urlsafe_b64encode(msgspec.json.encode(last)).decode()
        page.append(result)
        last = key
    return page, ""
