"""Trees of data categories.

Readers turn each XML element into such a tree, take from it what the model has a field for, and keep
the rest. An attribute is a child whose name starts with @. Writers turn what was kept into flat pairs,
since LMF has no place for elements of other vocabularies:

    etym = ""    etym/@type = "borrowing"    etym/lang = "Latin"
"""

from collections.abc import Callable, Iterable, Iterator

from wazn.errors import LimitError
from wazn.limits import MAX_XML_DEPTH
from wazn.model import Category

KEPT = "kept:"
"""Written before a name that a reader would otherwise take for one of the model's fields."""


def value_of(node: Category, name: str) -> str:
    """The value of the first child with that name, or ""."""
    return next((child.value for child in node.children if child.name == name), "")


def named(node: Category, *names: str) -> list[Category]:
    return [child for child in node.children if child.name in names]


def descendants(node: Category) -> Iterator[Category]:
    """All below the node, in document order."""
    waiting = list(reversed(node.children))
    while waiting:
        child = waiting.pop()
        yield child
        waiting += reversed(child.children)


def flatten(
    categories: Iterable[Category], reserved: Callable[[str], bool] = lambda name: False
) -> Iterator[tuple[str, str]]:
    """The path and value of each category, parents first."""
    for category in categories:
        escaped = reserved(category.name) or category.name.startswith(KEPT)
        yield from _pairs(category, KEPT if escaped else "")


def _pairs(category: Category, prefix: str) -> Iterator[tuple[str, str]]:
    path = prefix + category.name.replace("%", "%25").replace("/", "%2F")
    yield path, category.value
    for child in category.children:
        yield from _pairs(child, f"{path}/")


def restore(nodes: Iterable[Category]) -> tuple[Category, ...]:
    """Undo `flatten`. Nodes that are not its pairs stay as they are."""
    top: list[Category] = []
    branch: list[tuple[str, Category, list[Category]]] = []  # the open path: its prefix, node and children

    def close() -> None:
        prefix, node, children = branch.pop()
        name = prefix[len(branch[-1][0]) : -1] if branch else prefix[:-1].removeprefix(KEPT)
        name = name.replace("%2F", "/").replace("%25", "%")
        (branch[-1][2] if branch else top).append(Category(name, node.value, (*node.children, *children)))

    for node in nodes:
        while branch and not node.name.startswith(branch[-1][0]):
            close()
        branch.append((f"{node.name}/", node, []))
        if len(branch) > MAX_XML_DEPTH:
            raise LimitError(f"data categories nest more than {MAX_XML_DEPTH} levels deep: flatten them")
    while branch:
        close()
    return tuple(top)
