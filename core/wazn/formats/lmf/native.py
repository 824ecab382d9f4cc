"""Finds the kept categories that can be written as the LMF elements they once were."""

from collections.abc import Iterable

from wazn.formats.categories import KEPT, value_of
from wazn.formats.xml_output import element, escaped
from wazn.model import Category

_CONTENT: dict[str, tuple[str, ...]] = {
    "Context": ("TextRepresentation",),
    "TextRepresentation": (),
    "SubjectField": ("SubjectField",),
    "SenseRelation": (),
    "MonolingualExternalRef": (),
    "Synset": ("Definition", "SynsetRelation", "MonolingualExternalRef"),
    "Definition": ("Statement", "TextRepresentation"),
    "Statement": ("TextRepresentation",),
    "SynsetRelation": (),
    "FormRepresentation": (),
    "ConstraintSet": ("Constraint",),
    "Constraint": ("LogicalOperation",),
    "LogicalOperation": ("AttributeValuation", "Constraint"),
    "AttributeValuation": (),
}
"""The elements that revision 16 allows in each, in order, after its pairs."""

_POINTERS = ("SenseRelation", "SynsetRelation")


def feat(name: str, value: str) -> str:
    return f'<feat att="{escaped(name)}" val="{escaped(value)}"/>'


class Native:
    """Writes a category as an element if that is valid, and if reading it gives the category back."""

    def __init__(self) -> None:
        self.anchors: set[str] = set()  # the ids in the document that such elements may point to

    def split(self, categories: Iterable[Category], *names: str) -> tuple[list[Category], dict[str, str]]:
        """The categories that stay pairs, and the markup of the others by element."""
        pairs, markup = [], dict.fromkeys(names, "")
        for category in categories:
            if category.name in markup and (written := self.write(category)):
                markup[category.name] += written
            else:
                pairs.append(category)
        return pairs, markup

    def write(self, node: Category) -> str | None:
        if node.value or not node.children:
            return None
        children, attributes, allowed = list(node.children), {}, _CONTENT[node.name]
        if node.name in _POINTERS:
            targets = value_of(node, "@targets")
            if children.pop(0).name != "@targets" or not targets.split():
                return None
            if not self.anchors.issuperset(targets.split()):
                return None
            attributes["targets"] = " ".join(targets.split())
        elif node.name == "Synset":
            if children[0].name != "@id" or children[0].value not in self.anchors:
                return None
            attributes["id"] = children.pop(0).value
        content, reached = [], -1
        for child in children:
            if child.name in allowed and allowed.index(child.name) >= reached and child.children:
                written, reached = self.write(child), allowed.index(child.name)
            elif reached < 0 and not child.children and not child.name.startswith(KEPT):
                written = feat(child.name, child.value)
            else:
                written = None
            if written is None:
                return None
            content.append(written)
        return element(node.name, "".join(content), **attributes)
