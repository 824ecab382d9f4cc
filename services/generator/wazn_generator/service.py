"""wazn.v1.Generator. The catalog gives each reply as bytes, and they reach grpcio unchanged."""

from types import SimpleNamespace

from wazn.catalog import Catalog
from wazn.v1.generator_pb2 import DESCRIPTOR
from wazn_runtime.service import Compute, Service

QUICK_BYTES = 2 << 10  # about fifty lemmas with their features


def quick_bytes(request: object) -> int:
    return QUICK_BYTES


def open_service(catalog: Catalog) -> Service:
    methods = SimpleNamespace(
        Generate=Compute(catalog.generate, quick_bytes),
        Reinflect=Compute(catalog.reinflect, quick_bytes),
        Translate=Compute(catalog.translate, quick_bytes, ("source_language", "target_language")),
    )
    return Service(DESCRIPTOR.services_by_name["Generator"], methods)
