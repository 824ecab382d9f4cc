"""Malformed and unusual files."""

import socket

import pytest

from tests.formats.files import entry, feats, forms, lmf, messages, read, read_all
from wazn.errors import InvalidInputError, LimitError, StorageError
from wazn.formats import read_lexicons

UNDECLARED_PREFIX = '<LexicalEntry><Lemma dcr:datcat="x" writtenForm="a"/></LexicalEntry>\n'


@pytest.mark.parametrize("warnings", [0, 1, 150])
@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        ("<LexicalEntry><Lemma></LexicalEntry></Lexicon>", "tag mismatch"),
        ("<LexicalEntry>", "Premature end"),
        ('<LexicalEntry id="a & b"/></Lexicon>', "malformed XML"),
        ('<LexicalEntry id="a" id="b"/></Lexicon>', "id redefined"),
        ("<LexicalEntry>&eacute;</LexicalEntry></Lexicon>", "expands no entities"),
        ("</Lexicon><Lexicon/>", "Extra content|junk after"),
    ],
)
def test_malformed_xml_gives_file_line_and_cause(ending, cause, warnings):
    """Also after deviations that are let pass, when libxml2 reports less."""
    with pytest.raises(InvalidInputError, match=f"^file2:{warnings + 2}: .*({cause})"):
        read_all(lmf(entry("good")), f"<Lexicon>\n{UNDECLARED_PREFIX * warnings}{ending}")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "file1: the file is empty"),
        (b"<html><body/></html>", "<html> holds no LMF lexicon"),
        (b"Dear colleague,\nhere is my lexicon.\n", "neither LMF"),
        (b"SQLite format 3\0", "export its lexicon as LMF"),
        (b'<Lexicon>\n<feat att="a" val="\xe9"/></Lexicon>', "file1:2: .*--encoding"),
        (b'<?xml version="1.0" encoding="martian"?><Lexicon/>', "martian"),
        (b'dog := noun & [ STEM < "dog" > ].\ncat := noun & [ STEM < "cat" ].', "file1:2: malformed TDL"),
        (b"form\tlemma\ncats\tcat\ndogs\n", "file1:3: a row needs a form and a lemma"),
        (b"form\tlemma\ncats\tcat\tNOUN\n", "file1:2: a cell has no heading"),
        (b"form\tlemma\tfeatures\ncats\tcat\tplural\n", "file1:2: 'plural' is not a feature"),
        (b"form\tlemma\tusage\ncats\tcat\toften\n", "file1:2: the usage is 'often'"),
        (lmf(entry("a" * 200)).encode(), "file1:2: .*longer than 160"),
    ],
)
def test_other_bad_files_name_the_cause(data, cause):
    with pytest.raises(InvalidInputError, match=cause):
        read_all(data)


def test_a_missing_file_is_named(tmp_path):
    for paths, rules in (([tmp_path / "absent"], []), ([], [tmp_path / "absent"])):
        with pytest.raises(StorageError, match="absent: No such file"):
            read_lexicons(paths, rules=rules)


def test_nesting_has_a_limit():
    assert len(read(lmf(entry("a", "<Sense>" * 250 + "</Sense>" * 250))).entries[0].senses) == 250
    with pytest.raises(LimitError, match="more than 256 levels"):
        read(lmf(entry("a", "<Sense>" * 300 + "</Sense>" * 300)))


def test_a_dtd_in_a_file_is_not_read(tmp_path):
    """If it were, the entity would be known and the broken declaration would be an error."""
    dtd = tmp_path / "lmf.dtd"
    dtd.write_text('<!ENTITY word "cat"><!BROKEN')
    doctype = f'<!DOCTYPE LexicalResource SYSTEM "{dtd.as_uri()}">'
    assert read(doctype + lmf(entry("dog"))).entries[0].lemma == "dog"
    with pytest.raises(InvalidInputError, match="'word' not defined"):
        read(doctype + lmf(entry("&word;")))


def test_a_remote_dtd_is_not_asked_for():
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/lmf.dtd"
        assert read(f'<!DOCTYPE LexicalResource SYSTEM "{url}">' + lmf(entry("dog"))).entries
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("declaration", ['word "cat"', 'word SYSTEM "{}"', '% word SYSTEM "{}"'])
def test_a_declared_entity_is_refused(declaration, tmp_path):
    path = tmp_path / "word.txt"
    path.write_text("cat")
    doctype = f"<!DOCTYPE LexicalResource [\n<!ENTITY {declaration.format(path.as_uri())}>]>"
    with pytest.raises(InvalidInputError, match="file1:2: the DOCTYPE declares the entity word"):
        read(doctype + lmf(entry("&word;")))


@pytest.mark.parametrize(
    ("declared", "saved", "given"),
    [
        ("UTF-8", "utf-8-sig", None),
        ("UTF-8", "utf-16", None),
        ("UTF-16", "utf-16-be", None),
        ("UTF-16", "utf-8", None),
        ("windows-1256", "cp1256", None),
        ("UTF-8", "iso-8859-6", "iso-8859-6"),
    ],
)
def test_encodings(declared, saved, given):
    text = f'<?xml version="1.0" encoding="{declared}"?>\r\n{lmf(entry("كِتَاب"))}'
    assert read(text.encode(saved), encoding=given).entries[0].lemma == "كِتَاب"


@pytest.mark.parametrize(
    ("content", "attributes", "warning", "kept"),
    [
        ("", 'morphologicalPatterns="absent"', "no paradigm absent", "missingParadigm"),
        ('<RelatedForm targets="absent"/>', "", "leads to no entry", "link"),
    ],
)
def test_a_dangling_reference_is_kept_with_a_warning(content, attributes, warning, kept):
    (lexicon,), report = read_all(lmf(entry("a", content, attributes)))
    assert warning in messages(report, "warning")[0]
    assert [(c.name, c.value) for c in lexicon.entries[0].categories] == [(kept, "absent")]


def test_what_has_no_mapping_is_kept_and_reported():
    (lexicon,), report = read_all(lmf(entry("a", feats(colour="red")), entry("b", feats(colour="blue"))))
    assert [entry.categories[0].value for entry in lexicon.entries] == ["red", "blue"]
    assert report.lines() == ["unmapped: colour of an entry, kept as a category (2 times, first at file1:2)"]


def test_a_table_from_a_spreadsheet():
    text = "My words\r\n\r\nLemma;Form;POS;Features;Note\r\n"
    text += 'cat; cat ;noun;Number=Sing\r\n;;\r\ncat;"cats";Noun;Number=Plur;usual\r\n'
    lexicon = read(text.encode("utf-16"), language="en")
    assert forms(lexicon, "cat") == [("cat", "Number=Sing"), ("cats", "Number=Plur")]
    assert (lexicon.entries[0].pos, lexicon.entries[0].forms[1].categories[0].value) == ("NOUN", "usual")
