"""The service's messages as lines of JSON and back, and as tables."""

from collections.abc import Iterable, Sequence
from typing import Any

import msgspec
from google.protobuf.message import Message
from google.protobuf.timestamp_pb2 import Timestamp

from wazn.model.features import format_features, parse_features
from wazn.v1 import lexicon_pb2 as pb
from wazn_cli.output.table import format_table, isolate
from wazn_cli.reading import write

_WIDEST = 64  # a verb's features fit


def plain(message: Message, zeros: bool = False) -> dict[str, Any]:
    """Its fields that are set, and with `zeros` the others of the top level. Features become objects."""
    fields = (
        [(field, getattr(message, field.name)) for field in message.DESCRIPTOR.fields]
        if zeros
        else message.ListFields()
    )
    return {
        field.name: [_value(field, one) for one in value] if field.is_repeated else _value(field, value)
        for field, value in fields
    }


def for_message(value: Any) -> Any:
    """What `plain` gave, as protobuf's JSON parser takes it."""
    if isinstance(value, list):
        return list(map(for_message, value))
    if not isinstance(value, dict):
        return value
    return {
        name: format_features(part) if name == "features" and isinstance(part, dict) else for_message(part)
        for name, part in value.items()
    }


def write_json(messages: Iterable[Message], zeros: bool = False) -> None:
    write(b"".join(msgspec.json.encode(plain(message, zeros)) + b"\n" for message in messages))


def write_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    cells = [[f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row] for row in rows]
    if cells:
        write(format_table(header, cells, _WIDEST))


def write_line(text: str) -> None:
    write(isolate(text) + "\n")


def write_entry(entry: pb.Entry, forms: Sequence[pb.WordForm], **more: object) -> None:
    """All that it says, then its forms."""
    facts = plain(entry) | more
    facts.pop("forms", None)
    if entry.have_passive:
        del facts["have_passive"]
    width = max(map(len, facts))
    for name, value in facts.items():
        for index, part in enumerate(value if isinstance(value, list) else [value]):
            write_line(f"{'' if index else name:<{width}}  {_phrase(part)}")
    write("\n")
    write_table(("form", "usage", "features"), ((form.text, form.usage, form.features) for form in forms))


def origin_name(origin: pb.Origin.ValueType) -> str:
    return pb.Origin.Name(origin).removeprefix("ORIGIN_").lower()


def origin_named(name: str | None) -> pb.Origin.ValueType:
    return pb.Origin.Value(f"ORIGIN_{(name or 'unspecified').upper()}")


def sample(forms: Sequence[pb.WordForm], count: int = 5) -> str:
    """A few different forms, from all over the table."""
    texts = list(dict.fromkeys(form.text for form in forms if form.usage != "nonstandard"))
    shown = texts[:: max(1, len(texts) // count)][:count]
    return " ".join(shown) + (" ..." if len(texts) > len(shown) else "")


def _value(field: Any, value: Any) -> Any:
    if isinstance(value, Timestamp):
        return value.ToJsonString()
    if isinstance(value, Message):
        return plain(value)
    if field.enum_type:
        return origin_name(value)
    return parse_features(value) if field.name == "features" else value


def _phrase(value: object) -> str:
    if isinstance(value, dict):
        return " ".join(f"{name}={_phrase(part)}" for name, part in value.items())
    if isinstance(value, list):
        return f"[{'; '.join(map(_phrase, value))}]"
    return f"{value:g}" if isinstance(value, float) else str(value)
