"""wazn.v1.Analyzer. The engine writes each reply's bytes, and they reach grpcio unchanged."""

from types import SimpleNamespace

from wazn.catalog import Catalog
from wazn.v1.analyzer_pb2 import DESCRIPTOR
from wazn_runtime.service import Compute, Service

QUICK_BYTES = 128 << 10  # about 12,000 Arabic words


def open_service(catalog: Catalog) -> Service:
    analyze = Compute(catalog.analyze, QUICK_BYTES)
    methods = SimpleNamespace(Analyze=analyze, AnalyzeStream=analyze, Stem=Compute(catalog.stem, QUICK_BYTES))
    return Service(DESCRIPTOR.services_by_name["Analyzer"], methods)
