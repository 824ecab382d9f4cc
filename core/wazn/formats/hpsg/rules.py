"""The table of projection rules, and the tables that users add to it."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal, get_args

from msgspec import Struct, ValidationError, convert
from msgspec.structs import replace

from wazn.decoding import read_text
from wazn.errors import InvalidInputError
from wazn.formats.delimited import Table, find_table
from wazn.formats.vocabulary import fold

Target = Literal[
    "",  # in a user's table: more aliases for a feature that has a rule
    "orthography",
    "lemma",
    "language",
    "pos",
    "root",
    "scheme",
    "entry",
    "form",
    "feature",
    "argument",
    "arguments",
    "predicate",
    "label",
    "role",
    "head",
    "group",
    "value",
]


class Rule(Struct, frozen=True):
    feature: str
    target: Target = ""
    name: str = ""
    aliases: str = ""
    link: str = ""


_COLUMNS = Rule.__struct_fields__
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments", "example")


def find_rules(name: str, text: str) -> Table | None:
    return find_table(name, text, lambda headings: {"feature", "target"} <= set(map(str.lower, headings)))


class Rules:
    """Wazn's rules, then those of each table given. A later rule replaces an earlier one."""

    def __init__(self, tables: Iterable[Path] = ()) -> None:
        self._features: dict[str, str] = {}  # by alias
        self._rules: dict[str, Rule] = {}
        self._values: dict[tuple[str, str], str] = {}
        for path in (Path(__file__).with_name("rules.tsv"), *tables):
            if not (table := find_rules(str(path), read_text(path))):
                raise InvalidInputError(
                    f"{path}: a table of rules has the columns feature, target, name, aliases"
                )
            self.extend(table)

    def extend(self, table: Table) -> None:
        columns = [heading.lower() for heading in table.headings]
        table.refuse_repeated(columns)
        if strange := [name for name in columns if name not in ("", *_COLUMNS, *_REMARKS)]:
            known = ", ".join(_COLUMNS)
            raise InvalidInputError(
                f"{table.name}:{table.line}: the column {strange[0]} is none of {known}, note"
            )
        for line, cells in table.rows(comments=True):
            row, where = dict(zip(columns, cells, strict=True)), f"{table.name}:{line}"
            row["target"] = row["target"].lower()
            try:
                rule = convert(row, Rule)
            except ValidationError:
                targets = ", ".join(filter(None, get_args(Target)))
                raise InvalidInputError(
                    f"{where}: the target {row['target']!r} is none of {targets}"
                ) from None
            self._add(rule, where)

    def _add(self, rule: Rule, where: str) -> None:
        if not rule.feature:
            raise InvalidInputError(f"{where}: the row names no feature")
        feature = self._features.get(fold(rule.feature), fold(rule.feature))
        if rule.target in ("", "value") and feature not in self._rules:
            raise InvalidInputError(f"{where}: {rule.feature} has no rule to add to: give it a target")
        if rule.target == "value":
            self._values |= {
                (feature, fold(alias)): rule.name for alias in (rule.name, *rule.aliases.split())
            }
            return
        if rule.target:
            self._rules[feature] = replace(rule, name=rule.name or rule.feature)
        self._features |= {fold(alias): feature for alias in (rule.feature, *rule.aliases.split())}

    def of(self, name: str) -> Rule | None:
        return self._rules.get(self._features.get(fold(name), ""))

    def value(self, name: str, value: str) -> str:
        """A feature's value under its usual name."""
        return self._values.get((self._features.get(fold(name), ""), fold(value)), value)
