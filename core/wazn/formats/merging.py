"""Merges lexicons without duplicates.

Entries of different lexicons are one word if they have the same lemma and part of speech, and do not
differ in root, in a feature such as gender, or in what their paradigms make. Entries of one lexicon are
never merged: its authors kept them apart. A lemma that leaves out vowel marks is that of the other
lexicon's entry only if there is just one that it can be.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from wazn.errors import InvalidInputError
from wazn.formats.combining import combine, union
from wazn.formats.hpsg.joining import join
from wazn.formats.listing import forms_of
from wazn.formats.report import Report
from wazn.formats.shelves import free_id
from wazn.formats.vowels import bare, is_arabic, may_be_same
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
            self._by_lemma[bare(entries[at].lemma)].append(at)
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
        pairs, loose, apart = [], [], {}
        for at, entry in enumerate(arrivals):
            for home in self._by_lemma.get(bare(entry.lemma), ()):
                known = self.merged.entries[home]
                if known.pos != entry.pos and "X" not in (known.pos, entry.pos):
                    continue
                if not may_be_same(known.lemma, entry.lemma):
                    continue
                if difference := self._difference(known, entry):
                    apart[at] = difference
                    continue
                if known.lemma != entry.lemma:
                    loose.append((at, home))
                    continue
                unlike = (known.pos != entry.pos, known.senses != entry.senses, known.id != entry.id)
                pairs.append((known != entry, unlike, at, home))
        homes: dict[int, int] = {}
        taken: set[int] = set()
        for *_, at, home in sorted(pairs):
            if at not in homes and home not in taken:
                homes[at] = home
                taken.add(home)
        loose = [(at, home) for at, home in loose if at not in homes and home not in taken]
        arriving, waiting = Counter(at for at, _ in loose), Counter(home for _, home in loose)
        for at, home in loose:
            if arriving[at] == waiting[home] == 1:
                homes[at] = home
            else:
                apart.pop(at, None)
                message = "a lemma has too few vowel marks to tell which entry it is; both stay"
                self.report.add(
                    "conflict", message, f"{arrivals[at].lemma}, {self.merged.entries[home].lemma}"
                )
        for at, difference in apart.items():
            if at not in homes:
                self.report.add(
                    "conflict", f"{arrivals[at].lemma}: two entries differ in {difference}; both stay"
                )
        return homes

    def _difference(self, known: Entry, entry: Entry) -> str:
        """What shows that two entries with one lemma are two words, or ""."""
        # A root in transliteration cannot be compared with one in Arabic letters.
        if (
            known.root
            and entry.root not in ("", known.root)
            and is_arabic(known.root) == is_arabic(entry.root)
        ):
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
            pairs = [(one.text, other.text) for one in ours.get(features, ()) for other in forms]
            if features and pairs and not any(may_be_same(*pair) for pair in pairs):
                return f"{features} ({ours[features][0].text}, {forms[0].text})"
        return ""

    def _combine(self, known: Entry, entry: Entry) -> Entry:
        if known == entry:
            return known
        if known.lemma != entry.lemma:
            self.report.add("merged", "a lemma that leaves out vowel marks", f"{known.lemma}, {entry.lemma}")
            # A paradigm counts the marks of its own lemma, so it runs before the lemma changes.
            if known.paradigm and self._runs(entry):
                entry = replace(entry, paradigm="", forms=tuple(forms_of(entry, self.merged)))
            spellings = [one.lemma for one in (known, entry) if one.paradigm] or [known.lemma, entry.lemma]
            known, entry = (_respelt(one, max(spellings, key=len)) for one in (known, entry))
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
            # A table repeats the features of an entry with each of its forms.
            common = set(base.features.split("|"))
            theirs = [
                replace(form, features="|".join(f for f in form.features.split("|") if f not in common))
                for form in other.forms
            ]
            lemma = (Form(base.lemma),)
            forms = union(base.forms or lemma, theirs or lemma)
            return base.forms if forms == lemma else forms
        cells = self._cells(base)
        changed = dict.fromkeys(form.features for form in base.forms)
        for form in (form for forms in self._cells(other).values() for form in forms):
            said = set(form.features.split("|"))
            made = (
                (cell, at)
                for features, cell in cells.items()
                if said <= {"", *features.split("|"), *base.features.split("|")}
                for at, one in enumerate(cell)
                if may_be_same(one.text, form.text)
            )
            cell, at = next(made, ([], 0))
            if cell:
                if more := tuple(c for c in form.categories if c not in cell[at].categories):
                    cell[at] = replace(cell[at], categories=cell[at].categories + more)
                    changed[cell[at].features] = None
            elif form != Form(base.lemma):
                cells[form.features].append(form)
                changed[form.features] = None
        # Listed forms replace a cell, so the cell's own are listed with them.
        return union(*(cells[features] for features in changed))


def _respelt(entry: Entry, lemma: str) -> Entry:
    """The entry under that lemma. Its own is kept as a category if it has more marks."""
    if entry.lemma == lemma:
        return entry
    kept = (Category("furtherSpelling", entry.lemma),) if len(entry.lemma) >= len(lemma) else ()
    forms = tuple(replace(form, text=lemma) if form.text == entry.lemma else form for form in entry.forms)
    return replace(entry, lemma=lemma, forms=forms, categories=entry.categories + kept)


def _inflection(entry: Entry) -> tuple[object, ...]:
    return entry.paradigm, entry.stems, entry.forms
