from wazn.engine.image import Image
from wazn.engine.lookup import Lookup
from wazn.engine.strategy import Strategy

class Wildcards(Strategy):
    models: Lookup
    def __init__(
        self,
        image: Image,
        models: Lookup,
        wildcards: str,
        radicals: str,
        unlisted_cost: float,
        ceiling: float,
    ) -> None: ...
    def model_of(self, text: str, entry: int) -> tuple[int, str]: ...
