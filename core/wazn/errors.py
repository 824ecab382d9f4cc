"""The errors that Wazn raises, the same in-process and through a client."""

from typing import ClassVar


class WaznError(Exception):
    """Base of all Wazn's errors. The message names the cause and, where there is one, the way out."""

    status: ClassVar[str] = "INTERNAL"
    """The name of the gRPC status with which a service reports the error."""


class InvalidInputError(WaznError, ValueError):
    """A request, an entry or a file is malformed."""

    status = "INVALID_ARGUMENT"


class UnknownLanguageError(InvalidInputError):
    """There is no lexicon for the language, or no translation for the pair."""


class UnknownLemmaError(InvalidInputError):
    """No entry fits, and none was guessed."""


class UnknownFeatureError(InvalidInputError):
    """A feature, a value or the name of a clitic is misspelt."""


class NoSuchCellError(InvalidInputError):
    """The features are valid, but the entry has no form with them."""


class NoReadingError(InvalidInputError):
    """The word has no analysis of the kind that is needed."""


class ProgramError(InvalidInputError):
    """A paradigm's operations do not fit the lemma or stem that they are run on."""


class LimitError(WaznError):
    """A text, a call or its reply is too large."""

    status = "RESOURCE_EXHAUSTED"


class NotFoundError(WaznError):
    """No entry, paradigm or revision has that id."""

    status = "NOT_FOUND"


class ConflictError(WaznError):
    """The change would overwrite another, or break what depends on it."""

    status = "FAILED_PRECONDITION"


class AccessError(WaznError):
    """The token is missing or wrong."""

    status = "UNAUTHENTICATED"


class MissingDataError(WaznError):
    """A language's data package is not installed."""

    status = "FAILED_PRECONDITION"


class ImageError(WaznError):
    """An image is truncated, altered, or of another format version."""

    status = "DATA_LOSS"


class StorageError(WaznError):
    """A file or the lexicon store cannot be read or written."""


class UnavailableError(WaznError):
    """A service cannot be reached, is overloaded, or did not answer in time."""

    status = "UNAVAILABLE"
