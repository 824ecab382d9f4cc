"""Other people's files."""

import pytest
from lxml import etree
from msgspec.structs import replace

from tests.formats.files import forms, messages, read_all, wazn, written
from wazn.errors import InvalidInputError
from wazn.formats import merge_by_language, read_lexicons
from wazn.formats.categories import flatten
from wazn.formats.listing import forms_of

ENTRIES = {
    "lmf/BioLexiconLMFTestSuite.xml": 2,
    "lmf/EnglishLMFTestSuite_utf8_modifiedGil.xml": 6,
    "lmf/FrenchLMFTestSuites1.repaired.xml": 2,
    "lmf/FrenchLMFTestSuites1.rev16.xml": 2,
    "lmf/FrenchLMFTestSuites2.repaired.xml": 4,
    "lmf/ItalianLMFTestSuite.xml": 100,
    "lmf/japhug_example.xml": 1,
    "lmf/lexicon1.xml": 2,
    "lmf/morphalou2.excerpt.xml": 1,
    "lmf/pos1.xml": 2,
    "lmf/votic.xml": 92,
    "lmf/wordnet-lmf.xml": 4,
    "tei/examplesLMFinTEI.xml": 12,
    "tei/fra-eng.excerpt.tei": 608,
    "tei/lex0-examples.xml": 73,  # and 14 without a headword
    "tei/msa.excerpt.xml": 437,
    "hpsg/arabic-sample.xml": 2,
    "hpsg/enlexicon.tdl": 72,
    "hpsg/guidelines-fs-examples.xml": 2,
}


def lexicon_in(path):
    (lexicon,), _ = read_lexicons([path])
    return lexicon


def entries_of(lexicons):
    """The DTD decides the order of what is kept of a sense, and the spaces in a list of ids."""

    def kept(sense):
        return sorted((path, value.split()) for path, value in flatten(sense.categories))

    return [
        replace(entry, senses=[replace(sense, categories=kept(sense)) for sense in entry.senses])
        for lexicon in lexicons
        for entry in lexicon.entries
    ]


@pytest.mark.parametrize("name", ENTRIES)
def test_every_entry_is_read_and_written_validly_and_stably(name, samples, schemas):
    lexicons, _ = merge_by_language(read_lexicons([samples / name])[0])
    assert sum(len(lexicon.entries) for lexicon in lexicons) == ENTRIES[name]
    for format, schema in schemas.items():
        first = written(lexicons, format)
        schema.assertValid(etree.fromstring(first))
        again, report = read_all(first)
        assert written(again, format) == first
        assert entries_of(again) == entries_of(lexicons)
        assert not messages(report, "warning")


@pytest.mark.parametrize("name", ["lmf/FrenchLMFTestSuites1.xml", "lmf/NEDOLMFTestSuite.xml"])
def test_files_published_malformed_are_refused(name, samples):
    with pytest.raises(InvalidInputError, match=f"{name}:3: malformed XML: "):
        read_lexicons([samples / name])


def test_entries_without_a_headword_are_kept(samples):
    lexicons, _ = read_lexicons([samples / "tei/lex0-examples.xml"])
    assert sum(category.name == "entry" for lexicon in lexicons for category in lexicon.categories) == 14


@pytest.mark.parametrize(
    ("name", "warning"),
    [("lmf/japhug_example.xml", "prefix dcr"), ("tei/examplesLMFinTEI.xml", "выпуск is used again")],
)
def test_deviations_are_warned_of(name, warning, samples):
    assert warning in " ".join(messages(read_lexicons([samples / name])[1], "warning"))


@pytest.mark.parametrize("name", ["rev16", "repaired"])
def test_the_french_paradigm_makes_its_four_forms(name, samples):
    assert forms(lexicon_in(samples / f"lmf/FrenchLMFTestSuites1.{name}.xml"), "inactif") == [
        ("inactif", "Gender=Masc|Number=Sing"),
        ("inactifs", "Gender=Masc|Number=Plur"),
        ("inactive", "Gender=Fem|Number=Sing"),
        ("inactives", "Gender=Fem|Number=Plur"),
    ]


def test_the_votic_paradigms_make_the_forms_that_the_file_lists(samples):
    lexicon = lexicon_in(samples / "lmf/votic.xml")
    assert sum(len(entry.forms) for entry in lexicon.entries) == 2558
    for entry in lexicon.entries:
        made = {(form.text, form.features) for form in forms_of(replace(entry, forms=()), lexicon)}
        assert made == {(form.text, form.features) for form in entry.forms}, entry.lemma


def test_votic_is_analysed_and_generated_after_import(samples, tmp_path):
    wazn("lexicon", "import", samples / "lmf/votic.xml", "--data", tmp_path)
    options = ("--lang", "vot", "--format", "jsonl", "--data", tmp_path)
    assert '"lemma":"noorikkõ"' in wazn("analyze", "noorikõd", *options).stdout
    assert '"form":"noorikõd"' in wazn("generate", "noorikkõ", "Case=Nom|Number=Plur", *options).stdout


def test_dialects_fill_the_same_fields(samples):
    morphalou = lexicon_in(samples / "lmf/morphalou2.excerpt.xml")
    assert ("abandonna", "Mood=Ind|Number=Sing|Person=3|Tense=Past") in forms(morphalou, "abandonner")
    wordnet = read_lexicons([samples / "lmf/wordnet-lmf.xml"])[0][0].entries
    assert (wordnet[0].pos, wordnet[0].senses[0].definition) == (
        "NOUN",
        "the father of your father or mother",
    )
    assert [frame.label for frame in wordnet[2].frames] == ["Somebody ----s", "Somebody ----s somebody"]
    freedict = lexicon_in(samples / "tei/fra-eng.excerpt.tei")
    languages = {one.language for e in freedict.entries for sense in e.senses for one in sense.equivalents}
    assert (freedict.language, languages) == ("fr", {"en"})
    vicav = lexicon_in(samples / "tei/msa.excerpt.xml")
    (verb,) = (entry for entry in vicav.entries if entry.id == "VAED.agara_001")
    assert (verb.lemma, verb.pos, verb.root) == ("أجر", "VERB", "ءجر")
    assert (verb.forms[1].text, verb.forms[1].features) == ("يأجر", "Aspect=Imp|Number=Sing|Person=3")


@pytest.mark.parametrize(
    "name", [name for name in ENTRIES if name.startswith("lmf/") and "votic" not in name]
)
def test_no_free_text_of_an_lmf_file_is_lost(name, samples):
    """Single words may have been mapped to other names. Whatever has a space must come out again."""
    source = etree.parse(samples / name, etree.XMLParser(recover=True, load_dtd=False))
    output = etree.fromstring(written(read_lexicons([samples / name])[0]))
    given, kept = ({" ".join(text.split()) for text in tree.xpath("//@val")} for tree in (source, output))
    assert {text for text in given if " " in text} <= kept


def test_the_arabic_signs_make_two_entries(samples):
    verb, particle = sorted(lexicon_in(samples / "hpsg/arabic-sample.xml").entries, key=lambda e: e.lemma)
    assert (verb.lemma, verb.root, verb.pattern) == ("ذَهَبَ", "ذهب", "فَعَلَ")
    assert [form.text for form in verb.forms] == ["ذَهَبَ", "ذَهَبْنَا"]
    assert [(a.role, a.constituent) for a in verb.frames[0].arguments] == [
        ("subject", "NP"),
        ("complement", "PP"),
    ]
    assert [(a.role, a.link) for a in verb.senses[0].predicate.arguments] == [("agent", "subject")]
    assert (particle.lemma, particle.pos) == ("فِي", "ADP")
    assert list(flatten(particle.frames[0].arguments[0].categories)) == [("Case", "genitive")]
