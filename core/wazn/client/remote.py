"""The analyzer and the generator, from afar."""

from typing import Any, Self

from wazn import batching
from wazn.batching import DEFAULT_TIMEOUT
from wazn.client.connection import AsyncConnection, Connection
from wazn.client.tls import Tls
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as generation
from wazn.v1.analyzer_pb2_grpc import AnalyzerStub
from wazn.v1.generator_pb2_grpc import GeneratorStub


def _methods(channel: Any) -> dict[str, Any]:
    analyzer, generator = AnalyzerStub(channel), GeneratorStub(channel)
    return {
        "analyze": analyzer.Analyze,
        "stem": analyzer.Stem,
        "generate": generator.Generate,
        "reinflect": generator.Reinflect,
        "translate": generator.Translate,
    }


class RemoteBackend:
    """A `Backend` at `address`, as `Connection` takes it. A request of any size is answered, in parts."""

    def __init__(self, address: str, timeout: float = DEFAULT_TIMEOUT, tls: Tls | None = None) -> None:
        self._connection = Connection(address, timeout, tls)
        self._methods = _methods(self._connection.channel)

    def analyze(self, request: analysis.AnalyzeRequest) -> analysis.AnalyzeResponse:
        return batching.finish(batching.analyze(self.send, "analyze", request))

    def stem(self, request: analysis.AnalyzeRequest) -> analysis.AnalyzeResponse:
        return batching.finish(batching.analyze(self.send, "stem", request))

    def generate(self, request: generation.GenerateRequest) -> generation.GenerateResponse:
        reply: generation.GenerateResponse = batching.finish(batching.answer(self.send, "generate", request))
        return reply

    def reinflect(self, request: generation.ReinflectRequest) -> generation.ReinflectResponse:
        reply: generation.ReinflectResponse = batching.finish(
            batching.answer(self.send, "reinflect", request)
        )
        return reply

    def translate(self, request: generation.TranslateRequest) -> generation.TranslateResponse:
        reply: generation.TranslateResponse = batching.finish(
            batching.answer(self.send, "translate", request)
        )
        return reply

    async def send(self, method: str, request: object) -> Any:
        """One call, as `batching.Send`. It blocks."""
        return self._connection.call(self._methods[method], request, safe=True)

    def close(self) -> None:
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncRemote:
    """Sends single calls without blocking the event loop."""

    def __init__(self, address: str, timeout: float, tls: Tls | None) -> None:
        self.connection = AsyncConnection(address, timeout, tls)
        self._methods: dict[str, Any] = {}

    async def send(self, method: str, request: object) -> Any:
        self._methods = self._methods or _methods(self.connection.channel)
        return await self.connection.call(self._methods[method], request)
