"""Mends the faults that run through DELA: rows that it has lost, and lemmas that are cut short."""

from functools import partial

from wazn.languages.french.compounds import compound_plural
from wazn.languages.french.dela import FUNCTION_WORDS, Spelt, Word, Words, merge

_SINGULARS = ({"ms"}, {"fs"})


def mend(words: Words) -> None:
    for word in list(words.values()):
        if word.pos in FUNCTION_WORDS:
            _name_locution(words, word)
        elif word.pos == "ADJ" and "-" in word.lemma:
            _complete_adjective(words, word)
    for word in words.values():
        if all(form.text != word.lemma for form in word.forms):
            word.forms.append(Spelt(word.lemma, _citation_cell(word)))
    _add_plurals(words)


def _name_locution(words: Words, word: Word) -> None:
    """DELA files bien que under bien. A locution gets its shortest whole form as its lemma."""
    longer = [form for form in word.forms if form.text.count(" ") > word.lemma.count(" ")]
    if (
        longer
        and (len(longer) == len(word.forms) or " " not in word.lemma)
        and not word.lemma.endswith(" de")
    ):
        word.forms = [form for form in word.forms if form not in longer]
        lemma = min((form.text for form in longer), key=lambda text: (text.endswith("'"), len(text), text))
        merge(words, Word(lemma, word.pos, longer, word.level))
        if not word.forms:
            del words[word.lemma, word.pos]


def _complete_adjective(words: Words, word: Word) -> None:
    """Of argilo-sableux only argilo-sableuses is left. If that agrees with sableux, so do the rest."""
    head, hyphen, last = word.lemma.rpartition("-")
    if model := words.get((last, "ADJ")):
        whole = [form._replace(text=head + hyphen + form.text) for form in model.forms]
        if set(word.forms) < set(whole) and any(form.text != word.lemma for form in word.forms):
            word.forms = whole


def _add_plurals(words: Words) -> None:
    """DELA has carte bancaire in the singular alone. It takes the plural of its noun and its adjectives."""
    nouns, adjectives = _plurals(words, "NOUN"), _plurals(words, "ADJ")

    def plural_of(gender: str, text: str, first: bool) -> str | None:
        return (nouns.get((text, gender)) if first else None) or adjectives.get((text, gender))

    for word in words.values():
        if word.pos == "NOUN" and " " in word.lemma and {form.cells for form in word.forms} in _SINGULARS:
            gender = word.forms[0].cells[0]
            if plural := compound_plural(word.lemma, partial(plural_of, gender)):
                word.forms.append(Spelt(plural, f"{gender}p"))


def _plurals(words: Words, pos: str) -> dict[tuple[str, str], str]:
    """By singular and gender, of the simple words that have one of each."""
    plurals = {}
    for word in words.values():
        for gender in "mf" if word.pos == pos and " " not in word.lemma else "":
            singular = {form.text for form in word.forms if f"{gender}s" in form.cells}
            plural = {form.text for form in word.forms if f"{gender}p" in form.cells}
            if len(singular) == len(plural) == 1:
                plurals[singular.pop(), gender] = plural.pop()
    return plurals


def _citation_cell(word: Word) -> str:
    """The cell of a lemma that has lost its own row, as adjectif de quantité has, beside its plural."""
    cells = {name for form in word.forms for name in form.cells.split(":")}
    if word.pos == "VERB":
        return "W"
    if cells == {""}:
        return ""
    if any(form.cells == "mp:fp" for form in word.forms):
        return "ms:fs"
    # Championne de judo is not the lemma, so the lemma is masculine.
    return "fs" if cells == {"fp"} and word.pos != "ADJ" else "ms"
