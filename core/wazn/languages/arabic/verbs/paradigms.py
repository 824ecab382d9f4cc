"""Turns the conjugation of a class of verbs into LMF programs."""

import re
from functools import cache

from wazn.languages.arabic.verbs.conjugation import conjugate, lemma_template
from wazn.languages.arabic.verbs.roots import VerbClass
from wazn.languages.arabic.verbs.script import PLACEHOLDERS
from wazn.model import Cell, Operation, Paradigm
from wazn.model.induction import induce_ending, induce_template

_HEAD_AND_TAIL = re.compile(f"(.*[{PLACEHOLDERS}])?(.*)")
_END = "$"


@cache
def paradigm_of(verb_class: VerbClass) -> Paradigm:
    lemma = lemma_template(verb_class)
    cells = tuple(Cell(features, _program(lemma, form)) for features, form in conjugate(verb_class))
    return Paradigm(verb_class.id, cells, verb_class.name)


def _program(lemma: str, form: str) -> tuple[Operation, ...]:
    """Change what comes up to the last placeholder, then the ending: many cells share either half."""
    (lemma_head, lemma_tail), (head, tail) = _halves(lemma), _halves(form)
    return _head_program(lemma_head, head) + _tail_program(lemma_tail, tail)


def _halves(template: str) -> tuple[str, str]:
    head, tail = _HEAD_AND_TAIL.findall(template)[0]
    return head, tail


@cache
def _head_program(source: str, head: str) -> tuple[Operation, ...]:
    # The mark keeps the program from counting from the end, where the tail is.
    return induce_template(source + _END, head + _END, PLACEHOLDERS + _END)


_tail_program = cache(induce_ending)
