"""Merges each language's overlays into one while edits go on.

A server runs this as a process of its own, so that seconds of compiling hold neither its GIL nor its memory.
"""

import os
import sys
from pathlib import Path

from wazn.errors import WaznError
from wazn.store import overlays
from wazn.store.contents import Contents
from wazn.store.database import Database, Store


def settle(store: Store) -> None:
    with store.reading() as database:
        languages = overlays.unsettled_languages(database)
    for language in languages:
        with store.reading() as database:
            compiled = overlays.compile_all(Contents(database, language))
            saved = _time_of(database, compiled.revision)
        with store.writing() as database:
            # Meanwhile an import may have settled the language, or a backup may have replaced the history.
            due = language in overlays.unsettled_languages(database)
            if due and _time_of(database, compiled.revision) == saved:
                overlays.settle(Contents(database, language), compiled)


def _time_of(database: Database, revision: int) -> object:
    return database.execute("SELECT time FROM revisions WHERE revision = ?", (revision,)).fetchone()


if __name__ == "__main__":
    os.nice(10)  # calls come first
    try:
        settle(Store(Path(sys.argv[1])))
    except WaznError as error:
        sys.exit(str(error))
