"""Keeps a serving process from paying again and again for the same memory."""

import ctypes
import gc
import sys

from wazn.limits import MAX_REPLY_BYTES

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # glibc's numbers for them


def settle() -> None:
    """Call once the languages are open."""
    gc.freeze()  # what is there now stays, and the collector need not look at it again
    # Otherwise glibc gives a large reply's pages back to the system, and the next reply faults them in.
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_MMAP_THRESHOLD, MAX_REPLY_BYTES // 2)
        mallopt(_TRIM_THRESHOLD, MAX_REPLY_BYTES)
