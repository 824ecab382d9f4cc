"""Settings of the process that make each call cheaper."""

import ctypes
import gc
import os
import sys
from contextlib import suppress

from wazn.limits import MAX_REPLY_BYTES

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # glibc's numbers for them


def switch_less() -> None:
    """Call before any thread starts. grpcio passes a call between its threads, each interrupting the last."""
    if sys.platform == "linux":
        with suppress(OSError):
            if os.sched_getscheduler(0) == os.SCHED_OTHER:
                os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))


def keep_memory() -> None:
    """Call once the languages are open."""
    gc.freeze()  # what is there now stays, and the collector need not look at it again
    # Otherwise glibc gives a large reply's pages back to the system, and the next reply faults them in.
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_MMAP_THRESHOLD, MAX_REPLY_BYTES // 2)
        mallopt(_TRIM_THRESHOLD, MAX_REPLY_BYTES)
