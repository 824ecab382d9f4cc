"""The methods of the Python API, each written once: for a batch, as a coroutine, over any `Session`."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from wazn import batching, replies
from wazn.errors import InvalidInputError
from wazn.model.features import format_features
from wazn.results import Answers, Candidate, Document, Form, Terms
from wazn.v1 import analyzer_pb2 as analysis
from wazn.v1 import generator_pb2 as generation

Features = str | Mapping[str, object]
"""A FEATS string, "Number=Plur|Person=3", or the same as a mapping."""

_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Item:
    """A word to inflect, with more than its letters. What it leaves empty comes from the call."""

    word: str = ""
    """The lemma for `generate`, which may have `entry_id`, or `root` and `pattern`, instead."""
    features: Features = ""
    _: KW_ONLY
    pos: str = ""
    clitics: Sequence[str] = ()
    entry_id: str = ""
    root: str = ""
    pattern: str = ""


class Session:
    """A language, and a way to send calls."""

    language: str

    def __init__(self, language: str, send: batching.Send) -> None:
        self.language, self._send = language, send

    async def _read(self, method: str, texts: list[str], **options: Any) -> analysis.AnalyzeResponse:
        try:
            request = analysis.AnalyzeRequest(language=self.language, texts=texts, **options)
        except ValueError:
            request = analysis.AnalyzeRequest(language=self.language, texts=map(_whole, texts), **options)
        return await batching.analyze(self._send, method, request)


async def analyze(
    self: Session,
    texts: list[str],
    /,
    *,
    all: bool = False,
    exact: bool = False,
    known_only: bool = False,
    keep_unlikely: bool = False,
) -> list[Document]:
    """The tokens of a text, each with its best analysis, or with `all` of them, the best first.

    `exact` accepts only standard spelling, `known_only` makes no guesses, and `keep_unlikely` also gives
    readings far behind the best.
    """
    if keep_unlikely and not all:
        raise InvalidInputError("keep_unlikely applies to all the readings of a word: add all=True")
    view = analysis.VIEW_ALL if all else analysis.VIEW_BEST
    reply = await self._read(
        "analyze", texts, view=view, exact=exact, known_only=known_only, keep_unlikely=keep_unlikely
    )
    return replies.documents(reply)


async def lemmas(
    self: Session, texts: list[str], /, *, exact: bool = False, known_only: bool = False
) -> list[list[str]]:
    """The best lemma of each token but punctuation and symbols. A token without one stands for itself."""
    options = {"exact": exact, "known_only": known_only}
    return replies.lemmas(await self._read("analyze", texts, view=analysis.VIEW_LEMMAS, **options))


async def terms(
    self: Session,
    texts: list[str],
    /,
    *,
    drop_stop_words: bool = False,
    exact: bool = False,
    known_only: bool = False,
) -> list[Terms]:
    """The terms to index a document or a query by: lemmas without vowels, and roots marked by a "0"."""
    options = {"drop_stop_words": drop_stop_words, "exact": exact, "known_only": known_only}
    return replies.terms(await self._read("analyze", texts, view=analysis.VIEW_TERMS, **options))


async def stem(
    self: Session, texts: list[str], /, *, all: bool = False, exact: bool = False
) -> list[Document]:
    """As `analyze`, from the pattern automata alone."""
    view = analysis.VIEW_ALL if all else analysis.VIEW_BEST
    return replies.documents(await self._read("stem", texts, view=view, exact=exact))


async def generate(
    self: Session,
    lemmas: list[str | Item],
    /,
    features: Features = "",
    *,
    pos: str = "",
    clitics: Sequence[str] = (),
    known_only: bool = False,
    plain: bool = False,
    buckwalter: bool = False,
    explain: bool = False,
    subject_pronoun: bool = False,
) -> list[Answers[Form]]:
    """The forms of a lemma that have these features; without any, its whole table.

    `known_only` makes no guesses, `plain` leaves out vowel marks, `buckwalter` reads and writes that
    transliteration, `explain` fills in `steps`, and `subject_pronoun` gives "j'habite" for "habite".
    """
    items = [
        generation.GenerateItem(
            lemma=_whole(item.word),
            features=_feats(item.features or features),
            pos=item.pos or pos,
            clitics=_names(item.clitics or clitics),
            entry_id=item.entry_id,
            root=item.root,
            pattern=item.pattern,
        )
        for item in _items(lemmas)
    ]
    options = generation.GenerateOptions(
        known_only=known_only,
        plain=plain,
        buckwalter=buckwalter,
        explain=explain,
        subject_pronoun=subject_pronoun,
    )
    request = generation.GenerateRequest(language=self.language, items=items, options=options)
    return replies.forms(await batching.answer(self._send, "generate", request))


async def reinflect(
    self: Session,
    words: list[str | Item],
    /,
    features: Features = "",
    *,
    pos: str = "",
    known_only: bool = False,
    plain: bool = False,
    buckwalter: bool = False,
    explain: bool = False,
    subject_pronoun: bool = False,
) -> list[Answers[Form]]:
    """A written word with these features changed, and its others and its clitics kept. See `generate`."""
    items = []
    for item in _items(words):
        if item.clitics or item.entry_id or item.root or item.pattern:
            raise InvalidInputError("an item to reinflect has only a word, features and pos: use generate")
        changes = _feats(item.features or features)
        items.append(generation.ReinflectItem(word=_whole(item.word), features=changes, pos=item.pos or pos))
    options = generation.GenerateOptions(
        known_only=known_only,
        plain=plain,
        buckwalter=buckwalter,
        explain=explain,
        subject_pronoun=subject_pronoun,
    )
    request = generation.ReinflectRequest(language=self.language, items=items, options=options)
    return replies.forms(await batching.answer(self._send, "reinflect", request))


async def translate(
    self: Session, texts: list[str], /, to: str, *, explain: bool = False
) -> list[Answers[Candidate]]:
    """A verb or a sentence in the language `to`, the best candidate first."""
    request = generation.TranslateRequest(
        source_language=self.language, target_language=to, texts=map(_whole, texts), explain=explain
    )
    return replies.candidates(await batching.answer(self._send, "translate", request))


def _whole(text: str) -> str:
    """UTF-8 cannot carry half a surrogate pair. One character takes its place, so offsets hold."""
    return _SURROGATE.sub("\ufffd", text)


def _items(items: Iterable[str | Item]) -> Iterable[Item]:
    return (item if isinstance(item, Item) else Item(item) for item in items)


def _feats(features: Features) -> str:
    if isinstance(features, str):
        return _whole(features)
    if not isinstance(features, Mapping):
        raise TypeError(f"features are a FEATS string or a mapping, not {type(features).__name__}")
    return _whole(format_features({name: str(value) for name, value in features.items()}))


def _names(clitics: Sequence[str]) -> Sequence[str]:
    return [clitics] if isinstance(clitics, str) else clitics
