"""What the Python API returns. Fields have the names and meanings of the protos', and features are dicts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from wazn.errors import WaznError

Answer = TypeVar("Answer")


@dataclass(slots=True)
class Segment:
    """One piece of a written word. `role` is "proclitic", "host" or "enclitic"."""

    text: str
    role: str
    pos: str
    features: dict[str, str]
    clitic: str
    """A clitic's name, as `generate` takes it."""


@dataclass(slots=True)
class Analysis:
    """One reading of a word. `source` is "lexicon", "user" or "guess"; the higher `score` is likelier."""

    lemma: str
    root: str
    pattern: str
    pos: str
    features: dict[str, str]
    vocalized: str
    segments: list[Segment]
    source: str
    score: float
    label: str


@dataclass(slots=True)
class Token:
    """A written word, number or mark: `text[start:end]`. `kind` is "word", "number", "punctuation"..."""

    text: str
    start: int
    end: int
    analyses: list[Analysis]
    kind: str
    starts_sentence: bool

    @property
    def best(self) -> Analysis | None:
        return self.analyses[0] if self.analyses else None


@dataclass(slots=True)
class Compound:
    """A lexicon entry that covers `token_count` tokens from `first_token`, such as "pommes de terre"."""

    text: str
    start: int
    end: int
    analyses: list[Analysis]
    first_token: int
    token_count: int


class Document(list[Token]):
    """The tokens of a text."""

    compounds: list[Compound]
    lexicon_revision: int

    def __init__(self, tokens: Iterable[Token], compounds: list[Compound], lexicon_revision: int) -> None:
        super().__init__(tokens)
        self.compounds, self.lexicon_revision = compounds, lexicon_revision


class Terms(list[str]):
    """The search terms of a text. Term `i` is from word `positions[i]`, at `text[starts[i]:ends[i]]`."""

    positions: Sequence[int]
    starts: Sequence[int]
    ends: Sequence[int]
    lexicon_revision: int

    def __init__(
        self,
        terms: Iterable[str],
        positions: Sequence[int],
        starts: Sequence[int],
        ends: Sequence[int],
        lexicon_revision: int,
    ) -> None:
        super().__init__(terms)
        self.positions, self.starts, self.ends = positions, starts, ends
        self.lexicon_revision = lexicon_revision


@dataclass(slots=True)
class Step:
    """One stage in the making of a form or a translation, and the string after it."""

    operation: str
    result: str


@dataclass(slots=True)
class Headword:
    """What tells one entry from another. `id` is what `Item.entry_id` takes."""

    id: str
    lemma: str
    pos: str
    root: str
    pattern: str
    paradigm: str
    root_class: str


@dataclass(slots=True)
class Form:
    """One inflected form of `entry`."""

    form: str
    features: dict[str, str]
    source: str
    entry: Headword
    rare: bool
    steps: list[Step]


@dataclass(slots=True)
class Candidate:
    """One translation."""

    text: str
    score: float
    source: str
    steps: list[Step]


class Answers(list[Answer]):
    """The forms or translations of one item. In a batch, an item that fails has none, and an `error`."""

    error: WaznError | None
    lexicon_revision: int

    def __init__(self, answers: Iterable[Answer], error: WaznError | None, lexicon_revision: int) -> None:
        super().__init__(answers)
        self.error, self.lexicon_revision = error, lexicon_revision
