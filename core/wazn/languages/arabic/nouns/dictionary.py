"""Reads the nouns and adjectives of Arramooz: its lemma counts, and then its dictionary."""

import re
from collections import defaultdict
from typing import NamedTuple

from wazn.languages.arabic.letters import bare
from wazn.languages.arabic.nouns.adjectives import feminines_of
from wazn.languages.arabic.nouns.citation import agree, citation_form
from wazn.languages.arabic.nouns.noun import Noun
from wazn.languages.arabic.nouns.plurals import vowelled_plural
from wazn.languages.arabic.nouns.register import Register
from wazn.languages.arabic.nouns.roots import clean_root
from wazn.languages.arabic.sources import per_billion, query_arramooz
from wazn.model import Usage

_COUNTED_POS = {"noun": "NOUN", "noun_quant": "NOUN", "adj": "ADJ", "adj_comp": "ADJ", "adj_num": "ADJ"}
_ADJECTIVE_TYPES = re.compile("فاعل|مفعول|صفة|صيغة|منسوب|تفضيل")
_PLURAL = "جمع تكسير"
# A cell of plurals may go on with a note: the feminine, the dual, the unit noun or a definition.
_NOTE = re.compile(r"[(\[]|\b(?:مؤ|مؤنث|مثنى|مثناها?|التثنية|واحدة|الواحدة|جمع|يطلق|ولا|رجل|والمفعول)\b")
DICTIONARY_FREQUENCY = 15.0  # of a word that the counts lack


class _Row(NamedTuple):
    vocalized: str
    wordtype: str
    root: str
    original: str
    gender: str
    feminin: str
    masculin: str
    number: str
    single: str
    broken_plural: str
    feminable: int
    masculin_plural: int
    feminin_plural: int


def add_counted(register: Register) -> None:
    sql = "SELECT vocalized, word_type, freq FROM wordfreq ORDER BY freq DESC, id"
    for written, kind, count in query_arramooz("wordfreq", sql):
        if kind in _COUNTED_POS and len(bare(lemma := citation_form(written))) > 1:
            register.add(lemma, _COUNTED_POS[kind]).frequency += per_billion(count)


def add_dictionary(register: Register) -> dict[str, list[Noun]]:
    """Returns the verbal nouns that the dictionary gives for each verb."""
    sql = f"SELECT {', '.join(_Row._fields)} FROM nouns ORDER BY id"
    rows = [_Row(*row) for row in query_arramooz("arabicdictionary", sql)]
    verbal_nouns: dict[str, list[Noun]] = defaultdict(list)
    for row in rows:
        if row.number != _PLURAL and not row.masculin and (lemma := citation_form(row.vocalized)):
            for noun in _nouns(register, lemma, row):
                _describe(noun, row)
                if row.wordtype == "مصدر:مصدر" and noun.pos == "NOUN":
                    verbal_nouns[row.original.partition("-")[0].strip()].append(noun)
    for row in rows:
        if row.number == _PLURAL and (plural := citation_form(row.vocalized)):
            singular = citation_form(row.single)
            for noun in _nouns(register, singular, row) if singular else ():
                _add_plural(noun, plural)
                noun.root = noun.root or clean_root(row.root)
    return verbal_nouns


def _nouns(register: Register, lemma: str, row: _Row) -> list[Noun]:
    if found := register.complete(lemma):
        if (
            _ADJECTIVE_TYPES.search(row.wordtype)
            and feminines_of(lemma)
            and all(n.pos != "ADJ" for n in found)
        ):
            found[0].pos, found[0].gendered = "ADJ", True  # the counts take أَشْقَر for a noun
        return found
    adjective = _ADJECTIVE_TYPES.search(row.wordtype) and "مصدر" not in row.wordtype and lemma[-1] != "ة"
    noun = register.add(lemma, "ADJ" if adjective else "NOUN")
    noun.frequency = DICTIONARY_FREQUENCY
    return [noun]


def _describe(noun: Noun, row: _Row) -> None:
    noun.root = noun.root or clean_root(row.root)
    noun.feminine |= row.gender == "مؤنث" and noun.pos == "NOUN" and not noun.lemma.endswith("ِيّ")
    noun.gendered |= bool(row.feminable) and not noun.feminine
    if row.masculin_plural:
        noun.suffixes["masculine_plural"] = Usage.USUAL
    feminine = citation_form(row.feminin)
    if noun.pos == "ADJ" and feminine.endswith(("اء", "ى", "يَا")) and not noun.feminines:
        noun.feminines.append(feminine)
    for plural in _plurals(row.broken_plural):
        _add_plural(noun, plural)


def _plurals(cell: str) -> list[str]:
    plurals = []
    for piece in re.findall(r"[(\[]|[^\s;:(\[]+", re.sub(r"\+(ات|ون)", " ", cell)):
        if _NOTE.fullmatch(bare(piece)):
            break
        plural = citation_form(piece)
        if len(bare(plural)) > 1 and not bare(plural).startswith("ال") and bare(plural) != "جج":
            plurals.append(plural)
    return plurals


def _add_plural(noun: Noun, plural: str) -> None:
    """Sound plurals are left to the rules."""
    letters, singular, plural = bare(plural), bare(noun.lemma), vowelled_plural(plural)
    if letters in (singular + "ون", singular.removesuffix("ي") + "ون"):
        noun.suffixes["masculine_plural"] = Usage.USUAL
    elif letters == singular.removesuffix("ة") + "ات":
        noun.suffixes["feminine_plural"] = Usage.USUAL
    elif plural != noun.lemma and not any(
        bare(one) == letters and agree(one, plural) for one in noun.plurals
    ):
        noun.plurals[plural] = Usage.USUAL
