"""Kinds of input that trip other analysers."""

import wazn
from tests.cases import reading_fault
from tests.tables import read_rows


def test_analysis(shared):
    rows = read_rows(shared / "cases" / "analyze.tsv")
    assert rows
    assert [fault for row in rows if (fault := reading_fault(row["language"], row))] == []


def test_generation(shared):
    rows = read_rows(shared / "cases" / "generate.tsv")
    assert rows
    for row in rows:
        forms = wazn.load(row["language"]).generate(row["lemma"], row["features"])
        assert row["form"] in [form.form for form in forms]
