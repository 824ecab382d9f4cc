"""Adding words to Arabic, French and Tunisian, and translation pairs."""

from contextlib import ExitStack, closing

import pytest

import wazn
from tests.lexicon.calls import Local
from wazn import errors

PLURAL = "Case=Nom|Definite=Def|Number=Plur"
WE_DO = "Mood=Ind|Number=Plur|Person=1|Voice=Act|Aspect=Imp"


@pytest.fixture
def speak(tmp_path):
    with ExitStack() as stack:
        yield lambda language: stack.enter_context(closing(Local(tmp_path, language)))


@pytest.mark.parametrize(
    ("language", "word", "features", "expected"),
    [
        ("ar", {"lemma": "شكض", "like": "ضَرَبَ"}, WE_DO, "نَشْكِضُ"),
        ("ar", {"lemma": "هكت", "like": "دَخَلَ"}, "Aspect=Perf|Number=Sing|Person=1|Voice=Act", "هَكَتُّ"),
        ("ar", {"root": "فسبك", "pattern": "تَفَعْلَلَ"}, WE_DO, "نَتَفَسْبَكُ"),
        ("ar", {"lemma": "دَقْمَجَ"}, "VerbForm=Vnoun|Case=Nom|Definite=Ind|Number=Sing", "دَقْمَجَةٌ"),
        ("ar", {"lemma": "زلبق", "like": "دَفْتَر"}, PLURAL, "الزَّلَابِقُ"),
        ("ar", {"lemma": "تَزْلِيبَة", "like": "غُرْفَة"}, PLURAL, "التَّزْلِيبَاتُ"),
        ("ar", {"lemma": "هَاشْتَاغ", "like": "اِجْتِمَاع"}, PLURAL, "الْهَاشْتَاغَاتُ"),
        ("ar", {"lemma": "دَرْبُوك", "stems": ["دَرَابِيك"]}, PLURAL, "الدَّرَابِيكُ"),
        ("fr", {"lemma": "zépérer", "like": "céder"}, "Mood=Ind|Number=Sing|Person=1|Tense=Pres", "zépère"),
        ("fr", {"lemma": "zeter", "like": "jeter"}, "Mood=Ind|Number=Sing|Person=1|Tense=Pres", "zette"),
        ("fr", {"lemma": "voiture de zut", "like": "pomme de terre"}, "Number=Plur", "voitures de zut"),
        ("fr", {"lemma": "zorbeur", "like": "chanteur"}, "Gender=Fem|Number=Sing", "zorbeuse"),
    ],
)
def test_a_new_word_inflects_as_its_own_letters_require(speak, language, word, features, expected):
    lexicon = speak(language)
    assert lexicon.forms(lexicon.take(**word).lemma, features) == [expected]


def test_a_model_that_the_word_cannot_follow_is_refused(speak):
    with pytest.raises(errors.InvalidInputError, match="changes its ending 'l', which zurble lacks"):
        speak("fr").SuggestEntries(lemma="zurble", like="cheval")


@pytest.mark.parametrize(
    ("language", "lemma", "pos", "exists"),
    [
        ("ar", "زلبقر", "NOUN", False),
        ("ar", "زَلْبَقَ", "VERB", False),
        ("ar", "كتاب", "NOUN", True),
        ("aeb", "زلبق", "VERB", False),
        ("fr", "zorbifier", "VERB", False),
        ("fr", "Zorbix", "PROPN", False),
        ("fr", "Fourchette", "PROPN", False),
        ("fr", "fourchette", "NOUN", True),
    ],
)
def test_the_first_suggestion_for_a_lemma_alone(speak, language, lemma, pos, exists):
    (first,) = speak(language).SuggestEntries(lemma=lemma, limit=1).suggestions
    assert (first.entry.pos, first.exists) == (pos, exists)


def test_an_arabic_phrase_is_not_declined_as_one_word(speak):
    (only,) = speak("ar").SuggestEntries(lemma="ذكاء اصطناعي").suggestions
    assert [form.text for form in only.forms] == ["ذكاء اصطناعي"]


@pytest.mark.parametrize(("language", "lemma"), [("ar", "data center"), ("aeb", "barcha"), ("fr", "زلبق")])
def test_a_lemma_in_another_script_is_refused(speak, language, lemma):
    with pytest.raises(errors.InvalidInputError, match=f"not in the script of {language}"):
        speak(language).SuggestEntries(lemma=lemma)


def test_verbs_are_found_by_the_numeral_of_their_pattern(speak):
    arabic = speak("ar")
    assert arabic.ids(root="كتب", pattern="X") == ["اِسْتَكْتَبَ:VERB"]
    first_form = {one.entry.pattern for one in arabic.SearchEntries(pattern="I", page_size=1000).records}
    assert first_form == {"فَعَلَ", "فَعِلَ", "فَعُلَ"}


def test_translate_uses_a_users_pair_both_ways_until_it_is_undone(speak):
    tunisian, standard = speak("aeb"), speak("ar")
    verb = tunisian.SuggestEntries(lemma="زلبق", pos="VERB").suggestions[0].entry
    verb.senses.add(equivalents=[{"language": "ar", "text": "مَسَحَ"}])
    tunisian.add(verb)
    standard.keeper.refresh()
    assert tunisian.translations("زلبقنا", "ar")["مسحنا"] == "user"
    assert standard.translations("مسحنا", "aeb")["زلبقنا"] == "user"
    standard.Undo()
    assert "زلبقنا" not in standard.translations("مسحنا", "aeb")


def test_load_reads_a_users_lexicon(speak, tmp_path):
    speak("ar").take(lemma="غوغل", like="دَحْرَجَ")
    assert wazn.load("ar", data=tmp_path).generate("غوغل")[0].source == "user"
    assert wazn.load("ar").generate("غوغل")[0].source == "guess"
    with pytest.raises(errors.StorageError, match="holds no lexicon"):
        wazn.load("ar", data=tmp_path / "misspelt")
