"""Lexicon: one entry, and its adding, editing and deleting."""

import base64

from google.protobuf.message import DecodeError
from starlette.responses import Response

from wazn.errors import InvalidInputError
from wazn.v1 import lexicon_pb2 as pb
from wazn_console.drafts import Draft
from wazn_console.routing import route
from wazn_console.visit import Visit

_CLUES = ("lemma", "pos", "like", "root", "pattern")


def show(visit: Visit) -> Response:
    """A posted form deletes the entry, or resets it to the stock one."""
    if visit.posted:
        with visit.reporting():
            return _remove(visit)
    reply = _get(visit)
    return visit.render("entry.html", record=reply.record, entry=reply.record.entry, forms=reply.forms)


def _remove(visit: Visit) -> Response:
    change = pb.Change(version=visit.number("version"))
    if visit["action"] == "reset":
        change.reset_entry = visit["id"]
        return visit.redirect("/lexicon/entry", id=visit["id"], saved=visit.edit(change).lexicon_revision)
    change.delete_entry, change.with_derived = visit["id"], True
    return visit.redirect("/lexicon/history", saved=visit.edit(change).lexicon_revision)


def add(visit: Visit) -> Response:
    """The lexicon's suggestions for a word, each with its forms. A posted form takes one."""
    suggestions = None
    if visit.posted:
        with visit.reporting():
            taken = _suggestion(visit)
            return _saved(visit, visit.edit(pb.Change(create_entry=taken.entry), *_companions(taken)))
    with visit.reporting():
        if any(visit[name] for name in _CLUES if name != "pos"):
            request = pb.SuggestEntriesRequest(language=visit.language, stems=visit.words("stems"))
            for name in _CLUES:
                setattr(request, name, visit[name])
            suggestions = visit.services.lexicon.ask("SuggestEntries", request).suggestions
    return visit.render("add.html", suggestions=suggestions, pack=_pack)


def edit(visit: Visit) -> Response:
    """The entry `id`, or else a new one, which may start from a suggestion."""
    suggestion, version, forms = _suggestion(visit), visit.number("version"), []
    if "version" in visit.fields:
        draft = Draft.read(pb.Entry, visit.fields)
    elif visit["id"]:
        record = _get(visit).record
        draft, version = Draft.of(record.entry), record.version
    else:
        blank = pb.Entry(
            lemma=visit["lemma"], pos=visit["pos"], paradigm=visit["paradigm"], have_passive=True
        )
        draft = Draft.of(suggestion.entry if visit["suggestion"] else blank)
    with visit.reporting():
        entry = draft.message()
        if visit.posted and visit["action"] == "save":
            entry.id = visit["id"] or entry.id
            change = (
                pb.Change(update_entry=entry, version=version)
                if visit["id"]
                else pb.Change(create_entry=entry)
            )
            return _saved(visit, visit.edit(change, *_companions(suggestion, entry)))
        if entry.lemma and entry.pos:
            paradigm = next((one for one in suggestion.paradigms if one.id == entry.paradigm), None)
            request = pb.PreviewFormsRequest(language=visit.language, entry=entry, paradigm=paradigm)
            forms = visit.services.lexicon.ask("PreviewForms", request).forms
    return visit.render("edit_entry.html", group=draft.form(), version=version, forms=forms)


def _get(visit: Visit) -> pb.GetEntryResponse:
    request = pb.GetEntryRequest(language=visit.language, id=visit["id"])
    reply: pb.GetEntryResponse = visit.services.lexicon.ask("GetEntry", request)
    return reply


def _companions(suggestion: pb.Suggestion, entry: pb.Entry | None = None) -> list[pb.Change]:
    """Create the suggested entries that the entry still links to, and the paradigms that they all use."""
    entry = entry or suggestion.entry
    linked = {relation.target for relation in entry.relations}
    related = [other for other in suggestion.related if other.id in linked]
    used = {one.paradigm for one in (entry, *related)}
    return [
        *(pb.Change(create_entry=other) for other in related),
        *(pb.Change(create_paradigm=one) for one in suggestion.paradigms if one.id in used),
    ]


def _saved(visit: Visit, reply: pb.EditResponse) -> Response:
    """Back to the text in which the word was met, or else on to its entry."""
    if visit["text"]:
        return visit.redirect("/analyze", text=visit["text"], saved=reply.lexicon_revision)
    return visit.redirect("/lexicon/entry", id=reply.ids[0], saved=reply.lexicon_revision)


def _pack(suggestion: pb.Suggestion) -> str:
    """A form carries the suggestion itself, so that what is saved is what was shown."""
    bare = pb.Suggestion(entry=suggestion.entry, paradigms=suggestion.paradigms, related=suggestion.related)
    return base64.urlsafe_b64encode(bare.SerializeToString()).decode()


def _suggestion(visit: Visit) -> pb.Suggestion:
    try:
        return pb.Suggestion.FromString(base64.urlsafe_b64decode(visit["suggestion"]))
    except (ValueError, DecodeError):
        raise InvalidInputError("the form's suggestion is damaged: look the word up again") from None


ROUTES = [
    route("/lexicon/entry", show, "GET", "POST"),
    route("/lexicon/add", add, "GET", "POST"),
    route("/lexicon/edit", edit, "GET", "POST"),
]
