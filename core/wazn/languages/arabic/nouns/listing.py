"""Unites the sources into the list of nouns, adjectives and names."""

from collections import defaultdict

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.adjectives import add_feminine
from wazn.languages.arabic.nouns.attestation import Attestation
from wazn.languages.arabic.nouns.corrections import correct
from wazn.languages.arabic.nouns.derivation import link_derived
from wazn.languages.arabic.nouns.dictionary import add_counted, add_dictionary
from wazn.languages.arabic.nouns.names import add_name, read_names
from wazn.languages.arabic.nouns.noun import Noun, add_entry
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.nouns.roots import best_fit, pattern_of
from wazn.model import Entry, Lexicon

_FAR_COMMONER = 50
_NISBA_BASES = ("", "ة", "ا", "ى", "يا", "ية")


def add_nouns(lexicon: Lexicon) -> None:
    """To a lexicon of verbs, which gain links to their participles and verbal nouns."""
    register = Register()
    add_counted(register)
    verbal_nouns = add_dictionary(register)
    correct(register, "NOUN ADJ NUM")
    for noun in register:
        add_feminine(noun)
        _absorb_forms(register, noun)
    kept = {id(noun) for noun in register}
    verbal_nouns = {verb: [one for one in nouns if id(one) in kept] for verb, nouns in verbal_nouns.items()}
    lexicon.entries = link_derived(register, lexicon.entries, verbal_nouns)

    roots = _settle_roots(register, lexicon.entries)
    names = read_names(register, roots)
    correct(names, "PROPN")
    attestation = Attestation(register)
    attestation.add_nisbas([noun for noun in (*register, *names) if noun.pos != "ADJ"])
    for noun in sorted(register, key=lambda noun: len(noun.lemma)):
        _find_root(noun, register, roots)
    for noun in sorted(register, key=lambda noun: -noun.frequency):
        if not noun.settled:
            attestation.settle(noun)
        add_entry(lexicon, noun)
    for name in names:
        add_name(lexicon, name)


def _absorb_forms(register: Register, noun: Noun) -> None:
    """The counts take some feminines for lemmas: أُخْرَى, حَمْرَاء."""
    for other in [one for form in noun.feminines for one in register.find(form)]:
        if other.pos == "ADJ" and other is not noun:
            noun.frequency += other.frequency
            register.remove(other)


def _settle_roots(register: Register, verbs: list[Entry]) -> dict[str, float]:
    """Mend the dictionary's roots by those of verbs. Returns every root, with its frequency."""
    roots: dict[str, float] = defaultdict(float)
    for verb in verbs:
        roots[verb.root] += verb.frequency
    for noun in register:
        if noun.pattern or noun.corrected:
            continue
        if len(noun.root) == 4 and noun.root not in roots and (fit := best_fit(noun.lemma, roots)):
            noun.root = fit.root if fit.exact else noun.root  # خليج is given as its own root
        elif len(noun.root) == 3 and noun.root[1] == "ي":
            with_waw = f"{noun.root[0]}و{noun.root[2]}"  # نِيَابَة is filed under نيب
            if roots.get(with_waw, 0.0) > _FAR_COMMONER * (roots.get(noun.root, 0.0) + 1):
                noun.root = with_waw
    for noun in register:
        roots[noun.root] += noun.frequency
    return roots


def _find_root(noun: Noun, register: Register, roots: dict[str, float]) -> None:
    if not noun.root and not noun.corrected:
        fit = best_fit(noun.lemma, roots)
        noun.root = (
            fit.root if fit and fit.exact else _root_of_base(noun, register) or (fit.root if fit else "")
        )
    if noun.root and not noun.pattern:
        noun.pattern = pattern_of(noun.lemma, noun.root)


def _root_of_base(noun: Noun, register: Register) -> str:
    """That of the word which a nisba or a feminine is made from."""
    letters = bare(noun.lemma).removesuffix("ة")
    stems = [letters.removesuffix(suffix) for suffix in ("ي", "وي", "اتي", "اني") if letters.endswith(suffix)]
    spellings = [letters, *(stem + ending for stem in stems for ending in _NISBA_BASES)]
    bases = [base for spelling in spellings for base in register.spelt(spelling) if base.root]
    return max(bases, key=lambda base: base.frequency).root if bases else ""
