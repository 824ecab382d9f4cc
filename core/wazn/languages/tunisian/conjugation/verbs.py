"""Finds the kind of a verb from its root, its class and its lemma."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from wazn.languages.arabic.letters import HAMZA
from wazn.languages.arabic.verbs.script import PLACEHOLDERS
from wazn.languages.arabic.verbs.tables import INFIXES
from wazn.languages.tunisian.conjugation.forms import Kind, lemma_template, paradigm_of
from wazn.languages.tunisian.conjugation.tables import Class
from wazn.model import Entry, Lexicon, entry_id

_WEAK = {"و": "w", "ي": "y"}
_FUSING = {"ن": ("n", "nun"), "ت": ("t", "ta")}  # as the last radical, with an ending's first letter
_CONTRACTING = ("I", "IV", "VII", "VIII", "X", "T")


class Verb(NamedTuple):
    root: str
    kind: Kind
    letters: str  # for each placeholder

    @property
    def lemma(self) -> str:
        return lemma_template(self.kind).translate(str.maketrans(PLACEHOLDERS, self.letters))

    @property
    def entry(self) -> Entry:
        name = self.kind.verb_class.name
        distinction = "" if self.kind.verb_class.irregular else name
        pattern = self.kind.verb_class.numeral
        return Entry(
            entry_id(self.lemma, "VERB", distinction), self.lemma, "VERB", self.root, pattern, self.kind.id
        )


def lexicon_of(verbs: list[Verb]) -> Lexicon:
    entries = {verb.entry.id: verb.entry for verb in verbs}
    return Lexicon("aeb", list(entries.values()), {verb.kind.id: paradigm_of(verb.kind) for verb in verbs})


def possible_verbs(root: str, verb_class: Class) -> Iterator[Verb]:
    """What a root may make in a class, the usual verb first."""
    if len(root) != verb_class.radicals:
        return
    if verb_class.irregular:
        sounds = "w" + PLACEHOLDERS[1:] if root[0] == "و" else PLACEHOLDERS
        traits = ("alef",) if verb_class.name.endswith("ا") else ()
        yield Verb(root, Kind(verb_class, sounds, traits), root.ljust(len(PLACEHOLDERS)))
        return
    infixes = [root[0] + " "]
    if "τ" in verb_class.perfect:
        infixes = [*(row.becomes for row in INFIXES if row.radical == root[0]), root[0] + "ت"]
    shapes = [(), ("bare",)] if verb_class.perfect.startswith("i") else [()]
    for (first, infix), weakness, shape in product(
        map(tuple, infixes), _weaknesses(root, verb_class), shapes
    ):
        letters = (first + root[1:]).ljust(4) + infix
        yield Verb(root, _kind(verb_class, letters, (*weakness, *shape)), letters)


def _weaknesses(root: str, verb_class: Class) -> list[tuple[str, ...]]:
    contracts = verb_class.numeral in _CONTRACTING
    if root[-1] in _WEAK:
        return [("defective",), ("defective", "alef")]
    if root[-1] == HAMZA:
        hollow = [("hollow",)] if contracts and root[1] in _WEAK else []
        return [("defective", "alef"), ("defective",), *hollow, ()]
    if root[1] == root[2] and (contracts or verb_class.numeral in ("III", "VI")):
        return [("doubled",), ()] if contracts else [(), ("doubled",)]
    return [("hollow",), ()] if contracts and root[1] in _WEAK else [()]


def _kind(verb_class: Class, letters: str, traits: tuple[str, ...]) -> Kind:
    """Gives the rules the sounds that they must see, and names them, so that each kind has its own id."""
    sounds, last, names = list(PLACEHOLDERS), verb_class.radicals - 1, list(traits)
    for at, letter in enumerate(letters[: last + 1]):
        if at == last and "defective" in traits:
            sounds[at] = "y"
        elif at == 1 and "hollow" in traits:
            sounds[at] = "w"
        elif at == last and "doubled" in traits:
            sounds[at] = sounds[1]
        elif letter == HAMZA:
            sounds[at] = "ʔ" if at == last and "hollow" in traits else "Á"
            names.append(f"hamza-{at + 1}")
        elif at == 0 and letter in _WEAK and verb_class.numeral in ("I", "IV") and "doubled" not in traits:
            sounds[at] = _WEAK[letter]
            names.append("waw-1" if letter == "و" else "ya-1")
        elif at == last and letter in _FUSING:
            sounds[at] = _FUSING[letter][0]
            names.append(f"{_FUSING[letter][1]}-{at + 1}")
    if letters[0] == letters[-1]:
        sounds[-1] = sounds[0]
        names.append("fused-infix")
    return Kind(verb_class, "".join(sounds), tuple(names))
