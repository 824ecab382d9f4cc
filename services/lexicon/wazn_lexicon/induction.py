"""Finds the paradigm of a table of forms."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from wazn.errors import InvalidInputError
from wazn.model import Cell, Form, Operation, Paradigm
from wazn.model import operations as op
from wazn.model.induction import induce_ending, induce_template
from wazn_lexicon.analogy import with_root

_FIRST_PLACEHOLDER = 0x10FF00  # for private use, and so in no word


def induce_paradigm(name: str, lemma: str, root: str, forms: Sequence[Form]) -> Paradigm:
    """With a root, the programs keep the radicals wherever they stand. Without, they change the edges."""
    if not forms:
        raise InvalidInputError(f"the table of {lemma} has no forms")
    if root and not with_root(lemma, root, root):
        raise InvalidInputError(f"{lemma} does not show the radicals {root}: give just those that it shows")
    cells = (Cell(form.features, _program(lemma, root, form.text), usage=form.usage) for form in forms)
    return Paradigm(name, tuple(cells))


def _program(lemma: str, root: str, form: str) -> tuple[Operation, ...]:
    if not root:
        return _at_edges(lemma, form)
    variables = "".join(chr(_FIRST_PLACEHOLDER + n) for n in range(len(root)))
    template = with_root(form, root, variables) or _with_some_radicals(form, root, variables)
    return induce_template(with_root(lemma, root, variables) or lemma, template, variables)


def _with_some_radicals(form: str, root: str, variables: str) -> str:
    """For a form that has lost a weak radical."""
    letters = list(form)
    for radical, place, size in SequenceMatcher(None, root, form, autojunk=False).get_matching_blocks():
        letters[place : place + size] = variables[radical : radical + size]
    return "".join(letters)


def _at_edges(lemma: str, form: str) -> tuple[Operation, ...]:
    """Keep the longest run that the two share: ge-mach-t from mach-en."""
    start, form_start, size = SequenceMatcher(None, lemma, form, autojunk=False).find_longest_match()
    if size < 2 or (lemma[:1] == form[:1] and start):
        return induce_ending(lemma, form)
    return (
        *induce_ending(lemma[start:], form[form_start:]),
        *([op.remove_before(start)] if start else []),
        *([op.add_before(form[:form_start])] if form_start else []),
    )
