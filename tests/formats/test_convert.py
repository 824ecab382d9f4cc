"""`wazn convert`."""

import json
import os
import pty
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.formats.files import entry, feats, forms, lmf, read, wazn
from wazn.images import stock_view

TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body xml:lang="en">
<entry><form><orth>cat</orth></form><gramGrp><pos>n</pos></gramGrp><sense><def>a pet</def></sense></entry>
<entry><form><orth>purr</orth></form><gramGrp><gram type="pos">verb</gram></gramGrp></entry>
</body></text></TEI>"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.xml").write_text(lmf(entry("cat", feats(colour="grey")), entry("dog")))
    (tmp_path / "b.xml").write_text(TEI)
    (tmp_path / "c.tdl").write_text('dog := noun-lex & [ STEM < "dog" >, LANG en ].')
    return tmp_path


def test_files_of_several_kinds_merge_and_are_reported(folder):
    result = wazn(
        "convert", "a.xml", "b.xml", "c.tdl", "--to", "tei", "--output", "out", "--report", "r.json"
    )
    assert [entry.lemma for entry in read((folder / "out").read_bytes()).entries] == ["cat", "dog", "purr"]
    assert result.stderr.splitlines() == [
        "merged: an entry that several lexicons have (2 times, first at cat)",
        "unmapped: colour of an entry, kept as a category (a.xml:2)",
        "en: 3 entries, 0 paradigms",
    ]
    assert len(json.loads((folder / "r.json").read_text())["notes"]) == 2


@pytest.mark.parametrize(
    ("name", "start"),
    [("o.xml", b"<LexicalResource"), ("o.tei.xml", b"<TEI"), ("o.tsv", b"form\t"), ("o.db", b"SQLite")],
)
def test_the_name_of_the_output_gives_the_format(name, start, folder):
    wazn("convert", "a.xml", "-o", name)
    assert start in (folder / name).read_bytes()[:60]


@pytest.mark.parametrize(
    ("table", "note"),
    [
        ("form,lemma,pos\nby,by,linker", "partOfSpeech=linker"),
        ("lemme,cat,domaine\nvite,ADV,sport", "domaine"),
    ],
)
def test_the_report_names_what_a_table_leaves_unmapped(table, note):
    assert f"unmapped: {note} of an entry" in wazn("convert", "-", text=table).stderr


def test_standard_input_and_output():
    assert wazn("convert", "-", "--to", "tsv", text=TEI).stdout.splitlines()[1].startswith("cat\tcat\tNOUN")


def test_a_failure_leaves_the_output_as_it_was(folder):
    before = {path: path.read_bytes() for path in folder.iterdir()}
    result = wazn("convert", "b.xml", "-", "-o", "a.xml", text=TEI[:-3], status=2)
    assert result.stderr.startswith("Error: standard input:4: malformed XML")
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_an_import_is_all_or_nothing(folder):
    wazn("lexicon", "import", "a.xml", "--data", "data")
    before = wazn("lexicon", "export", "--lang", "en", "--data", "data").stdout
    wazn("lexicon", "import", "b.xml", "-", "--data", "data", text=TEI[:-3], status=2)
    assert wazn("lexicon", "export", "--lang", "en", "--data", "data").stdout == before
    assert "dog" in before


def test_an_entry_may_name_a_stock_paradigm():
    view = stock_view("ar")
    paradigm = view.entry(view.find_id("كَتَبَ:VERB:u")).paradigm
    text = lmf(entry("دَخَلَ", feats(paradigm=paradigm), pos="verb"), language="ar")
    assert "يَدْخُلُ" in dict(forms(read(wazn("convert", "-", text=text).stdout), "دَخَلَ"))


def test_comparison(folder):
    table = wazn("convert", "--compare", "a.xml", "b.xml", "--report", "r.json").stdout
    assert table.splitlines()[-1].split() == ["all", "1", "1", "1", "1", "0", "0"]
    assert json.loads((folder / "r.json").read_text())["coverage"]["en"][0]["only_first"] == ["dog"]


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ([], 2, "name the files"),
        (["--compare", "a.xml"], 2, "takes two files"),
        (["absent.xml"], 1, "cannot read absent.xml"),
        (["a.xml", "-o", "absent/out.xml"], 1, "cannot write absent/out.xml"),
        (["a.xml", "-o", "out.csv"], 2, "writes no .csv lexicon"),
        (["a.xml", "--lang", "en GB"], 2, "is no language tag"),
        (["a.xml", "--encoding", "martian"], 2, "martian"),
    ],
)
def test_mistakes(arguments, status, cause):
    assert cause in wazn("convert", *arguments, status=status).stderr


def test_a_terminal_gets_progress_bars():
    ours, theirs = pty.openpty()
    command, shown = [sys.executable, "-m", "wazn_cli", "convert", "a.xml", "-o", "out"], b""
    with subprocess.Popen(command, stderr=theirs, env=os.environ | {"TERM": "xterm"}), suppress(OSError):
        os.close(theirs)
        while data := os.read(ours, 4096):
            shown += data
    os.close(ours)
    assert b"Reading" in shown
    assert b"Writing" in shown
