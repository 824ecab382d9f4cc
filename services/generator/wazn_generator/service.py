"""wazn.v1.Generator. The catalog gives each reply as bytes, and they reach grpcio unchanged."""

from types import SimpleNamespace

from wazn.catalog import Catalog
from wazn.v1.generator_pb2 import DESCRIPTOR, TranslateRequest
from wazn_runtime.service import Compute, Service

QUICK_BYTES = 1 << 10  # about fifty lemmas


def open_service(catalog: Catalog) -> Service:
    methods = SimpleNamespace(
        Generate=Compute(catalog.generate, QUICK_BYTES),
        Reinflect=Compute(catalog.reinflect, QUICK_BYTES),
        Translate=Compute(catalog.translate, QUICK_BYTES, _language_pair),
    )
    return Service(DESCRIPTOR.services_by_name["Generator"], methods)


def _language_pair(request: TranslateRequest) -> str:
    return f"{request.source_language} {request.target_language}"
