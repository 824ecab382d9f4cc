"""Prepositions, pronouns, particles, numerals and the other closed classes, from the project's own table."""

from collections import defaultdict
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.citation import citation_form
from wazn.languages.arabic.sources import written_frequency
from wazn.model import Entry, Form, Lexicon, Relation, Usage, entry_id
from wazn.model.entry import PART, STOP_WORD
from wazn.model.tables import read_table

_LEFT_TO_NOUN = 0.02  # of the count of a noun that is mostly a function word: بَيْن
_OPEN = "open"  # the trait that keeps a word out of the stop words
_CLITICS_TOO = 1.5  # a word's uses, for each in which it stands alone


class _Row(Struct, frozen=True):
    lemma: str
    pos: str
    features: str = ""
    forms: str = ""
    traits: str = ""
    root: str = ""
    share: float = 1.0
    parts: str = ""


def add_function_words(lexicon: Lexicon) -> None:
    words: dict[str, list[_Row]] = defaultdict(list)
    for row in read_table(Path(__file__).with_suffix(".tsv"), _Row):
        words[entry_id(row.lemma, row.pos)].append(row)
    entries = [_entry(name, rows) for name, rows in words.items()]
    taken = {citation_form(entry.lemma) for entry in entries if entry.root or entry.pos == "ADP"}
    taken |= {citation_form(form.text) for entry in entries if entry.pos == "NUM" for form in entry.forms}
    lexicon.entries = entries + [
        replace(entry, frequency=entry.frequency * _LEFT_TO_NOUN) if entry.lemma in taken else entry
        for entry in lexicon.entries
        if entry.id not in words
    ]


def _entry(name: str, rows: list[_Row]) -> Entry:
    first = rows[0]
    forms = [_form(text, row.features) for row in rows for text in (row.forms or row.lemma).split()]
    spellings = {bare(form.text) for form in forms if form.usage == Usage.USUAL}
    traits = first.traits.split()
    return Entry(
        name,
        first.lemma,
        first.pos,
        first.root,
        forms=tuple(forms),
        traits=tuple(sorted({*traits, STOP_WORD} - ({_OPEN, STOP_WORD} if _OPEN in traits else set()))),
        frequency=first.share * _CLITICS_TOO * sum(map(written_frequency, sorted(spellings))),
        relations=tuple(Relation(PART, part) for part in first.parts.split()),
    )


def _form(text: str, features: str) -> Form:
    usage = {"?": Usage.RARE, "*": Usage.NONSTANDARD}.get(text[0], Usage.USUAL)
    return Form(text.lstrip("?*"), features, usage)
