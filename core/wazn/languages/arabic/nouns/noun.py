"""What is known of a noun or an adjective, and the entry that is made of that."""

from dataclasses import dataclass, field

from wazn.languages.arabic.letters import nfc
from wazn.languages.arabic.nouns.declension import Series, Suffix, Word, paradigm_of, word
from wazn.languages.arabic.nouns.plurals import plural_with_vowel
from wazn.model import Entry, Lexicon, Usage, entry_id
from wazn.model.features import format_features, merge_features

GENDERED = "gendered"
"""The trait of nouns that also have feminine forms, such as مُعَلِّم."""


@dataclass
class Noun:
    lemma: str
    pos: str
    root: str = ""
    pattern: str = ""
    kind: str = ""  # how it declines, where its shape does not tell
    feminine: bool = False
    gendered: bool = False  # it has a feminine: with ة, or those in `feminines`
    feminines: list[str] = field(default_factory=list)
    plurals: dict[str, Usage] = field(default_factory=dict)  # the stored ones, in order
    suffixes: dict[Suffix, Usage] = field(default_factory=dict)  # the sound plurals that it has
    sound_first: bool = False  # they are commoner than the stored ones
    plural_only: bool = False
    derivation: dict[str, str] = field(default_factory=dict)  # VerbForm and Voice
    traits: tuple[str, ...] = ()
    frequency: float = 0.0
    settled: bool = False  # its gender and plurals are known, and text has no say in them
    corrected: bool = False  # corrections.tsv gives its root, or says that it has none

    @property
    def id(self) -> str:
        return entry_id(self.lemma, self.pos)

    @property
    def word(self) -> Word:
        role = "plural" if self.plural_only else "adjective" if self.pos == "ADJ" else "noun"
        return word(self.lemma, role, kind=self.kind)


def add_entry(lexicon: Lexicon, noun: Noun) -> None:
    stems: list[str] = []
    paradigm = paradigm_of(tuple(_table(noun, stems)))
    lexicon.paradigms[paradigm.id] = paradigm
    gender = {} if noun.gendered else {"Gender": "Fem" if noun.feminine else "Masc"}
    lexicon.entries.append(
        Entry(
            noun.id,
            noun.lemma,
            noun.pos,
            noun.root,
            noun.pattern,
            paradigm.id,
            tuple(stems),
            features=format_features(gender | noun.derivation),
            traits=(*noun.traits, *([GENDERED] if noun.gendered and noun.pos == "NOUN" else [])),
            frequency=noun.frequency,
        )
    )


def _table(noun: Noun, stems: list[str]) -> list[Series]:
    """The masculine and then the feminine, each in the singular, dual and plural. It fills `stems`."""

    def stored(text: str, role: str) -> Word:
        stems.append(nfc(text))
        return word(text, role, len(stems))

    def numbers(gender: str, singular: Word, plurals: list[tuple[Word | None, Usage]]) -> list[Series]:
        usual_first = sorted(plurals, key=lambda pair: pair[1] != Usage.USUAL)
        dual = singular.with_suffix("dual") if singular.kind != "invariable" else None
        words = [("Sing", singular, Usage.USUAL), ("Dual", dual, Usage.USUAL)]
        words += [("Plur", plural, usage) for plural, usage in usual_first]
        return [one.series(merge_features(gender, f"Number={n}"), usage) for n, one, usage in words if one]

    lemma = noun.word
    if noun.plural_only:
        return [lemma.series("Number=Plur")]
    broken: list[tuple[Word | None, Usage]] = [(stored(one, "plural"), u) for one, u in noun.plurals.items()]
    vowelled = plural_with_vowel(noun.lemma)
    sound = [
        (stored(vowelled, "plural") if vowelled else lemma.with_suffix(suffix), usage)
        for suffix, usage in noun.suffixes.items()
    ]
    plurals = sound + broken if noun.sound_first else broken + sound
    if not noun.gendered:
        return numbers("", lemma, plurals)
    table = numbers("Gender=Masc", lemma, plurals)
    listed: list[Word | None] = [stored(text, "feminine") for text in noun.feminines]
    for feminine in listed or [lemma.with_suffix("feminine")]:
        if feminine:
            table += numbers("Gender=Fem", feminine, [(feminine.with_suffix("feminine_plural"), Usage.USUAL)])
    return table
