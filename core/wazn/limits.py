"""Every limit on input and output."""

from wazn.errors import LimitError

MIB = 1 << 20

MAX_TEXT_BYTES = 1 * MIB
MAX_CALL_BYTES = 4 * MIB
MAX_CALL_ITEMS = 10_000
MAX_CALL_ROMANIZED = 10_000  # words in Latin letters, of a language with another script, that are not cached
MAX_REPLY_BYTES = 4 * MIB  # what a gRPC client accepts unless told otherwise
MAX_LOCAL_REPLY_BYTES = 255 * MIB  # in-process, where no client sets one
MAX_XML_DEPTH = 256
MAX_WORD_LETTERS = 64  # a longer word is a token without analyses
MAX_FORM_LENGTH = 160  # letters and marks of a lemma, a stem or a form, at any step of its program


def reply_too_large(limit: int, advice: str) -> LimitError:
    return LimitError(f"the reply would pass the limit of {limit:,} bytes ({limit / MIB:.3g} MiB): {advice}")
