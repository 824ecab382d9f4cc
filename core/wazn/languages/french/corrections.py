"""Applies the project's tables, in `words/`, to DELA's words."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Literal

from msgspec import Struct

from wazn.errors import InvalidInputError
from wazn.languages.french.codes import stem_length
from wazn.languages.french.dela import FUNCTION_WORDS, Spelt, Word, Words, merge
from wazn.languages.french.mending import mend
from wazn.model import Usage
from wazn.model.entry import STOP_WORD
from wazn.model.tables import read_table

TABLES = Path(__file__).with_name("words")
TWIN = "spelling-1990"
"""The trait of an entry that only respells another."""
HAS_FEMININE = "has-feminine"
"""The trait of a noun whose feminine is also an entry of its own."""

_REWRITES = ("replace", "lower")


class Spelling(Struct):
    change: Literal["replace", "lower", "variant", "twin"]
    lemmas: str
    old: str = ""
    new: str = ""
    pos: str = ""
    example: str = ""


class Correction(Struct):
    lemma: str
    pos: str
    change: Literal["add", "rare", "drop", "rename"]
    forms: str = ""
    why: str = ""


class Addition(Struct):
    pos: str
    lemmas: str
    like: str = ""


class ClosedWord(Struct):
    lemma: str
    pos: str
    forms: str
    kind: str = ""
    features: str = ""
    share: float = 1.0
    traits: str = ""
    parts: str = ""


def correct(words: Words) -> list[Word]:
    """All the words of the lexicon. `words` is used up."""
    mend(words)
    spellings = read_table(TABLES / "spellings.tsv", Spelling)
    for rule in spellings:
        if rule.change in _REWRITES:
            _respell(words, rule)
    for correction in read_table(TABLES / "corrections.tsv", Correction):
        _apply(words, correction)
    for addition in read_table(TABLES / "additions.tsv", Addition):
        _add(words, addition)
    for rule in spellings:
        if rule.change not in _REWRITES:
            _respell(words, rule)
    _add_feminines(words)
    closed = [_closed_word(row) for row in read_table(TABLES / "closed.tsv", ClosedWord)]
    for word in closed:
        words.pop((word.lemma, word.pos), None)
        for form in word.forms:
            for pos in FUNCTION_WORDS:
                words.pop((form.text, pos), None)
    return [*closed, *words.values()]


def _respell(words: Words, rule: Spelling) -> None:
    applies, old, pos = re.compile(rule.lemmas).search, re.compile(rule.old), rule.pos.split()

    def rewrite(text: str) -> str:
        return text.lower() if rule.change == "lower" else old.sub(rule.new, text)

    for word in [word for word in words.values() if (not pos or word.pos in pos) and applies(word.lemma)]:
        lemma, forms = rewrite(word.lemma), [form._replace(text=rewrite(form.text)) for form in word.forms]
        if rule.change == "variant":
            word.forms += [form for form in forms if form not in word.forms]
        elif rule.change in _REWRITES:
            del words[word.lemma, word.pos]
            merge(words, replace(word, lemma=lemma, forms=forms))
        else:
            words.setdefault((lemma, word.pos), replace(word, lemma=lemma, forms=forms, traits=(TWIN,)))


def _apply(words: Words, row: Correction) -> None:
    word, forms = _find(words, row.lemma, row.pos, "corrections.tsv"), _read_forms(row.forms)
    texts = {form.text for form in forms}
    if row.change == "add":
        word.forms += forms
    elif row.change == "rare":
        word.forms = [form._replace(usage=Usage.RARE) if form.text in texts else form for form in word.forms]
    elif row.change == "drop" and forms:
        word.forms = [form for form in word.forms if form.text not in texts]
    else:
        del words[row.lemma, row.pos]
        if row.change == "rename":
            lemma, _, pos = row.forms.partition(":")
            merge(words, replace(word, lemma=lemma, pos=pos))


def _add(words: Words, row: Addition) -> None:
    model = _find(words, row.like, row.pos, "additions.tsv") if row.like else Word("", "", [Spelt("", "")])
    stem = stem_length(model)
    ending = model.lemma[stem:]
    for lemma in row.lemmas.split():
        if not lemma.endswith(ending):
            raise InvalidInputError(f"additions.tsv: {lemma} does not end in -{ending}, as {row.like} does")
        forms = [form._replace(text=lemma.removesuffix(ending) + form.text[stem:]) for form in model.forms]
        word = words.setdefault((lemma, row.pos), Word(lemma, row.pos, forms, level=1))
        if row.pos == "VERB" and row.like:
            word.forms += [form for form in forms if form not in word.forms]


def _add_feminines(words: Words) -> None:
    """DELA files actrice under acteur. It stays there, to be generated, and becomes a lemma too.

    A noun that is also an adjective is left whole, so that la première is read as premier, unless it ends
    in -eur or DELA lists its feminine apart (amie).
    """
    for word in [word for word in words.values() if word.pos == "NOUN" and word.lemma.isalpha()]:
        forms = [form for form in word.forms if form.cells in ("fs", "fp")]
        lemmas = [form.text for form in forms if form.cells == "fs"]
        if not lemmas or word.lemma in lemmas:
            continue
        if (
            (word.lemma, "ADJ") in words
            and not word.lemma.endswith("eur")
            and (lemmas[0], "NOUN") not in words
        ):
            continue
        for lemma in lemmas:
            own = [form for form in forms if form.text in (lemma, f"{lemma}s", f"{lemma}x")]
            words.setdefault((lemma, "NOUN"), replace(word, lemma=lemma, forms=own))
        if not any("fs" in form.cells and form.text == word.lemma for form in word.forms):
            word.traits += (HAS_FEMININE,)


def _closed_word(row: ClosedWord) -> Word:
    traits, parts = (STOP_WORD, *row.traits.split()), tuple(row.parts.split())
    return Word(
        row.lemma, row.pos, _read_forms(row.forms), 0, traits, row.kind, row.features, parts, row.share
    )


def _read_forms(text: str) -> list[Spelt]:
    parts = [form.partition(":") for form in text.split()]
    return [
        Spelt(form.removeprefix("~"), cells, Usage.NONSTANDARD if form[0] == "~" else Usage.USUAL)
        for form, _, cells in parts
    ]


def _find(words: Words, lemma: str, pos: str, table: str) -> Word:
    if (lemma, pos) not in words:
        raise InvalidInputError(f"{table}: DELA has no {pos} {lemma}")
    return words[lemma, pos]
