"""Reads the conjugation and declension into cells, each with the clitics that the grammar allows it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from wazn.compiler.chains import chains
from wazn.errors import InvalidInputError
from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.stemmer.stems import FOLDER, TENSES
from wazn.model.conditions import Tag, holds
from wazn.model.features import merge_features
from wazn.model.grammar import Clitic, Grammar
from wazn.model.patterns import Affix, Cell
from wazn.model.tables import read_table

STATE_COSTS = {"Definite=Def": 0.8, "": 0.8, "Definite=Cons": 1.2}
"""A noun has the article, or nothing, or a pronoun."""

Chain = tuple[Clitic, ...]


class Person(Struct, frozen=True, kw_only=True):
    """A row of conjugation.tsv."""

    features: str
    prefix: str = ""
    cost: float
    sound: str = ""
    long: str = ""
    short: str = ""
    alef: str = ""
    waw: str = ""
    ya: str = ""
    nun: str = ""
    example: str


class Ending(Struct, frozen=True, kw_only=True):
    """A row of declension.tsv."""

    endings: str
    suffix: str
    pos: str
    features: str = ""
    cost: float
    lemma: str = ""
    example: str


def read_cells(grammar: Grammar, wanted: Iterable[str]) -> dict[str, list[Cell]]:
    """The cells under each name. A verb's is its label and a column of the conjugation: "perfect long"."""
    affixes = _Affixes(grammar)
    cells: dict[str, list[Cell]] = defaultdict(list)
    for ending in read_table(FOLDER / "declension.tsv", Ending):
        declined = list(_decline(ending, affixes))
        for name in ending.endings.split():
            cells[name] += declined
    persons = read_table(FOLDER / "conjugation.tsv", Person)
    for name in dict.fromkeys(wanted):
        label, _, column = name.rpartition(" ")
        if label in TENSES:
            cells[name] = list(_conjugate(persons, TENSES[label], column, affixes))
        if not cells[name]:
            raise InvalidInputError(f"the stemmer's tables have no endings called {name!r}")
    return dict(cells)


def _conjugate(persons: Sequence[Person], tense: str, column: str, affixes: "_Affixes") -> Iterator[Cell]:
    for person in persons:
        tag = Tag("VERB", merge_features(person.features, tense.split()[-1]))
        if (suffix := getattr(person, column, "")) and holds(tense, tag):
            free, bound = _shapes(suffix)
            fronts = affixes.fronts(tag, person.prefix)
            yield Cell(tag.pos, tag.features, person.cost, "", fronts, affixes.backs(tag, free, bound))


def _decline(row: Ending, affixes: "_Affixes") -> Iterator[Cell]:
    free, bound = _shapes(row.suffix)
    stated = "Definite=" in row.features
    for state, cost in ({"": STATE_COSTS[""]} if stated else STATE_COSTS).items():
        tag = Tag(row.pos, merge_features(row.features, state))
        if backs := affixes.backs(tag, None if state == "Definite=Cons" else free, bound):
            yield Cell(tag.pos, tag.features, row.cost + cost, row.lemma, affixes.fronts(tag, ""), backs)


def _shapes(suffix: str) -> tuple[str | None, str | None]:
    """A suffix at the end of the word and before a pronoun; None where it cannot stand."""
    free, slash, bound = suffix.partition("/")
    first, second = (shape.strip("-") if shape else None for shape in (free, bound if slash else free))
    return first, second


class _Affixes:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.before = _chains(grammar, "before")
        self.after = _chains(grammar, "after")

    def fronts(self, tag: Tag, prefix: str) -> list[Affix]:
        article: Chain = ()
        if (rule := self.grammar.article) and holds(rule.forms, tag):
            article = (Clitic(rule.name, "before", 0, rule.letters, rule.pos),)
        start = "".join(clitic.form for clitic in article) + prefix
        found = []
        for chain in _fitting(self.before, tag):
            swallowed = chain[-1].swallows if chain else ""
            # Only the article's alef is swallowed here: للغة is read as ل and لغة.
            if not swallowed or (article and len(swallowed) < len(start)):
                written = "".join(clitic.form for clitic in chain) + start.removeprefix(swallowed)
                shown = [replace(clitic, form=clitic.form.removeprefix(swallowed)) for clitic in article]
                found.append(Affix(written, prefix, (*chain, *shown), _cost(chain)))
        return found

    def backs(self, tag: Tag, free: str | None, bound: str | None) -> list[Affix]:
        found = [] if free is None else [Affix(free, free, (), 0.0)]
        if bound is not None:
            last = bare(bound)[-1:]
            joins = ("pronoun", "my-after-alef" if last == "ا" else "" if last in ("و", "ي") else "my")
            for chain in _fitting(self.after, tag):
                if chain and chain[0].join in joins:
                    chain = (self._in_harmony(bound, chain[0]), *chain[1:])
                    written = bound + "".join(clitic.form for clitic in chain)
                    found.append(Affix(written, bound, chain, _cost(chain)))
        return found

    def _in_harmony(self, ending: str, clitic: Clitic) -> Clitic:
        for rule in self.grammar.harmony:
            if ending.endswith(rule.after) and clitic.form.startswith(rule.start):
                return replace(clitic, form=rule.becomes + clitic.form.removeprefix(rule.start))
        return clitic


def _chains(grammar: Grammar, side: str) -> list[Chain]:
    """The empty chain and all the others, each clitic as it is written there."""
    spelt = (zip(chain.clitics, chain.texts, strict=True) for chain in chains(grammar, side))
    return [(), *(tuple(replace(clitic, form=text) for clitic, text in pairs) for pairs in spelt)]


def _fitting(chains: Sequence[Chain], tag: Tag) -> list[Chain]:
    return [chain for chain in chains if all(holds(clitic.hosts, tag) for clitic in chain)]


def _cost(chain: Chain) -> float:
    return sum(clitic.cost for clitic in chain)
