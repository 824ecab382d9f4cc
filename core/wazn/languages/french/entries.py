"""Assembles the French lexicon."""

from wazn.languages.french.codes import Codes
from wazn.languages.french.dela import read_dela
from wazn.model import Cell, Entry, Lexicon, Paradigm, entry_id
from wazn.model.grammar import Grammar


def build_lexicon(language: str, grammar: Grammar) -> Lexicon:
    codes, lexicon = Codes(), Lexicon(language)
    names: dict[tuple[Cell, ...], str] = {}
    by_code: dict[int, str] = {}
    for word in read_dela().values():
        if word.pos == "PRON" and " " not in word.lemma:
            continue
        code, name = codes.of(word), entry_id(word.lemma, word.pos)
        paradigm = by_code.get(id(code)) or by_code.setdefault(id(code), names.setdefault(code.cells, name))
        lexicon.entries.append(Entry(name, word.lemma, word.pos, paradigm=paradigm, features=code.features))
    lexicon.paradigms = {name: Paradigm(name, cells) for cells, name in names.items()}
    return lexicon
