from wazn.engine.image import Image

POINT_COUNT: int
FAMILY_BITS: int
RADICAL_BITS: int
LONGEST_STEM: int
ENDINGS: int
NO_COST: int

class Patterns:
    def __init__(self, image: Image) -> None: ...
