"""Inflect: a lemma's tables, the making of one form, and a root's family."""

from starlette.responses import Response

from wazn.errors import InvalidInputError
from wazn.v1 import generator_pb2 as pb
from wazn.v1.lexicon_pb2 import EntryRecord, SearchEntriesRequest
from wazn_console.routing import route
from wazn_console.visit import Visit

_ITEM_FIELDS = ("lemma", "pos", "root", "pattern", "features")
_EXAMPLES = {
    "ar": ("قَالَ", "اِسْتَقْبَلَ", "رَأَى", "كِتَاب"),
    "aeb": ("مشى", "كتب", "قال"),
    "fr": ("aller", "asseoir", "cheval"),
}
_ON_REQUEST = {
    "ar": {"Passive": "Voice=Pass", "Energetic": "Mood=Ene"},
    "fr": {"Compound tenses": "Aspect=Perf", "Passive": "Voice=Pass", "Pronominal": "Reflex=Yes"},
}
"""A verb's forms that its table may lack, as the generator gives them only when they are asked for."""
_MAX_FAMILY = 1000


def inflect(visit: Visit) -> Response:
    if visit["root"] and not visit["pattern"] and not visit["lemma"]:
        return visit.redirect("/inflect/root", root=visit["root"])
    result, chosen = pb.GenerateResult(), 0
    with visit.reporting():
        if visit["lemma"] or visit["id"] or visit["root"] or visit["pattern"]:
            result, chosen = _generate(visit), visit.number("entry")
    chosen = chosen if chosen < len(result.entries) else 0
    return visit.render(
        "inflect.html",
        entries=result.entries,
        chosen=chosen,
        forms=[form for form in result.forms if form.entry == chosen],
        further=_ON_REQUEST.get(visit.language, {}),
        examples=_EXAMPLES.get(visit.language, ()),
    )


def explain(visit: Visit) -> Response:
    """The entry is found as on the page of its table, since a guessed one has no id to ask by."""
    result, chosen = _generate(visit, explain=True), visit.number("entry")
    forms = [form for form in result.forms if form.entry == chosen and form.features == visit["cell"]]
    if not forms:
        raise InvalidInputError(f"this word has no form with the features {visit['cell'] or '_'}")
    return visit.render("explain.html", entry=result.entries[chosen], forms=forms)


def family(visit: Visit) -> Response:
    if not visit["root"]:
        return visit.redirect("/inflect")
    request = SearchEntriesRequest(
        language=visit.language, root=visit["root"], commonest_first=True, page_size=_MAX_FAMILY
    )
    records = visit.services.lexicon.ask("SearchEntries", request).records
    groups: dict[str, list[EntryRecord]] = {}
    for record in records:
        groups.setdefault(record.entry.pos, []).append(record)
    return visit.render("family.html", groups=groups, count=len(records))


def _generate(visit: Visit, explain: bool = False) -> pb.GenerateResult:
    given = {name: visit[name] for name in _ITEM_FIELDS}
    item = pb.GenerateItem(entry_id=visit["id"], clitics=visit["clitics"].replace(",", " ").split(), **given)
    request = pb.GenerateRequest(
        language=visit.language, items=[item], options=pb.GenerateOptions(explain=explain)
    )
    result: pb.GenerateResult = visit.services.generator.ask("Generate", request).results[0]
    if result.error:
        raise InvalidInputError(result.error)
    return result


ROUTES = [route("/inflect", inflect), route("/inflect/form", explain), route("/inflect/root", family)]
