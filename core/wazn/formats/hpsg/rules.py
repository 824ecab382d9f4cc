"""The table of projection rules, and the tables that users add to it."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from wazn.decoding import read_text
from wazn.errors import InvalidInputError
from wazn.formats.vocabulary import fold
from wazn.model.tables import parse_table

_HEADER = re.compile(r'^ *"?feature"? *([\t;,]).*', re.IGNORECASE | re.MULTILINE)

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


class Rule(Struct, frozen=True, forbid_unknown_fields=True):
    feature: str
    target: Target = ""
    name: str = ""
    aliases: str = ""
    link: str = ""


def is_rules(text: str) -> bool:
    """Whether the text is a table of rules: its first column is `feature`."""
    return bool(_HEADER.search(text[:4096]))


def _tab_separated(table: str, name: str) -> str:
    """The table as Wazn's own are written, however a spreadsheet has saved it."""
    header = _HEADER.search(table)
    if not header:
        raise InvalidInputError(
            f"{name}: a table of rules starts with the columns feature, target, name, aliases"
        )
    lines = (header[0].lower() + table[header.end() :]).splitlines()
    try:
        rows = ["\t".join(next(csv.reader([line], delimiter=header[1]))) for line in lines]
    except csv.Error as error:
        raise InvalidInputError(f"{name}: malformed table: {error}") from None
    return "\n" * table.count("\n", 0, header.start()) + "\n".join(rows)


class Rules:
    """Wazn's rules, then those of each table given. A later rule replaces an earlier one."""

    def __init__(self, tables: Iterable[Path] = ()) -> None:
        self._features: dict[str, str] = {}  # by alias
        self._rules: dict[str, Rule] = {}
        self._values: dict[tuple[str, str], str] = {}
        for path in (Path(__file__).with_name("rules.tsv"), *tables):
            self.extend(read_text(path), str(path))

    def extend(self, table: str, name: str) -> None:
        for rule in parse_table(_tab_separated(table, name), name, Rule):
            self._add(rule, name)

    def _add(self, rule: Rule, table: str) -> None:
        feature = self._features.get(fold(rule.feature), fold(rule.feature))
        if rule.target in ("", "value") and feature not in self._rules:
            raise InvalidInputError(f"{table}: {rule.feature} has no rule to add to: give it a target")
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
