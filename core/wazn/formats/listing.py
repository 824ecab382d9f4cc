"""A lexicon as writers go through it: with its paradigms, or with every form listed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from wazn.compiler.inflect import inflect
from wazn.errors import InvalidInputError
from wazn.formats.drafts import lacks_lemma
from wazn.model import Entry, Form, Lexicon, Paradigm
from wazn.model.features import merge_features

Progress = Callable[[int], None]
"""Told how many more bytes have been read, or entries written."""


def forms_of(entry: Entry, lexicon: Lexicon) -> list[Form]:
    """Every form of an entry. Listed forms keep their categories."""
    if entry.paradigm and entry.paradigm not in lexicon.paradigms:
        raise InvalidInputError(f"cannot list the forms of {entry.id}: there is no paradigm {entry.paradigm}")
    forms = inflect(entry, lexicon.paradigms.get(entry.paradigm))
    if described := {(form.text, form.features): form for form in entry.forms if form.categories}:
        return [described.get((form.text, form.features), form) for form in forms]
    return forms


@dataclass
class Listing:
    lexicon: Lexicon
    all_forms: bool
    progress: Progress | None

    @property
    def paradigms(self) -> list[Paradigm]:
        return [] if self.all_forms else list(self.lexicon.paradigms.values())

    def entries(self) -> Iterator[Entry]:
        for entry in self.lexicon.entries:
            if self.all_forms and entry.paradigm:
                entry = replace(entry, paradigm="", forms=tuple(forms_of(entry, self.lexicon)))
            yield entry
            if self.progress:
                self.progress(1)


def pairs_of(entry: Entry, pattern: str) -> Iterator[tuple[str, str]]:
    """The plain fields that differ from their defaults, as `Draft.describe` reads them."""
    if entry.root:
        yield "root", entry.root
    if entry.pattern:
        yield pattern, entry.pattern
    for trait in entry.traits:
        yield "trait", trait
    if not entry.have_passive:
        yield "havePassive", "no"
    if entry.rare:
        yield "rare", "yes"
    if entry.frequency:
        yield "frequencyPerBillion", repr(float(entry.frequency))
    if not entry.paradigm and lacks_lemma(entry.lemma, entry.forms):
        yield "lemmaIsForm", "no"


def form_rows(listings: Sequence[Listing]) -> Iterator[tuple[str, Entry, list[tuple[str, str, str]]]]:
    """The language, the entry, and its forms with all their features and their usage."""
    for listing in listings:
        for entry in listing.entries():
            forms = entry.forms or forms_of(entry, listing.lexicon)
            rows = [(f.text, merge_features(entry.features, f.features), f.usage.value) for f in forms]
            yield listing.lexicon.language, entry, rows
