from collections.abc import Collection, Iterable

from wazn.engine.alphabet import Alphabet
from wazn.engine.layer import Layer
from wazn.engine.strategy import Strategy

class Lookup(Strategy):
    layer: Layer
    alphabet: Alphabet
    source: str
    def __init__(
        self,
        layer: Layer,
        alphabet: Alphabet,
        source: str,
        hidden: Collection[int] = (),
        cost: int = 0,
        classes: Iterable[int] = ...,
    ) -> None: ...
    def hides(self, number: int) -> bool: ...
