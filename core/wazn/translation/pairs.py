"""Transfers a verb's root and class: by the senses of either lexicon, or else by the pattern."""

import math
from collections import defaultdict
from functools import cache, cached_property
from typing import NamedTuple

from wazn.generation.headwords import Headword, Headwords
from wazn.languages.arabic.verbs.entries import verb_of
from wazn.languages.arabic.verbs.tables import PATTERNS
from wazn.languages.tunisian import PASSIVE
from wazn.languages.tunisian.conjugation.tables import CLASSES, class_of
from wazn.languages.tunisian.guessing import fill_wildcards, with_wildcards
from wazn.model import Entry, Sense
from wazn.stack import Stack
from wazn.translation.tables import TUNISIAN

VERBS = ("VERB", "AUX")
_SHARPNESS = 1.6  # weights from 1 to 9 understate how much likelier a first sense is
_FREQUENCY_SHARE = 0.6  # how far a Tunisian verb's frequency counts in choosing it
_SAME_ROOT = 1.5  # a pair that shares its root counts this many times more, towards Tunisian
_USERS = 10.0  # and a user's pair, which was added because it is wanted
_GUESS_COST = 2.0


class Pair(NamedTuple):
    """A verb of the other language."""

    cost: float
    headword: Headword
    source: str  # "lexicon", "user" or "guess"
    passive: bool  # the Tunisian verb's active forms are the Standard verb's passive ones
    radicals: str = ""  # if the headword is a model, what its wildcards stand for

    def fill(self, text: str) -> str:
        return fill_wildcards(text, self.radicals) if self.radicals else text


class _Link(NamedTuple):
    tunisian: Headword
    standard: Headword
    weight: float
    source: str
    passive: bool


class Pairs:
    """The bilingual lexicon at one revision."""

    def __init__(self, tunisian: Stack, standard: Stack) -> None:
        self._stacks = (tunisian, standard)
        self._headwords = (Headwords(tunisian), Headwords(standard))
        self._model = cache(self._headwords[0].by_pattern)  # roots with wildcards are few

    def of(self, language: str, entry: Entry) -> list[Pair]:
        """The equivalents of a verb of that language, the likeliest first."""
        side = language != TUNISIAN
        links = self._links[side].get(_key(entry, side), [])
        if not links:
            if side:
                return self._in_tunisian(entry)
            found = enumerate(self._in_standard(entry))
            return [Pair(_GUESS_COST + at, one, "guess", entry.pattern == "T") for at, one in found]
        commonest = max(link.tunisian.entry.frequency for link in links) or 1.0
        odds = [_odds(link, side, commonest) for link in links]
        pairs = [
            Pair(
                math.log(sum(odds) / share),
                link.tunisian if side else link.standard,
                link.source,
                link.passive,
            )
            for link, share in zip(links, odds, strict=True)
        ]
        return sorted(pairs, key=lambda pair: pair.cost)

    @cached_property
    def _links(self) -> tuple[dict[str, list[_Link]], dict[str, list[_Link]]]:
        """By the Tunisian verb and by the Standard one. Only users give senses to Standard verbs."""
        by_side = (defaultdict[str, list[_Link]](list), defaultdict[str, list[_Link]](list))
        for side, stack in enumerate(self._stacks):
            for level in stack.levels[side:]:
                for number, entry in enumerate(level.view.entries()):
                    if entry.pos in VERBS and not level.lookup.hides(number):
                        for link in self._read(side, self._headwords[side].by_id(entry.id)[0]):
                            by_side[0][_key(link.tunisian.entry, False)].append(link)
                            by_side[1][_key(link.standard.entry, True)].append(link)
        return by_side

    def _read(self, side: int, own: Headword) -> list[_Link]:
        stock, links = self._stock_senses(side, own), []
        for sense in own.entry.senses:
            for equivalent in sense.equivalents:
                if equivalent.language != self._stacks[1 - side].language.tag or not equivalent.weight > 0:
                    continue
                for other in self._named(1 - side, equivalent.text):
                    source = "lexicon" if sense in stock else "user"
                    weight = min(equivalent.weight, 1e6) * (_USERS if source == "user" else 1)
                    verbs = (other, own) if side else (own, other)
                    links.append(_Link(*verbs, weight, source, PASSIVE in sense.categories))
        return links

    def _stock_senses(self, side: int, own: Headword) -> tuple[Sense, ...]:
        """A user's entry keeps the senses of the stock entry that it replaces."""
        stock = self._stacks[side].levels[0]
        if own.place.level is stock:
            return own.entry.senses
        number = stock.view.find_id(own.entry.id)
        return () if number is None else stock.view.entry(number).senses

    def _named(self, side: int, name: str) -> list[Headword]:
        """The commonest verb with that id or lemma, or one inflected by analogy."""
        headwords = self._headwords[side]
        listed = [one for one in headwords.by_id(name) or headwords.by_lemma(name) if one.entry.pos in VERBS]
        return (listed or [one for one in headwords.guessed(name, "", "VERB") if one.entry.pos in VERBS])[:1]

    def _in_standard(self, entry: Entry) -> list[Headword]:
        """The listed verbs of the root in the class's pattern; a t- passive has that of its active verb."""
        verb_class = class_of(entry)
        if verb_class is None:
            return []
        numeral = "I" if verb_class.numeral == "T" else verb_class.standard_pattern.partition("-")[0]
        roots = [entry.root, *([entry.root[:-1] + last for last in "وء"] if entry.root[-1:] == "ي" else [])]
        family = [Headword(place, place.entry) for root in roots for place in self._stacks[1].find_root(root)]
        for wanted in (numeral, *(["IV"] if numeral == "I" else [])):  # Tunisian has lost most of form IV
            found = [one for one in family if (verb := verb_of(one.entry)) and verb.pattern.numeral == wanted]
            if found:
                return sorted(found, key=lambda one: -one.entry.frequency)[:2]
        return []

    def _in_tunisian(self, entry: Entry) -> list[Pair]:
        """The root in the class that inherits from its pattern and keeps its imperfect's vowel."""
        pattern = PATTERNS.get(entry.paradigm.removeprefix("verb.").partition(".")[0])
        if pattern is None:
            return []
        heirs = [row.name for row in CLASSES.values() if row.standard_pattern == pattern.name]
        root, radicals = with_wildcards(entry.root, infixed=pattern.name == "VIII")
        heirs.sort(key=lambda name: not name.endswith(f"-{pattern.imperfect[-2]}"))
        names = [f"I-a{pattern.vowels[1]}"] if pattern.vowels else heirs[:1]
        return [
            Pair(_GUESS_COST, one, "guess", False, radicals)
            for name in names
            for one in self._model(root, name)[1]
        ]


def _odds(link: _Link, to_tunisian: bool, commonest: float) -> float:
    """Towards Tunisian, a user's verb counts as much as the commonest of its rivals could."""
    odds: float = link.weight**_SHARPNESS
    if to_tunisian:
        entry, users = link.tunisian.entry, link.source == "user"
        odds *= (commonest if users else entry.frequency or 1.0) ** _FREQUENCY_SHARE
        odds *= _SAME_ROOT if users or entry.root == link.standard.entry.root else 1
    return odds


def _key(entry: Entry, standard: bool) -> str:
    """Standard verbs that differ only in their imperfect are one verb to the table."""
    return entry.lemma if standard else entry.id
