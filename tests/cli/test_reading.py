import click
import pytest

from wazn.errors import StorageError
from wazn_cli.reading import BATCH_LINES, PIECE_LENGTH, read_lines, read_pieces


def pieces_of(tmp_path, text):
    (path := tmp_path / "text").write_text(text, encoding="utf-8")
    return [piece for batch in read_pieces((), path, None) for piece in batch]


@pytest.mark.parametrize(
    ("text", "lines"),
    [("", []), ("\n", [""]), ("a", ["a"]), ("a\n\nb\n", ["a", "", "b"]), ("a\u2028b\f", ["a\u2028b\f"])],
)
def test_only_line_ends_end_lines(tmp_path, text, lines):
    assert [piece.text for piece in pieces_of(tmp_path, text)] == lines


@pytest.mark.parametrize(
    ("unit", "last"), [("جملة قصيرة. ", "قصيرة. "), ("كلمة ", " "), ("كلمة،", "،"), ("ب", "ب")]
)
def test_a_long_line_is_cut_at_the_best_place(tmp_path, unit, last):
    line = unit * (3 * PIECE_LENGTH // len(unit) + 1)
    *pieces, after = pieces_of(tmp_path, f"{line}\nnext")
    assert "".join(piece.text for piece in pieces) == line
    assert all(len(piece.text) <= PIECE_LENGTH and piece.text.endswith(last) for piece in pieces)
    assert [piece.starts_line for piece in pieces] == [True] + [False] * (len(pieces) - 1)
    assert [piece.ends_line for piece in pieces] == [False] * (len(pieces) - 1) + [True]
    assert after == ("next", 2, True, True)


def test_batches_are_bounded_and_keep_one_item_a_line(tmp_path):
    (path := tmp_path / "text").write_text("a\n" * 1200 + "b" * 3 * PIECE_LENGTH + "\nc\n")
    batches = list(read_lines((), path, None))
    assert max(map(len, batches)) == BATCH_LINES
    assert sum(map(len, batches)) == 1202


def test_arguments_are_one_line():
    assert list(read_lines(["كتب", "الولد"], None, None)) == [["كتب الولد"]]


def test_unreadable_input_is_named(tmp_path):
    with pytest.raises(StorageError, match=r"missing\.txt: No such file"):
        list(read_lines((), tmp_path / "missing.txt", None))
    with pytest.raises(click.UsageError, match="not both"):
        list(read_lines(["word"], tmp_path / "text", None))
