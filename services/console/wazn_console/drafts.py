"""An entry or a paradigm while it is edited: every field of its message, as a form shows and returns it.

A draft keeps what was typed, even if it is no valid message. Its inputs are named by their paths, such as
`draft.senses.0.examples.1`. The form follows the contract's messages, so saving it drops no field.
"""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from wazn.errors import InvalidInputError
from wazn.model.operations import Operation, Operator, parse_operations
from wazn.v1 import lexicon_pb2 as pb

Edited = TypeVar("Edited", pb.Entry, pb.Paradigm)
Tree = dict[str, Any]
"""A message's texts by field name. A list is a tree too, with its positions for names."""

_ROOT = "draft"
_MAX_DEPTH = 200  # names in a path: two for each level, of which protobuf allows 100
_TATWEEL = "\u0640"
_LEADING_MARK = re.compile(rf"(?<=[( ]){_TATWEEL}?(?=[\u064b-\u0652\u0670])")


class Input(NamedTuple):
    kind: str  # the message and the field, as "Sense.definition"
    path: str
    value: str
    is_flag: bool = False


class Group(NamedTuple):
    """A message, or one text of a list."""

    path: str
    inputs: list[Input]
    lists: list["Listing"]


class Listing(NamedTuple):
    kind: str
    path: str
    groups: list[Group]
    next_path: str  # of an item that may be added, if one may


class Draft(Generic[Edited]):
    def __init__(self, kind: type[Edited], tree: Tree) -> None:
        self._kind: type[Edited] = kind
        self._tree = tree

    @classmethod
    def of(cls, message: Edited) -> "Draft[Edited]":
        return cls(type(message), _tree(message))

    @classmethod
    def read(cls, kind: type[Edited], fields: Mapping[str, str]) -> "Draft[Edited]":
        """From a posted form, whose button may `add` or `remove` the item at a path."""
        draft = cls(kind, {})
        for path, value in fields.items():
            if path.startswith(f"{_ROOT}."):
                parent, name = draft._find(path)
                parent[name] = value
        if path := fields.get("add", ""):
            parent, name = draft._find(path)
            parent.setdefault(name, {})
        if path := fields.get("remove", ""):
            parent, name = draft._find(path)
            parent.pop(name, None)
        return draft

    def form(self) -> Group:
        return _group(self._kind.DESCRIPTOR, self._tree, _ROOT)

    def message(self, programs: Iterable[pb.Cell] = ()) -> Edited:
        """Without the items left blank. The `programs` are kept exactly where they are unchanged."""
        message = self._kind()
        _fill(message, self._tree, {write_program(cell): cell.operations for cell in programs})
        return message

    def _find(self, path: str) -> tuple[Tree, str]:
        *names, last = path.split(".")
        tree = self._tree
        for name in names[1:]:
            tree = tree.setdefault(name, {})
            if not isinstance(tree, dict) or len(names) > _MAX_DEPTH:
                raise InvalidInputError(f"the form has no field {path[:80]!r}")
        return tree, last


def with_bases(program: str) -> str:
    """With a tatweel under each vowel mark that begins a text, which would else sit on the bracket."""
    return _LEADING_MARK.sub(_TATWEEL, program)


def write_program(cell: pb.Cell) -> str:
    steps = (
        str(Operation(Operator(step.operator), step.text, step.position, step.count, step.target))
        for step in cell.operations
    )
    return with_bases(" ".join(steps))


def _is_program(field: Any) -> bool:
    return field.message_type is pb.Operation.DESCRIPTOR


def _kind(field: Any) -> str:
    return f"{field.containing_type.name}.{field.name}"


def _tree(message: Any) -> Tree:
    tree: Tree = {}
    for field, value in message.ListFields():
        if _is_program(field):
            tree[field.name] = write_program(message)
        elif field.is_repeated:
            tree[field.name] = {
                str(at): _tree(item) if field.message_type else item for at, item in enumerate(value)
            }
        elif field.message_type:
            tree[field.name] = _tree(value)
        elif field.type == field.TYPE_BOOL:
            tree[field.name] = "1" if value else ""
        else:
            tree[field.name] = str(value).removesuffix(".0" if isinstance(value, float) else "")
    return tree


def _text(node: object) -> str:
    return node if isinstance(node, str) else ""


def _branch(node: object) -> Tree:
    return node if isinstance(node, dict) else {}


def _group(descriptor: Any, tree: Tree, path: str) -> Group:
    group = Group(path, [], [])
    for field in descriptor.fields:
        node, place, kind = tree.get(field.name), f"{path}.{field.name}", _kind(field)
        if _is_program(field) or not (field.is_repeated or field.message_type):
            group.inputs.append(Input(kind, place, _text(node), field.type == field.TYPE_BOOL))
        elif field.is_repeated:
            items = [_item(field, item, f"{place}.{at}") for at, item in enumerate(_branch(node).values())]
            group.lists.append(Listing(kind, place, items, f"{place}.{len(items)}"))
        else:
            items = [] if node is None else [_item(field, node, place)]
            group.lists.append(Listing(kind, place, items, "" if items else place))
    return group


def _item(field: Any, node: object, path: str) -> Group:
    if field.message_type:
        return _group(field.message_type, _branch(node), path)
    return Group(path, [Input(_kind(field), path, _text(node))], [])


def _fill(message: Any, tree: Tree, programs: Mapping[str, Iterable[pb.Operation]]) -> None:
    for field in message.DESCRIPTOR.fields:
        if (node := tree.get(field.name)) is None:
            continue
        held = getattr(message, field.name)
        if _is_program(field):
            held.extend(programs.get(_text(node)) or _program(_text(node), _text(tree.get("features"))))
        elif field.is_repeated and field.message_type:
            for item in _branch(node).values():
                _fill(held.add(), _branch(item), programs)
                if not held[-1].ByteSize() and not isinstance(held[-1], pb.Cell):  # that is the bare lemma
                    del held[-1]
        elif field.is_repeated:
            held.extend(text for text in map(_text, _branch(node).values()) if text.strip())
        elif field.message_type:
            _fill(held, _branch(node), programs)
        elif field.type == field.TYPE_BOOL:
            setattr(message, field.name, bool(node))
        elif text := _text(node):
            setattr(message, field.name, text if field.type == field.TYPE_STRING else _number(field, text))


def _program(text: str, features: str) -> list[pb.Operation]:
    try:
        return [
            pb.Operation(
                operator=step.operator,
                text=step.text,
                position=step.position,
                count=step.count,
                target=step.target,
            )
            for step in parse_operations(_LEADING_MARK.sub("", text))
        ]
    except InvalidInputError as error:
        raise InvalidInputError(f"in the cell {features or '_'}: {error}") from None


def _number(field: Any, text: str) -> float:
    whole = field.type != field.TYPE_DOUBLE
    try:
        if 0 <= (number := int(text) if whole else float(text)) < (1 << 32 if whole else math.inf):
            return number
    except ValueError:
        pass
    raise InvalidInputError(
        f"the {field.name} is {text[:40]!r}, and must be a {'whole ' * whole}number, 0 or more"
    )
