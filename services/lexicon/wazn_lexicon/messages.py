"""Between the model's values and the service's messages, whose fields have the same names."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

import msgspec
from google.protobuf.message import Message

from wazn.errors import InvalidInputError
from wazn.model import Entry, Form, Operator, Paradigm, Usage
from wazn.store.contents import Record
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon.checks import clean_entry, clean_form, clean_paradigm

Value = TypeVar("Value")

_CHOICES: dict[str, Sequence[str]] = {"operator": list(Operator), "usage": list(Usage)}
_REQUIRED = {
    "Entry": ("id", "lemma", "pos"),
    "Paradigm": ("id",),
    "Cell": ("features",),
    "Argument": ("role",),
    "Predicate": ("label",),
    "Relation": ("kind",),
}
"""What the model requires and a message may leave empty."""


def read_entry(message: pb.Entry) -> Entry:
    return clean_entry(_read(message, Entry))


def read_paradigm(message: pb.Paradigm) -> Paradigm:
    return clean_paradigm(_read(message, Paradigm))


def read_form(message: pb.WordForm) -> Form:
    return clean_form(_read(message, Form))


def entry_message(entry: Entry) -> pb.Entry:
    message = pb.Entry(**msgspec.to_builtins(entry) | {"have_passive": entry.have_passive})
    for sense in message.senses:
        for equivalent in sense.equivalents:
            if not equivalent.HasField("weight"):
                equivalent.weight = 1.0
    return message


def record_message(record: Record[Entry], matches: Sequence[Form] = ()) -> pb.EntryRecord:
    return pb.EntryRecord(
        entry=entry_message(record.value),
        origin=record.origin,
        version=record.version,
        matches=form_messages(matches),
    )


def paradigm_message(paradigm: Paradigm) -> pb.Paradigm:
    return pb.Paradigm(**msgspec.to_builtins(paradigm))


def form_messages(forms: Iterable[Form]) -> list[pb.WordForm]:
    return [pb.WordForm(**msgspec.to_builtins(form)) for form in forms]


def table_messages(entry: Entry, forms: Iterable[Form]) -> list[pb.WordForm]:
    """An entry's forms. The passives of a verb that has none in use are rare, as in `Generate`."""
    table = form_messages(forms)
    for form in () if entry.have_passive else table:
        if "Voice=Pass" in form.features and not form.usage:
            form.usage = Usage.RARE
    return table


def _read(message: Message, kind: type[Value]) -> Value:
    try:
        return msgspec.convert(_plain(message), kind)
    except msgspec.ValidationError as error:
        raise InvalidInputError(f"the {kind.__name__.lower()} is malformed: {error}") from None


def _plain(message: Message) -> dict[str, Any]:
    plain: dict[str, Any] = dict.fromkeys(_REQUIRED.get(message.DESCRIPTOR.name, ()), "")
    for field, value in message.ListFields():
        if field.message_type:
            plain[field.name] = list(map(_plain, value)) if field.is_repeated else _plain(value)
        elif field.name in _CHOICES and value not in _CHOICES[field.name]:
            valid = ", ".join(_CHOICES[field.name])
            raise InvalidInputError(f"unknown {field.name} {value[:40]!r}: the valid ones are {valid}")
        else:
            plain[field.name] = list(value) if field.is_repeated else value
    return plain
