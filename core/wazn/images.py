"""The cache of stock images: built on first use, and again when a source, a table or the compiler changes."""

import hashlib
import logging
import mmap
import os
import sys
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

from wazn.compiler import compile_base
from wazn.engine.image import Image
from wazn.errors import ImageError, MissingDataError, StorageError
from wazn.languages import STOCK, Language, language
from wazn.lexicon_view import LexiconView

_PACKAGE = Path(__file__).parent
_SOURCE_SUFFIXES = (".py", ".pyx", ".pxd", ".tsv", ".toml")
_STALE_SECONDS = 7 * 24 * 3600  # an older image of another version is deleted when a new one is built
_log = logging.getLogger("wazn")


def cache_folder() -> Path:
    return Path(os.environ.get("WAZN_CACHE") or platformdirs.user_cache_dir("wazn"))


def image_path(tag: str) -> Path:
    """Where a stock language's image is kept. Its name has a hash of all that it is made from."""
    return cache_folder() / f"{tag}-{_recipe_hash(tag)}.wazn"


def stock_image(tag: str) -> Image:
    return stock_view(tag).image


@cache
def stock_view(tag: str) -> LexiconView:
    """A language's own lexicon, opened once in a process. For an imported language it is empty."""
    if tag not in STOCK:
        return LexiconView(Image(_build(language(tag))))
    try:
        return open_view(image_path(tag))
    except (OSError, ImageError):
        return build(tag)


def open_view(path: Path) -> LexiconView:
    """Map an image and check it."""
    with path.open("rb") as file:
        if not os.fstat(file.fileno()).st_size:
            raise ImageError(f"{path} is empty")
        mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    with suppress(
        AttributeError, OSError
    ):  # where files can be on huge pages, probes of the index are faster
        mapped.madvise(mmap.MADV_HUGEPAGE)
    return LexiconView(Image(mapped))


def build(tag: str, force: bool = False, required: bool = False) -> LexiconView:
    """Build a stock image, unless the cache has a sound one. Of several processes, one builds it.

    Where the cache cannot be written, the image lives in this process's memory only, unless a file
    is `required`.
    """
    from filelock import FileLock

    path, data = image_path(tag), b""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(path.with_suffix(".lock")):
            if path.exists() and not force:
                try:
                    return open_view(path)
                except ImageError as error:
                    _log.warning("rebuilding %s: %s", path, error)
            data = _build(language(tag))
            _store(data, path)
        return open_view(path)
    except OSError as error:
        if required:
            raise StorageError(
                f"cannot write {path}: {error.strerror}. Set WAZN_CACHE to another folder"
            ) from None
        _log.warning(
            "cannot write %s: %s. Set WAZN_CACHE, or each start builds it again", path, error.strerror
        )
        return LexiconView(Image(data or _build(language(tag))))


def is_installed(tag: str) -> bool:
    """Whether the data packages of a stock language are there."""
    try:
        _recipe_hash(tag)
    except MissingDataError:
        return False
    return True


def _build(source: Language) -> bytes:
    with _progress(source.tag, steps=3) as step:
        step("reading the lexicon")
        grammar, lexicon = source.grammar(), source.lexicon()
        step("compiling automata")
        sections = source.sections(lexicon, grammar)
        step("indexing every form")
        return compile_base(lexicon, grammar, sections)


@contextmanager
def _progress(tag: str, steps: int) -> Iterator[Callable[[str], object]]:
    if tag not in STOCK or not (sys.stderr and sys.stderr.isatty()):
        yield lambda step: _log.info("building the %s image: %s", tag, step)
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TimeElapsedColumn

    columns = (f"Building the {tag} image, once:", BarColumn(), TimeElapsedColumn(), "{task.description}")
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=steps, completed=-1)
        yield lambda step: bar.update(task, advance=1, description=step)


def _store(data: bytes, path: Path) -> None:
    partial = path.with_suffix(".partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    for old in path.parent.glob(path.name.rpartition("-")[0] + "-*"):
        with suppress(OSError):
            if time.time() - max(old.stat().st_atime, old.stat().st_mtime) > _STALE_SECONDS:
                old.unlink()


@cache
def _recipe_hash(tag: str) -> str:
    source = language(tag)
    digest = hashlib.sha256(unicodedata.unidata_version.encode())
    for package in source.packages:
        try:
            digest.update(f"{package} {metadata.version(package)}".encode())
        except metadata.PackageNotFoundError:
            install = f"the extra wazn[{source.extra}]" if source.extra else "Wazn's dependencies"
            raise MissingDataError(
                f"the data for {tag!r} is in {package}, which is missing: install {install}"
            ) from None
    for folder in (*source.folders, _PACKAGE / "model", _PACKAGE / "compiler", _PACKAGE / "engine"):
        for path in sorted(folder.rglob("*")):
            if path.suffix in _SOURCE_SUFFIXES:
                digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]
