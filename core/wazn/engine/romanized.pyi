from collections.abc import Iterable, Sequence

from wazn.engine.alphabet import Alphabet
from wazn.engine.lookup import Lookup
from wazn.engine.strategy import Strategy

AT_START: int
AT_END: int

class Romanized(Strategy):
    def __init__(
        self,
        alphabet: Alphabet,
        lookups: Iterable[Lookup],
        spellings: Sequence[tuple[str, str, int, float]],
        weight: float,
    ) -> None: ...
