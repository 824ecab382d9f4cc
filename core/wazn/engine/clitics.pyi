from wazn.engine.image import Image

PROCLITIC_ROOT: int
ENCLITIC_ROOT: int
MAX_HOSTS: int
MAX_JOIN_KINDS: int
MAX_CHAIN_LENGTH: int
MAX_PIECES: int
ANY: int
FORBIDDEN: int
SAME_CLASS: int

class Clitics:
    def __init__(self, image: Image) -> None: ...
