"""Gives back the entries and paradigms that an image was compiled from."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from msgspec.structs import replace

from wazn.compiler.bytecode import disassemble
from wazn.compiler.entries import USAGES, lemma_hash, name_hash
from wazn.compiler.notes import About, ChainNote, ParadigmNote, decode
from wazn.compiler.rules import rules_of
from wazn.engine.alphabet import Alphabet
from wazn.engine.image import Image
from wazn.engine.layer import Layer
from wazn.errors import ImageError
from wazn.model import Cell, Entry, Lexicon, Paradigm
from wazn.model.conditions import Tag


class LexiconView:
    """One checked image. Entries are numbered from 0, in the order of the lexicon."""

    def __init__(self, image: Image) -> None:
        self.image, self.layer = image, Layer(image)
        about = decode(image.section("about"), About)
        self.language, self.grammar, self.hidden = about.language, about.grammar, about.hidden
        self.categories = about.categories
        self._notes, self._note_ends = image.section("entry_notes"), self._numbers("entry_note_ends", 4)
        self._names = {name: self._numbers(f"by_{name}", 8) for name in ("id", "root", "lemma")}
        self.paradigm = lru_cache(maxsize=256)(self._read_paradigm)

    def __len__(self) -> int:
        return self.layer.entries.count

    @cached_property
    def alphabet(self) -> Alphabet:
        rules = rules_of(self.grammar)
        if "kinds" in self.image.names:
            rules.alphabet = Alphabet(self.image)
        return rules.alphabet

    @cached_property
    def tags(self) -> list[Tag]:
        return decode(self.image.section("tag_notes"), list[Tag])

    @cached_property
    def chains(self) -> list[ChainNote]:
        return decode(self.image.section("chain_notes"), list[ChainNote])

    @cached_property
    def paradigms(self) -> dict[str, ParadigmNote]:
        """By id, what is known of each paradigm without reading its cells."""
        return decode(self.image.section("paradigm_notes"), dict[str, ParadigmNote])

    def entry(self, number: int) -> Entry:
        name, lemma, root, pattern, stems, frequency, _, note = self.layer.entries.record(number)
        if note + 1 >= len(self._note_ends):
            raise ImageError("the image is damaged: an entry's note is missing")
        rest = decode(self._notes[self._note_ends[note] : self._note_ends[note + 1]], Entry)
        return replace(
            rest, id=name, lemma=lemma, root=root, pattern=pattern, stems=stems, frequency=frequency
        )

    def entries(self) -> Iterator[Entry]:
        return map(self.entry, range(len(self)))

    def lexicon(self) -> Lexicon:
        paradigms = {name: paradigm for name in self.paradigms if (paradigm := self._read_paradigm(name))}
        return Lexicon(self.language, list(self.entries()), paradigms, self.categories)

    def find_id(self, name: str) -> int | None:
        record = self.layer.entries.record
        return next(
            (number for number in self._find("id", name_hash(name)) if record(number)[0] == name), None
        )

    def find_root(self, root: str) -> list[int]:
        record = self.layer.entries.record
        return [number for number in self._find("root", name_hash(root)) if record(number)[2] == root]

    def find_lemma(self, lemma: str) -> list[int]:
        """The entries whose lemma this is, perhaps with vowels left out or one of the usual slips."""
        return [number for number, _ in self.match_lemma(lemma)]

    def match_lemma(self, lemma: str) -> list[tuple[int, int]]:
        """As `find_lemma`, with each entry's distance: 0 if the letters are exactly the same."""
        lemma_of, distance = self.layer.entries.lemma, self.alphabet.distance
        found = [(number, distance(lemma, lemma_of(number))) for number in self.find_key(lemma)]
        return [(number, steps) for number, steps in found if steps is not None]

    def find_key(self, lemma: str) -> list[int]:
        """The entries whose lemma may have this one's key, whatever its accents: être for etre."""
        return self._find("lemma", lemma_hash(self.alphabet, lemma))

    def _find(self, section: str, key: int) -> list[int]:
        return self.layer.entries.named(self._names[section], key)

    def _numbers(self, name: str, size: int) -> "memoryview[int]":
        section = self.image.section(name)
        if len(section) % size:
            raise ImageError(f"the image is damaged: section {name!r} ends inside a record")
        return section.cast("I") if size == 4 else section.cast("Q")

    def _read_paradigm(self, name: str) -> Paradigm | None:
        if not (note := self.paradigms.get(name)):
            return None
        numbers = range(note.first_cell, note.first_cell + note.cell_count)
        cells = [
            Cell(features, disassemble(program), stem, USAGES[usage % len(USAGES)])
            for features, program, stem, usage in map(self.layer.entries.cell, numbers)
        ]
        return Paradigm(name, tuple(cells), note.root_class, note.categories)
