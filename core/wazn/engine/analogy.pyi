from collections.abc import Sequence

from wazn.engine.image import Image
from wazn.engine.lookup import Lookup
from wazn.engine.strategy import Strategy

MAX_PREFIX: int
MAX_ENDING: int

def ending_hash(ending: str) -> int: ...

class PrefixGuesser(Strategy):
    def __init__(self, image: Image, lookups: Sequence[Lookup]) -> None: ...

class EndingGuesser(Strategy):
    def __init__(self, image: Image) -> None: ...
