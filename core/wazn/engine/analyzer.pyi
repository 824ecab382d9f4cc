from wazn.engine.reader import Reader

class Analyzer:
    def __init__(self, first: Reader, second: Reader | None = None) -> None: ...
    def analyze(
        self,
        texts: list[str],
        view: int,
        unit: int,
        mode: int,
        drop_stop_words: bool,
        revision: int,
        limit: int | None,
    ) -> tuple[bytes | None, int, int]: ...
