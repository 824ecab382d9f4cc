"""The parts of a GenerateResult that Python writes around the engine's forms."""

from functools import lru_cache

from wazn import errors
from wazn.generation.headwords import Headword
from wazn.generation.transliteration import to_buckwalter
from wazn.v1 import common_pb2 as common
from wazn.v1 import generator_pb2 as pb

ERROR_CODES: dict[type[errors.InvalidInputError], common.ErrorCode.ValueType] = {
    errors.UnknownLemmaError: common.ERROR_CODE_UNKNOWN_LEMMA,
    errors.UnknownFeatureError: common.ERROR_CODE_UNKNOWN_FEATURE,
    errors.NoSuchCellError: common.ERROR_CODE_NO_SUCH_CELL,
    errors.NoReadingError: common.ERROR_CODE_NO_READING,
    errors.InvalidInputError: common.ERROR_CODE_INVALID_INPUT,
}


@lru_cache(maxsize=1 << 12)
def field_head(number: int, size: int) -> bytes:
    """What goes before a serialised message of this size to make it a field of another."""
    head = bytearray([number << 3 | 2])
    while size > 0x7F:
        head.append(size & 0x7F | 0x80)
        size >>= 7
    head.append(size)
    return bytes(head)


def failure(error: errors.InvalidInputError) -> bytes:
    code = ERROR_CODES.get(type(error), common.ERROR_CODE_INVALID_INPUT)
    return pb.GenerateResult(error=str(error), error_code=code).SerializeToString()


def headword(word: Headword) -> bytes:
    entry, paradigm = word.entry, word.place.level.view.paradigms.get(word.entry.paradigm)
    message = pb.Headword(
        id=entry.id,
        lemma=entry.lemma,
        pos=entry.pos,
        root=entry.root,
        pattern=entry.pattern,
        paradigm=entry.paradigm,
        root_class=paradigm.root_class if paradigm else "",
    ).SerializeToString()
    return field_head(pb.GenerateResult.ENTRIES_FIELD_NUMBER, len(message)) + message


def transliterate(result: pb.GenerateResult) -> None:
    for form in result.forms:
        form.form = to_buckwalter(form.form)
        for step in form.steps:
            step.operation, step.result = to_buckwalter(step.operation), to_buckwalter(step.result)
    for entry in result.entries:
        entry.lemma, entry.root, entry.pattern = map(to_buckwalter, (entry.lemma, entry.root, entry.pattern))
