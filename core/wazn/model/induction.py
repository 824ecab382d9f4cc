"""Finds the operations that turn one string into another."""

from difflib import SequenceMatcher
from itertools import zip_longest

from wazn.errors import ProgramError
from wazn.model import operations as op
from wazn.model.operations import Operation


def induce_ending(source: str, form: str) -> tuple[Operation, ...]:
    """Drop what the two do not share at the end, and add the form's: fits a lemma of any length."""
    shared = next(
        (at for at, pair in enumerate(zip_longest(source, form)) if pair[0] != pair[1]), len(source)
    )
    dropped, added = len(source) - shared, form[shared:]
    return (*([op.remove_after(dropped)] if dropped else []), *([op.add_after(added)] if added else []))


def induce_template(source: str, form: str, variables: str = "") -> tuple[Operation, ...]:
    """A program for every string with the shape of `source`.

    The letters in `variables` stand for radicals: the program keeps, copies or removes them, and never
    writes them. So `induce_template("1َ2َ3َ", "يَ1ْ2ُ3ُ", "123")` inflects كَتَبَ and دَخَلَ alike.
    """
    if missing := {letter for letter in form if letter in variables} - set(source):
        raise ProgramError(f"{form} needs {''.join(sorted(missing))}, which {source} does not have")
    return _edit(source, form, variables, _alignment(source, form, variables))


def _alignment(source: str, form: str, variables: str) -> list[tuple[int, int]]:
    """Pairs of indexes that stay: first the variables, then the longest runs between them."""

    def matches(left: list[int], right: list[int]) -> list[tuple[int, int]]:
        matcher = SequenceMatcher(None, [source[i] for i in left], [form[j] for j in right], autojunk=False)
        return [
            (left[i + k], right[j + k]) for i, j, size in matcher.get_matching_blocks() for k in range(size)
        ]

    anchors = matches(
        *([i for i, letter in enumerate(text) if letter in variables] for text in (source, form))
    )
    pairs: list[tuple[int, int]] = []
    start = (0, 0)
    for anchor in [*anchors, (len(source), len(form))]:
        pairs += [*matches(list(range(start[0], anchor[0])), list(range(start[1], anchor[1]))), anchor]
        start = (anchor[0] + 1, anchor[1] + 1)
    return pairs


def _edit(source: str, form: str, variables: str, pairs: list[tuple[int, int]]) -> tuple[Operation, ...]:
    """Rewrite each gap between kept elements, from left to right."""
    program: list[Operation] = []
    late: list[Operation] = []  # removals that wait until their variable has been copied
    text, at, start = source, 0, (0, 0)
    for i, j in pairs:
        old, new = source[start[0] : i], form[start[1] : j]
        if any(letter in variables and letter in form[start[1] :] for letter in old):
            late.insert(0, op.remove(at + 1, len(old)))
            at, old = at + len(old), ""
        for piece in _pieces(new, variables):
            if piece and piece in variables:
                program.append(op.copy(text.index(piece) + 1, at + 1))
                text = text[:at] + piece + text[at:]
            elif old or piece:
                program.append(_replace(at, len(old), piece, len(text)))
                text, old = text[:at] + piece + text[at + len(old) :], ""
            at += len(piece)
        at, start = at + 1, (i + 1, j + 1)
    return (*program, *late)


def _pieces(text: str, variables: str) -> list[str]:
    """Literal runs, perhaps empty, with single variables between them."""
    pieces = [""]
    for letter in text:
        if letter in variables:
            pieces += [letter, ""]
        else:
            pieces[-1] += letter
    return pieces


def _replace(at: int, count: int, text: str, length: int) -> Operation:
    first, last = at == 0, at + count == length
    if not count:
        return op.add_before(text) if first else op.add_after(text) if last else op.add(at + 1, text)
    if not text:
        return (
            op.remove_before(count) if first else op.remove_after(count) if last else op.remove(at + 1, count)
        )
    return op.substitute(at + 1, text, count)
