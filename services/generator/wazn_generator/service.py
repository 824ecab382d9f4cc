"""wazn.v1.Generator. The catalog gives each reply as bytes, and they reach grpcio unchanged."""

from types import SimpleNamespace

from wazn.catalog import Catalog
from wazn.v1.generator_pb2 import DESCRIPTOR
from wazn_runtime.service import Compute, Service

QUICK_BYTES = 1 << 10  # about fifty lemmas


def open_service(catalog: Catalog) -> Service:
    methods = SimpleNamespace(
        Generate=Compute(catalog.generate, QUICK_BYTES),
        Reinflect=Compute(catalog.reinflect, QUICK_BYTES),
        Translate=Compute(catalog.translate, QUICK_BYTES, ("source_language", "target_language")),
    )
    return Service(DESCRIPTOR.services_by_name["Generator"], methods)
