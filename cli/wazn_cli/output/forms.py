"""Generated forms as lines of JSON."""

import msgspec

from wazn.replies import features_of
from wazn.v1.common_pb2 import ErrorCode
from wazn.v1.generator_pb2 import Form, GenerateResult, Headword


def json_line(result: GenerateResult) -> bytes:
    record: dict[str, object] = {"forms": [_form(form) for form in result.forms]}
    if result.HasField("error"):
        record["error"] = result.error
        record["error_code"] = ErrorCode.Name(result.error_code).removeprefix("ERROR_CODE_").lower()
    else:
        record["entries"] = [_headword(entry) for entry in result.entries]
    return msgspec.json.encode(record) + b"\n"


def _form(form: Form) -> dict[str, object]:
    record: dict[str, object] = {
        "form": form.form,
        "features": features_of(form.features),
        "source": form.source,
        "entry": form.entry,
        "rare": form.rare,
    }
    if form.steps:
        record["steps"] = [{"operation": step.operation, "result": step.result} for step in form.steps]
    return record


def _headword(entry: Headword) -> dict[str, str]:
    return {field.name: getattr(entry, field.name) for field in Headword.DESCRIPTOR.fields}
