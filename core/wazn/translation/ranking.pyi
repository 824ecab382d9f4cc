from collections.abc import Callable, Mapping, Sequence

from wazn.engine.generator import Inflector
from wazn.engine.reader import Reader
from wazn.model import Entry
from wazn.model.conditions import Tag
from wazn.translation.clauses import Clause, Syntax
from wazn.translation.pairs import Pair

MAX_CANDIDATES: int

class Verb:
    entry: Entry
    def __init__(
        self, entry: Entry, tags: list[Tag], find_targets: Callable[[Entry], list[Target]], guessed: bool
    ) -> None: ...

class Target:
    pair: Pair
    def __init__(
        self,
        pair: Pair,
        cells: dict[str, int],
        inflectors: Mapping[frozenset[str], Inflector | None],
        syntax: Syntax,
    ) -> None: ...

class Plan:
    cost: float
    features: str
    before: str
    enclitics: frozenset[str]
    after: str
    def __init__(
        self, cost: float, features: str, before: str, enclitics: frozenset[str], after: str
    ) -> None: ...

class Choice:
    cost: float
    text: str
    source: str
    verb: Verb
    tag: Tag
    clause: Clause
    target: Target
    plan: Plan

class Ranker:
    def __init__(
        self,
        reader: Reader,
        listed: int,
        verbs: Mapping[int, Verb | None],
        guess: Callable[[str, int, int], Verb | None],
        clauses: Mapping[
            tuple[Tag, int, int, int, tuple[str, ...]],
            Sequence[tuple[Clause, float, Mapping[Syntax, list[Plan]]]],
        ],
        unwritten: str,
        wildcards: str,
    ) -> None: ...
    def rank(self, word: str, mode: int, particles: tuple[str, ...]) -> list[Choice]: ...
    def write(self, word: str, mode: int, field: int) -> bytes | None: ...
