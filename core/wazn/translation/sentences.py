"""Cuts a text into verbs with their particles, other words, and what is left as it is."""

import math
from typing import NamedTuple

import regex

from wazn.errors import NoReadingError
from wazn.translation.clauses import COMPLEMENT, PURPOSE
from wazn.translation.contexts import Contexts, agreeing, lemma_of
from wazn.translation.pairs import VERBS
from wazn.translation.spelling import loose
from wazn.translation.tables import IDIOMS, PARTICLES, PERSONS, PREPOSITIONS, STANDARD, TUNISIAN
from wazn.translation.verbs import Option, Verbs
from wazn.translation.words import LONGEST, Words

# Addresses, mentions and hashtags are matched so that they stay whole, and are no words.
_WORD = regex.compile(r"(?:https?://|www\.|[@#])\S+|[\w.+-]{1,64}@\S+|(\d*\p{L}[\p{L}\p{M}\d\u200c\u200d]*)")
_LATIN, _LATIN_ONLY = regex.compile(r"\d*\p{Latin}"), regex.compile(r"\p{Latin}+")
_MOST_PARTICLES = 4
_LATIN_CEILING = 19.0  # and a costlier reading of Latin letters is more likely French
_IDIOM_LEAD = 1.0  # over the best regular translation
_GUESS_CEILING = 22.0  # inside a sentence a costlier guess is more likely a noun or a name
_NOT_DATIVE = "لكن"


class Piece(NamedTuple):
    """A stretch of the source, and its translations: a verb has options, another word only a text."""

    start: int
    end: int
    text: str
    options: list[Option]


class _Before(NamedTuple):
    """What stands before a word, with only spaces between."""

    word: str = ""  # spelt loosely
    verb: str = ""  # the lemma of that word, if it is a verb
    last_verb: str = ""  # the lemma of the nearest verb


class Sentences:
    def __init__(self, verbs: Verbs, words: Words) -> None:
        self._verbs, self._words = verbs, words
        self._contexts = Contexts(verbs.language)
        self._particles = _particle_words(verbs.language)
        self._datives = _dative_words(verbs.language)
        self.idioms = _idioms(verbs.language)

    def pieces(self, text: str) -> list[Piece]:
        """Raises NoReadingError for an empty text, or one word that is no verb."""
        spans = _word_spans(text)
        words = [text[start:end] for start, end in spans]
        if not words:
            raise NoReadingError("the text has no word to translate")
        keys, pieces, at, before = [loose(word) for word in words], list[Piece](), 0, _Before()
        ends = list(range(1, len(words) + 1))  # for each word, where the words that only spaces part end
        for index in reversed(range(len(words) - 1)):
            if text[spans[index][1] : spans[index + 1][0]].isspace():
                ends[index] = ends[index + 1]
        while at < len(words):
            end = min(ends[at], at + _MOST_PARTICLES + 2)
            count, found, options = self._unit(words[at:end], keys[at:end], before, len(words) * (not at))
            if found is not None:
                self._append(
                    pieces, Piece(spans[at][0], spans[at + count - 1][1], found, options), before, text
                )
            at, verb = at + count, lemma_of(options)
            before = _Before(keys[at - 1], verb, verb or before.last_verb) if ends[at - 1] > at else _Before()
        if len(words) == 1 and not (pieces and pieces[0].options):
            raise self._no_verb(words[0], pieces)
        return pieces

    def _append(self, pieces: list[Piece], piece: Piece, before: _Before, text: str) -> None:
        """A verb may change the piece before it: its modal, or the word that makes it progressive."""
        way = piece.options[0].way if piece.options else None
        if way and pieces:
            last = pieces[-1]
            if before.verb and way.clause.meaning == COMPLEMENT:
                pieces[-1] = last._replace(options=agreeing(last.options, way.clause.subject))
            elif way.clause.meaning == "present" and self._contexts.has("progressive", before.word):
                conjunction = "و" * text.startswith("و", last.start)
                pieces[-1] = Piece(last.start, piece.start, conjunction, [])
        pieces.append(piece)

    def _unit(
        self, words: list[str], keys: list[str], before: _Before, whole: int
    ) -> tuple[int, str | None, list[Option]]:
        """What the first words translate to, and how many they are. `whole` words would be the whole text."""
        count, options = self._verb(words, keys, before, whole)
        for length in range(min(LONGEST, len(words)), max(count - 1, 0), -1):
            phrase = " ".join(keys[:length])
            if idiom := self.idioms.get(phrase):
                regular = [one for one in options if length == count and one.text != idiom]
                cost = options[0].cost - _IDIOM_LEAD if length == count else 0.0
                return length, idiom, [Option(cost, idiom, "lexicon"), *regular]
            if length > 1 and not length == count == whole and (found := self._words.whole(phrase)):
                return length, found, []
        if options:
            return count, options[0].text, options
        return 1, None if self._contexts.has("kept", keys[0]) else self._word(words[0]), []

    def _verb(
        self, words: list[str], keys: list[str], before: _Before, whole: int
    ) -> tuple[int, list[Option]]:
        at = 0
        while at < min(_MOST_PARTICLES, len(words) - 1) and keys[at] in self._particles:
            at += 1
        names = tuple(name for key in keys[:at] for name in self._particles[key])
        if names == ("ma",) and self._contexts.has("relative", before.word) and not keys[at].endswith("ش"):
            return 0, []
        dative = self._datives.get(keys[at + 1], ()) if at + 1 < len(words) else ()
        alone = whole == at + 1 + bool(dative)
        if not (alone or at or self._is_verb(words[at])):
            return 0, []
        names += self._called_for(names, before)
        # A particle rules out most cells, so the reading that is left may be one that is unlikely alone.
        for unlikely in (True, False) if at else (False, True)[: 1 + alone]:
            for after in (dative, ())[not dative :]:
                if options := self._verbs.options(words[at], names + after, unlikely):
                    return at + 1 + bool(after), agreeing(options, self._contexts.subject(before.word))
        return 0, []

    def _is_verb(self, word: str) -> bool:
        for best in self._verbs.readings(word)[:1]:
            ceiling = _LATIN_CEILING if _LATIN_ONLY.fullmatch(word) else math.inf
            return best.pos in VERBS and best.cost < (_GUESS_CEILING if best.source == "guess" else ceiling)
        return False

    def _called_for(self, particles: tuple[str, ...], before: _Before) -> tuple[str, ...]:
        if self._contexts.has("modal", before.verb or before.word):
            return (COMPLEMENT,)
        if (
            particles == ("bash",)
            and before.last_verb
            and not self._contexts.has("reporting", before.last_verb)
        ):
            return (PURPOSE,)
        return ()

    def _word(self, word: str) -> str | None:
        if _LATIN.match(word):
            word = self._verbs.in_own_letters(word)
        return self._words.whole(word) or self._words.inflected(word)

    def _no_verb(self, word: str, pieces: list[Piece]) -> NoReadingError:
        shown = word if len(word) <= 40 else f"{word[:40]}…"
        verb = next((one for one in self._verbs.readings(word) if one.pos in VERBS), None)
        if verb and not verb.source:
            return NoReadingError(f"{shown} has no reading as a Tunisian verb: it is Standard Arabic already")
        if verb and verb.source != "guess" and not pieces:
            return NoReadingError(
                f"{shown} is a form of {verb.lemma}, which has no equivalent with such a form: "
                "add one with `wazn lexicon add --translation`"
            )
        hint = f"; inside a sentence it gives {pieces[0].text}" if pieces else ""
        return NoReadingError(f"{shown} has no reading as a verb of {self._verbs.language!r}{hint}")


def _word_spans(text: str) -> list[tuple[int, int]]:
    """Beside Arabic letters, a word of Latin letters without Arabizi's digits is French or a name."""
    words = [match for match in _WORD.finditer(text) if match[1]]
    arabic = [match for match in words if not _LATIN_ONLY.fullmatch(match[1])]
    mixed = any(not _LATIN.match(match[1]) for match in arabic)
    return [match.span() for match in (arabic if mixed else words)]


def _idioms(language: str) -> dict[str, str]:
    other = STANDARD if language == TUNISIAN else TUNISIAN
    return {
        loose(spelling.replace("_", " ")): getattr(row, other).split()[0].replace("_", " ")
        for row in IDIOMS
        if row.into != language
        for spelling in getattr(row, language).split()
    }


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
        dative, towards = (PREPOSITIONS[preposition].with_pronoun(row) for preposition in ("ل", "إلى"))
        if language != TUNISIAN:
            words = dict.fromkeys(map(loose, (dative, towards)), (name,)) | words
        elif not row.cost:
            for spelling in (dative, *(["لو"] if row.aeb == "3ms" else [])):
                words |= {spelling: (name,), f"{spelling}ش": (name, "sh")}
    return {word: names for word, names in words.items() if word != _NOT_DATIVE}
