import codecs
import gzip

import pytest

from wazn.decoding import decode, decode_chunks, read_text
from wazn.errors import InvalidInputError, StorageError

ARABIC = "Reuters 2024\nذهب الولد إلى المدرسة، ثم عاد؟\n\nوكتب «الدرس» في café صغير.\n"
FRENCH = "Le cœur a ses raisons…\nÀ l’été, ÉTAIENT-ils là ? Ça coûte 3 €.\n"
SAVED = [
    *(
        (text, encoding)
        for text in (ARABIC, FRENCH)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32")
    ),
    *((text, encoding) for text in (ARABIC, FRENCH) for encoding in ("utf-16-le", "utf-16-be")),
    (ARABIC, "cp1256"),
    (FRENCH, "cp1252"),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("text", "encoding"), SAVED)
def test_reads_as_the_clean_file_does(text, encoding, line_end):
    assert decode(text.replace("\n", line_end).encode(encoding), "file") == text


@pytest.mark.parametrize("size", [1, 2, 3, 7, 16])
@pytest.mark.parametrize(("text", "encoding"), SAVED)
def test_chunks_may_end_anywhere(text, encoding, size):
    data = text.replace("\n", "\r\n").encode(encoding)
    assert "".join(decode_chunks((data[at : at + size] for at in range(0, len(data), size)), "file")) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("من", "cp1256"),
        ("في\n", "cp1256"),
        ("و\n", "cp1256"),
        ("été", "cp1252"),
        ("à\n", "cp1252"),
        ("كتاب", "utf-16-le"),
    ],
)
def test_one_word_is_enough(text, encoding):
    assert decode(text.encode(encoding), "file") == text


def test_french_words_at_the_start_do_not_settle_the_code_page():
    lines = ["plain\n", "café\n", "كتاب جديد\n"]
    assert list(decode_chunks((line.encode("cp1256") for line in lines), "file"))[:3] == lines


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (ARABIC.replace("«", "").replace("»", "").replace("é", "e"), "iso-8859-6"),
        ("Привет, как дела у вас\n", "cp1251"),
        ("Un élève très déçu\n", "mac-roman"),
        ("Un élève très déçu\n", "cp850"),
    ],
)
def test_another_code_page_must_be_named(text, encoding):
    with pytest.raises(InvalidInputError, match=r"file, line \d: .*--encoding"):
        decode(text.encode(encoding), "file")
    assert decode(text.encode(encoding), "file", encoding) == text


@pytest.mark.parametrize(
    ("chunks", "encoding", "message"),
    [
        (["كتاب\nقلم\n".encode() + b"\xff\n"], None, "line 3: byte 0xFF is not valid utf-8"),
        (["كتاب\nقلم".encode()[:-1]], None, "line 2: .*unexpected end"),
        (["كتاب\n".encode(), "قلم\n".encode("cp1256")], None, "line 2: .*not valid utf-8"),
        (["كتاب\n".encode("cp1256"), "قلم\n".encode()], None, "line 2: UTF-8 follows"),
        (
            ["Ángel\n".encode("cp1252"), "كتاب جديد على الطاولة\n".encode("cp1256")],
            None,
            "line 2: .*--encoding",
        ),
        (["كتاب".encode("utf-16")[:-1]], None, "not valid utf-16"),
        ([codecs.BOM_UTF8 + b"a"], "cp1256", "byte-order mark of utf-8"),
        ([gzip.compress(b"text")], None, "gzip archive"),
        ([b"text"], "klingon", "unknown encoding 'klingon'"),
        ([b"text"], "base64", "unknown encoding"),
    ],
)
def test_names_the_cause(chunks, encoding, message):
    with pytest.raises(InvalidInputError, match=message):
        list(decode_chunks(chunks, "file", encoding))


def test_reads_a_file_or_says_why_not(tmp_path):
    path = tmp_path / "news.txt"
    with pytest.raises(StorageError, match="No such file"):
        read_text(path)
    path.write_bytes(ARABIC.encode("utf-16"))
    assert read_text(path) == read_text(path, "UTF16") == ARABIC
