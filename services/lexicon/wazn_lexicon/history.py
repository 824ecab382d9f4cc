"""Lists revisions and takes them back."""

from collections.abc import Iterator

from wazn.errors import ConflictError, InvalidInputError, NotFoundError
from wazn.images import is_installed, stock_view
from wazn.languages import STOCK
from wazn.store.contents import HIDDEN
from wazn.store.database import Database
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.checks import clean_name
from wazn_lexicon.drafts import Revision
from wazn_lexicon.paging import fill_page, last_key

_SHOWN_CHANGES = 10
_OF_STOCK = {"created": "overridden", "deleted": "reset"}
_LAST_NUMBER = (1 << 63) - 1  # of SQLite


def list_revisions(
    database: Database, request: pb.ListRevisionsRequest, language: str
) -> pb.ListRevisionsResponse:
    before = max(0, min(last_key(request, int) or _LAST_NUMBER, _LAST_NUMBER))
    rows = database.execute(
        """SELECT * FROM revisions WHERE revision < :before AND (:language || :id = '' OR EXISTS (
               SELECT 1 FROM changes WHERE changes.revision = revisions.revision
               AND :language IN ('', language) AND :id IN ('', id)
           )) ORDER BY revision DESC""",
        {"before": before, "language": language, "id": clean_name(request.id)},
    )

    def revisions() -> Iterator[tuple[int, pb.Revision]]:
        for number, seconds, note, undoes, undone_by in rows:
            revision = pb.Revision(revision=number, note=note, undoes=undoes, undone_by=undone_by)
            revision.time.FromMicroseconds(round(seconds * 1e6))
            _summarize(database, revision)
            yield number, revision

    page, token = fill_page(request, revisions())
    rows.close()
    return pb.ListRevisionsResponse(revisions=page, next_page_token=token)


def undo(revision: Revision, number: int) -> int:
    """Make `revision` the opposite of another, by default the latest that stands. Returns its number."""
    database = revision.database
    number = number or _latest(database)
    query = "SELECT undone_by FROM revisions WHERE revision = ?"
    if not (row := database.execute(query, (min(number, _LAST_NUMBER),)).fetchone()):
        raise NotFoundError(f"there is no revision {number}")
    if row[0]:
        raise ConflictError(f"revision {number} was undone by revision {row[0]}: undo that one to redo it")
    query = "SELECT language, kind, id, before, after FROM changes WHERE revision = ?"
    if not (changes := database.execute(query, (number,)).fetchall()):
        raise InvalidInputError(f"revision {number} restored a backup: restore another one to go back")
    for language, kind, name, before, after in changes:
        draft = revision.draft(language)
        if (item := draft.item(kind, name)).body != after:
            raise ConflictError(
                f"revision {item.version} has changed {kind} {name!r} since revision {number}: undo it first"
            )
        draft.put(kind, name, before)
    revision.note, revision.undoes = f"Undo revision {number}", number
    _mark_undone(database, number, revision.number)
    return number


def _latest(database: Database) -> int:
    row = database.execute(
        """SELECT revision FROM revisions WHERE NOT undoes AND NOT undone_by
           AND revision IN (SELECT revision FROM changes) ORDER BY revision DESC"""
    ).fetchone()
    if not row:
        raise NotFoundError("there is no edit to undo")
    return int(row[0])


def _mark_undone(database: Database, number: int, by: int) -> None:
    """Undoing an undo lets what that took back stand again, and so on down the chain."""
    stands = False
    while number:
        database.execute(
            "UPDATE revisions SET undone_by = ? WHERE revision = ?", (0 if stands else by, number)
        )
        (number,) = database.execute("SELECT undoes FROM revisions WHERE revision = ?", (number,)).fetchone()
        stands = not stands


def _summarize(database: Database, revision: pb.Revision) -> None:
    key = {"revision": revision.revision, "hidden": HIDDEN, "shown": _SHOWN_CHANGES}
    query = "SELECT count(*) FROM changes WHERE revision = :revision"
    (revision.change_count,) = database.execute(query, key).fetchone()
    for language, kind, name, action in database.execute(
        """SELECT language, kind, id, CASE WHEN after IS NULL THEN 'deleted'
               WHEN after = :hidden THEN 'hidden' WHEN before != :hidden THEN 'updated' ELSE 'created' END
           FROM changes WHERE revision = :revision LIMIT :shown""",
        key,
    ):
        stock = kind == "entry" and action in _OF_STOCK and _is_stock(language, name)
        revision.changes.add(
            language=language, kind=kind, id=name, action=_OF_STOCK[action] if stock else action
        )


def _is_stock(language: str, name: str) -> bool:
    return language in STOCK and is_installed(language) and stock_view(language).find_id(name) is not None
