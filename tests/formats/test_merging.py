"""Merging and comparing lexicons."""

import pytest
from msgspec.structs import replace

from tests import toy
from tests.formats.files import forms, messages, read, written
from wazn.errors import InvalidInputError
from wazn.formats import compare, merge
from wazn.model import Category, Cell, Entry, Form, Lexicon, Paradigm, Relation, Sense
from wazn.model import operations as op


def lexicon(*entries, paradigms=toy.PARADIGMS):
    return Lexicon("xx", list(entries), dict(paradigms))


def noun(lemma, **more):
    return Entry(f"{lemma}:NOUN", lemma, "NOUN", **more)


def merged(*entries):
    """Each entry comes in a lexicon of its own."""
    result, report = merge([lexicon(entry) for entry in entries])
    return result.entries, report


@pytest.mark.parametrize("format", ["lmf", "tei", "tsv"])
def test_a_lexicon_gains_nothing_from_its_own_export(format):
    for all_forms in (False, True):
        result, report = merge([toy.LEXICON, read(written([toy.LEXICON], format, all_forms))])
        assert result == toy.LEXICON
        assert not messages(report, "conflict")


def test_two_descriptions_of_a_word_add_up():
    basket, room = Sense(definition="a basket"), Sense(definition="a room")
    (entry,), report = merged(
        noun("sala", senses=(basket,)),
        Entry("7", "sala", "X", root="sl", paradigm="noun", senses=(room, basket)),
    )
    assert entry == noun("sala", root="sl", paradigm="noun", senses=(basket, room))
    assert "an entry that several lexicons have" in messages(report, "merged")


def test_the_earlier_wins_a_conflict_and_the_other_value_is_kept():
    (entry,), report = merged(noun("sala", pattern="CaCa"), noun("sala", pattern="CaCCa"))
    assert (entry.pattern, entry.categories[0].value) == ("CaCa", "CaCCa")
    assert messages(report, "conflict") == ["sala: the pattern is CaCa and CaCCa; the first is used"]


@pytest.mark.parametrize(
    ("first", "second", "difference"),
    [
        ({"features": "Gender=Masc"}, {"features": "Gender=Fem"}, "Gender (Masc, Fem)"),
        ({"root": "sl"}, {"root": "sll"}, "root (sl, sll)"),
        ({"paradigm": "noun"}, {"paradigm": "broken", "stems": ("silal",)}, "Number=Plur (salas, silal)"),
    ],
)
def test_homographs_stay_apart(first, second, difference):
    entries, report = merged(noun("sala", **first), noun("sala", **second))
    assert [entry.id for entry in entries] == ["sala:NOUN", "sala:NOUN:2"]
    assert difference in messages(report, "conflict")[0]


def test_links_follow_their_entries():
    other = lexicon(Entry("1", "sala", "NOUN"), Entry("2", "box", "NOUN", relations=(Relation("see", "1"),)))
    assert merge([lexicon(noun("sala")), other])[0].entries[1].relations == (Relation("see", "sala:NOUN"),)


def test_two_paradigms_with_one_name_both_stay():
    other = {"noun": Paradigm("noun", (Cell("Number=Plur", (op.add_after("en"),)),))}
    result, _ = merge(
        [lexicon(noun("box", paradigm="noun")), lexicon(noun("ox", paradigm="noun"), paradigms=other)]
    )
    assert (forms(result, "box")[1][0], forms(result, "ox")[0][0]) == ("boxs", "oxen")


def test_a_listed_form_joins_the_cell_that_makes_it_or_stands_beside_it():
    note = (Category("note", "seen"),)
    listed = (Form("walked", "Tense=Past", categories=note), Form("walks", "Tense=Pres|Voice=Act"))
    (entry,), _ = merged(
        Entry("a", "walk", "VERB", paradigm="verb"), Entry("b", "walk", "VERB", forms=listed)
    )
    assert Form("walked", "Tense=Past|Voice=Act", categories=note) in entry.forms
    assert [text for text, _ in forms(lexicon(entry), "walk")][:3] == ["walk", "walks", "walked"]
    assert "Tense=Past" not in {form.features for form in entry.forms}


@pytest.mark.parametrize("order", [1, -1])
def test_a_lemma_without_vowels_joins_its_only_namesake(order):
    full = noun("كِتَاب", forms=(Form("كِتَاب"), Form("كُتُب", "Number=Plur")))
    plain = noun("كتاب", forms=(Form("كتاب"), Form("كتب", "Number=Plur")), senses=(Sense(definition="book"),))
    (entry,), _ = merged(*(full, plain)[::order])
    assert (entry.lemma, entry.forms, entry.senses) == (full.lemma, full.forms, plain.senses)


def test_vowels_that_leave_a_doubt_merge_nothing():
    assert len(merged(noun("عَام"), noun("عَامّ"))[0]) == 2
    result, report = merge([lexicon(noun("عِلْم"), noun("عَلَم")), lexicon(noun("علم"))])
    assert len(result.entries) == 3
    assert "too few vowel marks" in messages(report, "conflict")[0]


def test_languages_do_not_merge():
    with pytest.raises(InvalidInputError, match="one language, not: fr, xx"):
        merge([toy.LEXICON, replace(toy.LEXICON, language="fr")])


def test_coverage():
    first = lexicon(noun("كِتَاب"), noun("box", paradigm="noun"), noun("sala"))
    second = lexicon(noun("كتاب"), noun("box", forms=(Form("box"), Form("boxes"))), Entry("go", "go", "VERB"))
    nouns, verbs = compare(first, second)
    assert (nouns.both, nouns.only_first, verbs.only_second) == (["box", "كِتَاب"], ["sala"], ["go"])
    assert (nouns.forms_both, nouns.forms_only_first, nouns.forms_only_second) == (2, 1, 1)
