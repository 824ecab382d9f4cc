"""The project's own tables of nouns, which have the last word over the sources."""

from msgspec import Struct

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.declension import FOLDER, Suffix
from wazn.languages.arabic.nouns.dictionary import DICTIONARY_FREQUENCY
from wazn.languages.arabic.nouns.noun import Noun
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.sources import written_frequency
from wazn.model import Usage
from wazn.model.tables import read_table

_NONE = "-"
_SUFFIXES: dict[str, Suffix] = {"ون": "masculine_plural", "ات": "feminine_plural"}


class Correction(Struct, frozen=True):
    lemma: str
    pos: str
    root: str = ""
    plurals: str = ""
    feminine: str = ""
    notes: str = ""
    absorbs: str = ""


def correct(register: Register, parts_of_speech: str) -> None:
    """Apply the rows about these parts of speech."""
    for row in read_table(FOLDER / "corrections.tsv", Correction):
        for noun in [register.add(row.lemma, pos) for pos in row.pos.split() if pos in parts_of_speech]:
            _apply(row, noun, register)


def _apply(row: Correction, noun: Noun, register: Register) -> None:
    for other in [
        one for lemma in row.absorbs.split() for one in register.find(lemma) if one.lemma != noun.lemma
    ]:
        noun.frequency += other.frequency
        noun.root = noun.root or other.root
        register.remove(other)
    letters = bare(row.lemma)
    noun.lemma, noun.settled = row.lemma, bool(row.plurals)
    if noun.frequency <= DICTIONARY_FREQUENCY or noun.pos == "NUM":
        noun.frequency = written_frequency(letters) + written_frequency("ال" + letters)
    if row.root:
        noun.root, noun.pattern, noun.corrected = row.root.strip(_NONE), "", True
    if row.plurals:
        listed = [plural for plural in row.plurals.split() if plural != _NONE]
        noun.plurals = {plural: Usage.USUAL for plural in listed if plural not in _SUFFIXES}
        noun.sound_first = bool(listed) and listed[0] in _SUFFIXES
        noun.suffixes = {_SUFFIXES[plural]: Usage.USUAL for plural in listed if plural in _SUFFIXES}
    if row.feminine:
        noun.gendered, noun.feminine = row.feminine != _NONE, False
        noun.feminines = [one for one in row.feminine.split() if one not in (_NONE, "ة")]
    for note in row.notes.split():
        if note in ("feminine", "masculine"):
            noun.feminine = note == "feminine"
            noun.gendered &= not noun.feminine
        elif note == "plural":
            noun.plural_only, noun.gendered = True, False
        else:
            noun.kind = note
            noun.traits = (note,) if note == "five-nouns" else ()
