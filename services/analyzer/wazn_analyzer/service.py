"""wazn.v1.Analyzer. The engine writes each reply's bytes, and they reach grpcio unchanged."""

from types import SimpleNamespace

from wazn.catalog import Catalog
from wazn.v1.analyzer_pb2 import DESCRIPTOR, AnalyzeRequest
from wazn_runtime.service import Compute, Service

QUICK_BYTES = 128 << 10  # about 12,000 Arabic words
QUICK_LATIN_BYTES = 256  # a new word of Arabizi takes a thousand times as long as one of Arabic


def open_service(catalog: Catalog) -> Service:
    def quick_bytes(request: AnalyzeRequest) -> int:
        return QUICK_LATIN_BYTES if catalog.snapshot.analyzer(request.language).reads_latin else QUICK_BYTES

    analyze = Compute(catalog.analyze, quick_bytes)
    methods = SimpleNamespace(Analyze=analyze, AnalyzeStream=analyze, Stem=Compute(catalog.stem, quick_bytes))
    return Service(DESCRIPTOR.services_by_name["Analyzer"], methods)
