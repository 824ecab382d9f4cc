"""Reads lexicon files in TDL, the notation of the DELPH-IN grammars.

dog := common-noun-lex & [ STEM < "dog" >, SYNSEM.LKEYS.KEYREL.PRED "dog_n_rel" ].
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from wazn.formats.hpsg.structure import Budget, Node, Sign, share
from wazn.formats.place import Place

_TOKEN = re.compile(
    r'''(?P<skip>\s+|;[^\n]*|\#\|.*?\|\#|""".*?""")
    |(?P<string>"(?:[^"\\]|\\.)*")
    |(?P<mark>:[=<+]|<!|!>|\.\.\.|[][<>&,.])
    |(?P<name>[^][\s<>&,.;"!:]+|:[a-z]+)
    |(?P<other>.)''',
    re.VERBOSE | re.DOTALL,
)
_DEFINES = (":=", ":<", ":+")


def is_tdl(text: str) -> bool:
    """Whether the text starts, after its comments, with a definition or a directive."""
    tokens = (token[0] for token in _TOKEN.finditer(text) if token.lastgroup != "skip")
    return next(tokens, "") in (":begin", ":include") or next(tokens, "") in _DEFINES


def read_tdl(text: str, place: Place) -> Iterator[Sign]:
    return _Parser(text, place).definitions()


class _Parser:
    def __init__(self, text: str, place: Place) -> None:
        self._tokens, self._place = _TOKEN.finditer(text), place
        self._budget = Budget(place)
        self._kind, self._token, self._line = "", "", 1
        self._next()

    def _next(self) -> str:
        """Move on, and give the token that was current."""
        passed = self._token
        self._kind, self._token = "end", ""
        for token in self._tokens:
            line, self._line = self._line, self._line + token[0].count("\n")
            if token.lastgroup != "skip":
                self._kind, self._token, self._place.line = token.lastgroup or "", token[0], line
                break
        return passed

    def _accept(self, mark: str) -> bool:
        return self._kind == "mark" and self._token == mark and bool(self._next())

    def _expect(self, wanted: str, found: bool) -> None:
        if not found:
            token = repr(self._token[:30]) if self._token else "the end of the file"
            raise self._place.error(f"malformed TDL: expected {wanted}, found {token}")

    def _name(self, wanted: str) -> str:
        self._expect(wanted, self._kind == "name")
        return self._next()

    def definitions(self) -> Iterator[Sign]:
        while self._kind != "end":
            place = replace(self._place)
            name = self._name("an identifier")
            if name.startswith(":"):
                if name == ":include":
                    place.warn(f"{self._token} is not included: name it beside this file")
                while not self._accept("."):
                    self._expect("a full stop", bool(self._next()))
                continue
            self._expect(f":= after {name}", any(map(self._accept, _DEFINES)))
            self._budget = Budget(place)
            node = self._conjunction(0)
            self._expect(f"a full stop at the end of {name}", self._accept("."))
            yield Sign(share(node, place), place, name)

    def _conjunction(self, depth: int) -> Node:
        node = self._term(depth)
        while self._accept("&"):
            node.unify(self._term(depth))
        return node

    def _term(self, depth: int) -> Node:
        self._budget.spend(depth)
        if self._kind == "string":
            return Node(re.sub(r"\\(.)", r"\1", self._next()[1:-1]))
        if self._accept("["):
            return self._structure(depth)
        if self._accept("<"):
            return self._list(">", depth)
        if self._accept("<!"):
            return self._list("!>", depth)
        name = self._name("a type, a string, [ or <")
        return Node(labels={name[1:]}) if name.startswith("#") else Node(name.removeprefix("'"))

    def _structure(self, depth: int) -> Node:
        node = Node()
        while not self._accept("]"):
            self._expect(", or ]", not node.features or self._accept(","))
            path = [self._name("a feature")]
            while self._accept("."):
                path.append(self._name("a feature"))
            value = self._conjunction(depth + len(path))
            for feature in reversed(path):
                value = Node(features={feature.upper(): value})
            node.unify(value)
        return node

    def _list(self, end: str, depth: int) -> Node:
        items: list[Node] = []
        while not self._accept(end):
            if items and self._accept("."):  # the rest of the list
                items += self._conjunction(depth + 1).items or []
                continue
            self._expect(f", or {end}", not items or self._accept(","))
            if not self._accept("..."):
                items.append(self._conjunction(depth + 1))
        return Node(items=items)
