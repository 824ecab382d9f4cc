"""How likely some letters are to be a root, and how likely to be a name."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from wazn.engine.alphabet import COST_UNIT
from wazn.engine.patterns import FAMILY_BITS, RADICAL_BITS
from wazn.model.grammar import Fold
from wazn.model.patterns import MAX_RADICALS, Morphology

UNLISTED_SHARES = {3: 1e-3, 4: 2e-4}
"""By number of radicals, the share of words whose root is not in the list."""
LEAST_USES = 300.0
"""Added to each root's uses in a billion words, because most counts miss its rarer words."""
SMOOTHING = 8.0
"""How many sightings of a context it takes to trust it as much as a shorter one."""


def root_costs(morphology: Morphology, radicals: str, roots: Mapping[str, float]) -> NDArray[np.uint16]:
    """The cost and family of every possible root, by number. An unlisted one is judged by its letters."""
    radix = 1 << RADICAL_BITS
    used = slice(1, len(radicals) + 1)
    digits = {radical: digit for digit, radical in enumerate(radicals, 1)}
    odds = np.zeros((radix,) * MAX_RADICALS)  # by the last radical first, and 0 where there is none
    for length, share in UNLISTED_SHARES.items():
        unlisted = np.array(share)
        for place in reversed(range(length)):
            counts = Counter(root[place] for root in roots if len(root) == length)
            seen = np.zeros(radix)
            seen[used] = [counts[radical] + 0.5 for radical in radicals]
            unlisted = np.multiply.outer(unlisted, seen / seen.sum())
        odds[(0,) * (MAX_RADICALS - length)] += unlisted
    total = sum(roots.values()) + LEAST_USES * len(roots)
    for root, uses in roots.items():
        odds.flat[sum(digits[r] * radix**at for at, r in enumerate(root))] += (uses + LEAST_USES) / total

    family = {name: number for number, name in enumerate(morphology.families)}
    families = np.full(odds.shape, family[morphology.family_of(radicals[:MAX_RADICALS])])
    families[0, used, used, used] = [
        [[family[morphology.family_of(a + b + c)] for a in radicals] for b in radicals] for c in radicals
    ]
    return np.array(_costs(odds, 0xFFFF >> FAMILY_BITS) << FAMILY_BITS | families, "<u2")


def name_costs(names: Sequence[str], letters: str, folds: Sequence[Fold]) -> NDArray[np.uint8]:
    """The cost of each symbol after each two. Symbol 0 is the word's edge, and the last any other letter.

    Letters that are cheaply typed for one another, such as the forms of alef, count as one.
    """
    size = len(letters) + 2
    same = {fold.written: fold.typed for fold in folds if fold.cost < 2 and fold.typed in letters}
    symbols = {letter: letters.index(same.get(letter, letter)) + 1 for letter in letters}
    counts = np.zeros((size,) * 3)
    for name in names:
        spelt = [0, 0, *(symbols.get(letter, size - 1) for letter in name), 0]
        np.add.at(counts, (spelt[:-2], spelt[1:-1], spelt[2:]), 1)
    odds = np.full(size, 1 / size)
    for seen in (counts.sum((0, 1)), counts.sum(0), counts):
        odds = (seen + SMOOTHING * odds) / (seen.sum(-1, keepdims=True) + SMOOTHING)
    read_as = [0, *symbols.values(), size - 1]
    return _costs(odds[np.ix_(read_as, read_as, read_as)], 0xFF).astype(np.uint8)


def _costs(odds: NDArray[np.float64], most: int) -> NDArray[np.int64]:
    costs: NDArray[np.int64] = np.rint(-np.log(odds + 1e-300) * COST_UNIT).clip(0, most).astype(np.int64)
    return costs
