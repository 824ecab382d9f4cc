"""Puts a store's entries in force, compiling them first if another release or a backup left that undone."""

import logging
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from wazn.catalog import Catalog
from wazn.errors import ImageError, StorageError
from wazn.images import is_installed
from wazn.languages import STOCK
from wazn.store import overlays
from wazn.store.contents import Contents
from wazn.store.database import Store, current_revision

_log = logging.getLogger("wazn")


def open_catalog(folder: Path) -> Catalog:
    """The stock languages with the user's entries that the folder holds now."""
    catalog = Catalog()

    def install() -> None:
        images: dict[str, list[bytes]] = {}
        with store.reading() as database:
            for one in overlays.listed(database):
                images.setdefault(one.language, []).append(overlays.read_image(database, one.digest))
            catalog.install(current_revision(database), images)

    with closing(Store(folder)) as store:
        if not store.exists():
            raise StorageError(f"{folder} holds no lexicon: `wazn lexicon add` or `import` starts one")
        install_compiled(store, install)
    return catalog


def install_compiled(store: Store, install: Callable[[], object]) -> None:
    """Call `install` on up-to-date overlays, and on new ones if it finds those damaged."""
    compile_outdated(store)
    try:
        install()
    except ImageError as error:
        _log.warning("compiling the user's entries again: %s", error)
        with store.writing() as database:
            database.execute("DELETE FROM overlays")
        compile_outdated(store)
        install()


def compile_outdated(store: Store) -> None:
    """Compile what another release compiled, and what a backup left out."""
    with store.reading() as database:
        languages = [
            tag for tag in overlays.stored_languages(database) if tag not in STOCK or is_installed(tag)
        ]
        outdated = [tag for tag in languages if not overlays.is_current(Contents(database, tag))]
    for language in outdated:
        with store.writing() as database:
            if not overlays.is_current(Contents(database, language)):  # another worker may have been first
                overlays.rebuild(database, language)
