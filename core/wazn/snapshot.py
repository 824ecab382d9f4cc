"""All the languages at one revision of the user's lexicon. A reply comes from one snapshot."""

import threading
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TypeVar, cast

from wazn.engine.analyzer import Analyzer
from wazn.errors import UnknownLanguageError
from wazn.images import stock_view
from wazn.languages import AUTO, AUTO_LANGUAGES, DEFAULT_LANGUAGE, STOCK, language
from wazn.lexicon_view import LexiconView
from wazn.stack import Stack

Part = TypeVar("Part")


class Snapshot:
    """It never changes, but opens each language only when that is first asked for."""

    def __init__(
        self, revision: int, overlays: Mapping[str, Sequence[LexiconView]], allowed: Collection[str] | None
    ) -> None:
        self.revision, self.overlays = revision, overlays
        self.languages = [
            tag for tag in {**STOCK, **overlays} if allowed is None or tag in allowed or tag not in STOCK
        ]
        self.stacks: dict[str, Stack] = {}
        self.analyzers: dict[str, Analyzer] = {}
        self._parts: dict[object, object] = {}
        self._locks: dict[object, threading.Lock] = {}

    def resolve(self, tag: str) -> str:
        """The language that a request's tag names: "ar" for "", "AR" and "ar-TN"."""
        if tag in self.languages:
            return tag
        known = {name.lower(): name for name in self.languages}
        wanted = tag.lower().replace("_", "-") or DEFAULT_LANGUAGE
        if found := known.get(wanted) or known.get(wanted.partition("-")[0]):
            return found
        raise UnknownLanguageError(
            f"unknown language {tag[:40]!r}: the languages are {', '.join(self.languages)}"
        )

    def stack(self, tag: str) -> Stack:
        if tag not in self.stacks:
            tag = self.resolve(tag)
            return self.part((Stack, tag), lambda: self.stacks.get(tag) or self._open(tag))
        return self.stacks[tag]

    def analyzer(self, tag: str) -> Analyzer:
        if tag not in self.analyzers:
            if tag == AUTO:
                readers = [self.stack(name).reader for name in AUTO_LANGUAGES]
                self.analyzers[tag] = self.part(AUTO, lambda: Analyzer(*readers))
            else:
                tag = self.resolve(tag)
                self.analyzers[tag] = self.stack(tag).analyzer
        return self.analyzers[tag]

    def part(self, key: object, make: Callable[[], Part]) -> Part:
        """Something that is made once for this revision, by the first thread that needs it."""
        if key not in self._parts:
            with self._locks.setdefault(key, threading.Lock()):
                if key not in self._parts:
                    self._parts[key] = make()
        return cast(Part, self._parts[key])

    def inherit(self, older: "Snapshot") -> None:
        """Open the languages that were open. Those that did not change keep their engines and caches."""
        for tag, stack in list(older.stacks.items()):
            if tag in self.languages:
                same = (stack.views, stack.fallback) == (
                    self._views(tag),
                    self._views(stack.language.fallback),
                )
                self.stacks[tag] = stack if same else self._open(tag)

    def _open(self, tag: str) -> Stack:
        source = language(tag)
        stack = self.stacks[tag] = Stack(source, self._views(tag), self._views(source.fallback))
        return stack

    def _views(self, tag: str) -> tuple[LexiconView, ...]:
        return (stock_view(tag if tag in STOCK else ""), *self.overlays.get(tag, ())) if tag else ()
