from wazn.engine.image import Image

POINT_COUNT: int
FAMILY_BITS: int
NO_COST: int

class Patterns:
    def __init__(self, image: Image) -> None: ...
