"""Which cells of a paradigm a request's features select."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache

from wazn.errors import UnknownFeatureError
from wazn.model import Usage
from wazn.model.conditions import NO_PASSIVE, Tag, holds
from wazn.model.features import parse_features
from wazn.model.grammar import Grammar

Wanted = frozenset[tuple[str, frozenset[str]]]
"""A request's features, each with the values that it accepts."""

_ABSENT = "None"  # an implied value that matches no request


class Selector:
    """Knows a language's features and values, and what they imply."""

    def __init__(self, grammar: Grammar, tags: Iterable[Tag], more: Mapping[str, Sequence[str]]) -> None:
        self._grammar = grammar
        self._on_request = [pair for text in grammar.on_request for pair in parse_features(text).items()]
        self._values = {name: set(values) for name, values in more.items()}
        for features in {*(tag.features for tag in tags), *(row.features for row in grammar.implied)}:
            for name, value in parse_features(features).items():
                self._values.setdefault(name, set()).update(set(value.split(",")) - {_ABSENT})
        self.read = lru_cache(maxsize=4096)(self._read)
        self.features = lru_cache(maxsize=1 << 14)(self._features)

    def selects(self, wanted: Wanted, tag: Tag) -> bool:
        if Usage.NONSTANDARD in tag.traits:
            return False
        features = self.features(tag)
        if any(name in features and values.isdisjoint(features[name].split(",")) for name, values in wanted):
            return False
        unasked = [*self._on_request, *([("Voice", "Pass")] if NO_PASSIVE in tag.traits else [])]
        return all(features.get(name) != value or asks(wanted, name, value) for name, value in unasked)

    def _read(self, text: str) -> Wanted:
        """Raises UnknownFeatureError, with the valid names or values."""
        wanted = {name: frozenset(listed.split(",")) for name, listed in parse_features(text).items()}
        for name, values in wanted.items():
            if not self._values.get(name):
                raise unknown("feature", name, [known for known, valid in self._values.items() if valid])
            for value in sorted(values - self._values[name]):
                raise unknown(f"{name} value", value, self._values[name])
        return frozenset(wanted.items())

    def _features(self, tag: Tag) -> dict[str, str]:
        """A form's own features and those that the grammar implies."""
        features = parse_features(tag.features)
        for row in self._grammar.implied:
            if holds(row.forms, tag):
                features = parse_features(row.features) | features
        return features


def asks(wanted: Wanted, name: str, value: str) -> bool:
    return any(name == asked and value in values for asked, values in wanted)


def unknown(kind: str, given: str, valid: Iterable[str]) -> UnknownFeatureError:
    choices = sorted(valid)
    close = get_close_matches(given[:40].lower(), [choice.lower() for choice in choices], n=1)
    hint = next((f" (did you mean {choice}?)" for choice in choices if choice.lower() in close), "")
    listed = f"the valid ones are {', '.join(choices)}" if choices else "this language has none"
    return UnknownFeatureError(f"unknown {kind} {given[:40]!r}{hint}: {listed}")
