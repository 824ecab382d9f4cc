"""Cuts a text into verbs with their particles, other words, and what is left as it is."""

from typing import NamedTuple

import regex

from wazn.engine.generator import Inflector
from wazn.errors import NoReadingError
from wazn.languages.tunisian.conjugation.forms import unvowelled
from wazn.translation.clauses import COMPLEMENT
from wazn.translation.pairs import VERBS
from wazn.translation.spelling import loose
from wazn.translation.tables import PARTICLES, PERSONS, TUNISIAN
from wazn.translation.verbs import Option, Reading, Verbs
from wazn.translation.words import LONGEST, Words

# Addresses, mentions and hashtags are matched so that they stay whole, and are no words.
_WORD = regex.compile(r"(?:https?://|www\.|[@#])\S+|[\w.+-]{1,64}@\S+|(\d*\p{L}[\p{L}\p{M}\d\u200c\u200d]*)")
_MOST_PARTICLES = 4
_MODALS = ("حبّ", "نجّم", "لزم", "حاول", "قدر")  # after them Standard Arabic needs أن
_GUESS_CEILING = 22.0  # inside a sentence a costlier guess is more likely a noun or a name
_NOT_DATIVE = "لكن"


class Piece(NamedTuple):
    """A stretch of the source, and its translations: a verb has options, another word only a text."""

    start: int
    end: int
    text: str
    options: list[Option]


class Sentences:
    def __init__(self, verbs: Verbs, words: Words) -> None:
        self.verbs, self._words = verbs, words
        self._particles = _particle_words(verbs.language)
        self._datives = _dative_words(verbs.language)

    def pieces(self, text: str) -> list[Piece]:
        """Raises NoReadingError for an empty text, or one word that is no verb."""
        spans = [match.span() for match in _WORD.finditer(text) if match[1]]
        words = [text[start:end] for start, end in spans]
        if not words:
            raise NoReadingError("the text has no word to translate")
        keys, pieces, at = [loose(word) for word in words], list[Piece](), 0
        ends = list(range(1, len(words) + 1))  # for each word, where the words that only spaces part end
        for index in reversed(range(len(words) - 1)):
            if text[spans[index][1] : spans[index + 1][0]].isspace():
                ends[index] = ends[index + 1]
        while at < len(words):
            end = min(ends[at], at + _MOST_PARTICLES + 2)
            follows = at and ends[at - 1] > at and pieces and pieces[-1].end == spans[at - 1][1]
            modal = bool(
                follows and pieces[-1].options and pieces[-1].options[0].reading.entry.lemma in _MODALS
            )
            count, found, options = self._unit(words[at:end], keys[at:end], modal, len(words) * (not at))
            if found is not None:
                pieces.append(Piece(spans[at][0], spans[at + count - 1][1], found, options))
            at += count
        if len(words) == 1 and not (pieces and pieces[0].options):
            raise self._no_verb(words[0], pieces)
        return pieces

    def _unit(
        self, words: list[str], keys: list[str], modal: bool, whole: int
    ) -> tuple[int, str | None, list[Option]]:
        """What the first words translate to, and how many they are. `whole` words would be the whole text."""
        count, options = self._verb(words, keys, modal, whole)
        for length in range(min(LONGEST, len(words)), 1, -1) if not options or count != whole else ():
            if length >= count and (found := self._words.whole(" ".join(keys[:length]))):
                return length, found, []
        if options:
            return count, options[0].text, options
        return 1, self._word(words[0]), []

    def _verb(self, words: list[str], keys: list[str], modal: bool, whole: int) -> tuple[int, list[Option]]:
        at = 0
        while at < min(_MOST_PARTICLES, len(words) - 1) and keys[at] in self._particles:
            at += 1
        names = tuple(name for key in keys[:at] for name in self._particles[key])
        dative = self._datives.get(keys[at + 1], ()) if at + 1 < len(words) else ()
        alone = whole == at + 1 + bool(dative)
        readings = self.verbs.readings(words[at])
        if not (alone or (readings and (at or _is_verb(readings[0])))):
            return 0, []
        names += (COMPLEMENT,) * modal
        for unlikely in (False, True)[: 1 + (alone or at > 0)]:
            readings = self.verbs.readings(words[at], unlikely) if unlikely else readings
            for after in (dative, ())[not dative :]:
                if options := self.verbs.options(readings, names + after):
                    return at + 1 + bool(after), options
        return 0, []

    def _word(self, word: str) -> str | None:
        if word.isascii() or regex.match(r"\d*\p{Latin}", word):
            word = self._in_arabic_letters(word)
        return self._words.whole(word) or self._words.inflected(word)

    def _in_arabic_letters(self, word: str) -> str:
        for reading in self.verbs.readings(word)[:1]:
            if reading.source in ("lexicon", "user"):
                found = reading.found
                chains = (chain.to_bytes(2, "little") for chain in (found.prefix, found.suffix))
                lookup = self.verbs.source.levels[found.strategy].lookup
                return unvowelled(
                    Inflector(lookup, *chains, plain=True).form(found.entry, found.cell) or word
                )
        return word

    def _no_verb(self, word: str, pieces: list[Piece]) -> NoReadingError:
        shown = word if len(word) <= 40 else f"{word[:40]}…"
        verb = next((one for one in self.verbs.readings(word) if one.tag.pos in VERBS), None)
        if verb and not verb.source:
            return NoReadingError(f"{shown} has no reading as a Tunisian verb: it is Standard Arabic already")
        if verb and verb.source != "guess" and not pieces:
            return NoReadingError(
                f"{shown} is a form of {verb.entry.lemma}, which has no equivalent with such a form: "
                "add one with `wazn lexicon add --translation`"
            )
        hint = f"; inside a sentence it gives {pieces[0].text}" if pieces else ""
        return NoReadingError(f"{shown} has no reading as a verb of {self.verbs.language!r}{hint}")


def _is_verb(reading: Reading) -> bool:
    return reading.tag.pos in VERBS and (reading.source != "guess" or reading.cost < _GUESS_CEILING)


def _particle_words(language: str) -> dict[str, tuple[str, ...]]:
    """Each particle that is a word, alone and after those that are not: ولم."""
    rows = [(row.name, one) for row in PARTICLES if row.language == language for one in row.spellings.split()]
    joined = [
        ("", ""),
        *((name, loose(one)) for name, one in rows if name in ("wa", "fa", "a") and "_" not in one),
    ]
    return {
        start + loose(one.rstrip("_")): (first, name)[not first :]
        for first, start in reversed(joined)
        for name, one in rows
        if one.endswith("_") and (first != "a" or name in ("lam", "laa"))
    }


def _dative_words(language: str) -> dict[str, tuple[str, ...]]:
    """The indirect object as a word of its own. In Tunisian it takes the verb's ش."""
    words: dict[str, tuple[str, ...]] = {}
    for row in PERSONS:
        name = f"iobj.{getattr(row, language)}"
        if language != TUNISIAN:
            words = dict.fromkeys(map(loose, (row.dative, row.towards)), (name,)) | words
        elif not row.cost:
            for spelling in (row.dative, *(["لو"] if row.aeb == "3ms" else [])):
                words |= {spelling: (name,), f"{spelling}ش": (name, "sh")}
    return {word: names for word, names in words.items() if word != _NOT_DATIVE}
