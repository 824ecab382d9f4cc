"""Counts a language's entries and forms."""

from collections import Counter
from collections.abc import Iterator

from wazn.lexicon_view import LexiconView
from wazn.limits import MAX_CALL_ITEMS
from wazn.model import Usage
from wazn.stack import Stack
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.index import Row, hidden_numbers, rows_in_force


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
