"""What the listed words say of a new one: which of them it may be modelled on, the likeliest first."""

import heapq
import unicodedata
from collections import Counter
from collections.abc import Iterator

from wazn.stack import Stack
from wazn_lexicon.analogy import shared_start, with_root
from wazn_lexicon.index import Row, all_rows, is_compound

_MOST = 200


def by_ending(stack: Stack, lemma: str, pos: str) -> list[Row]:
    """A model for each paradigm: first those with the longest ending in common, then the most used."""
    backwards, compound = stack.alphabet.spell(lemma)[0][::-1], is_compound(lemma)
    best: dict[tuple[str, str], tuple[int, float, Row]] = {}
    votes = Counter[tuple[tuple[str, str], int]]()
    rows = _inflecting(stack, pos)
    if ends_in_mark(lemma):
        rows = (row for row in rows if row.lemma[-1] == lemma[-1])
    for row in rows:
        if row.letters[-1:] == backwards[:1] and row.compound == compound:
            shared, kind = shared_start(backwards, row.letters[::-1]), (row.pos, row.paradigm)
            votes[kind, shared] += 1
            if kind not in best or (shared, row.frequency) > best[kind][:2]:
                best[kind] = shared, row.frequency, row
    if not best:  # no word ends as it does: the commonest paradigms
        for row in _inflecting(stack, pos):
            votes[(row.pos, row.paradigm), 0] += 1
            best.setdefault((row.pos, row.paradigm), (0, 0.0, row))
    kinds = heapq.nlargest(_MOST, best, key=lambda kind: (best[kind][0], votes[kind, best[kind][0]]))
    return [best[kind][2] for kind in kinds]


def by_pattern(stack: Stack, root: str, pattern: str) -> list[tuple[str, Row]]:
    """Lemmas of the root, each with a model in the pattern: the most used paradigm first."""
    rows = [row for row in _inflecting(stack) if row.pattern and len(row.root) == len(root)]
    patterns = {name for name in {row.pattern for row in rows} if stack.alphabet.distance(pattern, name) == 0}
    pairs = [
        (lemma, row)
        for row in rows
        if row.pattern in patterns
        if (lemma := with_root(row.lemma, row.root, root))
    ]
    pairs.sort(key=lambda pair: pair[1].frequency)
    votes = Counter((lemma, row.pos, row.paradigm) for lemma, row in pairs)
    commonest = {(lemma, row.pos, row.paradigm): row for lemma, row in pairs}
    return [(kind[0], commonest[kind]) for kind, _ in votes.most_common(_MOST)]


def has_phrases(stack: Stack) -> bool:
    """Whether any lemma of several words inflects."""
    return any(" " in row.lemma for row in _inflecting(stack))


def looks_like_name(stack: Stack, lemma: str) -> bool:
    """Whether it has a capital, in a language whose common nouns mostly have none."""
    if lemma == lemma.lower():
        return False
    capitals = Counter(row.lemma[0].isupper() for row in all_rows(stack) if row.pos == "NOUN")
    return capitals[True] <= capitals[False]


def ends_in_mark(lemma: str) -> bool:
    """Then the mark tells its kind: زَغْلَطَ is no noun."""
    return bool(unicodedata.combining(lemma[-1]))


def _inflecting(stack: Stack, pos: str = "") -> Iterator[Row]:
    return (row for row in all_rows(stack) if row.paradigm and pos in ("", row.pos))
