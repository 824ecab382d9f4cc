"""Paradigms in each revision's spelling."""

import pytest

from tests.formats.files import entry, feats, forms, lmf, messages, read, read_all, wazn, written
from wazn.errors import InvalidInputError


def operation(operator, **arguments):
    given = "".join(
        f"<OperationArgument>{feats('DC', **{n: v})}</OperationArgument>" for n, v in arguments.items()
    )
    return f"<Operation>{feats('DC', graphicalOperator=operator)}{given}</Operation>"


IMPERFECT = {
    "verbFormAspect": "unaccomplished",
    "verbFormMood": "indicative",
    "voice": "activeVoice",
    "person": "thirdPerson",
    "grammaticalNumber": "singular",
    "grammaticalGender": "masculine",
}
# The program is that of Khemakhem, Gargouri, Abdelwahed and Francopoulo (2007).
REVISION_9 = f"""<Lexicon>
<InflectionalParadigm id="asIstaqbala"><MorphologicalFeaturesCombo>
  {feats("MorphologicalFeature", **IMPERFECT)}
  <InflectedFormCalculator>{feats("DC", stem=0)}
    {operation("addBefore", chain="يَ")}
    {operation("remove", pos=3, number=2)}
    {operation("removeAfter", number=1)}
    {operation("addAfter", chain="ُ")}
    {operation("substitute", chain="ِ", pos=10)}
  </InflectedFormCalculator>
</MorphologicalFeaturesCombo></InflectionalParadigm>
<lexicalEntry>{feats("DC", root="ق ب ل", scheme="اِسْتَفْعَلَ", pos="verb")}
  <lemmatisedForm paradigm="asIstaqbala">{feats("DC", wordForm="اِسْتَقْبَلَ", havePassive="no")}</lemmatisedForm>
</lexicalEntry></Lexicon>"""


def pattern(*steps, tag="MorphologicalPattern"):
    program = "".join(f"<Process>{feats(**step)}</Process>" for step in steps)
    plural = f"<GrammaticalFeatures>{feats(grammaticalNumber='plural')}</GrammaticalFeatures>"
    return f'<{tag} id="p"><TransformSet>{program}{plural}</TransformSet></{tag}>'


def inflected(lemma, content=""):
    return entry(lemma, content, 'morphologicalPatterns="p"')


@pytest.mark.parametrize("language", ["ar", None])
def test_revision_9(language):
    lexicon = read(REVISION_9, language=language)
    features = "Aspect=Imp|Gender=Masc|Mood=Ind|Number=Sing|Person=3|Voice=Act"
    assert forms(lexicon, "اِسْتَقْبَلَ") == [("يَسْتَقْبِلُ", features)]
    assert (lexicon.entries[0].root, lexicon.entries[0].have_passive) == ("قبل", False)
    assert read(written([lexicon])) == lexicon


def test_revision_14():
    plural = pattern(
        {"operator": "addLemma"}, {"operator": "addAfter", "stringValue": "s"}, tag="ParadigmPattern"
    )
    assert forms(read(lmf(plural, entry("cat", "", 'paradigmPatterns="p"'))), "cat") == [
        ("cats", "Number=Plur")
    ]


def test_a_program_may_start_from_a_stem():
    plural = pattern({"operator": "addStem", "stemRank": 1}, {"operator": "addAfter", "stringValue": "s"})
    lexicon = read(lmf(inflected("leaf", f"<Stem>{feats(writtenForm='leave')}</Stem>"), plural))
    assert forms(lexicon, "leaf") == [("leaves", "Number=Plur")]


def test_the_paradigm_may_be_in_another_file():
    lexicon = read(lmf(inflected("cat")), lmf(pattern({"operator": "addAfter", "stringValue": "s"})))
    assert forms(lexicon, "cat") == [("cats", "Number=Plur")]


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ({"operator": "removeAfter", "numValue": 9}, r"file1:2: cannot inflect cat .*removeAfter\(9\)"),
        ({"operator": "removeAfter", "numValue": "two"}, "file1:3: .*'two' where a whole number belongs"),
        ({"operator": "addAfter"}, "file1:3: addAfter needs a text"),
        ({"operator": "addStem", "stemRank": 2}, "file1:2: .*starts from stem 2"),
    ],
)
def test_a_program_that_cannot_run_is_refused(step, cause):
    with pytest.raises(InvalidInputError, match=cause):
        read(lmf(inflected("cat"), pattern(step)))


def test_an_unknown_operator_is_kept_with_a_warning():
    (lexicon,), report = read_all(lmf(inflected("cat"), pattern({"operator": "reduplicate"})))
    assert "'reduplicate' cannot be run" in messages(report, "warning")[0]
    assert b'val="reduplicate"' in written([lexicon])


def test_a_new_language_works_straight_after_import(tmp_path):
    text = lmf(
        inflected("mtoto"), pattern({"operator": "substitute", "stringValue": "wa", "pos": 1, "number": 1})
    )
    wazn("lexicon", "import", "-", "--data", tmp_path, text=text.replace('"en"', '"sw"'))
    options = ("--lang", "sw", "--format", "jsonl", "--data", tmp_path)
    assert '"lemma":"mtoto"' in wazn("analyze", "watoto", *options).stdout
    assert '"form":"watoto"' in wazn("generate", "mtoto", "Number=Plur", *options).stdout
