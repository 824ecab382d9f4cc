from wazn.engine.entries import Entries
from wazn.engine.image import Image

ENTRY_BITS: int
MAX_ENTRY_COST: int

class FormIndex:
    def __init__(self, image: Image, entries: Entries) -> None: ...
