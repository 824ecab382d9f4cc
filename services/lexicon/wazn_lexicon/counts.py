"""Counts a language's entries and forms, and lists its paradigms with how much they are used."""

from collections import Counter
from collections.abc import Iterator

from wazn.lexicon_view import LexiconView
from wazn.limits import MAX_CALL_ITEMS
from wazn.model import Paradigm, Usage
from wazn.stack import Stack
from wazn.store.contents import Contents, Record
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.index import Row, all_rows, hidden_numbers, rows_in_force
from wazn_lexicon.messages import paradigm_message


def statistics(stack: Stack) -> pb.GetStatisticsResponse:
    reply = pb.GetStatisticsResponse(hidden_entries=len(hidden_numbers(stack)))
    by_pos, by_root_class, by_paradigm = Counter[str](), Counter[str](), Counter[str]()
    for level in stack.levels:
        rows = rows_in_force(stack, level)
        view, compounds = level.view, [row for row in rows if row.compound]
        reply.entries += len(rows)
        reply.compounds += len(compounds)
        reply.user_entries += len(rows) if level.lookup.source == "user" else 0
        reply.form_values += _form_count(view, [row for row in rows if not row.compound])
        reply.compound_form_values += _form_count(view, compounds)
        by_pos.update(row.pos for row in rows)
        for name, count in Counter(row.paradigm for row in rows if row.paradigm).items():
            by_paradigm[name] += count
            by_root_class[view.paradigms[name].root_class] += count
    del by_root_class[""]
    reply.simple_lemmas = reply.entries - reply.compounds
    reply.by_pos.extend(_groups(by_pos))
    reply.by_root_class.extend(_groups(by_root_class))
    reply.by_paradigm.extend(_groups(by_paradigm))
    return reply


class ParadigmUse:
    """How many entries each paradigm has, and the commonest of them."""

    def __init__(self, stack: Stack) -> None:
        rows = all_rows(stack)
        self._counts = Counter(row.paradigm for row in rows)
        self._examples = {row.paradigm: row.lemma for row in sorted(rows, key=lambda row: row.frequency)}

    def describe(self, record: Record[Paradigm], with_cells: bool) -> pb.ParadigmRecord:
        paradigm = record.value
        shown = (
            paradigm if with_cells else Paradigm(paradigm.id, (), paradigm.root_class, paradigm.categories)
        )
        return pb.ParadigmRecord(
            paradigm=paradigm_message(shown),
            origin=record.origin,
            version=record.version,
            cell_count=len(paradigm.cells),
            entry_count=self._counts[paradigm.id],
            example=self._examples.get(paradigm.id, ""),
        )


def find_paradigms(stack: Stack, contents: Contents, request: pb.SearchParadigmsRequest) -> list[str]:
    """Their ids, sorted."""
    classes = {name: note.root_class for view in stack.views for name, note in view.paradigms.items()}
    own = {
        name: record.value.root_class
        for name in contents.bodies("paradigm")
        if (record := contents.paradigm(name))
    }
    text = request.text.casefold()
    return sorted(
        name
        for name, root_class in (classes | own).items()
        if request.origin in (pb.ORIGIN_UNSPECIFIED, pb.ORIGIN_USER if name in own else pb.ORIGIN_STOCK)
        if text in name.casefold() or text in root_class.casefold()
    )


def _form_count(view: LexiconView, rows: list[Row]) -> int:
    standard = [Usage.NONSTANDARD not in tag.traits for tag in view.tags]
    examples = {row.table: row.number for row in rows}
    return sum(
        count * sum(standard[tag] for tag in view.layer.entries.tag_numbers(examples[table]))
        for table, count in Counter(row.table for row in rows).items()
    )


def _groups(counts: Counter[str]) -> Iterator[pb.EntryCount]:
    for name, count in sorted(counts.items(), key=lambda group: (-group[1], group[0]))[:MAX_CALL_ITEMS]:
        yield pb.EntryCount(name=name, entries=count)
