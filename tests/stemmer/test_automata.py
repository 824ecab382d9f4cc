import random
from itertools import product

import pytest

from wazn.compiler.automata import build_automaton, determinise, draw, minimise

SYMBOLS = (1, 2, 3)


def random_paths(seed):
    rng = random.Random(seed)
    return [
        ([rng.sample(SYMBOLS, rng.randint(1, 3)) for _ in range(rng.randint(0, 4))], rng.randint(0, 2))
        for _ in range(rng.randint(0, 12))
    ]


def words(longest):
    return [word for length in range(longest + 1) for word in product(SYMBOLS, repeat=length)]


@pytest.mark.parametrize("seed", range(25))
def test_accepts_exactly_what_its_paths_do(seed):
    paths = random_paths(seed)
    automaton = build_automaton(paths, len(SYMBOLS))
    for word in words(5):
        fits = {
            accepts
            for steps, accepts in paths
            if len(steps) == len(word) and all(s in step for s, step in zip(word, steps, strict=True))
        }
        assert automaton.run(word) == tuple(sorted(fits))


@pytest.mark.parametrize("seed", range(10))
def test_has_one_state_for_each_distinct_future(seed):
    automaton = build_automaton([([[1]], 0), *random_paths(seed)], len(SYMBOLS))
    futures = {tuple(automaton.run(start + rest) for rest in words(4)) for start in words(5)}
    assert len(automaton.table) == len(futures)


def test_minimisation_merges_common_endings():
    subsets = determinise([([[1], [3], [3]], 0), ([[2], [3], [3]], 0)], 3)
    assert (len(subsets.table), len(minimise(subsets).table)) == (8, 5)


def test_drawing_joins_the_symbols_of_an_arrow():
    drawing = draw(build_automaton([([[1, 2], [3]], 0)], 3), "two steps", str)
    assert '1 -> 2 [label="[1, 2]"]' in drawing
    assert "3 [shape=doublecircle]" in drawing
