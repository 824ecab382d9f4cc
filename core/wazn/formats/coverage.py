"""Compares what two lexicons cover."""

from collections import defaultdict

from msgspec import Struct, field

from wazn.formats.listing import forms_of
from wazn.formats.vowels import bare, may_be_same
from wazn.model import Entry, Lexicon


class Coverage(Struct):
    """The lemmas of one part of speech, and the written forms of those that both lexicons have."""

    pos: str
    both: list[str] = field(default_factory=list)  # as the first lexicon spells them
    only_first: list[str] = field(default_factory=list)
    only_second: list[str] = field(default_factory=list)
    forms_both: int = 0
    forms_only_first: int = 0
    forms_only_second: int = 0


def compare(first: Lexicon, second: Lexicon) -> list[Coverage]:
    """A row for each part of speech. A lemma without vowel marks matches any that has them."""
    ours, theirs = _words(first), _words(second)
    rows = {pos: Coverage(pos) for pos, _ in sorted(ours.keys() | theirs.keys())}
    for pos, letters in sorted(ours.keys() | theirs.keys()):
        row, left, right = rows[pos], ours.get((pos, letters), {}), theirs.get((pos, letters), {})
        shared = [
            {lemma: one[lemma] for lemma in one if any(may_be_same(lemma, found) for found in other)}
            for one, other in ((left, right), (right, left))
        ]
        row.both += shared[0]
        row.only_first += (lemma for lemma in left if lemma not in shared[0])
        row.only_second += (lemma for lemma in right if lemma not in shared[1])
        if shared[0]:
            forms = _written(shared[0], first), _written(shared[1], second)
            row.forms_both += len(forms[0] & forms[1])
            row.forms_only_first += len(forms[0] - forms[1])
            row.forms_only_second += len(forms[1] - forms[0])
    return list(rows.values())


def _words(lexicon: Lexicon) -> dict[tuple[str, str], dict[str, list[Entry]]]:
    """Entries by part of speech and bare lemma, then by lemma."""
    words: dict[tuple[str, str], dict[str, list[Entry]]] = defaultdict(dict)
    for entry in lexicon.entries:
        words[entry.pos, bare(entry.lemma)].setdefault(entry.lemma, []).append(entry)
    return words


def _written(words: dict[str, list[Entry]], lexicon: Lexicon) -> set[str]:
    forms = {
        form.text for entries in words.values() for entry in entries for form in forms_of(entry, lexicon)
    }
    return set(map(bare, forms))
