from collections.abc import Sequence
from typing import NamedTuple

from wazn.engine.alphabet import Alphabet
from wazn.engine.image import Image
from wazn.engine.lookup import Lookup
from wazn.engine.strategy import Strategy

EXACT: int
KNOWN_ONLY: int
KEEP_UNLIKELY: int
STEM_ONLY: int
CLASS_COUNT: int
RESPELLING_LENGTH: int

class Found(NamedTuple):
    strategy: int  # the lookups come first, in the order given
    entry: int
    cell: int
    prefix: int
    suffix: int
    cost: float
    lenient: bool

class Reader:
    alphabet: Alphabet
    strategies: list[Strategy]
    stems: bool
    has_compounds: bool
    def __init__(
        self,
        image: Image,
        alphabet: Alphabet,
        lookups: Sequence[Lookup],
        guessers: Sequence[Strategy] = (),
        latin_reader: Strategy | None = None,
        stemmer: Strategy | None = None,
    ) -> None: ...
    def readings(self, text: str, mode: int = ..., compound: bool = False) -> list[Found]: ...
