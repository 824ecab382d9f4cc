"""Compiles the stems into one automaton, whose states list the shapes that end there."""

import struct
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from wazn.compiler.automata import Path, build_automaton
from wazn.compiler.container import Sections, StringPool, units
from wazn.compiler.stemmer.script import Script, Skeleton, pack_flags, pack_indexes
from wazn.engine.patterns import ENDINGS, FAMILY_BITS, LONGEST_STEM, NO_COST, RADICAL_BITS
from wazn.errors import LimitError
from wazn.model.patterns import MAX_RADICALS, Morphology, Slot, Stem, Template

INNER_SLIP = 2.0  # added to a fold's cost past a stem's first letter
RARE_SLIP = 5.0  # a radical is not taken for a slip that costs this much
FAMILIES = 1 << FAMILY_BITS

# The records of engine/patterns.pxd.
SHAPE = struct.Struct(f"<QI4H4B2BH{FAMILIES}H2H")
STEM = struct.Struct(f"<{FAMILIES}H2H5I")


def stem_sections(
    morphology: Morphology, script: Script, endings: list[str], strings: StringPool
) -> Sections:
    """Stems that are typed alike and give the same root share a shape, whose root is looked up once."""
    shapes: dict[tuple[Skeleton, tuple[str | int, ...]], list[tuple[Stem, float]]] = defaultdict(list)
    for stem in morphology.stems:
        skeleton = script.skeleton(stem.template)
        if len(skeleton) > LONGEST_STEM:
            raise LimitError(f"a stem has at most {LONGEST_STEM} letters, and one of {stem.pattern} has more")
        shapes[skeleton, stem.root].append((stem, 0.0))
        for variant, typed, cost in _slips(stem, skeleton, script, morphology.seated):
            shapes[typed, variant.root].append((variant, cost))

    paths: list[Path] = []
    shape_records: list[bytes] = []
    stem_records: list[bytes] = []
    vectors: dict[bytes, int] = {}
    for number, ((skeleton, root), stems) in enumerate(shapes.items()):
        first, least = len(stem_records), np.full((FAMILIES, ENDINGS), NO_COST, "<i2")
        for stem, slip in stems:
            costs, taken = [NO_COST] * FAMILIES, endings.index(stem.endings)
            for family, cost in stem.costs.items():
                costs[morphology.families.index(family)] = units(cost + slip)
            least[:, taken] = np.minimum(least[:, taken], costs)
            texts = (_text(stem.template), _text(stem.lemma), stem.pattern, stem.label)
            stem_records.append(
                STEM.pack(*costs, number, taken, slip > 0, *(strings[text] for text in texts))
            )
        reach = pack_flags(least.min(axis=0) < NO_COST)
        cheapest = (vectors.setdefault(row.tobytes(), len(vectors)) for row in least)
        shape_records.append(
            SHAPE.pack(reach, *_layout(skeleton, root, script), *cheapest, first, len(stems))
        )
        paths.append((script.steps(skeleton), number))
    automaton = build_automaton(paths, script.count)
    return {
        "middles": pack_indexes(automaton.table),
        "list_starts": pack_indexes(np.cumsum([0, *map(len, automaton.accepted)])),
        "lists": pack_indexes(np.array([shape for accepted in automaton.accepted for shape in accepted])),
        "shapes": b"".join(shape_records),
        "stem_costs": b"".join(vectors),
        "stems": b"".join(stem_records),
    }


def _slips(
    stem: Stem, skeleton: Skeleton, script: Script, seated: str
) -> Iterator[tuple[Stem, Skeleton, float]]:
    """The stem with one letter typed for another: its first, the seat of a radical, or a last radical."""
    for typed, cost in script.slips(skeleton[0]):
        yield stem, (typed, *skeleton[1:]), cost
    for slot in stem.template:
        if not isinstance(slot, Slot) or skeleton.count(slot.radical) > 1:
            continue
        at = skeleton.index(slot.radical)
        letters = [slot.seat, *(script.radicals.replace(seated, "") if at == len(skeleton) - 1 else "")]
        for letter in letters:
            for typed, cost in script.slips(letter):
                if typed not in script.readings and cost < RARE_SLIP:
                    variant = _with_radical(stem, slot.radical, script.readings[letter], seated)
                    yield variant, (*skeleton[:at], typed, *skeleton[at + 1 :]), cost + INNER_SLIP * (at > 0)


def _with_radical(stem: Stem, number: int, radical: str, seated: str) -> Stem:
    def fill(part: str | Slot) -> str | Slot:
        if isinstance(part, Slot) and part.radical == number:
            return part.seat if radical == seated else radical
        return part

    root = tuple(radical if part == number else part for part in stem.root)
    return stem._replace(
        template=tuple(map(fill, stem.template)), lemma=tuple(map(fill, stem.lemma)), root=root
    )


def _text(template: Template) -> str:
    """A slot is its number from 1, as a control character, and then its seat."""
    return "".join(chr(part.radical + 1) + part.seat if isinstance(part, Slot) else part for part in template)


def _layout(skeleton: Skeleton, root: tuple[str | int, ...], script: Script) -> tuple[int, ...]:
    """A root's number has a digit for each radical: the fixed ones in `base`, the rest read from the word."""
    base, weights, places = 0, [0] * MAX_RADICALS, [0] * MAX_RADICALS
    for digit, radical in enumerate(root):
        weight = 1 << digit * RADICAL_BITS
        if isinstance(radical, str):
            base += weight * (script.radicals.index(radical) + 1)
        else:
            weights[radical] += weight
            places[radical] = skeleton.index(radical)
    repeats = [
        (skeleton.index(p), at) for at, p in enumerate(skeleton) if isinstance(p, int) and p in skeleton[:at]
    ]
    return base, *weights, *places, *(repeats[0] if repeats else (0, 0)), len(skeleton)
