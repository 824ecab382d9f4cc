"""Combines two descriptions of one word, and loses nothing of either."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

from msgspec.structs import replace

from wazn.formats.report import Report
from wazn.formats.vowels import bare
from wazn.model import Category, Entry, Form, Sense
from wazn.model.features import merge_features, parse_features

Item = TypeVar("Item", bound=Hashable)


def union(*groups: Iterable[Item]) -> tuple[Item, ...]:
    return tuple(dict.fromkeys(item for group in groups for item in group))


def combine(first: Entry, second: Entry, report: Report) -> Entry:
    """Where the two disagree the first wins, and the other's value is kept as a category."""
    losers: list[Category] = []

    def either(name: str, ours: Item, theirs: Item) -> Item:
        if ours and theirs and ours != theirs:
            report.add("conflict", f"{first.lemma}: the {name} is {ours} and {theirs}; the first is used")
            losers.append(Category("conflict", str(theirs), (Category("field", name),)))
        return ours or theirs

    ours = parse_features(first.features)
    for name, value in parse_features(second.features).items():
        either(name, ours.get(name, ""), value)
    return replace(
        first,
        pos=second.pos if first.pos == "X" else first.pos,
        root=either("root", first.root, second.root),
        pattern=either("pattern", first.pattern, second.pattern),
        frequency=either("frequency", first.frequency, second.frequency),
        features=merge_features(second.features, first.features),
        forms=_forms(union(first.forms, second.forms), whole=not first.paradigm),
        traits=union(first.traits, second.traits),
        have_passive=first.have_passive and second.have_passive,  # true is only the default
        rare=first.rare and second.rare,
        relations=first.relations + tuple(link for link in second.relations if link not in first.relations),
        senses=_senses(first.senses, second.senses),
        frames=union(first.frames, second.frames),
        categories=(
            *first.categories,
            *(c for c in (*second.categories, *losers) if c not in first.categories),
        ),
    )


def _forms(forms: tuple[Form, ...], whole: bool) -> tuple[Form, ...]:
    """Each form once. In a `whole` list, one is absorbed by itself with more features or vowels."""
    spellings: dict[str, list[Form]] = defaultdict(list)
    for form in forms:
        spellings[bare(form.text)].append(form)
    kept: dict[tuple[str, str], Form] = {}
    for form in forms:
        features = set(form.features.split("|")) - {""}
        fuller = [
            other
            for other in (spellings[bare(form.text)] if whole else ())
            if form.text in (other.text, bare(other.text)) and features <= set(other.features.split("|"))
        ]
        home = max(fuller, key=lambda other: (other.features.count("="), len(other.text)), default=form)
        known = kept.get((home.text, home.features), home)
        more = tuple(category for category in form.categories if category not in known.categories)
        kept[home.text, home.features] = replace(known, categories=known.categories + more)
    return tuple(kept.values())


def _senses(first: tuple[Sense, ...], second: tuple[Sense, ...]) -> tuple[Sense, ...]:
    """Senses are one if they say the same, or have the same definition."""
    senses = list(first)
    for sense in (sense for sense in second if sense not in first):
        for at, known in enumerate(senses):
            agree = not (known.predicate and sense.predicate) or known.predicate == sense.predicate
            if replace(sense, id=known.id) == known or (agree and known.definition == sense.definition != ""):
                senses[at] = replace(
                    known,
                    id=known.id or sense.id,
                    examples=union(known.examples, sense.examples),
                    equivalents=union(known.equivalents, sense.equivalents),
                    predicate=known.predicate or sense.predicate,
                    categories=known.categories
                    + tuple(c for c in sense.categories if c not in known.categories),
                )
                break
        else:
            senses.append(sense)
    return tuple(senses)
