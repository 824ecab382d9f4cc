"""Settles what dictionaries leave open, by what people write: plurals, nisba adjectives and frequencies."""

from collections import defaultdict

from wazn.languages.arabic.letters import bare, nfc
from wazn.languages.arabic.nouns.declension import Suffix
from wazn.languages.arabic.nouns.noun import Noun
from wazn.languages.arabic.nouns.plurals import broken_plurals
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.sources import written_frequency
from wazn.model import Usage

# Frequencies are uses in a billion words.
_SEEN = 30.0  # below this, a spelling may be a slip
_FAIR_SHARE = 0.03  # of its commonest plural, or of the singular, that a usual plural has
_MOST_TIMES = 25.0  # a proposed plural that is this much commoner than its singular is another word
_ALL_FORMS = 3.0  # a word's uses, for each that is just the article and the lemma


def with_article(word: str) -> float:
    """Only a noun takes the article, so this count is not swollen by verbs of the same letters."""
    return written_frequency("ال" + bare(word))


def _suffixed(noun: Noun, suffix: Suffix) -> str:
    made = noun.word.with_suffix(suffix)
    return nfc(made.text) if made else ""


def _sound_plural_uses(noun: Noun, suffix: Suffix) -> float:
    plural = bare(_suffixed(noun, suffix))
    if suffix == "masculine_plural":  # ين may be a dual's, so ون must be there too
        return with_article(plural) and with_article(plural) + with_article(plural[:-2] + "ين")
    return with_article(plural) if plural else 0.0


class Attestation:
    def __init__(self, register: Register) -> None:
        self._register = register
        self._claims: dict[str, float] = defaultdict(float)  # the commonest word with each spelling
        for noun in register:
            for word in (noun.lemma, *noun.plurals):
                self._claim(word, noun)

    def add_nisbas(self, sources: list[Noun]) -> None:
        """The adjectives in ِيّ that text has and no dictionary does."""
        for source in sorted(sources, key=lambda noun: -noun.frequency):
            if not (lemma := _suffixed(source, "nisba")):
                continue
            uses = with_article(lemma) + with_article(lemma + "ة")
            if with_article(lemma + "ة") >= _SEEN and not self._claims.keys() & {
                bare(lemma),
                bare(lemma) + "ة",
            }:
                nisba = self._register.add(lemma, "ADJ")
                nisba.root, nisba.frequency = source.root, uses
                self._claim(lemma, nisba)

    def settle(self, noun: Noun) -> None:
        uses = with_article(noun.lemma) + noun.gendered * with_article(noun.lemma + "ة")
        if len(self._register.spelt(noun.lemma)) == 1 and self._claims[bare(noun.lemma)] <= noun.frequency:
            noun.frequency = max(noun.frequency, with_article(noun.lemma))
        if not noun.plural_only:
            self._propose_plurals(noun, uses)
            self._rank_plurals(noun, uses)

    def _claim(self, word: str, noun: Noun) -> None:
        self._claims[bare(word)] = max(self._claims[bare(word)], noun.frequency)

    def _propose_plurals(self, noun: Noun, uses: float) -> None:
        for plural, _ in broken_plurals(noun.lemma) if uses >= _SEEN else ():
            fair = max(_SEEN, uses * _FAIR_SHARE / 3) <= with_article(plural) <= uses * _MOST_TIMES
            unclaimed = self._claims.get(bare(plural), 0.0) < min(noun.frequency, with_article(plural)) / 20
            if fair and unclaimed and bare(plural) not in map(bare, noun.plurals):
                noun.plurals[plural] = Usage.USUAL
                self._claim(plural, noun)

    def _rank_plurals(self, noun: Noun, uses: float) -> None:
        """The commonest first. Those that text hardly has are rare, unless the word has no better one."""
        counts = {plural: self._own_uses(plural, noun) for plural in noun.plurals}
        sound = {suffix: _sound_plural_uses(noun, suffix) for suffix in sound_plurals(noun)}
        most = max([*counts.values(), *sound.values()], default=0.0)

        def usage(count: float, expected: bool) -> Usage:
            usual = count >= most * _FAIR_SHARE if most >= _SEEN else expected
            return Usage.USUAL if usual else Usage.RARE

        unseen = most < _SEEN and uses > 1000 * _SEEN  # a plural would have shown
        ranked = sorted(counts, key=lambda plural: -counts[plural])
        noun.plurals = {one: usage(counts[one], not unseen and one == ranked[0]) for one in ranked}
        for suffix, count in sound.items():
            listed = suffix in noun.suffixes or (not ranked and suffix == sound_plurals(noun)[0])
            if count >= _SEEN or listed or noun.lemma.endswith("ة"):
                noun.suffixes[suffix] = usage(count, listed and not unseen)

    def _own_uses(self, plural: str, noun: Noun) -> float:
        """A plural's share of the uses of its spelling, which a singular may have too: كُتَّاب and كِتَاب."""
        others = sum(one.frequency for one in self._register.spelt(plural))
        own = noun.frequency / 10
        return with_article(plural) * (own / (own + others) if others else 1.0) ** 2


def sound_plurals(noun: Noun) -> list[Suffix]:
    """Those that the word could have, the likelier first."""
    if noun.lemma.endswith("ة") or noun.feminine:
        return ["feminine_plural"]
    if noun.pos == "ADJ":
        return ["masculine_plural"]
    return (
        ["masculine_plural", "feminine_plural"] if noun.gendered else ["feminine_plural", "masculine_plural"]
    )
