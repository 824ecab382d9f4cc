"""Copies a store to one file, and puts such a file back. Both work while a service runs on the store."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from wazn.errors import ConflictError, InvalidInputError, StorageError
from wazn.store.database import Store, current_revision
from wazn.store.opening import compile_outdated
from wazn_lexicon.drafts import Revision
from wazn_lexicon.streams import PIECE_BYTES


def back_up(store: Store) -> Iterator[bytes]:
    """The pieces of a file that has everything but the compiled overlays."""
    if not store.exists():
        raise ConflictError(f"there is nothing to back up: {store.folder} holds no edits")
    with _scratch(store) as copy:
        with store.reading() as source, closing(sqlite3.connect(copy.path, isolation_level=None)) as database:
            source.backup(database)
            database.executescript("PRAGMA journal_mode = DELETE; DELETE FROM overlays; VACUUM")
        with copy.path.open("rb") as file:
            yield from iter(lambda: file.read(PIECE_BYTES), b"")


def restore(store: Store, backup: Path, force: bool = False) -> int:
    """Replace the store with a backup. Returns the new revision, which is later than any in either."""
    with store.reading() as database:
        if (revision := current_revision(database)) and not force:
            raise ConflictError(
                f"{store.folder} holds a lexicon at revision {revision}, which would be lost: "
                "back it up, and restore with --force"
            )
    with _scratch(store) as copy:
        try:
            shutil.copyfile(backup, copy.path)
        except OSError as error:
            raise StorageError(f"cannot copy {backup} into {store.folder}: {error.strerror}") from None
        _check(copy, backup)
        compile_outdated(copy)
        with store.reading() as old, copy.writing() as database:
            marker = Revision(database, f"Restore {backup.name}")
            marker.number = max(marker.number, current_revision(old) + 1)
            marker.record()
        store.copy_from(copy)
    return marker.number


def _check(copy: Store, backup: Path) -> None:
    try:
        with copy.reading() as database:
            sound = database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            cause = "it is damaged" if not sound else "" if current_revision(database) else "it is empty"
    except StorageError as error:
        cause = (
            str(error).replace(str(copy.path), "it")
            if "schema version" in str(error)
            else "it is something else"
        )
    if cause:
        raise InvalidInputError(f"{backup} is not a backup that can be restored: {cause}")


@contextmanager
def _scratch(store: Store) -> Iterator[Store]:
    """An empty store inside the other's folder: the one place where a server can surely write."""
    with store.reporting():
        store.folder.mkdir(parents=True, exist_ok=True)
        with (
            TemporaryDirectory(prefix="scratch-", dir=store.folder) as folder,
            closing(Store(Path(folder))) as copy,
        ):
            yield copy
