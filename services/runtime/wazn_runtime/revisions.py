"""Puts announced revisions in force in a catalog, wherever their overlays come from."""

import threading
from collections.abc import Callable

from wazn.catalog import Catalog
from wazn.engine.image import HASHED_FROM, MAGIC
from wazn.errors import ImageError
from wazn.v1.lexicon_pb2 import WatchResponse

Announcement = WatchResponse

HEARTBEAT_SECONDS = 2.0
"""How often the current revision is announced again, so that a missed announcement heals."""


def digest_of(image: bytes) -> str:
    """The content hash that an image claims. Opening the image checks the claim."""
    return image[len(MAGIC) : HASHED_FROM].hex()


def same_content(one: Announcement, other: Announcement) -> bool:
    return (one.lexicon_revision, one.overlays) == (other.lexicon_revision, other.overlays)


class Installer:
    """Holds the overlays in force, so that a revision costs only those that changed. Threads may share it."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._lock = catalog, threading.Lock()
        self.current = Announcement()
        self.images: dict[str, bytes] = {}

    def install(self, announced: Announcement, fetch: Callable[[str], bytes], first_hand: bool) -> bool:
        """Whether the announcement changed anything. On an error, the revision in force stays.

        One that is older than the last is ignored. If it is `first_hand`, from the only source that the
        caller has or from the store's own service, a higher revision counts whatever its clock says.
        """
        held = self.images
        if self._is_stale(announced, first_hand):
            return False
        # Fetched outside the lock: a source that hangs must not hold up another.
        images = {one.digest: held.get(one.digest) or fetch(one.digest) for one in announced.overlays}
        overlays: dict[str, list[bytes]] = {}
        for one in announced.overlays:
            if digest_of(images[one.digest]) != one.digest:
                raise ImageError(f"what came for the overlay {one.digest} is something else")
            overlays.setdefault(one.language, []).append(images[one.digest])
        with self._lock:
            if self._is_stale(announced, first_hand):
                return False
            if changed := not same_content(announced, self.current):
                self._catalog.install(announced.lexicon_revision, overlays)
            self.current, self.images = announced, images
            return changed

    def _is_stale(self, announced: Announcement, first_hand: bool) -> bool:
        if first_hand and announced.lexicon_revision > self.current.lexicon_revision:
            return False
        return announced.time.ToNanoseconds() < self.current.time.ToNanoseconds()
