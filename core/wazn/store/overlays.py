"""Compiles users' entries to overlays, which are kept in the store beside them.

A language has two at most. The *settled* one holds everything up to some revision, and the *recent* one
what has changed since. An edit compiles only the recent one, so its cost does not grow with the lexicon.
"""

from collections.abc import Collection
from typing import NamedTuple

import msgspec

from wazn.compiler import compile_image
from wazn.compiler.inflect import inflect
from wazn.engine.image import Image
from wazn.errors import ProgramError
from wazn.model import Entry, Lexicon, Paradigm
from wazn.store.contents import HIDDEN, Contents, decode_entry, decode_paradigm, encode
from wazn.store.database import Database, current_revision
from wazn.v1.lexicon_pb2 import Overlay

RECENT_SIZE = 500
"""With more entries than this, the recent overlay is due to be settled."""

_SETTLED, _RECENT = 0, 1


class Compiled(NamedTuple):
    """A row of the table of overlays, after its language and height."""

    digest: str
    recipe: str
    revision: int
    size: int
    hidden: str
    image: bytes


def listed(database: Database) -> list[Overlay]:
    rows = database.execute("SELECT language, digest FROM overlays ORDER BY language, height")
    return [Overlay(language=language, digest=digest) for language, digest in rows]


def read_image(database: Database, digest: str) -> bytes:
    return bytes(database.execute("SELECT image FROM overlays WHERE digest = ?", (digest,)).fetchone()[0])


def stored_languages(database: Database) -> list[str]:
    languages = database.execute("SELECT DISTINCT language FROM items").fetchall()
    return [language for (language,) in languages if _has_items(database, language)]


def unsettled_languages(database: Database) -> list[str]:
    query = "SELECT language FROM overlays WHERE height = ? AND size > ?"
    return [language for (language,) in database.execute(query, (_RECENT, RECENT_SIZE))]


def is_current(contents: Contents) -> bool:
    """Whether the language has overlays, and this release of Wazn would compile the same."""
    query = "SELECT DISTINCT recipe FROM overlays WHERE language = ?"
    return contents.database.execute(query, (contents.language,)).fetchall() == [(_recipe(contents),)]


def update(contents: Contents) -> None:
    """Bring the language's overlays up to its items. Raises what the compiler has against them."""
    database, language = contents.database, contents.language
    if not _has_items(database, language):
        database.execute("DELETE FROM overlays WHERE language = ?", (language,))
        return
    query = "SELECT revision, size, hidden FROM overlays WHERE language = ? AND height = ? AND recipe = ?"
    settled = database.execute(query, (language, _SETTLED, _recipe(contents))).fetchone()
    since, size, hidden = settled or (0, 0, "[]")
    changed = _changed(contents, since)
    # No higher overlay can bring back a stock entry that the settled one hides.
    unhides = any(changed.get(name, HIDDEN) is None for name in msgspec.json.decode(hidden))
    if unhides or len(changed) > max(size, RECENT_SIZE):
        settle(contents, compile_all(contents))
        return
    database.execute("DELETE FROM overlays WHERE language = ? AND height >= ?", (language, bool(settled)))
    if changed or not settled:
        _save(contents, _RECENT, _compile(contents, changed, changed))


def compile_all(contents: Contents) -> Compiled:
    bodies = {name: body for name, body in _changed(contents, 0).items() if body}
    return _compile(contents, bodies, [name for name in bodies if contents.stock.find_id(name) is not None])


def settle(contents: Contents, compiled: Compiled) -> None:
    """Save what `compile_all` gave, in this transaction or an earlier one, and put later changes on top."""
    _save(contents, _SETTLED, compiled)
    update(contents)


def rebuild(database: Database, language: str) -> None:
    """Compile a language afresh, as after an upgrade."""
    _adopt_stock_paradigms(Contents(database, language))
    database.execute("DELETE FROM overlays WHERE language = ?", (language,))
    update(Contents(database, language))


def _adopt_stock_paradigms(contents: Contents) -> None:
    """Take over a release's corrections. A name that now means another paradigm keeps the store's copy."""
    database, language = contents.database, contents.language
    copies = database.execute("SELECT id, body FROM stock_paradigms WHERE language = ?", (language,))
    for name, body in copies.fetchall():
        old, new = decode_paradigm(body), contents.stock.paradigm(name)
        if new and new != old and all(_corrects(one, old, new) for one in contents.entries_using(name)):
            query = "UPDATE stock_paradigms SET body = ? WHERE language = ? AND id = ?"
            database.execute(query, (encode(new), language, name))


def _corrects(entry: Entry, old: Paradigm, new: Paradigm) -> bool:
    """Whether the new paradigm fits, and keeps most of the entry's forms."""
    try:
        before, after = ({form.text for form in inflect(entry, paradigm)} for paradigm in (old, new))
    except ProgramError:
        return False
    return 2 * len(before & after) > len(before)


def _has_items(database: Database, language: str) -> bool:
    query = "SELECT 1 FROM items WHERE language = ? AND body IS NOT NULL LIMIT 1"
    return bool(database.execute(query, (language,)).fetchone())


def _recipe(contents: Contents) -> str:
    """The stock image changes with the image format, the grammar and the stock entries."""
    return contents.stock.image.digest


def _changed(contents: Contents, since: int) -> dict[str, str | None]:
    """By id, the bodies of the entries that a later revision changed, or whose paradigm it changed."""
    # One row, not one for each entry: on a busy server every row would wait its turn for the GIL.
    (bodies,) = contents.database.execute(
        """SELECT json_group_object(id, body) FROM (
               SELECT id, body FROM items WHERE language = :language AND kind = 'entry' AND revision > :since
               UNION ALL SELECT id, body FROM items INDEXED BY items_by_paradigm
               WHERE language = :language AND +revision <= :since AND paradigm IN (
                   SELECT id FROM items WHERE language = :language AND kind = 'paradigm' AND revision > :since
           ))""",
        {"language": contents.language, "since": since},
    ).fetchone()
    return msgspec.json.decode(bodies, type=dict[str, str | None])


def _compile(
    contents: Contents, bodies: dict[str, str | None] | dict[str, str], hidden: Collection[str]
) -> Compiled:
    entries = [decode_entry(body) for _, body in sorted(bodies.items()) if body and body != HIDDEN]
    lexicon = Lexicon(contents.language, entries, contents.paradigms_of(entries))
    image = compile_image(lexicon, contents.stock.grammar, hidden)
    revision = current_revision(contents.database)
    return Compiled(
        Image(image).digest, _recipe(contents), revision, len(bodies), encode(list(hidden)), image
    )


def _save(contents: Contents, height: int, compiled: Compiled) -> None:
    row = (contents.language, height, *compiled)
    contents.database.execute("INSERT OR REPLACE INTO overlays VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)
