"""Reads paradigms, as revision 9 and revision 16 spell them, and as patterns with variables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree

from wazn.compiler.bytecode import assemble
from wazn.errors import ProgramError
from wazn.formats.categories import descendants
from wazn.formats.drafts import USAGES, Features, word
from wazn.formats.place import Place
from wazn.formats.vocabulary import field_of, fold
from wazn.formats.xml_input import Element, local, tree
from wazn.model import Category, Cell, Operation, Operator, Paradigm, Usage
from wazn.model import operations as op

Template = tuple[int | str, ...]
"""A form as variables, by their numbers, and constants: (1, "t", 2)."""

_OPERATORS = {fold(operator): operator for operator in Operator}


class _Unknown(Exception):
    """A cell says something that no program of the eight operations can."""


@dataclass
class Pattern:
    """A paradigm, and if it was written with variables, how to find an entry's stems.

    Each run from a form's first variable to its last is a stem; the constants around it are operations.
    """

    paradigm: Paradigm
    forms: list[Template] = field(default_factory=list)
    stems: list[Template] = field(default_factory=list)
    attested: dict[str, dict[int, str]] = field(default_factory=dict)  # variables, by a form that they make

    def stems_of(self, lemma: str) -> tuple[str, ...] | None:
        """None if the lemma is no form of the pattern."""
        attested = [self.attested[lemma]] if lemma in self.attested else []
        for variables in (*attested, *filter(None, (_match(form, lemma) for form in self.forms))):
            if all(_fill(stem, variables) for stem in self.stems):
                return tuple(word(_fill(stem, variables)) for stem in self.stems)
        return None


def _fill(template: Template, variables: dict[int, str]) -> str:
    """Empty if a variable has no value."""
    parts = [variables.get(part) if isinstance(part, int) else part for part in template]
    return "" if None in parts else "".join(map(str, parts))


def _match(template: Template, text: str) -> dict[int, str] | None:
    """Values for the variables that make the text, the earlier ones as long as they can be."""
    # A regular expression would backtrack exponentially; here each constant is sought once, from the right.
    variables: dict[int, str] = {}
    end, waiting = len(text), None
    for part in reversed(template):
        if isinstance(part, int):
            if waiting is not None:
                variables[waiting], end = text[end - 1 : end], max(end - 1, 0)
            waiting = part
            continue
        start = end - len(part) if waiting is None else text.rfind(part, 0, max(end - 1, 0))
        if start < 0:
            return None
        if waiting is not None:
            variables[waiting] = text[start + len(part) : end]
        end, waiting = start, None
    if waiting is not None:
        variables[waiting] = text[:end]
    return variables if all(variables.values()) and _fill(template, variables) == text else None


class PatternReader:
    def __init__(self, place: Place) -> None:
        self._place = place
        self._cells: dict[tuple[str, bytes], list[tuple[Cell, Template]]] = {}  # paradigms share most cells

    def read(self, element: Element) -> tuple[str, Pattern]:
        """Its XML id, and the pattern."""
        place, pattern = self._place, Pattern(Paradigm(""))
        line, cells = place.line, []
        nodes = [Category(f"@{local(key)}", str(value)) for key, value in element.items()]
        for child in element:
            if field_of("paradigm", local(child.tag)) != "cell":
                nodes.append(tree(child))
                continue
            place.line = child.sourceline or line  # type: ignore[assignment]
            key = (place.language, etree.tostring(child, with_tail=False))
            found = self._cells.get(key)
            if found is None:
                found, kept = self._read_cell(tree(child))
                nodes += kept
                if not kept:
                    self._cells[key] = found
            cells += [_with_stem(cell, template, pattern) if template else cell for cell, template in found]
        place.line = line
        anchor, name, root_class, kept = "", "", "", []
        for node in nodes:
            match field_of("paradigm", node.name):
                case "id" if node.name.startswith("@"):
                    anchor = node.value
                case "id":
                    name = node.value
                case "root_class":
                    root_class = node.value
                case _:
                    kept.append(node)
        if pattern.forms:
            _attest(pattern, kept)
        name = name or anchor or f"paradigm-{line}"
        pattern.paradigm = Paradigm(name, tuple(cells), root_class, place.keep(kept, "a paradigm"))
        return anchor or name, pattern

    def _read_cell(self, node: Category) -> tuple[list[tuple[Cell, Template]], list[Category]]:
        """A cell for each program and set of features, and the node if they do not say all that it does."""
        place, usage, shared, whole = self._place, Usage.USUAL, Features(), True
        programs: list[tuple[Category, ...]] = []
        steps, sets = [], []
        for child in node.children:
            match field_of("cell", child.name):
                case "step" | "stem":
                    steps.append(child)
                case "program":
                    programs.append(child.children)
                case "features":
                    sets.append(child.children)
                case "usage" if child.value in USAGES:
                    usage = USAGES[child.value]
                case _:
                    # Revision 9 has no element around its features.
                    coin = node.name != "TransformSet" and not child.children and child.name[:1] != "@"
                    whole &= shared.read(child, place, coin)
        cells = []
        for pairs in sets or [()]:
            features = Features(shared)
            for pair in pairs:
                features.read(pair, place, coin=True)
            for program in programs or [tuple(steps)]:
                try:
                    stem, operations, template = self._program(program)
                except _Unknown as unknown:
                    place.warn(f"a cell with {unknown} cannot be run, and is kept as a category")
                    return [], [node]
                cells.append((Cell(str(features), operations, stem, usage), template))
        return cells, [] if whole else [node]

    def _program(self, steps: tuple[Category, ...]) -> tuple[int, tuple[Operation, ...], Template]:
        stem, started = 0, False
        operations: list[Operation] = []
        template: list[int | str] = []
        for step in steps:
            if field_of("cell", step.name) == "stem":
                stem = self._integer(step.value)
                continue
            given = dict(_arguments(step))
            name = given.pop("operator", "")
            if fold(name) in ("addlemma", "addstem"):
                if started:
                    raise _Unknown(f"{name} after its first step")
                stem = 0 if fold(name) == "addlemma" else self._integer(given.get("stem", "1"))
            elif fold(name) not in _OPERATORS:
                raise _Unknown(f"the operator {name!r}")
            elif "variable" in given and fold(name) == "addafter":
                template.append(self._integer(given["variable"]))
            else:
                operations.append(self._operation(_OPERATORS[fold(name)], given))
                template.append(word(operations[-1].text))
            started = True
        if all(isinstance(part, str) for part in template):
            return stem, tuple(operations), ()
        if any(operation.operator != Operator.ADD_AFTER for operation in operations):
            raise _Unknown("variables and an operator other than addAfter")
        return 0, (), tuple(template)

    def _operation(self, operator: Operator, given: dict[str, str]) -> Operation:
        used = op.ARGUMENTS[operator]
        if "position" in used and "count" not in used and "position" not in given and "count" in given:
            given["position"] = given.pop("count")  # revision 16 has one name for any number
        if "count" in used and "count" not in given:
            given["count"] = str(len(given.get("text", "")) if operator == Operator.SUBSTITUTE else 1)
        if operator in (Operator.REMOVE_AFTER, Operator.REMOVE_BEFORE) and "text" in given:
            given["count"] = str(len(given.pop("text")))
        if missing := [name for name in used if name not in given]:
            raise self._place.error(f"{operator} needs a {' and a '.join(missing)}")
        numbers = {name: self._integer(given.get(name, "0")) for name in ("position", "count", "target")}
        operation = Operation(operator, given.get("text", ""), **numbers)
        try:
            assemble((operation,))
        except ProgramError as error:
            raise self._place.error(str(error)) from None
        return operation

    def _integer(self, text: str) -> int:
        if not re.fullmatch(r"\s*[+-]?\d{1,9}\s*", text):
            raise self._place.error(f"a paradigm has {text!r} where a whole number belongs")
        return int(text)


def _arguments(step: Category) -> Iterator[tuple[str, str]]:
    for node in descendants(step):
        meaning = field_of("step", node.name)
        if not meaning:
            raise _Unknown(f"a step that has {node.name}")
        if meaning not in ("arguments", "remark"):
            yield meaning, node.value


def _with_stem(cell: Cell, template: Template, pattern: Pattern) -> Cell:
    places = [at for at, part in enumerate(template) if isinstance(part, int)]
    stem = template[places[0] : places[-1] + 1]
    before, after = ("".join(map(str, part)) for part in (template[: places[0]], template[places[-1] + 1 :]))
    pattern.forms.append(template)
    if stem not in pattern.stems:
        pattern.stems.append(stem)
    operations = (*([op.add_before(before)] if before else []), *([op.add_after(after)] if after else []))
    return Cell(cell.features, operations, pattern.stems.index(stem) + 1, cell.usage)


def _attest(pattern: Pattern, nodes: list[Category]) -> None:
    """Note the values that the file gives for the variables, by the first form that they make."""
    for node in descendants(Category("", "", tuple(nodes))):
        variables = {int(pair.name): word(pair.value) for pair in node.children if pair.name.isdecimal()}
        if variables:
            pattern.attested.setdefault(_fill(pattern.forms[0], variables), variables)
