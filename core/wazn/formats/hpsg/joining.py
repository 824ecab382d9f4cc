"""Joins inflected signs to their canonical entries. The order of the signs does not matter.

A sign that waits for its canonical form is an entry with the category `WAITING`, so that it can also be
joined when lexicons are merged later.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from wazn.formats.categories import value_of
from wazn.formats.combining import combine
from wazn.formats.hpsg.schemes import as_canonical, canonical_schemes, conjugation, scheme_of
from wazn.formats.report import Report
from wazn.formats.vocabulary import fold
from wazn.formats.vowels import may_be_same
from wazn.model import Category, Entry
from wazn.model.conditions import Tag, holds
from wazn.model.features import parse_features
from wazn.model.tables import read_table

WAITING = Category("canonicalForm", "missing")

_ARTICLE = re.compile("[اٱ]َ?ل")
_UNUSUAL = Category("canonicalForm", "unusual")
"""Marks a form such as يَذْهَبُ of ذَهَبَ, which would be more usual for another verb: ذَهِبَ."""
_UNINFLECTED = Category("nounForm", "non-inflectional")
_IDENTIFYING = ("nature", "denuded", "consonantalForm", "relative")
"""The categories in which a form and its canonical form cannot differ."""


class _Inflected(Struct, frozen=True):
    forms: str
    example: str


@cache
def _inflections() -> list[_Inflected]:
    return read_table(Path(__file__).with_name("inflected.tsv"), _Inflected)


def _inflection(entry: Entry) -> set[int]:
    """The ways in which the sign differs from a canonical form: rows of the table, and -1 for its scheme."""
    form = next((form for form in entry.forms if form.text == entry.lemma), entry.forms[0])
    traits = tuple(fold(category.value) for category in (*entry.categories, *form.categories))
    tag = Tag(entry.pos, form.features, (*traits, "article") if _ARTICLE.match(form.text) else traits)
    ways = {number for number, row in enumerate(_inflections()) if holds(row.forms, tag)}
    scheme = scheme_of(entry) if entry.pos == "VERB" else ""
    return ways | {-1} if scheme and not as_canonical(scheme) else ways


def _inflects(entry: Entry) -> bool:
    return entry.pos in ("VERB", "NOUN", "ADJ", "PROPN") and _UNINFLECTED not in entry.categories


def marked(entry: Entry) -> Entry:
    """The sign's entry, marked as waiting if it is an inflected form."""
    if _inflects(entry) and _inflection(entry):
        return replace(entry, categories=(*entry.categories, WAITING))
    return entry


def gather(signs: Iterable[Entry], report: Report) -> list[Entry]:
    """One entry for all the signs of a word, and the inflected ones joined to it."""
    words: dict[tuple[str, str, bool], list[Entry]] = defaultdict(list)
    # Those with a root come first, so that a sign without one finds its word.
    for sign in sorted(
        signs, key=lambda sign: (sign.lemma, sign.pos, not sign.root, msgspec.json.encode(sign))
    ):
        known = words[sign.lemma, sign.pos, WAITING in sign.categories]
        at = next((at for at, entry in enumerate(known) if sign.root in ("", entry.root)), None)
        if at is None:
            known.append(sign)
        else:
            known[at] = combine(known[at], sign, report)
            report.add("merged", "signs of one word", sign.lemma)
    return join([entry for known in words.values() for entry in known], report)


def join(entries: list[Entry], report: Report) -> list[Entry]:
    """The entries, with those that wait made forms of their canonical entries, where these are present."""
    entries = _reopened(entries)
    waiting = {at: _inflection(e) for at, e in enumerate(entries) if WAITING in e.categories and e.forms}
    if not waiting:
        return entries
    joined = dict(enumerate(entries))
    families: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at, entry in enumerate(entries):
        if at not in waiting and entry.root and _inflects(entry):
            families[entry.root, entry.pos].append(at)
    homes: dict[tuple[str, str], set[int]] = defaultdict(set)  # the entries that have a form, by its text
    for at, entry in enumerate(entries):
        for form in entry.forms if at not in waiting else ():
            homes[form.text, entry.pos].add(at)
    for at in sorted(
        waiting, key=lambda at: (not entries[at].root, entries[at].root, len(waiting[at]), entries[at].lemma)
    ):
        sign = entries[at]
        family = families[sign.root, sign.pos]
        candidates = [other for other in family if other not in waiting or waiting[other] < waiting[at]]
        listing = homes[sign.forms[0].text, sign.pos]
        best = _best(
            sign, {other: entries[other] for other in (candidates if sign.root else listing)}, report
        )
        if len(best) == 1:
            home = best[0]
            joined[home] = combine(joined[home], _as_form(joined.pop(at), joined[home]), report)
            listing.add(home)
            report.add("merged", "an inflected sign into its canonical entry", sign.lemma)
            continue
        if best:
            lemmas = " or ".join(sorted(entries[other].lemma for other in best))
            report.add("conflict", f"{sign.lemma} may be a form of {lemmas}, and stays an entry of its own")
        else:
            lack = "canonical one" if sign.root else "root or lemma"
            report.add("warning", f"an inflected sign has no {lack}, and is an entry itself", sign.lemma)
        if sign.pos != "VERB":  # a feminine whose masculine is missing still stands for its own plural
            family.append(at)
    return list(joined.values())


def _reopened(entries: list[Entry]) -> list[Entry]:
    """The entries, with each unusual form a sign again if a verb has come of which it is a usual one."""
    doubtful = [at for at, e in enumerate(entries) if any(_UNUSUAL in form.categories for form in e.forms)]
    if not doubtful:
        return entries
    verbs = {
        (e.root, as_canonical(scheme_of(e)))
        for e in entries
        if e.pos == "VERB" and WAITING not in e.categories
    }
    entries = list(entries)
    for at in doubtful:
        verb = entries[at]
        for form in (form for form in verb.forms if _UNUSUAL in form.categories):
            own = replace(form, categories=tuple(c for c in form.categories if c != _UNUSUAL))
            scheme = value_of(Category("", "", form.categories), "scheme")
            sign = Entry(
                form.text, form.text, verb.pos, verb.root, scheme, forms=(own,), categories=(WAITING,)
            )
            if any(
                usual and (verb.root, s) in verbs for s, usual in canonical_schemes(scheme_of(sign)).items()
            ):
                entries[at] = replace(entries[at], forms=tuple(f for f in entries[at].forms if f != form))
                entries.append(sign)
    return entries


def _best(sign: Entry, candidates: dict[int, Entry], report: Report) -> list[int]:
    """Those that fit the sign best: by its scheme or their conjugation, then by its spelling."""
    best = [at for at, entry in candidates.items() if _agree(sign, entry)]
    if sign.pos == "VERB" and sign.root:
        possible = canonical_schemes(scheme_of(sign))
        schemes = {at: as_canonical(scheme_of(candidates[at])) for at in best}
        if not possible.keys().isdisjoint(schemes.values()):
            best = [at for at in best if schemes[at] in ("", *possible)]
            if len(best) == 1:
                return best
        fits = {at: fit for at in best if (fit := _fit(sign, candidates[at]))}
        best = [at for at, fit in fits.items() if fit == max(fits.values())]
    if len(best) < 2:
        return best
    likeness = {at: SequenceMatcher(None, sign.lemma, candidates[at].lemma).ratio() for at in best}
    best = [at for at in best if likeness[at] == max(likeness.values())]
    if len(best) == 1:
        lemma = candidates[best[0]].lemma
        report.add("warning", f"{sign.lemma} fits several entries, and joins the likest in spelling, {lemma}")
    return best


def _agree(sign: Entry, entry: Entry) -> bool:
    for name in _IDENTIFYING:
        values = [{fold(c.value) for c in word.categories if c.name == name} for word in (sign, entry)]
        if all(values) and values[0].isdisjoint(values[1]):
            return False
    return True


def _fit(sign: Entry, verb: Entry) -> tuple[int, bool] | None:
    """How well the verb's conjugation has the sign and whether its scheme is usual; None if it cannot be."""
    possible, scheme = canonical_schemes(scheme_of(sign)), as_canonical(scheme_of(verb))
    if scheme and scheme not in possible and canonical_schemes(sign.pattern):
        return None  # the lexicon itself says so
    forms, said = conjugation(verb.lemma, verb.root), parse_features(sign.forms[0].features)
    cells = [parse_features(form.features) for form in forms if may_be_same(form.text, sign.lemma)]
    made = max(
        (1 + all(cell.get(name, said[name]) == said[name] for name in said) for cell in cells), default=0
    )
    if made or scheme in possible or not (forms or (scheme and possible)):
        return made, possible.get(scheme, False)
    return None


def _as_form(sign: Entry, entry: Entry) -> Entry:
    """What the sign adds to the entry. What it alone has, and no rule places, goes with its form."""
    own = [c for c in sign.categories if c != WAITING and c not in entry.categories]
    lasting = tuple(category for category in own if category.name in _IDENTIFYING)
    extra = tuple(category for category in own if category not in lasting)
    if sign.pos == "VERB" and canonical_schemes(scheme_of(sign)).get(as_canonical(scheme_of(entry))) is False:
        extra += (_UNUSUAL,)
    forms = tuple(replace(form, categories=(*form.categories, *extra)) for form in sign.forms)
    return replace(sign, lemma=entry.lemma, pattern="", forms=forms, categories=lasting)
