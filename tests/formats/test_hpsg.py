"""The projection of HPSG lexica."""

import random
from collections import Counter
from itertools import permutations

import pytest
from lxml import etree

from tests.formats import signs
from tests.formats.files import forms, messages, read, read_all, written
from tests.formats.signs import f, fs
from wazn.errors import InvalidInputError, LimitError
from wazn.formats import merge
from wazn.formats.categories import flatten


def library(*structures):
    return f"<fvLib>{''.join(structures)}</fvLib>"


def verb(text, root="خ ر ج", **more):
    return fs(PHON=text, MAJ="verb", RADICAL=root, **more)


def words_of(lexicon):
    return sorted((e.lemma, e.pos, sorted({form.text for form in e.forms})) for e in lexicon.entries)


def families(*structures):
    return {lemma: set(texts) - {lemma} for lemma, _, texts in words_of(read(library(*structures)))}


def expected(words):
    return sorted((w.signs[0]["PHON"], w.pos, sorted(sign["PHON"] for sign in w.signs)) for w in words)


def test_ten_lexica_merge_to_exactly_their_words_in_any_order():
    words = signs.words(3000, 450, 50)
    files = signs.lexica(words, seed=1)
    lexicon = read(*files)
    assert Counter(entry.pos for entry in lexicon.entries) == {"VERB": 3000, "NOUN": 450, "PART": 50}
    assert words_of(lexicon) == expected(words)
    assert written([read(*random.Random(2).sample(files, 10))]) == written([lexicon])


def test_lexica_that_were_projected_one_by_one_merge_to_the_same_words():
    words = signs.words(100, 30, 5)
    projected = [read(written([read(file)])) for file in signs.lexica(words, seed=2)]
    for seed in range(3):
        assert words_of(merge(random.Random(seed).sample(projected, 10))[0]) == expected(words)


@pytest.mark.parametrize(
    "schemes", [("فَعَلَ", "فَعِلَ", "فَعَلْنَا", "فَعِلْنَا"), ("CaCaCa", "CaCiCa", "", ""), [""] * 4]
)
def test_kharaja_and_kharija_stay_apart_in_every_order(schemes):
    texts = ("خَرَجَ", "خَرِجَ", "خَرَجْنَا", "خَرِجْنَا")
    structures = [verb(text, **{"SCHEME": s} if s else {}) for text, s in zip(texts, schemes, strict=True)]
    for order in permutations(structures):
        assert families(*order) == {"خَرَجَ": {"خَرَجْنَا"}, "خَرِجَ": {"خَرِجْنَا"}}


def test_a_form_does_not_join_another_verb_of_its_root():
    (lexicon,), report = read_all(library(verb("خَرَجَ"), verb("خَرِجْنَا")))
    assert len(lexicon.entries) == 2
    assert "has no canonical one" in messages(report, "warning")[0]


def test_weak_verbs_are_told_apart_by_their_conjugation():
    canonical = [verb(text, "قوم") for text in ("قَامَ", "أَقَامَ", "قَاوَمَ")]
    inflected = [verb(text, "قوم", PERS="1") for text in ("أَقُومُ", "أُقِيمُ", "قُمْتُ")]
    assert families(*inflected, *canonical) == {"قَامَ": {"أَقُومُ", "قُمْتُ"}, "أَقَامَ": {"أُقِيمُ"}, "قَاوَمَ": set()}


def test_a_root_may_be_transliterated_or_given_by_another_sign():
    rootless = fs(PHON="كَتَبْنَا", MAJ="verb", PERS="1")
    assert families(rootless, verb("كَتَبَ", "ktb"), verb("كَتَبْنَا", "كتب")) == {"كَتَبَ": {"كَتَبْنَا"}}


def test_nouns_join_by_root_and_nature():
    def noun(text, **more):
        return fs(PHON=text, MAJ="noun", RADICAL="جمع", **more)

    assert families(
        noun("الْمَجْمَع", NATURE="place", DEFN="definite"),
        noun("جَامِعَة", NATURE="ism fāʿil", GENR="feminine"),
        noun("مَجْمَع", NATURE="place"),
        noun("جَامِع", NATURE="agent-noun"),
        noun("جُمْعَة", DEFN="definite"),
        noun("أَجْمَعُونَ", NOMB="plural", NFORM="non-inflectional"),
    ) == {"مَجْمَع": {"الْمَجْمَع"}, "جَامِع": {"جَامِعَة"}, "جُمْعَة": set(), "أَجْمَعُونَ": set()}


def test_a_sign_may_name_its_lemma():
    lexicon = read(
        library(fs(PHON="mice", LEMMA="mouse", MAJ="noun", NUM="pl"), fs(PHON="mouse", MAJ="noun"))
    )
    assert sorted(forms(lexicon, "mouse")) == [("mice", "Number=Plur"), ("mouse", "")]


def test_valence_becomes_a_shared_frame_and_the_nucleus_is_linked_to_it():
    def transitive(text, root):
        subject, complement = (f'<vLabel name="{name}"><fs type="NP"/></vLabel>' for name in "XY")
        nucleus = fs(
            f("agent-noun", '<vLabel name="Y"/>'), f("patient-noun", '<vLabel name="X"/>'), RELN=root
        )
        return verb(
            text, root, SUJ=f"<vColl>{subject}</vColl>", COMPS=f"<vColl>{complement}</vColl>", NUCLEUS=nucleus
        )

    document = etree.fromstring(written([read(library(transitive("كَتَبَ", "كتب"), transitive("قَرَأَ", "قرأ")))]))
    (frame,) = document.iter("SubcategorizationFrame")
    assert document.xpath("//SyntacticBehaviour/@subcategorizationFrames") == [frame.get("id")] * 2
    assert frame.xpath("*/feat/@val") == ["subject", "NP", "complement", "NP"]
    links = document.xpath("//SynSemCorrespondence[1]/*/feat/@val")
    assert links == ["complement", "agent", "subject", "patient"]


def test_alternatives_make_a_form_or_a_frame_each():
    cases = '<vAlt><symbol value="accusative"/><symbol value="genitive"/></vAlt>'
    assert forms(read(fs(PHON="him", CASE=cases)), "him") == [("him", "Case=Acc"), ("him", "Case=Gen")]
    merged = '<vMerge><vColl><fs type="NP"/></vColl><fs type="S"/></vMerge>'
    lists = f'<vAlt><vColl><fs type="PP"/></vColl>{merged}</vAlt>'
    (entry,) = read(fs(PHON="tell", COMPS=lists)).entries
    assert sorted([a.constituent for a in frame.arguments] for frame in entry.frames) == [["NP", "S"], ["PP"]]


def test_tdl_with_shared_values():
    (entry,) = read("""; a comment
        give_v := ditrans-verb-lex & [ STEM < "give", "up" >, #| another |#
          SYNSEM [ LOCAL.CAT.VAL [ SUBJ < [ LOCAL.CAT.HEAD noun, INDEX #x ] >, COMPS < > ],
                   LKEYS.KEYREL [ PRED "_give_v_rel", ARG2 #x ] ] ].""").entries
    assert (entry.id, entry.lemma, entry.pos) == ("give_v", "give up", "VERB")
    assert [(a.role, a.constituent) for a in entry.frames[0].arguments] == [("subject", "noun")]
    predicate = entry.senses[0].predicate
    assert (predicate.label, predicate.arguments[0].link) == ("_give_v_rel", "subject")


def test_a_feature_without_a_rule_is_kept_and_reported():
    (lexicon,), report = read_all(fs(PHON="a", NONLOC=fs(SLASH="none")))
    assert list(flatten(lexicon.entries[0].categories)) == [("NONLOC.SLASH", "none")]
    assert "NONLOC.SLASH" in messages(report, "unmapped")[0]


RULES = "feature\ttarget\tname\taliases\nPHON\t\t\tLAFZ\nREG\tentry\tregister\nNOMB\tvalue\tplural\tmany\n"


def test_a_user_extends_the_rules(tmp_path):
    path, sign = tmp_path / "rules.tsv", fs(LAFZ="cats", NOMB="many", REG="formal")
    saved = RULES.replace("feature", '"Feature"').replace("\t", ";")
    path.write_text(RULES, encoding="utf-16")
    moved = (
        "note,aliases,name,target,feature\n,LAFZ,,,PHON\nours,,register,Entry,REG\n,many,plural,value,NOMB"
    )
    for lexicon in (read(sign, rules=[path]), read(sign, RULES), read(sign, saved), read(sign, moved)):
        assert forms(lexicon, "cats") == [("cats", "Number=Plur")]
        assert ("register", "formal") in flatten(lexicon.entries[0].categories)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("\tentry", "names no feature"),
        ("REG\tnowhere", "file1:2: .*nowhere"),
        ("REG\t\t\tSTYLE", "REG has no rule to add to"),
    ],
)
def test_a_bad_rule_is_refused(row, cause):
    with pytest.raises(InvalidInputError, match=cause):
        read(f"feature\ttarget\tname\taliases\n{row}\n")


def test_endless_structures_are_refused():
    with pytest.raises(LimitError, match=r"file1:1: .*point to itself"):
        read('<fs xml:id="a"><f name="PHON">a</f><f name="NEXT" fVal="#a"/></fs>')
    choice = '<vAlt><symbol value="a"/><symbol value="b"/></vAlt>'
    with pytest.raises(LimitError, match="more than 256 signs"):
        read(fs(PHON="a", **{f"F{n}": choice for n in range(20)}))
