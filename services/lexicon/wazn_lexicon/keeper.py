"""Keeps a store, its overlays and a catalog at one revision."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from wazn.catalog import Catalog
from wazn.snapshot import Snapshot
from wazn.store import overlays
from wazn.store.database import Store, current_revision
from wazn.store.opening import install_compiled
from wazn_lexicon.drafts import Revision
from wazn_runtime.revisions import Announcement, Installer, same_content


class Keeper:
    """Threads may share it. Other processes may change the same store: `refresh` finds what they did."""

    def __init__(self, folder: Path, catalog: Catalog | None = None) -> None:
        self.store, self.catalog = Store(folder), catalog or Catalog()
        self.installer = Installer(self.catalog)
        self._refreshing, self._news = threading.Lock(), threading.Condition()
        install_compiled(self.store, self.refresh)

    def refresh(self) -> Announcement:
        """Put the store's latest revision in force."""
        with self._refreshing, self.store.reading() as database:
            # Taken before reading, so that whoever reads a later revision has a later time.
            now = max(time.time_ns(), self.installer.current.time.ToNanoseconds())
            announced = Announcement(
                lexicon_revision=current_revision(database), overlays=overlays.listed(database)
            )
            announced.time.FromNanoseconds(now)
            changed = self.installer.install(
                announced, lambda digest: overlays.read_image(database, digest), first_hand=True
            )
        if changed:
            with self._news:
                self._news.notify_all()
        return announced

    def snapshot(self) -> Snapshot:
        self.refresh()
        return self.catalog.snapshot

    def wait_for_news(self, known: Announcement, seconds: float) -> bool:
        """Whether something other than `known` is in force, after waiting that long at most."""
        with self._news:
            return self._news.wait_for(lambda: not same_content(self.installer.current, known), seconds)

    @contextmanager
    def revising(self, note: str, dry_run: bool = False) -> Iterator[Revision]:
        """After the block its revision is checked, compiled, on disk and in force, or none of these."""
        with self.store.writing() as database:
            revision = Revision(database, note)
            yield revision
            for draft in revision.finish():
                overlays.update(draft)
            if dry_run:
                database.rollback()
                revision.number = current_revision(database)
        self.refresh()
