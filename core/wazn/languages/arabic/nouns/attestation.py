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
_FAIR_SHARE = 0.06  # of its commonest plural, or of the singular, that a usual plural has
_MOST_TIMES = 25.0  # a proposed plural that is this much commoner than its singular is another word
_RIVAL_WEIGHT = 30.0  # how much likelier a noun in ة is to have a plural in ات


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
        self._singulars: dict[str, list[Noun]] = defaultdict(list)  # by the letters of their plurals
        for noun in register:
            for plural in noun.plurals:
                self._singulars[bare(plural)].append(noun)

    def add_nisbas(self, sources: list[Noun]) -> None:
        """The adjectives in ِيّ that text has and no dictionary does."""
        for source in sorted(sources, key=lambda noun: -noun.frequency):
            lemma = _suffixed(source, "nisba")
            if (
                lemma
                and with_article(lemma + "ة") >= _SEEN
                and not self._uses(lemma) + self._uses(lemma + "ة")
            ):
                nisba = self._register.add(lemma, "ADJ")
                nisba.root, nisba.frequency = source.root, with_article(lemma) + with_article(lemma + "ة")

    def settle(self, noun: Noun) -> None:
        uses, letters = with_article(noun.lemma), bare(noun.lemma)
        masculines = [one for one in self._register.spelt(letters.removesuffix("ة")) if one.gendered]
        if self._uses(letters) <= noun.frequency and not (letters.endswith("ة") and masculines):
            noun.frequency = max(noun.frequency, uses)
        if not noun.feminine and with_article(letters + "ون") >= max(_SEEN, uses * _FAIR_SHARE):
            noun.gendered |= len(letters) > 3  # it names people
        if not (noun.feminine or noun.derivation or letters.endswith("ة") or self._uses(letters + "ة")):
            feminine = with_article(letters + "ة")  # no other word accounts for الفنانة
            noun.gendered |= len(letters) > 3 and feminine >= max(_SEEN, uses * _FAIR_SHARE)
        if not noun.plural_only:
            uses += noun.gendered * with_article(letters + "ة")
            self._propose_plurals(noun, uses)
            self._rank_plurals(noun, uses)

    def _uses(self, word: str) -> float:
        """How common the words are that have these letters, as a lemma or as a plural."""
        return sum(noun.frequency for noun in (*self._register.spelt(word), *self._singulars[bare(word)]))

    def _propose_plurals(self, noun: Noun, uses: float) -> None:
        for plural, regular in broken_plurals(noun.lemma) if uses >= _SEEN or not noun.derivation else ():
            count, rivals = with_article(plural), self._singulars[bare(plural)]
            fair = max(_SEEN, uses * _FAIR_SHARE / 4) <= count <= uses * _MOST_TIMES
            lemmas = sum(one.frequency for one in self._register.spelt(plural))
            free = lemmas < min(noun.frequency, count) / 20 and all(
                r.frequency < noun.frequency for r in rivals
            )
            unopposed = regular and not (noun.plurals or noun.derivation or uses > 100 * _SEEN or lemmas)
            if (fair and free) or (unopposed and not rivals):
                noun.plurals[plural] = Usage.USUAL
                rivals.append(noun)

    def _rank_plurals(self, noun: Noun, uses: float) -> None:
        """The commonest first. Those that text hardly has are rare, unless the word has no better one."""
        sound = {suffix: _sound_plural_uses(noun, suffix) for suffix in sound_plurals(noun)}
        by_rule = {bare(_suffixed(noun, suffix)) for suffix in sound} if noun.plurals else ()
        counts = {
            plural: self._own_uses(plural, noun) for plural in noun.plurals if bare(plural) not in by_rule
        }
        if "feminine_plural" in sound and not noun.lemma.endswith("ة"):
            # حَالَات is the plural of حَالَة rather than of حَال.
            feminine = sum(one.frequency for one in self._register.spelt(noun.lemma + "ة"))
            sound["feminine_plural"] *= feminine * _RIVAL_WEIGHT < noun.frequency
        most = max([*counts.values(), *sound.values()], default=0.0)

        def usage(count: float, expected: bool) -> Usage:
            usual = count >= most * _FAIR_SHARE if most >= _SEEN else expected
            return Usage.USUAL if usual else Usage.RARE

        unseen = most < _SEEN and uses > 1000 * _SEEN  # a plural would have shown
        ranked = sorted(counts, key=lambda plural: -counts[plural])
        noun.plurals = {one: usage(counts[one], not unseen and one == ranked[0]) for one in ranked}
        for at, (suffix, count) in enumerate(sound.items()):
            listed = suffix in noun.suffixes or not (ranked or at)
            if count >= max(_SEEN, most * _FAIR_SHARE) or listed or noun.lemma.endswith("ة"):
                noun.suffixes[suffix] = usage(count, listed and not unseen)
        noun.sound_first = max(sound.values()) > max(counts.values(), default=0.0)
        noun.suffixes = dict(sorted(noun.suffixes.items(), key=lambda pair: -sound.get(pair[0], 0.0)))

    def _own_uses(self, plural: str, noun: Noun) -> float:
        """A plural's share of the uses of its spelling, which other words may have too: كُتَّاب, كِتَاب."""
        weights = {id(one): _plural_weight(one) for one in (noun, *self._singulars[bare(plural)])}
        feminines = [one for one in self._register.spelt(bare(plural).removesuffix("ة")) if one.gendered]
        total = sum(weights.values()) + sum(one.frequency for one in self._register.spelt(plural) + feminines)
        return with_article(plural) * (weights[id(noun)] / total) ** 2 if total else 0.0


def _plural_weight(noun: Noun) -> float:
    return noun.frequency / 10 / max(1, len(noun.plurals)) ** 2


def sound_plurals(noun: Noun) -> list[Suffix]:
    """Those that the word could have, the likelier first."""
    if noun.lemma.endswith("ة") or noun.feminine:
        return ["feminine_plural"]
    if noun.pos == "ADJ":
        return ["masculine_plural"]
    return ["masculine_plural", "feminine_plural"] if noun.gendered else ["feminine_plural"]
