"""Finds the entries that an argument names, by id or by lemma."""

from wazn.errors import InvalidInputError, NotFoundError
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.lexicon.session import Session


def find_entries(
    session: Session, language: str, word: str, *origins: pb.Origin.ValueType
) -> list[pb.EntryRecord]:
    """The entry with this id, or else those with this lemma: of the first of the `origins` that has any."""
    try:
        return [session.call("GetEntry", pb.GetEntryRequest(language=language, id=word)).record]
    except NotFoundError:
        for origin in (origins or [pb.ORIGIN_UNSPECIFIED]) if word.strip() else []:
            request = pb.SearchEntriesRequest(language=language, lemma=word, origin=origin)
            if records := list(session.call("SearchEntries", request).records):
                return [record for record in records if record.entry.lemma == word] or records
        return []


def find_entry(
    session: Session, language: str, word: str, pos: str | None = None, *origins: pb.Origin.ValueType
) -> pb.EntryRecord:
    records = find_entries(session, language, word, *origins)
    records = [record for record in records if not pos or record.entry.pos == pos.upper()]
    if not records:
        raise NotFoundError(f"no entry of {language} has the lemma or the id {word!r}")
    if len(records) > 1:
        names = ", ".join(record.entry.id for record in records)
        raise InvalidInputError(f"{word} fits {len(records)} entries: give one of the ids {names}")
    return records[0]
