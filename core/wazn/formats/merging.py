"""Merges lexicons without duplicates.

Entries of different lexicons are one word if they have the same lemma and part of speech, and do not
differ in root, in a feature such as gender, or in what their paradigms make. Entries of one lexicon are
never merged: its authors kept them apart.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from wazn.errors import InvalidInputError
from wazn.formats.combining import combine, union
from wazn.formats.drafts import free_id
from wazn.formats.hpsg.joining import join
from wazn.formats.listing import forms_of
from wazn.formats.report import Report
from wazn.model import Category, Entry, Form, Lexicon, Relation
from wazn.model.features import parse_features


def merge(lexicons: Sequence[Lexicon]) -> tuple[Lexicon, Report]:
    """One lexicon from several of one language. Where they conflict, the earlier wins."""
    languages = sorted({lexicon.language for lexicon in lexicons})
    if len(languages) != 1:
        raise InvalidInputError(
            f"lexicons to merge must have one language, not: {', '.join(languages) or 'none'}"
        )
    merger = _Merger(languages[0])
    for lexicon in lexicons:
        merger.add(lexicon)
    if len(lexicons) > 1:
        merger.merged.entries = join(merger.merged.entries, merger.report)
    return merger.merged, merger.report


def merge_by_language(lexicons: Iterable[Lexicon]) -> tuple[list[Lexicon], Report]:
    """One lexicon for each language."""
    groups: dict[str, list[Lexicon]] = defaultdict(list)
    for lexicon in lexicons:
        groups[lexicon.language].append(lexicon)
    merged, report = [], Report()
    for group in groups.values():
        lexicon, notes = merge(group) if len(group) > 1 else (group[0], Report())
        merged.append(lexicon)
        report.extend(notes)
    return merged, report


class _Merger:
    def __init__(self, language: str) -> None:
        self.merged, self.report = Lexicon(language), Report()
        self._by_lemma: dict[str, list[int]] = defaultdict(list)  # entries of the earlier lexicons
        self._ids: dict[str, int] = {}
        self._paradigm_ids: dict[str, int] = {}

    def add(self, lexicon: Lexicon) -> None:
        entries, known = self.merged.entries, len(self.merged.entries)
        paradigms = self._add_paradigms(lexicon)
        arrivals = [replace(e, paradigm=paradigms.get(e.paradigm, e.paradigm)) for e in lexicon.entries]
        homes = self._homes(arrivals)
        ids = {
            entry.id: entries[homes[at]].id if at in homes else free_id(entry.id, self._ids)
            for at, entry in enumerate(arrivals)
        }
        for at, entry in enumerate(arrivals):
            relations = tuple(
                Relation(link.kind, ids.get(link.target, link.target)) for link in entry.relations
            )
            entry = replace(entry, id=ids[entry.id], relations=relations)
            if at in homes:
                entries[homes[at]] = self._combine(entries[homes[at]], entry)
                self.report.add("merged", "an entry that several lexicons have", entry.lemma)
            else:
                entries.append(entry)
        for at in range(known, len(entries)):
            self._by_lemma[entries[at].lemma].append(at)
        ours = set(self.merged.categories)
        self.merged.categories += tuple(category for category in lexicon.categories if category not in ours)

    def _add_paradigms(self, lexicon: Lexicon) -> dict[str, str]:
        """The id that each of its paradigms has in the merged lexicon."""
        paradigms, ids = self.merged.paradigms, {}
        by_cells = {(paradigm.cells, paradigm.root_class): name for name, paradigm in paradigms.items()}
        for name, paradigm in lexicon.paradigms.items():
            same = (
                name
                if paradigms.get(name) == paradigm
                else by_cells.get((paradigm.cells, paradigm.root_class))
            )
            if same is None:
                ids[name] = free_id(name, self._paradigm_ids)
                paradigms[ids[name]] = replace(paradigm, id=ids[name])
                if ids[name] != name:
                    self.report.add("conflict", f"two paradigms are named {name}; one becomes {ids[name]}")
                continue
            ids[name] = same
            if paradigms[same].categories != paradigm.categories:
                categories = union(paradigms[same].categories, paradigm.categories)
                paradigms[same] = replace(paradigms[same], categories=categories)
            self.report.add("merged", "a paradigm that several lexicons have", name)
        return ids

    def _homes(self, arrivals: list[Entry]) -> dict[int, int]:
        """For each entry that is there already, its place. The likest pairs are made first."""
        pairs, apart = [], {}
        for at, entry in enumerate(arrivals):
            for home in self._by_lemma.get(entry.lemma, ()):
                known = self.merged.entries[home]
                if known.pos != entry.pos and "X" not in (known.pos, entry.pos):
                    continue
                if difference := self._difference(known, entry):
                    apart[at] = difference
                    continue
                unlike = (known.pos != entry.pos, known.senses != entry.senses, known.id != entry.id)
                pairs.append((known != entry, unlike, at, home))
        homes: dict[int, int] = {}
        taken: set[int] = set()
        for *_, at, home in sorted(pairs):
            if at not in homes and home not in taken:
                homes[at] = home
                taken.add(home)
        for at, difference in apart.items():
            if at not in homes:
                self.report.add(
                    "conflict", f"{arrivals[at].lemma}: two entries differ in {difference}; both stay"
                )
        return homes

    def _difference(self, known: Entry, entry: Entry) -> str:
        """What shows that two entries with one lemma are two words, or ""."""
        # A root in transliteration cannot be compared with one in Arabic letters.
        if known.root and entry.root and known.root != entry.root and _is_latin(known) == _is_latin(entry):
            return f"root ({known.root}, {entry.root})"
        ours = parse_features(known.features)
        for name, value in parse_features(entry.features).items():
            if set(ours.get(name, value).split(",")).isdisjoint(value.split(",")):
                return f"{name} ({ours[name]}, {value})"
        if self._runs(known) and self._runs(entry) and _inflection(known) != _inflection(entry):
            return self._disagreement(known, entry)
        return ""

    def _runs(self, entry: Entry) -> bool:
        return entry.paradigm in self.merged.paradigms

    def _cells(self, entry: Entry) -> dict[str, list[Form]]:
        cells: dict[str, list[Form]] = defaultdict(list)
        for form in forms_of(entry, self.merged) if self._runs(entry) else entry.forms:
            cells[form.features].append(form)
        return cells

    def _disagreement(self, known: Entry, entry: Entry) -> str:
        """The first cell for which the two have no form in common, or ""."""
        ours = self._cells(known)
        for features, forms in self._cells(entry).items():
            texts = {form.text for form in ours.get(features, ())}
            if features and texts and texts.isdisjoint(form.text for form in forms):
                return f"{features} ({ours[features][0].text}, {forms[0].text})"
        return ""

    def _combine(self, known: Entry, entry: Entry) -> Entry:
        if known == entry:
            return known
        if _inflection(known) == _inflection(entry):
            return combine(known, entry, self.report)
        if disagreement := self._disagreement(known, entry):
            self.report.add("conflict", f"{known.lemma}: the forms differ in {disagreement}; both stay")
        base, other = (entry, known) if entry.paradigm and not known.paradigm else (known, entry)
        forms = self._listed(base, other)
        if other.paradigm not in ("", base.paradigm):
            entry = replace(
                entry, categories=(*entry.categories, Category("furtherParadigm", other.paradigm))
            )
        stems = base.stems if base.paradigm else union(base.stems, other.stems)
        first = replace(known, paradigm=base.paradigm, stems=stems, forms=forms)
        return combine(first, replace(entry, forms=()), self.report)

    def _listed(self, base: Entry, other: Entry) -> tuple[Form, ...]:
        """The forms to list beside the paradigm of `base`, if it has one, so that both have all theirs."""
        if not base.paradigm:
            lemma = [] if base.forms and other.forms else [Form(base.lemma)]
            return union(lemma, base.forms, other.forms) if base.forms or other.forms else ()
        ours, listed = self._cells(base), list(base.forms)
        made = [(form.text, set(form.features.split("|")) | {""}) for cell in ours.values() for form in cell]
        for features, forms in self._cells(other).items():
            said = set(features.split("|"))
            new = [
                f for f in forms if f.categories or not any(f.text == t and said <= has for t, has in made)
            ]
            if new:  # listed forms replace a cell, so the cell's own are listed with them
                listed += (*ours.get(features, ()), *new)
        return union(listed)


def _inflection(entry: Entry) -> tuple[object, ...]:
    return entry.paradigm, entry.stems, entry.forms


def _is_latin(entry: Entry) -> bool:
    return entry.root[0] < "\N{GREEK CAPITAL LETTER ALPHA}"
