"""Draws the automaton of one pattern with its affixes, as Graphviz source.

python -m wazn.languages.arabic.stemmer.drawing اِنْفَعَلَ perfect | dot -Tsvg > docs/stemmer-automaton.svg
"""

import sys
from itertools import product

from wazn.compiler.automata import Path, build_automaton, draw
from wazn.compiler.stemmer.script import Script
from wazn.errors import InvalidInputError
from wazn.languages import language
from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.stemmer.morphology import read_morphology
from wazn.model.patterns import Affix


def draw_pattern(pattern: str, label: str) -> str:
    """The first stem with that pattern and label: its proclitics, prefixes and suffixes, but no pronouns."""
    grammar = language("ar").grammar()
    morphology = read_morphology(grammar)
    script = Script(morphology, grammar)
    stem = next((s for s in morphology.stems if (bare(s.pattern), s.label) == (bare(pattern), label)), None)
    if stem is None:
        raise InvalidInputError(
            f"no row of the stemmer's tables has the pattern {pattern} and the label {label!r}"
        )

    def steps(affix: Affix) -> list[list[int]]:
        return script.steps(bare(affix.written))

    paths: list[Path] = [
        (steps(front) + script.steps(script.skeleton(stem.template)) + steps(back), 0)
        for cell in morphology.cells[stem.endings]
        for front, back in product(cell.fronts, cell.backs)
        if not back.clitics
    ]

    def name(symbols: list[int]) -> str:
        letters = [morphology.letters[symbol - 1] for symbol in symbols]
        return "radical" if len(letters) == len(morphology.radicals) else " ".join(letters)

    return draw(build_automaton(paths, script.count), f"The {label} of {stem.pattern}", name)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        print(draw_pattern(*sys.argv[1:]), end="")
    except InvalidInputError as error:
        sys.exit(str(error))
