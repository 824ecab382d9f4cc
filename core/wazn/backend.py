"""The calls that the library, the client and the command line all go through."""

from typing import Protocol

from wazn.v1.analyzer_pb2 import AnalyzeRequest, AnalyzeResponse
from wazn.v1.generator_pb2 import (
    GenerateRequest,
    GenerateResponse,
    ReinflectRequest,
    ReinflectResponse,
    TranslateRequest,
    TranslateResponse,
)


class Backend(Protocol):
    """Answers requests in this process or from a service. A failed call raises a `WaznError`."""

    def analyze(self, request: AnalyzeRequest) -> AnalyzeResponse: ...

    def stem(self, request: AnalyzeRequest) -> AnalyzeResponse: ...

    def generate(self, request: GenerateRequest) -> GenerateResponse: ...

    def reinflect(self, request: ReinflectRequest) -> ReinflectResponse: ...

    def translate(self, request: TranslateRequest) -> TranslateResponse: ...
