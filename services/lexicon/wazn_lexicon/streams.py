"""Turns work that reports through callbacks into a stream of replies."""

import queue
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from typing import TypeVar

from wazn.errors import UnavailableError
from wazn.limits import MIB

Reply = TypeVar("Reply")

PIECE_BYTES = MIB
_BUFFERED_REPLIES = 4
_POLL_SECONDS = 0.05


def relay(work: Callable[[Callable[[Reply], None]], Reply], ended: threading.Event) -> Iterator[Reply]:
    """What `work` sends from a thread of its own, and then what it returns.

    Sending waits for a slow caller, and raises once the call has ended, which stops the work.
    """
    replies: queue.Queue[Reply] = queue.Queue(_BUFFERED_REPLIES)
    outcome: Future[Reply] = Future()

    def send(reply: Reply) -> None:
        while not ended.is_set():
            try:
                return replies.put(reply, timeout=_POLL_SECONDS)
            except queue.Full:
                continue
        raise UnavailableError("the call ended before its work was done, and changed nothing")

    def run() -> None:
        try:
            outcome.set_result(work(send))
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, name="relay", daemon=True).start()
    while not (outcome.done() and replies.empty()):
        try:
            yield replies.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            continue
    yield outcome.result()


def pieces(data: bytes) -> Iterator[bytes]:
    return (data[start : start + PIECE_BYTES] for start in range(0, len(data), PIECE_BYTES))
