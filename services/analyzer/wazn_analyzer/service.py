"""wazn.v1.Analyzer. The engine writes each reply's bytes, and they reach grpcio unchanged."""

from types import SimpleNamespace

from google.protobuf.descriptor_pb2 import FieldDescriptorProto, FileDescriptorProto
from google.protobuf.descriptor_pool import DescriptorPool
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

from wazn.catalog import Catalog
from wazn.v1.analyzer_pb2 import DESCRIPTOR, AnalyzeRequest
from wazn_runtime.service import Compute, Service

QUICK_BYTES = 128 << 10  # about 12,000 Arabic words
QUICK_LATIN_BYTES = 256  # a new word of Arabizi takes a thousand times as long as one of Arabic


def open_service(catalog: Catalog) -> Service:
    def quick_bytes(request: AnalyzeRequest) -> int:
        return QUICK_LATIN_BYTES if catalog.snapshot.analyzer(request.language).reads_latin else QUICK_BYTES

    analyze = Compute(catalog.analyze, quick_bytes, request_class=_unchecked_request())
    methods = SimpleNamespace(
        Analyze=analyze, AnalyzeStream=analyze, Stem=analyze._replace(answer=catalog.stem)
    )
    return Service(DESCRIPTOR.services_by_name["Analyzer"], methods)


def _unchecked_request() -> type[Message]:
    """AnalyzeRequest with bytes for texts: the engine checks their UTF-8 much faster than protobuf."""
    pool, file = DescriptorPool(), FileDescriptorProto.FromString(DESCRIPTOR.serialized_pb)
    for dependency in DESCRIPTOR.dependencies:
        pool.AddSerializedFile(dependency.serialized_pb)
    request = next(one for one in file.message_type if one.name == AnalyzeRequest.DESCRIPTOR.name)
    next(field for field in request.field if field.name == "texts").type = FieldDescriptorProto.TYPE_BYTES
    pool.Add(file)
    return GetMessageClass(pool.FindMessageTypeByName(AnalyzeRequest.DESCRIPTOR.full_name))
