"""Import and Export."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.lexicon.calls import PLURAL, noun
from wazn import errors
from wazn.v1 import lexicon_pb2 as pb

GERMAN = (Path(__file__).parent / "samples" / "german.xml").read_text(encoding="utf-8")


def lmf(*entries, language="xx"):
    lexicon = f'<Lexicon><feat att="language" val="{language}"/>{"".join(entries)}</Lexicon>'
    return f"<LexicalResource>{lexicon}</LexicalResource>"


def entry(lemma, pos="noun", paradigm="", definition=""):
    sense = definition and f'<Sense><Definition><feat att="text" val="{definition}"/></Definition></Sense>'
    return (
        f'<LexicalEntry morphologicalPatterns="{paradigm}"><feat att="partOfSpeech" val="{pos}"/>'
        f'<Lemma><feat att="writtenForm" val="{lemma}"/></Lemma>{sense}</LexicalEntry>'
    )


def test_a_new_language_is_analysed_and_generated_straight_after_import(start):
    german = start(language="de")
    result = german.upload({"german.xml": GERMAN})
    assert (result.languages, result.created, result.paradigms, result.lexicon_revision) == (["de"], 2, 1, 1)
    assert any(note.kind == "unmapped" and "register" in note.message for note in result.notes)
    assert (german.readings("machte"), german.readings("Mäuse")) == ({("machen", "user")}, {("Maus", "user")})
    german.take(lemma="lachen", like="machen")
    assert german.forms("lachen", "Tense=Past")[-1] == "lachte"
    assert german.ids(text="everyday") == ["machen:VERB"]


def test_an_import_is_one_revision_that_can_be_repeated_and_undone(start):
    german = start(language="de")
    files = {"german.xml": GERMAN, "more.xml": lmf(entry("sagen", "verb", "weak"), language="de")}
    assert german.upload(files, dry_run=True).created == 3
    assert german.ListLanguages().lexicon_revision == 0
    assert german.upload(files).created == 3
    again = german.upload(files)
    assert (again.lexicon_revision, again.created, again.updated, again.unchanged) == (1, 0, 0, 3)
    assert german.ListRevisions().revisions[0].note == "Import german.xml, more.xml"
    german.Undo()
    assert "de" not in [one.language for one in german.ListLanguages().languages]


def test_a_file_merges_with_the_stock_entries_and_may_name_their_paradigms(lexicon):
    result = lexicon.upload({"a.xml": lmf(entry("box", definition="a case"), entry("blog", paradigm="noun"))})
    assert (result.created, result.updated, result.paradigms) == (1, 1, 0)
    record = lexicon.GetEntry(id="box:NOUN").record
    assert (record.origin, record.entry.senses[0].definition) == (pb.ORIGIN_OVERRIDE, "a case")
    assert (lexicon.forms("box"), lexicon.forms("blog")) == (["box", "boxs"], ["blog", "blogs"])
    lexicon.upload({"b.xml": lmf(entry("box", definition="a blow"))}, replace=True)
    assert [sense.definition for sense in lexicon.GetEntry(id="box:NOUN").record.entry.senses] == ["a blow"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GERMAN.replace("</Lemma>", "</Lema>", 1), r"bad\.xml:9: malformed XML"),
        (GERMAN[:900], r"bad\.xml:\d+: malformed XML"),
        (GERMAN.replace('val="2"', 'val="9"'), r"bad\.xml:6: cannot inflect machen.*removeAfter\(9\)"),
        (lmf(entry("a" * 200)), r"bad\.xml:1: .*longer than 160"),
        (lmf(entry("ox"), language="auto"), "not a language tag"),
        ("", "empty"),
    ],
    ids=["tag", "cut", "paradigm", "lemma", "language", "empty"],
)
def test_one_bad_file_imports_nothing(lexicon, text, cause):
    with pytest.raises(errors.InvalidInputError, match=cause):
        lexicon.upload({"good.xml": lmf(entry("blog")), "bad.xml": text})
    assert (lexicon.ListLanguages().lexicon_revision, lexicon.forms("blog")) == (0, [])


@pytest.fixture
def edited(lexicon):
    sense = {"definition": "<b> & co", "equivalents": [{"language": "fr", "text": "bœuf", "weight": 2}]}
    lexicon.edit(
        {"create_paradigm": PLURAL},
        {"create_entry": noun("ox", "plural", senses=[sense], categories=[{"name": "by", "value": "me"}])},
        {"update_entry": noun("box", "plural")},
        {"delete_entry": "pate:NOUN"},
    )
    return lexicon


@pytest.mark.parametrize("kind", ["lmf", "tei"])
def test_users_entries_move_to_another_store(edited, start, tmp_path, kind):
    exported, other = edited.download(format=kind, user_only=True), start(tmp_path / "other")
    other.upload({"words": exported}, replace=True)
    assert other.ids(origin=pb.ORIGIN_USER) == ["box:NOUN", "ox:NOUN"]
    assert all(other.GetEntry(id=name) == edited.GetEntry(id=name) for name in ("box:NOUN", "ox:NOUN"))
    assert other.download(format=kind, user_only=True) == exported


@pytest.mark.parametrize("kind", ["lmf", "tei"])
def test_importing_a_whole_export_changes_nothing(edited, kind):
    result = edited.upload({"all": edited.download(format=kind)})
    assert (result.lexicon_revision, result.unchanged) == (1, edited.GetStatistics().entries)


def test_a_table_of_forms_has_what_is_in_force(edited, tmp_path):
    (path := tmp_path / "forms.sqlite").write_bytes(edited.download(format="sqlite"))
    with closing(sqlite3.connect(path)) as database:
        forms = {form for (form,) in database.execute("SELECT form FROM forms")}
    assert forms >= {"oxen", "boxen", "kutub"} and forms.isdisjoint({"boxs", "pates"})
    with pytest.raises(errors.InvalidInputError, match="the formats are lmf"):
        edited.download(format="pdf")


def test_every_well_formed_shared_lexicon_imports(start, shared, tmp_path):
    malformed = ("FrenchLMFTestSuites1.xml", "NEDOLMFTestSuite.xml")
    paths = sorted(path for kind in ("lmf", "tei", "hpsg") for path in (shared / "formats" / kind).iterdir())
    for path in (path for path in paths if path.name not in malformed):
        result = start(tmp_path / path.name).upload({path.name: path.read_bytes()})
        assert result.created + result.updated or path.name == "fLib.xml", path.name
    votic = start(tmp_path / "votic.xml", language="vot")
    reply = votic.GetEntry(id=votic.ids()[0])
    assert len(reply.forms) > 20
    assert all((reply.record.entry.lemma, "user") in votic.readings(form.text) for form in reply.forms)
