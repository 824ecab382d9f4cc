from wazn.engine.reader import Reader
from wazn.engine.workspace import Workspaces
from wazn.v1.analyzer_pb2 import AnalyzeRequest

class Analyzer:
    reads_latin: bool
    def __init__(self, first: Reader, second: Reader | None = None) -> None: ...
    def analyze(
        self,
        request: AnalyzeRequest,
        mode: int = 0,
        revision: int = 0,
        limit: int | None = None,
        workspaces: Workspaces | None = None,
    ) -> tuple[bytes | None, int, int]: ...
