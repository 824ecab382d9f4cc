"""Lexicon: paradigms, and their editor."""

from starlette.responses import Response

from wazn.errors import InvalidInputError
from wazn.model.operations import ARGUMENTS
from wazn.v1 import lexicon_pb2 as pb
from wazn_console.drafts import Draft, write_program
from wazn_console.pages.search import origin
from wazn_console.routing import route
from wazn_console.visit import Visit


def search(visit: Visit) -> Response:
    request = pb.SearchParadigmsRequest(
        language=visit.language,
        text=visit["text"],
        origin=origin(visit),
        page_token=visit["page"],
        commonest_first=True,
    )
    return visit.render("paradigms.html", reply=visit.services.lexicon.ask("SearchParadigms", request))


def show(visit: Visit) -> Response:
    """A posted form deletes the paradigm."""
    if visit.posted:
        with visit.reporting():
            reply = visit.edit(pb.Change(delete_paradigm=visit["id"], version=visit.number("version")))
            return visit.redirect("/lexicon/paradigms", saved=reply.lexicon_revision)
    record = _get(visit, visit["id"])
    return visit.render("paradigm.html", record=record, write_program=write_program)


def induce(visit: Visit) -> Response:
    """From a model word's table of forms to the editor."""
    if visit.posted:
        with visit.reporting():
            request = pb.InduceParadigmRequest(
                id=visit["name"], lemma=visit["lemma"], root=visit["root"], forms=_read_table(visit["table"])
            )
            return _editor(visit, Draft.of(visit.services.lexicon.ask("InduceParadigm", request).paradigm))
    return visit.render("induce.html")


def edit(visit: Visit) -> Response:
    """The paradigm `id`, or else a new one, which may be a copy of the paradigm `like`."""
    source = visit["id"] or visit["like"]
    if visit.posted:
        return _editor(visit, Draft.read(pb.Paradigm, visit.fields), source)
    if not source:
        return _editor(visit, Draft.of(pb.Paradigm(cells=[pb.Cell()])))
    record = _get(visit, source)
    model = _model(visit, record)
    record.paradigm.id = visit["id"] or f"{source}-copy"
    visit.fields |= {"version": str(record.version), "lemma": model.lemma, "stems": ", ".join(model.stems)}
    return _editor(visit, Draft.of(record.paradigm), source)


def _editor(visit: Visit, draft: Draft[pb.Paradigm], source: str = "") -> Response:
    forms = []
    with visit.reporting():
        paradigm = draft.message(_get(visit, source).paradigm.cells if source else ())
        paradigm.id = visit["id"] or paradigm.id
        if visit.posted and visit["action"] == "save":
            change = pb.Change(create_paradigm=paradigm)
            if visit["id"]:
                change = pb.Change(update_paradigm=paradigm, version=visit.number("version"))
            reply = visit.edit(change)
            return visit.redirect("/lexicon/paradigm", id=reply.ids[0], saved=reply.lexicon_revision)
        if visit["lemma"]:
            paradigm.id = paradigm.id or visit["lemma"]
            entry = pb.Entry(lemma=visit["lemma"], pos="X", stems=visit.words("stems"))
            request = pb.PreviewFormsRequest(language=visit.language, entry=entry, paradigm=paradigm)
            forms = visit.services.lexicon.ask("PreviewForms", request).forms
    return visit.render("edit_paradigm.html", group=draft.form(), forms=forms, operators=ARGUMENTS)


def _get(visit: Visit, name: str) -> pb.ParadigmRecord:
    request = pb.GetParadigmRequest(language=visit.language, id=name)
    record: pb.ParadigmRecord = visit.services.lexicon.ask("GetParadigm", request).record
    return record


def _model(visit: Visit, record: pb.ParadigmRecord) -> pb.Entry:
    """The commonest entry that uses the paradigm, or an empty one."""
    request = pb.SearchEntriesRequest(
        language=visit.language, paradigm=record.paradigm.id, lemma=record.example
    )
    found = visit.services.lexicon.ask("SearchEntries", request).records
    return next((one.entry for one in found if one.entry.lemma == record.example), pb.Entry())


def _read_table(text: str) -> list[pb.WordForm]:
    """Each line has a form, its features and perhaps its usage, as typed or pasted from a spreadsheet."""
    forms = []
    for number, line in enumerate(text.splitlines(), 1):
        if not (words := line.split()):
            continue
        marked = [at for at, word in enumerate(words) if "=" in word or word == "_"]
        if len(marked) != 1 or marked[0] == 0 or len(words) > marked[0] + 2:
            raise InvalidInputError(
                f"line {number} is not a form and its features, such as: chevaux Number=Plur"
            )
        at = marked[0]
        forms.append(
            pb.WordForm(text=" ".join(words[:at]), features=words[at], usage="".join(words[at + 1 :]))
        )
    return forms


ROUTES = [
    route("/lexicon/paradigms", search),
    route("/lexicon/paradigm", show, "GET", "POST"),
    route("/lexicon/paradigm/new", induce, "GET", "POST"),
    route("/lexicon/paradigm/edit", edit, "GET", "POST"),
]
