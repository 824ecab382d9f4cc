"""Search, statistics, suggestions and induction."""

import pytest

from tests.lexicon.calls import PLURAL, noun
from wazn import errors
from wazn.v1 import lexicon_pb2 as pb


@pytest.fixture
def edited(lexicon):
    lexicon.edit(
        {"create_paradigm": PLURAL},
        {"create_entry": noun("kibar", "broken", root="kbr", pattern="CiCaC", stems=["kubur"])},
        {"create_entry": noun("go", "plural", frames=[{"label": "Board Game"}])},
        {"update_entry": noun("box", "plural")},
        {"delete_entry": "fall:NOUN"},
    )
    return lexicon


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ({"lemma": "walk"}, "walk:NOUN walk:VERB"),
        ({"lemma": "walk", "pos": "verb"}, "walk:VERB"),
        ({"lemma": "fall"}, "fall:VERB"),
        ({"form": "wakuburhu"}, "kibar:NOUN"),
        ({"form": "went"}, "go:VERB"),
        ({"form": "boxs"}, ""),
        ({"form": "walk", "features": "Tense=Pres"}, "walk:VERB"),
        ({"prefix": "ki"}, "kibar:NOUN kitab:NOUN"),
        ({"prefix": "sal", "suffix": "ala"}, "Sala:PROPN sala:NOUN"),
        ({"suffix": "té"}, "paté:NOUN"),
        ({"suffix": "a", "pos": "ADV"}, "la:ADV là:ADV"),
        ({"prefix": "[a-z]"}, ""),
        ({"prefix": "ku", "in_forms": True}, "kibar:NOUN kitab:NOUN"),
        ({"suffix": "en", "in_forms": True, "features": "Number=Plur"}, "box:NOUN go:NOUN"),
        ({"root": "k-t-b"}, "kitab:NOUN"),
        ({"pattern": "CiCaC"}, "kibar:NOUN kitab:NOUN"),
        ({"root_class": "broken", "origin": pb.ORIGIN_STOCK}, "kitab:NOUN"),
        ({"paradigm": "plural"}, "box:NOUN go:NOUN"),
        ({"features": "VerbForm=Part"}, "walking:ADJ"),
        ({"pos": "NOUN", "also_pos": "VERB"}, "go:NOUN walk:NOUN"),
        ({"pos": "VERB", "also_pos": "NOUN", "in_forms": True}, "go:VERB walk:VERB"),
        ({"text": "BASKET"}, "sala:NOUN"),
        ({"text": "game"}, "go:NOUN"),
        ({"origin": pb.ORIGIN_USER}, "box:NOUN go:NOUN kibar:NOUN"),
        ({"origin": pb.ORIGIN_OVERRIDE}, "box:NOUN"),
        ({"origin": pb.ORIGIN_HIDDEN}, "fall:NOUN"),
    ],
)
def test_search(edited, conditions, expected):
    assert edited.ids(**conditions) == expected.split()


def test_the_passive_of_a_verb_without_one_is_shown_as_rare(lexicon):
    usages = {name: lexicon.GetEntry(id=name).forms[-1].usage for name in ("walk:VERB", "fall:VERB")}
    assert usages == {"walk:VERB": "", "fall:VERB": "rare"}


def test_a_search_by_form_gives_the_forms_that_matched(edited):
    (record,) = edited.SearchEntries(form="walkt").records
    assert list(record.matches) == [pb.WordForm(text="walkt", features="Tense=Past|Voice=Act", usage="rare")]
    assert edited.ids(form="the box walks") == ["the box walk:NOUN"]


def test_the_commonest_come_first_on_request(edited):
    edited.add(noun("zed", frequency=5e4), noun("zip", frequency=50))
    found = edited.ids(pos="NOUN", commonest_first=True)
    assert found[:2] + found[-3:] == ["paté:NOUN", "zed:NOUN", "pate:NOUN", "walk:NOUN", "zip:NOUN"]


@pytest.mark.parametrize("order", [{}, {"commonest_first": True}])
def test_pages_skip_and_repeat_nothing_when_the_lexicon_changes_between_them(edited, order):
    expected, page = edited.ids(**order), edited.SearchEntries(page_size=4, **order)
    assert page.total == len(expected) == 22
    found = [record.entry.id for record in page.records]
    edited.edit({"create_entry": noun("aaa", frequency=1e9)}, {"delete_entry": found[0], "force": True})
    while page.next_page_token:
        page = edited.SearchEntries(page_size=4, page_token=page.next_page_token, **order)
        found += [record.entry.id for record in page.records]
    assert found == expected


def test_a_page_of_large_entries_fits_a_reply(lexicon):
    lexicon.add(*(noun(f"big{letter}", senses=[{"definition": "x" * 900_000}]) for letter in "abcde"))
    page = lexicon.SearchEntries(prefix="big")
    assert (len(page.records), page.total, bool(page.next_page_token)) == (2, 5, True)


@pytest.mark.parametrize(
    ("conditions", "cause"),
    [
        ({"features": "Numbr=Plur"}, "did you mean Number"),
        ({"pos": "NOM"}, "NOUN"),
        ({"page_token": "é!"}, "page token"),
        ({"page_token": "MTI="}, "page token"),
        ({"origin": 9}, "unknown origin"),
        ({"language": "qq"}, "unknown language"),
    ],
)
def test_a_bad_search_names_its_cause(lexicon, conditions, cause):
    with pytest.raises(errors.InvalidInputError, match=cause):
        lexicon.SearchEntries(**conditions)


def test_statistics_count_what_is_in_force(edited):
    counts, records = edited.GetStatistics(), edited.SearchEntries().records
    forms = [form for record in records for form in edited.GetEntry(id=record.entry.id).forms]
    assert (counts.entries, counts.compounds, counts.user_entries, counts.hidden_entries) == (22, 3, 3, 1)
    assert counts.compound_form_values == 5
    assert counts.form_values == sum(form.usage != "nonstandard" for form in forms) - 5
    assert (counts.by_pos[0].name, counts.by_pos[0].entries) == ("NOUN", 11)
    assert [(one.name, one.entries) for one in counts.by_root_class] == [("broken", 2)]


def test_paradigms_are_listed_with_their_use(edited):
    first = edited.SearchParadigms(page_size=2)
    rest = edited.SearchParadigms(page_token=first.next_page_token)
    listed = [(one.paradigm.id, one.entry_count, one.cell_count) for one in (*first.records, *rest.records)]
    assert listed == [("broken", 2, 2), ("noun", 7, 2), ("plural", 2, 2), ("verb", 3, 5)]
    assert first.records[1].example == "paté"
    assert [one.paradigm.id for one in edited.SearchParadigms(origin=pb.ORIGIN_USER).records] == ["plural"]
    first = edited.SearchParadigms(page_size=1, commonest_first=True)
    rest = edited.SearchParadigms(page_token=first.next_page_token, commonest_first=True)
    assert [one.paradigm.id for one in (*first.records, *rest.records)] == [
        "noun",
        "verb",
        "broken",
        "plural",
    ]
    assert edited.GetParadigm(id="plural").record.paradigm == pb.Paradigm(**PLURAL)


@pytest.mark.parametrize(
    ("word", "name", "forms"),
    [
        ({"lemma": "talk", "like": "fall", "pos": "VERB"}, "talk:VERB", "talk talked talkt"),
        ({"lemma": "wow", "pos": "INTJ"}, "wow:INTJ", "wow"),
        ({"lemma": "window", "like": "kitab", "stems": ["wanadiw"]}, "window:NOUN", "window wanadiw"),
        ({"lemma": "jidar", "like": "kitab"}, "jidar:NOUN", "jidar judur"),
        ({"root": "jdr", "pattern": "CiCaC"}, "jidar:NOUN", "jidar judur"),
        ({"lemma": "stall", "pos": "VERB"}, "stall:VERB", "stall stalled stallt"),
        ({"lemma": "fox"}, "fox:NOUN", "fox foxs"),
    ],
)
def test_a_suggestion_can_be_saved_as_it_is(lexicon, word, name, forms):
    entry = lexicon.take(**word)
    assert (entry.id, lexicon.forms(entry.lemma, "Voice=Act")) == (name, forms.split())
    assert lexicon.SuggestEntries(**word).suggestions[0].exists


@pytest.mark.parametrize(
    ("word", "cause"),
    [
        ({"lemma": "talk", "like": "nothing"}, "no entry has the lemma or the id 'nothing'"),
        ({"lemma": "window", "like": "kitab"}, "give its counterpart of kutub with --stem"),
        ({"root": "ktb"}, "a root and a pattern"),
    ],
)
def test_a_model_that_cannot_be_followed_is_refused(lexicon, word, cause):
    with pytest.raises(errors.InvalidInputError, match=cause):
        lexicon.SuggestEntries(**word)


@pytest.mark.parametrize(
    ("lemma", "root", "table", "other", "expected"),
    [
        ("machen", "", "mache machst gemacht", "spielen", "spiele spielst gespielt"),
        ("cheval", "", "cheval chevaux", "journal", "journal journaux"),
        ("كَتَبَ", "كتب", "يَكْتُبُ كُتِبَتْ مَكْتُوب", "دَخَلَ", "يَدْخُلُ دُخِلَتْ مَدْخُول"),
        ("قَوَلَ", "قول", "قُلْتُ", "زَوَرَ", "زُرْتُ"),
    ],
)
def test_an_induced_paradigm_carries_over_to_other_words(lexicon, lemma, root, table, other, expected):
    forms = [{"text": text, "features": f"Cell={n}"} for n, text in enumerate(table.split())]
    paradigm = lexicon.InduceParadigm(lemma=lemma, root=root, forms=forms).paradigm
    for word, words in ((lemma, table), (other, expected)):
        preview = lexicon.PreviewForms(entry={"lemma": word, "pos": "X"}, paradigm=paradigm)
        assert [form.text for form in preview.forms] == words.split()
