"""The little language in which grammar tables say which forms a rule is about.

    NOUN,ADJ Case=Gen Definite!=Def or VERB Person -intransitive

`or` separates alternatives, and all the terms of one must hold. A term is a list of parts of speech,
`Name=A,B`, `Name!=A,B` (also true of a form without that feature), `Name` (with any value), `+trait`
or `-trait`. The empty condition holds for every form.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from wazn.model.features import parse_features


class Tag(NamedTuple):
    """All that a condition can know of a form."""

    pos: str
    features: str = ""
    traits: tuple[str, ...] = ()


NO_PASSIVE = "no-passive"
"""The trait of the passive forms of a verb whose `have_passive` is false."""

Test = Callable[[Tag], bool]

_features_of = lru_cache(maxsize=1 << 14)(parse_features)


def holds(condition: str, tag: Tag) -> bool:
    return any(all(test(tag) for test in tests) for tests in _alternatives(condition))


@lru_cache(maxsize=1 << 12)
def _alternatives(condition: str) -> list[list[Test]]:
    return [[_test(term) for term in alternative.split()] for alternative in condition.split(" or ")]


def _test(term: str) -> Test:
    if term[0] in "+-":
        return lambda tag: (term[1:] in tag.traits) == (term[0] == "+")
    name, equals, listed = term.partition("=")
    if equals:
        values, wanted, name = listed.split(","), not name.endswith("!"), name.rstrip("!")
        return lambda tag: (_features_of(tag.features).get(name) in values) == wanted
    if term.isupper():
        return lambda tag: tag.pos in term.split(",")
    return lambda tag: term in _features_of(tag.features)
