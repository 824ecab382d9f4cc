from wazn.engine.image import Image
from wazn.engine.strategy import Strategy

class Stemmer(Strategy):
    def __init__(
        self, image: Image, name_cost: float, reads_names: bool, beam: float, cost: float = 0.0
    ) -> None: ...
    def roots(self, words: list[str]) -> list[str]: ...
