"""Sorts verbs into classes. All the verbs of one class inflect alike, whatever their other radicals."""

from functools import cache, lru_cache
from typing import NamedTuple

from wazn.languages.arabic.letters import HAMZA
from wazn.languages.arabic.verbs.script import LETTERS, PLACEHOLDERS
from wazn.languages.arabic.verbs.tables import INFIXES, IRREGULARS, Irregular, Pattern

WEAK = "وي"

_SOUND_OF = {letter: sound for sound, letter in LETTERS.items()}
_NAME_OF = {"ʔ": "hamza", "w": "waw", "y": "ya", "n": "nun", "t": "ta"}
_CONTRACTING = ("I", "IV", "VII", "VIII", "X")
_OVERRIDES = ("uncontracted", "contracted", "drops-waw")
_IRREGULAR: dict[tuple[str, str], list[Irregular]] = {}
for _row in IRREGULARS:
    _IRREGULAR.setdefault((_row.root, _row.pattern), []).append(_row)


class VerbClass(NamedTuple):
    """A root class in a pattern: what one paradigm serves."""

    pattern: Pattern
    sounds: str  # for each radical, then for the infix, a placeholder or the sound that the rules must see
    traits: tuple[str, ...]

    @property
    def id(self) -> str:
        return ".".join(("verb", self.pattern.name, *self.traits))

    @property
    def name(self) -> str:
        """What a grammar calls such roots."""
        traits = set(self.traits)
        assimilated = bool(traits & {"waw-1", "ya-1"})
        doubly_weak = "defective" in traits and (assimilated or bool(traits & {"waw-2", "ya-2"}))
        names = {
            "quadriliteral": self.pattern.radicals == 4,
            "hamzated": "ʔ" in self.sounds,
            "assimilated": assimilated and not doubly_weak,
            "hollow": "hollow" in traits,
            "defective": "defective" in traits and not doubly_weak,
            "doubly weak": doubly_weak,
            "doubled": "doubled" in traits and not _repeats_last(self.pattern),
        }
        return ", ".join(name for name, applies in names.items() if applies) or "sound"


class Verb(NamedTuple):
    root: str
    pattern: Pattern
    traits: tuple[str, ...] = ()  # as in irregular.tsv
    infix: str = ""  # as in infixes.tsv

    def fill(self, template: str) -> str:
        """The template with this verb's letters in place of the placeholders."""
        for placeholder, letter in zip(PLACEHOLDERS, _letters(self), strict=True):
            template = template.replace(placeholder, letter)
        return template


def usual_verbs(root: str, pattern: Pattern) -> list[Verb]:
    """What a root makes in a pattern: one verb, unless irregular.tsv lists several."""
    infix = _infixes(root, pattern)[0]
    rows = _IRREGULAR.get((root, pattern.name), ())
    listed = [Verb(root, pattern, tuple(row.traits.split()), row.infix or infix) for row in rows]
    return listed or [Verb(root, pattern, (), infix)]


def possible_verbs(root: str, pattern: Pattern) -> list[Verb]:
    """The usual verbs, then the others that a dictionary might list."""
    verbs = usual_verbs(root, pattern)
    contractions = [()] if root[1] not in WEAK + root[2] else [(), ("contracted",), ("uncontracted",)]
    if all(set(verb.traits) <= set(_OVERRIDES) for verb in verbs):
        verbs += [
            Verb(root, pattern, traits, infix) for traits in contractions for infix in _infixes(root, pattern)
        ]
    return list(dict.fromkeys(verbs))


def _infixes(root: str, pattern: Pattern) -> list[str]:
    if "τ" not in pattern.perfect:
        return [""]
    return [row.becomes for row in INFIXES if row.radical == root[0]] or [root[0] + "ت"]


def _letters(verb: Verb) -> str:
    """The letter for each placeholder."""
    if verb.infix:
        return f"{verb.infix[0]}{verb.root[1:]} {verb.infix[1]}"
    return verb.root.ljust(len(PLACEHOLDERS))


def _repeats_last(pattern: Pattern) -> bool:
    return pattern.perfect[-3] == pattern.perfect[-1]


@lru_cache(maxsize=4096)
def classify(verb: Verb) -> VerbClass:
    pattern, letters = verb.pattern, _letters(verb)
    radicals = letters[: pattern.radicals]
    sounds = list(PLACEHOLDERS)
    traits = _weakness(verb, radicals)
    for at, letter in enumerate(radicals):
        if _matters(pattern, radicals, at, traits):
            sounds[at] = _SOUND_OF[letter]
    if pattern.numeral != "I" and not _repeats_last(pattern) and "defective" in traits:
        sounds[len(radicals) - 1] = "y"  # only form I tells دَعَوْتُ from رَمَيْتُ
    if "doubled" in traits and not _repeats_last(pattern):
        sounds[1] = sounds[2] = sounds[2].replace("3", "2")
    traits += [f"{_NAME_OF[sound]}-{at}" for at, sound in enumerate(sounds, 1) if sound in _NAME_OF]
    for left, right in _neighbours(pattern):
        if letters[left] == letters[right] and sounds[left] != sounds[right]:
            sounds[left] = sounds[right] = sounds[left if sounds[right] in PLACEHOLDERS else right]
            traits.append("fused-infix" if PLACEHOLDERS[right] == "τ" else f"fused-{right + 1}")
    traits += [trait for trait in verb.traits if trait not in _OVERRIDES]
    return VerbClass(pattern, "".join(sounds), tuple(traits) or ("sound",))


def _weakness(verb: Verb, radicals: str) -> list[str]:
    """Which families of rules apply."""
    pattern, traits = verb.pattern, []
    contracts = "uncontracted" not in verb.traits
    doubles = contracts and pattern.numeral in (*_CONTRACTING, "III", "VI")
    hollows = contracts and pattern.numeral in _CONTRACTING
    if radicals[-1] in WEAK:
        traits.append("defective")
    elif _repeats_last(pattern) or (doubles and radicals[1] == radicals[2]):
        traits.append("doubled")
    elif hollows and radicals[1] in WEAK and (pattern.vowels != "ia" or "contracted" in verb.traits):
        traits.append("hollow")
    drops_waw = pattern.vowels in ("ai", "ii", "aa") or "drops-waw" in verb.traits
    if radicals[0] == "و" and drops_waw and "doubled" not in traits:
        traits.append("drops-waw")
    return traits


def _matters(pattern: Pattern, radicals: str, at: int, traits: list[str]) -> bool:
    """Whether the letter of a radical, or its spelling, changes with the sounds around it."""
    letter, last = radicals[at], at == len(radicals) - 1
    if letter == HAMZA or (last and letter in WEAK + "نت"):
        return True
    if letter in WEAK:
        closes_syllable = f"{at + 1}{at + 2}" in pattern.imperfect
        return (
            closes_syllable or HAMZA in radicals or (at == 1 and bool({"hollow", "defective"} & set(traits)))
        )
    return letter == "ن" and f"n{at + 1}" in pattern.perfect


@cache
def _neighbours(pattern: Pattern) -> list[tuple[int, int]]:
    """Pairs of placeholders that may come to stand together, and share a shadda if their letters are one."""
    stems = pattern.perfect + " " + pattern.imperfect
    pairs = ("12", "23", "34", "1τ")
    return [(PLACEHOLDERS.index(pair[0]), PLACEHOLDERS.index(pair[1])) for pair in pairs if pair in stems]
