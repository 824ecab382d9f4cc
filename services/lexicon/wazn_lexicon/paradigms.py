"""Lists a language's paradigms, with how much they are used."""

from bisect import bisect_right
from collections import Counter

from wazn.model import Paradigm
from wazn.stack import Stack
from wazn.store.contents import Contents, Record
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.index import all_rows
from wazn_lexicon.messages import paradigm_message
from wazn_lexicon.paging import fill_page, last_key


class Use:
    """How many entries each paradigm has, and the commonest of them."""

    def __init__(self, stack: Stack) -> None:
        rows = all_rows(stack)
        self.counts = Counter(row.paradigm for row in rows)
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
            entry_count=self.counts[paradigm.id],
            example=self._examples.get(paradigm.id, ""),
        )


def search(
    stack: Stack, contents: Contents, request: pb.SearchParadigmsRequest
) -> pb.SearchParadigmsResponse:
    use, after = Use(stack), last_key(request, tuple[int, str])
    keys = sorted(
        (-use.counts[name] if request.commonest_first else 0, name)
        for name in _find(stack, contents, request)
    )
    records = (
        (key, use.describe(record, with_cells=False))
        for key in keys[bisect_right(keys, after) if after else 0 :]
        if (record := contents.paradigm(key[1]))
    )
    page, token = fill_page(request, records)
    return pb.SearchParadigmsResponse(records=page, next_page_token=token, total=len(keys))


def _find(stack: Stack, contents: Contents, request: pb.SearchParadigmsRequest) -> list[str]:
    classes = {name: note.root_class for view in stack.views for name, note in view.paradigms.items()}
    own = {
        name: record.value.root_class
        for name in contents.bodies("paradigm")
        if (record := contents.paradigm(name))
    }
    text = request.text.casefold()
    return [
        name
        for name, root_class in (classes | own).items()
        if request.origin in (pb.ORIGIN_UNSPECIFIED, pb.ORIGIN_USER if name in own else pb.ORIGIN_STOCK)
        if text in name.casefold() or text in root_class.casefold()
    ]
