"""Carries out the changes of an `Edit`."""

from collections.abc import Sequence

from wazn import limits
from wazn.errors import ConflictError, InvalidInputError, LimitError, WaznError
from wazn.store.contents import HIDDEN, Kind, encode
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.checks import clean_name
from wazn_lexicon.drafts import Draft
from wazn_lexicon.messages import read_entry, read_paradigm


def apply_changes(draft: Draft, changes: Sequence[pb.Change]) -> pb.EditResponse:
    """The reply, but for its revision."""
    if len(changes) > limits.MAX_CALL_ITEMS:
        raise LimitError(
            f"the batch has {len(changes):,} changes, and the limit is {limits.MAX_CALL_ITEMS:,}: "
            "send several batches, or import a file"
        )
    names, linked = [], list[str]()
    for number, change in enumerate(changes, 1):
        try:
            if not (action := change.WhichOneof("action")):
                raise InvalidInputError("a change needs an action, such as create_entry")
            if change.with_derived and (entry := draft.in_force(clean_name(change.delete_entry))):
                linked += (link.target for link in entry.relations)
            names.append(_ACTIONS[action](draft, change))
        except WaznError as error:
            raise (type(error)(f"change {number}: {error}") if len(changes) > 1 else error) from None
    return pb.EditResponse(ids=names, derived_ids=_delete_derived(draft, linked))


def _delete_derived(draft: Draft, linked: list[str]) -> list[str]:
    deleted = []
    for name in linked:
        record = draft.entry(name)
        own = record and record.origin == pb.ORIGIN_USER and "VerbForm=" in record.value.features
        if own and not draft.linker(name):
            draft.put("entry", name, None)
            deleted.append(name)
    return deleted


def _create_entry(draft: Draft, change: pb.Change) -> str:
    entry = read_entry(change.create_entry)
    if draft.in_force(entry.id):
        raise ConflictError(f"entry {entry.id!r} exists: update it, or give the new one another id")
    draft.put("entry", entry.id, encode(entry))
    return entry.id


def _update_entry(draft: Draft, change: pb.Change) -> str:
    entry = read_entry(change.update_entry)
    if not (record := draft.entry(entry.id)):
        raise draft.missing("entry", entry.id)
    _check_version(draft, change, "entry", entry.id)
    if record.origin != pb.ORIGIN_STOCK or record.value != entry:
        draft.put("entry", entry.id, encode(entry))
    return entry.id


def _delete_entry(draft: Draft, change: pb.Change) -> str:
    name = clean_name(change.delete_entry)
    if not draft.in_force(name):
        raise draft.missing("entry", name)
    _check_version(draft, change, "entry", name)
    draft.put("entry", name, None if draft.stock.find_id(name) is None else HIDDEN)
    return name


def _reset_entry(draft: Draft, change: pb.Change) -> str:
    name = clean_name(change.reset_entry)
    if not draft.entry(name):
        raise draft.missing("entry", name)
    if draft.stock.find_id(name) is None:
        raise ConflictError(f"{name!r} is a user's own entry, with no stock one to go back to")
    _check_version(draft, change, "entry", name)
    draft.put("entry", name, None)
    return name


def _create_paradigm(draft: Draft, change: pb.Change) -> str:
    paradigm = read_paradigm(change.create_paradigm)
    if not (record := draft.paradigm(paradigm.id)):
        draft.put("paradigm", paradigm.id, encode(paradigm))
    elif record.value != paradigm:
        raise ConflictError(f"paradigm {paradigm.id!r} exists: update it, or give the new one another id")
    return paradigm.id


def _update_paradigm(draft: Draft, change: pb.Change) -> str:
    paradigm = read_paradigm(change.update_paradigm)
    _check_own_paradigm(draft, change, paradigm.id)
    draft.put("paradigm", paradigm.id, encode(paradigm))
    return paradigm.id


def _delete_paradigm(draft: Draft, change: pb.Change) -> str:
    name = clean_name(change.delete_paradigm)
    _check_own_paradigm(draft, change, name)
    draft.put("paradigm", name, None)
    return name


def _check_own_paradigm(draft: Draft, change: pb.Change, name: str) -> None:
    if not (record := draft.paradigm(name)):
        raise draft.missing("paradigm", name)
    if record.origin == pb.ORIGIN_STOCK:
        raise ConflictError(
            f"{name!r} is a stock paradigm, which cannot be changed: save a copy under a new id"
        )
    _check_version(draft, change, "paradigm", name)


def _check_version(draft: Draft, change: pb.Change, kind: Kind, name: str) -> None:
    version = draft.version(kind, name)
    if not change.force and change.version != version:
        raise ConflictError(
            f"{kind} {name!r} is at version {version}, and the change was made to version {change.version}: "
            "read it again"
        )


_ACTIONS = {
    "create_entry": _create_entry,
    "update_entry": _update_entry,
    "delete_entry": _delete_entry,
    "reset_entry": _reset_entry,
    "create_paradigm": _create_paradigm,
    "update_paradigm": _update_paradigm,
    "delete_paradigm": _delete_paradigm,
}
