"""The SQLite file that holds users' entries: its connections, its transactions and its migrations."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from wazn.errors import StorageError, UnavailableError

FILE_NAME = "lexicon.sqlite3"
MIGRATIONS = sorted((Path(__file__).parent / "migrations").glob("*.sql"))
"""A store's `user_version` counts those that it has had. A released one is never changed."""

_APPLICATION_ID = int.from_bytes(b"Wazn")
_BUSY_SECONDS = 60.0
_IDLE_CONNECTIONS = 4
_LOG_BYTES = 16 << 20  # what the write-ahead log shrinks to after a large import

Database = sqlite3.Connection


class Store:
    """Threads and processes may share it. Until the first write it has no file, and reads as empty."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / FILE_NAME
        self._idle: list[Database] = []
        self._writing = threading.Lock()

    def exists(self) -> bool:
        with self.reporting():
            return self.path.exists()

    @contextmanager
    def reading(self) -> Iterator[Database]:
        """One consistent view, which no writer holds up."""
        with self._transaction("BEGIN", create=False) as database:
            yield database

    @contextmanager
    def writing(self) -> Iterator[Database]:
        """All of the block is on disk when it ends, or none of it if it raises."""
        with self._writing, self._transaction("BEGIN IMMEDIATE", create=True) as database:
            yield database

    def copy_from(self, other: "Store") -> None:
        """Replace all the content, in one transaction."""
        with self._writing, self._connection(create=True) as database, other.reading() as source:
            source.backup(database)

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Turns the errors of SQLite and of the folder into Wazn's."""
        try:
            yield
        except OSError as error:
            raise StorageError(f"cannot use the lexicon's folder {self.folder}: {error.strerror}") from None
        except sqlite3.Error as error:
            code = getattr(error, "sqlite_errorcode", 0) & 0xFF
            if code == sqlite3.SQLITE_BUSY:
                raise UnavailableError("another change to the lexicon is under way: try again") from None
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
                advice = "move its folder away, and restore a backup"
            else:
                advice = "nothing was changed; see that its disk has room and can be written"
            raise StorageError(f"cannot use the store {self.path} ({error}): {advice}") from None

    @contextmanager
    def _transaction(self, begin: str, create: bool) -> Iterator[Database]:
        with self._connection(create) as database, database:
            database.execute(begin)
            yield database

    @contextmanager
    def _connection(self, create: bool) -> Iterator[Database]:
        with self.reporting():
            if not (create or self.path.exists()):
                with closing(self._connect(":memory:")) as empty:
                    yield empty
                return
            try:
                database = self._idle.pop()
            except IndexError:
                self.folder.mkdir(parents=True, exist_ok=True)
                database = self._connect(self.path)
            try:
                yield database
            finally:
                if len(self._idle) < _IDLE_CONNECTIONS and not database.in_transaction:
                    self._idle.append(database)
                else:
                    database.close()

    def _connect(self, path: Path | str) -> Database:
        database = sqlite3.connect(path, _BUSY_SECONDS, isolation_level=None, check_same_thread=False)
        try:
            database.execute("PRAGMA synchronous = FULL")
            database.execute(f"PRAGMA journal_size_limit = {_LOG_BYTES}")
            if self._version(database) < len(MIGRATIONS):
                self._migrate(database)
            _use_log(database)
        except BaseException:
            database.close()
            raise
        return database

    def _version(self, database: Database) -> int:
        version, application, tables = database.execute(
            "SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id"
        ).fetchone()
        if tables and application != _APPLICATION_ID:
            raise StorageError(f"{self.path} is the database of another program")
        if version > len(MIGRATIONS):
            raise StorageError(
                f"{self.path} has schema version {version}, newer than {len(MIGRATIONS)}: upgrade Wazn"
            )
        return int(version)

    def _migrate(self, database: Database) -> None:
        with database:
            database.execute("BEGIN IMMEDIATE")
            for script in MIGRATIONS[self._version(database) :]:  # another process may have been first
                for statement in _statements(script):
                    database.execute(statement)
            database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            database.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


def _use_log(database: Database) -> None:
    """Switch to the write-ahead log. SQLite does not wait for others here, so wait in a transaction."""
    while True:
        try:
            database.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            database.executescript("BEGIN EXCLUSIVE; COMMIT")


def _statements(script: Path) -> Iterator[str]:
    """One at a time, as `executescript` would end the transaction."""
    statement = ""
    for line in script.read_text(encoding="utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def current_revision(database: Database) -> int:
    return int(database.execute("SELECT coalesce(max(revision), 0) FROM revisions").fetchone()[0])
