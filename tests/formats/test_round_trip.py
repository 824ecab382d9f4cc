"""What is written is valid, and reading it gives back what it was written from."""

import csv
import io
import random
import sqlite3
import unicodedata
from contextlib import closing

import pytest
from lxml import etree
from msgspec.structs import replace

from tests import toy
from tests.formats.files import read, read_all, written
from wazn.errors import InvalidInputError
from wazn.formats.listing import forms_of
from wazn.images import stock_view
from wazn.languages import STOCK
from wazn.model import (
    Argument,
    Category,
    Cell,
    Entry,
    Equivalent,
    Form,
    Frame,
    Lexicon,
    Paradigm,
    Predicate,
    Relation,
    Sense,
    Usage,
)
from wazn.model import operations as op

TEXTS = [
    *("a", "b", "كِتَاب", "é", "two words", "<b>&amp;</b>", "]]>", '"q"', "it's", "=1+1", "@id", "a/b", "50%"),
    *("id", "root", "label", "Sense", "kept:x", "_1", "-->", "😀", "language", "usage", "Synset", "within"),
]
SPACED = [*TEXTS, " a", "a\tb", "a\nb", "a\r\nb", "a  b "]
FEATURES = ["", "Number=Plur", "Case=Acc,Gen|Number=Dual", "Tense=Imp", "Aspect=Imp", "Number[psor]=Sing"]
OPERATIONS = [
    *(op.add_before("<"), op.add_after(" x"), op.add(1, "ُ"), op.remove(-1), op.remove_before(1)),
    *(op.remove_after(1), op.substitute(1, "ab", 1), op.copy(1, 2)),
]


def any_lexicon(seed):
    """Every field of the model, filled with texts that look like markup or like the formats' own names."""
    draw = random.Random(seed)
    pick = draw.choice

    def some(make, most=2):
        return tuple(make() for _ in range(draw.randint(0, most)))

    def maybe(texts=SPACED):
        return pick(["", pick(texts)])

    def categories(depth=2):
        return some(lambda: Category(pick(TEXTS), maybe(), categories(depth - 1) if depth else ()))

    def argument():
        return Argument(pick(TEXTS), maybe(), maybe(), categories(0))

    def sense():
        equivalents = some(lambda: Equivalent(pick(["en", "", "a b"]), pick(SPACED), pick([1.0, 0.25])))
        predicate = pick([None, Predicate(maybe(), some(argument), categories(0))])
        return Sense(maybe(TEXTS), maybe(), some(lambda: pick(SPACED)), equivalents, predicate, categories())

    def cell():
        program = (op.add_after("xyz"), *some(lambda: pick(OPERATIONS)))
        return Cell(pick(FEATURES), program, pick([0, 1]), pick(list(Usage)))

    paradigms = {name: Paradigm(name, some(cell, 4), maybe(), categories()) for name in draw.sample(TEXTS, 2)}
    entries = [
        Entry(
            name,
            pick(TEXTS),
            pick(["NOUN", "VERB", "X", "SCONJ"]),
            root=maybe(["كتب"]),
            pattern=maybe(TEXTS),
            paradigm=maybe(list(paradigms)),
            stems=(pick(TEXTS),),
            forms=some(lambda: Form(pick(TEXTS), pick(FEATURES), pick(list(Usage)), categories(1))),
            features=pick(FEATURES),
            traits=some(lambda: pick(TEXTS)),
            have_passive=pick([True, False]),
            rare=pick([True, False]),
            frequency=pick([0.0, 1e-3, 12.5]),
            relations=some(lambda: Relation(pick([*TEXTS, "component"]), pick(TEXTS))),
            senses=some(sense),
            frames=some(lambda: Frame(some(argument), maybe(), categories(0))),
            categories=categories(),
        )
        for name in draw.sample(TEXTS, draw.randint(0, 5))
    ]
    return Lexicon(pick(["ar", "fr", "xx-Latn"]), entries, paradigms, categories())


@pytest.mark.parametrize("format", ["lmf", "tei"])
def test_any_lexicon_comes_back_whole(format):
    for lexicon in (toy.LEXICON, *map(any_lexicon, range(150))):
        assert read(written([lexicon], format)) == lexicon


@pytest.mark.parametrize("format", ["lmf", "tei"])
def test_any_lexicon_is_written_validly(format, schemas):
    for seed in range(0, 60, 2):
        schemas[format].assertValid(
            etree.fromstring(written([any_lexicon(seed), any_lexicon(seed + 1)], format))
        )


@pytest.mark.parametrize("format", ["lmf", "tei", "tsv"])
def test_listed_forms_give_the_same_bytes_again(format):
    for lexicon in (toy.LEXICON, *map(any_lexicon, range(50))):
        first = written([lexicon], format, all_forms=True)
        assert written(read_all(first)[0], format, all_forms=True) == first


@pytest.mark.parametrize("format", ["lmf", "tei"])
@pytest.mark.parametrize("tag", STOCK)
def test_stock_entries_come_back_with_the_same_forms(tag, format):
    """A sample. `python -m benchmarks formats` checks them all."""
    view = stock_view(tag)
    entries = [view.entry(number) for number in range(0, len(view), len(view) // 60)]
    paradigms = {entry.paradigm: view.paradigm(entry.paradigm) for entry in entries if entry.paradigm}
    lexicon = Lexicon(tag, entries, paradigms, view.categories)
    assert read(written([lexicon], format)) == lexicon
    listed = read(written([lexicon], format, all_forms=True))
    assert not listed.paradigms
    for before, after in zip(entries, listed.entries, strict=True):
        assert set(forms_of(after, listed)) == set(forms_of(before, lexicon))


@pytest.mark.parametrize("format", ["lmf", "tei"])
def test_a_character_that_xml_cannot_hold_is_refused(format):
    with pytest.raises(InvalidInputError, match=r"U\+0007 of 'a\\x07'"):
        written([Lexicon("en", [Entry("a", "a\a", "X")])], format)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-ing", "@SUM(A1)", "＝1", "'s", "a\t=1", 'a\n=1"', "a\r=1"])
def test_no_cell_of_a_table_is_a_formula(text):
    lexicon = Lexicon("en", [Entry(text, text, "X", root=text, pattern=text, forms=(Form(text),))])
    table = written([lexicon], "tsv")
    _, row = csv.reader(io.StringIO(table.decode(), newline=""), delimiter="\t")
    assert not [cell for cell in row if unicodedata.normalize("NFKC", cell).startswith(tuple("=+-@"))]
    assert read(table).entries[0].lemma == text.replace("\r", "\n")


def test_a_database_has_every_form(tmp_path):
    path = tmp_path / "forms.sqlite"
    path.write_bytes(written([toy.LEXICON], "sqlite"))
    with closing(sqlite3.connect(path)) as database:
        query = "SELECT lemma, features FROM forms JOIN entries ON entry = number WHERE form = 'kutub'"
        assert database.execute(query).fetchall() == [("kitab", "Number=Plur")]
        (count,) = database.execute("SELECT count(*) FROM forms").fetchone()
    assert count == sum(len(forms_of(entry, toy.LEXICON)) for entry in toy.LEXICON.entries)


def test_forms_are_not_listed_without_their_paradigm():
    with pytest.raises(InvalidInputError, match="there is no paradigm broken"):
        written([replace(toy.LEXICON, paradigms={})], "tsv")
