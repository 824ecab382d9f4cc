"""Feature structures, whichever notation they came in."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from wazn.errors import LimitError
from wazn.formats.place import Place
from wazn.model import Category

MAX_DEPTH = 64
MAX_NODES = 20_000
MAX_READINGS = 256


@dataclass(slots=True)
class Node:
    """An atom, a structure, a list or a choice. Shared values have a label in common."""

    value: str = ""  # the atom, or the type
    features: dict[str, "Node"] = field(default_factory=dict)
    items: list["Node"] | None = None
    choice: bool = False  # the items are alternatives
    labels: set[str] = field(default_factory=set)

    def unify(self, other: "Node") -> None:
        """Add what the other says. Types that differ are both kept: there is no hierarchy to consult."""
        if other.value and other.value not in self.value.split(" & "):
            self.value = f"{self.value} & {other.value}" if self.value else other.value
        if self.items is None:
            self.items, self.choice = other.items, other.choice
        self.labels |= other.labels
        for name, value in other.features.items():
            self.features.setdefault(name, Node()).unify(value)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in (*self.features.values(), *(self.items or ())):
            yield from child.walk()

    def category(self, name: str) -> Category:
        item = "alternative" if self.choice else "item"
        children = [value.category(feature) for feature, value in self.features.items()]
        return Category(name, self.value, (*children, *(node.category(item) for node in self.items or ())))


@dataclass(slots=True)
class Sign:
    """A structure that may describe a word, and where it stands."""

    node: Node
    place: Place
    name: str = ""  # TDL's identifier


def share(sign: Node, place: Place) -> Node:
    """The sign with each shared value given wherever its label stands."""
    values: dict[str, Node] = {}
    for node in sign.walk():
        for label in node.labels:
            values.setdefault(label, Node()).unify(node)
    budget = Budget(place)

    def copy(node: Node, open_labels: frozenset[str], depth: int) -> Node:
        budget.spend(depth)
        whole = Node()
        for part in (node, *(values[label] for label in sorted(node.labels - open_labels))):
            whole.unify(part)
        within = open_labels | whole.labels
        features = {name: copy(value, within, depth + 1) for name, value in whole.features.items()}
        items = whole.items and [copy(item, within, depth + 1) for item in whole.items]
        return Node(whole.value, features, items, whole.choice, whole.labels)

    return copy(sign, frozenset(), 0) if values else sign


def readings(node: Node, place: Place) -> list[Node]:
    """The structures without choices that a structure stands for."""
    if not any(part.choice for part in node.walk()):
        return [node]
    found: list[Node] = []
    if node.choice:
        for item in node.items or [Node()]:
            for reading in readings(item, place):
                found.append(Node(node.value, labels=set(node.labels)))
                found[-1].unify(reading)
        return found
    rows: list[list[Node]] = [[]]
    for child in (*node.features.values(), *(node.items or ())):
        options = readings(child, place)
        if len(rows) * len(options) > MAX_READINGS:
            raise LimitError(f"{place}: a sign's alternatives make more than {MAX_READINGS} signs: split it")
        rows = [[*row, option] for row in rows for option in options]
    for row in rows:
        items = None if node.items is None else row[len(node.features) :]
        found.append(Node(node.value, dict(zip(node.features, row, strict=False)), items, False, node.labels))
    return found


class Budget:
    """Pointers and shared values can make a small file stand for a huge structure, or an endless one."""

    def __init__(self, place: Place) -> None:
        self._place, self._nodes = place, 0

    def spend(self, depth: int) -> None:
        self._nodes += 1
        if depth > MAX_DEPTH or self._nodes > MAX_NODES:
            raise LimitError(
                f"{self._place}: a feature structure has over {MAX_DEPTH} levels or {MAX_NODES:,} values."
                " Does it point to itself?"
            )
