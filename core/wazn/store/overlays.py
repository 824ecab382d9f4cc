"""Compiles users' entries to overlays, which are kept in the store beside them.

A language has a stack of them. The lowest holds everything up to some revision, and each of the others
what changed after the one below. An edit compiles only the top one, or starts another once that is large,
so its cost does not grow with the lexicon. *Settling* merges the stack into one overlay again.
"""

from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from wazn.compiler import compile_image
from wazn.compiler.inflect import inflect
from wazn.engine.image import Image
from wazn.errors import ProgramError
from wazn.model import Entry, Lexicon, Paradigm
from wazn.store.contents import HIDDEN, Contents, decode_entry, decode_paradigm, encode
from wazn.store.database import Database, current_revision
from wazn.v1.lexicon_pb2 import Overlay

RECENT_SIZE = 500
"""An overlay with more entries than this is left alone by edits, and is due to be settled."""

MAX_OVERLAYS = 7
"""Of one language, should edits outrun settling. Each costs every word another lookup.

The last is kept small, so that an edit after a run of large batches does not compile them again.
"""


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
    query = "SELECT DISTINCT language FROM overlays WHERE height > 0 AND size > ?"
    return [language for (language,) in database.execute(query, (RECENT_SIZE,))]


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
    foundations = _foundations(contents)
    height, since = foundations[-1]
    changed = _changed(contents, since)
    if len(foundations) == MAX_OVERLAYS and len(changed) > RECENT_SIZE:
        height, since = foundations[-2]
        changed = _changed(contents, since)
    database.execute("DELETE FROM overlays WHERE language = ? AND height >= ?", (language, height))
    if changed or not height:
        _save(contents, height, _compile(contents, changed, since, current_revision(database)))


def compile_all(contents: Contents) -> Compiled:
    """One overlay in place of the language's stack."""
    query = "SELECT max(revision) FROM overlays WHERE language = ?"
    (revision,) = contents.database.execute(query, (contents.language,)).fetchone()
    return _compile(contents, _changed(contents, 0), 0, revision or 0)


def settle(contents: Contents, compiled: Compiled) -> None:
    """Save what `compile_all` gave in an earlier transaction, and keep later changes on top."""
    database, key = contents.database, (contents.language, compiled.revision)
    if database.execute("SELECT 1 FROM overlays WHERE language = ? AND revision = ?", key).fetchone():
        database.execute("DELETE FROM overlays WHERE language = ? AND revision <= ?", key)
    else:  # the top one has been compiled again, with later changes
        database.execute("DELETE FROM overlays WHERE language = ?", key[:1])
    _save(contents, 0, compiled)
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


def _foundations(contents: Contents) -> list[tuple[int, int]]:
    """Each height from which the stack may be compiled again, with the last revision held below it."""
    database, language = contents.database, contents.language
    stack = database.execute(
        """SELECT height, revision, size, hidden FROM overlays WHERE language = ? AND recipe = ?
           ORDER BY height LIMIT ?""",
        (language, _recipe(contents), MAX_OVERLAYS - 1),
    )
    foundations = [(0, 0)]
    for height, revision, size, hidden in stack.fetchall():
        query = "SELECT id FROM items WHERE language = ? AND kind = 'entry' AND revision > ? AND body IS NULL"
        removed = {name for (name,) in database.execute(query, (language, revision))}
        # No higher overlay can bring back a stock entry that this one hides.
        if size <= RECENT_SIZE or (removed and not removed.isdisjoint(msgspec.json.decode(hidden))):
            break
        foundations.append((height + 1, revision))
    return foundations


def _compile(contents: Contents, bodies: dict[str, str | None], since: int, revision: int) -> Compiled:
    """`bodies` is what has changed after the revision `since`."""
    stock = {name: number for name in bodies if (number := contents.stock.find_id(name)) is not None}
    entries = [decode_entry(body) for _, body in sorted(bodies.items()) if body and body != HIDDEN]
    for at, entry in enumerate(entries):
        if entry.id in stock and not entry.frequency:  # an override does not make a rare word common
            frequency = contents.stock.entry(stock[entry.id]).frequency
            entries[at] = replace(entry, frequency=frequency or contents.stock.grammar.unknown_frequency)
    covered = sorted(name for name in stock if bodies[name])
    replaced = bodies.keys() - stock.keys() - _created(contents, since) if since else ()
    lexicon = Lexicon(contents.language, entries, contents.paradigms_of(entries))
    image = compile_image(lexicon, contents.stock.grammar, [*covered, *replaced])
    return Compiled(Image(image).digest, _recipe(contents), revision, len(bodies), encode(covered), image)


def _created(contents: Contents, since: int) -> set[str]:
    """Ids that are in no lower overlay, so that replicas need not look for them there."""
    (names,) = contents.database.execute(
        """SELECT json_group_array(id) FROM (
               SELECT id FROM changes WHERE revision > ? AND language = ? AND kind = 'entry'
               GROUP BY id HAVING count(before) = 0
           )""",
        (since, contents.language),
    ).fetchone()
    return msgspec.json.decode(names, type=set[str])


def _save(contents: Contents, height: int, compiled: Compiled) -> None:
    row = (contents.language, height, *compiled)
    contents.database.execute("INSERT OR REPLACE INTO overlays VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)
