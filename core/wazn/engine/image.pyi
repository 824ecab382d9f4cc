from mmap import mmap
from struct import Struct

MAGIC: bytes
FORMAT_VERSION: int
HEADER: Struct
HASHED_FROM: int
SECTION: Struct
ALIGNMENT: int

class Image:
    data: memoryview
    digest: str
    def __init__(self, buffer: bytes | memoryview | mmap) -> None: ...
    @property
    def names(self) -> list[str]: ...
    def section(self, name: str) -> memoryview: ...
