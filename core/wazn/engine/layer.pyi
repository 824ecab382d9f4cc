from wazn.engine.entries import Entries
from wazn.engine.image import Image

class Layer:
    image: Image
    entries: Entries
    has_compounds: bool
    def __init__(self, image: Image, indexed: bool = True) -> None: ...
