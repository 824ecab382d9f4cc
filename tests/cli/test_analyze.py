import os
import pty
import subprocess
import sys
from contextlib import suppress

import pytest
from lxml import etree

from tests.cli.running import records, wazn
from wazn.languages.arabic.letters import bare
from wazn_cli import reading

COMMAND = [sys.executable, "-m", "wazn_cli"]
TEXT = "ذهب الولد إلى المدرسة. وكتبوها أمس!\n\n \nفي 2024 😀 Reuters\n"


@pytest.mark.parametrize("command", ["analyze", "stem"])
@pytest.mark.parametrize("output_format", ["jsonl", "terms", "lemmas"])
def test_each_line_gives_one_line(command, output_format):
    lines = wazn(command, "--format", output_format, text=TEXT).split("\n")
    empty = '{"tokens":[]}' if output_format == "jsonl" else ""
    assert [line == empty for line in lines[:-1]] == [False, True, True, False]


def test_jsonl_has_the_fields_of_the_contract():
    ((token,),) = (record["tokens"] for record in records("analyze", "وبالمفاتيح"))
    (best,) = token["analyses"]
    assert (token["text"], token["start"], token["end"]) == ("وبالمفاتيح", 0, 10)
    assert (best["lemma"], best["root"], best["pos"], best["source"]) == ("مِفْتَاح", "فتح", "NOUN", "lexicon")
    assert best["features"]["Number"] == "Plur"
    assert [bare(segment["text"]) for segment in best["segments"]] == ["و", "ب", "ال", "مفاتيح"]
    assert {"pattern", "vocalized", "score"} <= best.keys()


def test_options_reach_the_analyser():
    def analyses(*arguments):
        return records("analyze", *arguments)[0]["tokens"][0]["analyses"]

    assert len(analyses("--all", "كتب")) > len(analyses("كتب")) == 1
    assert analyses("--known-only", "الجامعه")
    assert not analyses("--known-only", "--exact", "الجامعه")
    assert analyses("كلوروبلاست")[0]["source"] == "guess"
    assert not analyses("--known-only", "كلوروبلاست")
    assert wazn("analyze", "--format=terms", "--drop-stop-words", "في المدرسة") == "مدرسة 0درس\n"
    assert wazn("analyze", "--format=lemmas", "يكتبون رسالة.") == "كَتَبَ رِسَالَة\n"


@pytest.mark.parametrize(
    ("unit", "codec", "size"),
    [("code-points", "utf-32-le", 4), ("utf8", "utf-8", 1), ("utf16", "utf-16-le", 2)],
)
def test_offsets_of_a_long_line_count_from_its_start(monkeypatch, unit, codec, size):
    line = "ذهب 😀 الولد إلى المدرسة. ثم عاد إلى البيت وكتب الدرس الجديد في الدفتر ونام " * 6
    (whole,) = records("analyze", "--offset-unit", unit, line)
    monkeypatch.setattr(reading, "PIECE_LENGTH", 40)
    (cut,) = records("analyze", "--offset-unit", unit, line)
    for token in cut["tokens"]:
        assert line.encode(codec)[token["start"] * size : token["end"] * size].decode(codec) == token["text"]
    assert [(t["text"], t["starts_sentence"]) for t in cut["tokens"]] == [
        (t["text"], t["starts_sentence"]) for t in whole["tokens"]
    ]


def test_compounds_of_a_long_line_name_their_tokens(monkeypatch):
    monkeypatch.setattr(reading, "PIECE_LENGTH", 50)
    (record,) = records("analyze", "--lang", "fr", "Il mange des pommes de terre. " * 3)
    spans = [span for span in record["compounds"] if span["text"] == "pommes de terre"]
    assert [record["tokens"][span["first_token"]]["start"] for span in spans] == [13, 43, 73]


def test_auto_sends_each_word_to_its_language():
    (record,) = records("analyze", "--lang", "auto", "الكتب chevaux")
    assert [bare(token["analyses"][0]["lemma"]) for token in record["tokens"]] == ["كتاب", "cheval"]


def test_table_aligns_its_columns():
    header, *rows = wazn("analyze", "--format", "table", "والكتاب المدرسة").splitlines()
    assert [bare(row).replace("\u200e", "").index("NOUN") for row in rows] == [header.index("pos")] * 2


def test_conllu_has_sentences_and_multiword_tokens():
    first, second, _ = (
        block.split("\n") for block in wazn("analyze", "--format=conllu", text=TEXT).strip().split("\n\n")
    )
    assert first[:2] == ["# sent_id = 1", "# text = ذهب الولد إلى المدرسة."]
    rows = [line.split("\t") for line in second[2:]]
    assert {len(row) for row in rows} == {10}
    assert [(row[0], bare(row[1])) for row in rows] == [
        ("1-3", "وكتبوها"), ("1", "و"), ("2", "كتبو"), ("3", "ها"), ("4", "أمس"), ("5", "!"),
    ]  # fmt: skip
    assert rows[2][2:4] == ["كَتَبَ", "VERB"]
    assert "SpaceAfter=No" in rows[4][9]


def test_conllu_spells_out_a_contraction():
    rows = [
        line.split("\t") for line in wazn("analyze", "--lang=fr", "--format=conllu", "au").splitlines()[2:-1]
    ]
    assert [(row[0], row[1], row[3]) for row in rows] == [
        ("1-2", "au", "_"),
        ("1", "à", "ADP"),
        ("2", "le", "DET"),
    ]


def test_xml_is_well_formed_whatever_the_text():
    root = etree.fromstring(wazn("analyze", "--format=xml", text=TEXT + 'كتب <&"\x01\n').encode())
    assert [len(line) for line in root] == [2, 0, 0, 1, 1]
    assert root[4].xpath("sentence/token/@text")[:4] == ["كتب", "<", "&", '"']
    assert {"كَتَبَ", "كِتَاب"} <= set(root[4].xpath("sentence/token/analysis/@lemma"))


def test_unknown_words_come_by_frequency():
    report = wazn("analyze", "--format=unknown", text="زار تيرانوصور 12 Paris\nكلوروبلاست كتاب كلوروبلاست\n")
    rows = [line.split("\t") for line in report.splitlines()]
    assert [(row[0], row[1], row[-1]) for row in rows[1:]] == [
        ("2", "كلوروبلاست", "2"),
        ("1", "تيرانوصور", "1"),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1256"])
def test_a_windows_file_gives_the_same_answer(tmp_path, encoding):
    text = TEXT.replace("😀", "")
    (path := tmp_path / "news.txt").write_text(text, encoding=encoding, newline="\r\n")
    assert wazn("analyze", "--file", str(path)) == wazn("analyze", text=text)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["analyze", "--lang", "xx"], "unknown language 'xx'"),
        (["analyze", "--encoding", "xx"], "unknown encoding 'xx'"),
        (["analyze", "--all", "--format", "terms"], "leave out --all"),
        (["analyze", "--drop-stop-words"], "add --format terms"),
        (["analyze", "--keep-unlikely"], "add --all"),
        (["generate", "--lang", "xx"], "unknown language 'xx'"),
        (["stem", "--lang", "fr"], "no pattern automata"),
    ],
)
def test_a_mistake_is_explained(arguments, message):
    assert message in wazn(*arguments, text="", status=2)


def test_a_pipe_gets_each_answer_at_once_and_may_close():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "analyze", "--format=terms"], bufsize=0, **pipes) as process:
        for word, terms in (("المدرسة", "مدرسة 0درس"), ("المفاتيح", "مفتاح 0فتح")):
            process.stdin.write(f"{word}\n".encode())
            assert process.stdout.readline().decode() == f"{terms}\n"
        process.stdout.close()
        process.stdin.write("كتاب\n".encode())
        assert process.stderr.read() == b""


def test_a_terminal_shows_the_progress_of_a_file(tmp_path):
    (path := tmp_path / "news.txt").write_text(TEXT, encoding="utf-8")
    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "200"}
    command = [*COMMAND, "analyze", "--file", path]
    shown = b""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        os.close(terminal)
        with suppress(OSError):  # how Linux says that the other end has closed
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    assert b"news.txt" in shown
