"""Compares every listed Arabic verb with mazini and Qutrub, two conjugators written independently.

    python -m benchmarks.oracles

It takes some minutes, so `python -m benchmarks` leaves it out.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import mazini
from libqutrub.conjugator import conjugate as qutrub_conjugate

from wazn.compiler.inflect import inflect
from wazn.languages.arabic.letters import FATHA, SHADDA, SHORT_VOWELS, SUKUN, nfc
from wazn.languages.arabic.verbs import read_verbs
from wazn.languages.arabic.verbs.entries import verb_of
from wazn.languages.arabic.verbs.roots import Verb
from wazn.languages.arabic.verbs.tables import PERSONS
from wazn.model import Entry, Lexicon
from wazn.model.features import merge_features

Table = dict[str, list[str]]

# In the order of persons.tsv: mazini's name, then Qutrub's.
_PERSONS = [
    ("3ms", "هو"), ("3fs", "هي"), ("2ms", "أنت"), ("2fs", "أنتِ"), ("1s", "أنا"),
    ("3md", "هما"), ("3fd", "هما مؤ"), ("2d", "أنتما"),
    ("3mp", "هم"), ("3fp", "هن"), ("2mp", "أنتم"), ("2fp", "أنتن"), ("1p", "نحن"),
]  # fmt: skip
_TENSES = {
    "Aspect=Perf|Voice=Act": ("past", "الماضي المعلوم"),
    "Aspect=Imp|Mood=Ind|Voice=Act": ("ind", "المضارع المعلوم"),
    "Aspect=Imp|Mood=Sub|Voice=Act": ("sub", "المضارع المنصوب"),
    "Aspect=Imp|Mood=Jus|Voice=Act": ("juss", "المضارع المجزوم"),
    "Mood=Imp|Voice=Act": ("imp", "الأمر"),
    "Aspect=Perf|Voice=Pass": ("past_pass", "الماضي المجهول"),
    "Aspect=Imp|Mood=Ind|Voice=Pass": ("ind_pass", "المضارع المجهول"),
    "Aspect=Imp|Mood=Sub|Voice=Pass": ("sub_pass", "المضارع المجهول المنصوب"),
    "Aspect=Imp|Mood=Jus|Voice=Pass": ("juss_pass", "المضارع المجهول المجزوم"),
    "Aspect=Imp|Mood=Ene|Voice=Act": ("", "المضارع المؤكد الثقيل"),
}
_CELLS = [
    (merge_features(features, person.features), f"{slot}_{short}", tense, pronoun)
    for features, (slot, tense) in _TENSES.items()
    for person, (short, pronoun) in zip(PERSONS, _PERSONS, strict=True)
]
_VOWEL_NAMES = {"u": "ضمة", "i": "كسرة"}
_OPTIONAL_MARKS = re.compile(f"{SUKUN}|{FATHA}(?={SHADDA}?[اى])|(?<=^ا)[{SHORT_VOWELS}]")


@dataclass
class Comparison:
    """Counts of cells, by who has them and who shares a form."""

    counts: Counter[str] = field(default_factory=Counter)
    differences: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))  # by paradigm

    def share(self, name: str, of: str) -> float:
        return 100 * self.counts[name] / self.counts[of]

    def add(self, entry: Entry, ours: Table, by_mazini: Table, by_qutrub: Table) -> None:
        for features, *_ in _CELLS:
            forms = ours.get(features, [])
            first, second = set(by_mazini.get(features, ())), set(by_qutrub.get(features, ()))
            for name, theirs in (("mazini", first), ("Qutrub", second), ("both", first & second)):
                if theirs:
                    self.counts[name] += 1
                    self.counts[f"as {name}"] += not theirs.isdisjoint(forms)
                    self.counts[f"first as {name}"] += not theirs.isdisjoint(forms[:1])
            if (agreed := first & second) and agreed.isdisjoint(forms):
                difference = f"{entry.lemma} {features}: {' '.join(forms) or '-'}, not {min(agreed)}"
                self.differences[entry.paradigm].append(difference)


def compare(lexicon: Lexicon, entries: Iterable[Entry]) -> Comparison:
    comparison = Comparison()
    for entry in entries:
        verb = verb_of(entry)
        assert verb is not None
        comparison.add(entry, wazn_table(entry, lexicon), mazini_table(verb), qutrub_table(entry, verb))
    return comparison


def _comparable(form: str) -> str:
    """Without the marks that the three write differently for the same sounds."""
    return _OPTIONAL_MARKS.sub("", nfc(form))


def wazn_table(entry: Entry, lexicon: Lexicon) -> Table:
    table: Table = defaultdict(list)
    for form in inflect(entry, lexicon.paradigms[entry.paradigm]):
        table[form.features].append(_comparable(form.text))
    return table


def mazini_table(verb: Verb) -> Table:
    reduced = "fused-prefix" in verb.traits or (verb.root[0], verb.infix) == ("ء", "تت")
    try:
        slots = mazini.conjugate(verb.root, verb.pattern.mazini, passive=True, reduced=reduced).slots
    except mazini.MaziniError:
        return {}
    return {
        features: [_comparable(form.form) for form in slots.get(slot, ())] for features, slot, *_ in _CELLS
    }


def qutrub_table(entry: Entry, verb: Verb) -> Table:
    vowel = _VOWEL_NAMES.get(verb.pattern.vowels[1:], "فتحة")
    lemma = re.sub(f"([{SHORT_VOWELS}]){SHADDA}", rf"{SHADDA}\1", entry.lemma)  # it wants the shadda first
    tenses = qutrub_conjugate(lemma, vowel, transitive=True, display_format="DICT") or {}
    return {
        features: [_comparable(form)]
        for features, _, tense, pronoun in _CELLS
        if (form := tenses.get(tense, {}).get(pronoun))
    }


def main() -> None:
    lexicon = read_verbs()
    comparison = compare(lexicon, lexicon.entries)
    for paradigm, differences in sorted(comparison.differences.items()):
        print(f"{len(differences):6} {paradigm}  {differences[0]}")
    print(f"{len(lexicon.entries):,} verbs on {len(lexicon.paradigms)} paradigms")
    for name in ("mazini", "Qutrub", "both"):
        among, first = (comparison.share(f"{kind} {name}", name) for kind in ("as", "first as"))
        print(f"{name}: {comparison.counts[name]:,} cells; Wazn has {among:.3f}%, and {first:.3f}% first")


if __name__ == "__main__":
    main()
