"""The French lexicon as a whole, and the commands that work on it."""

import json
from collections import defaultdict
from importlib import metadata

import pytest
from click.testing import CliRunner
from lxml import etree

from wazn import images
from wazn.compiler.inflect import inflect
from wazn.errors import MissingDataError
from wazn.languages.french.cells import cell_features
from wazn.languages.french.corrections import TABLES, Correction
from wazn.languages.french.dela import FUNCTION_WORDS, read_dela
from wazn.model.features import merge_features
from wazn.model.tables import read_table
from wazn_cli.main import main


@pytest.fixture
def wazn(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        result = CliRunner().invoke(main, [*arguments, "--lang", "fr"])
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


def folded(text):
    return text.replace("œ", "oe").replace("Œ", "Oe")


def test_every_source_form_comes_back_from_its_code():
    """Function words change their lemmas and features, so only their spellings are looked for."""
    lexicon, by_lemma, spellings = images.stock_view("fr").lexicon(), defaultdict(list), set()
    for entry in lexicon.entries:
        by_lemma[folded(entry.lemma), entry.pos.replace("AUX", "VERB")].append(entry)
        if entry.pos in (*FUNCTION_WORDS, "NUM", "ADV"):
            spellings |= {
                folded(form.text).rstrip("'") for form in inflect(entry, lexicon.paradigms[entry.paradigm])
            }
    dropped = {
        (row.lemma, row.pos): row.forms.split()
        for row in read_table(TABLES / "corrections.tsv", Correction)
        if row.change == "drop"
    }
    features, missing = cell_features(), []
    for key, word in read_dela().items():
        if dropped.get(key) == []:
            continue
        word.forms = [form for form in word.forms if form.text not in dropped.get(key, ())]
        if word.pos in (*FUNCTION_WORDS, "NUM") or key in (("ne", "ADV"), ("pas", "ADV")):
            texts = [form.text.lower() if word.pos == "NUM" else form.text for form in word.forms]
            missing += [text for text in texts if text.rstrip("'") not in spellings]
            continue
        made = {
            (folded(form.text), merge_features(entry.features, form.features))
            for entry in by_lemma[key]
            for form in inflect(entry, lexicon.paradigms[entry.paradigm])
        }
        wanted = {(form.text, features[cell]) for form in word.forms for cell in form.cells.split(":")}
        missing += wanted - made
    assert missing == []


def test_size(wazn):
    counts = json.loads(wazn("lexicon", "stats"))
    assert counts["simple_lemmas"] >= 110_000
    assert counts["form_values"] >= 860_000
    assert counts["compounds"] >= 84_000


def test_a_new_word_leaves_the_report_of_unknown_ones(wazn):
    assert "divulgâchons" in wazn("analyze", "--format", "unknown", "nous divulgâchons")
    wazn("lexicon", "add", "divulgâcher", "--like", "chanter")
    assert "divulgâchons" not in wazn("analyze", "--format", "unknown", "nous divulgâchons")
    assert "divulgâcher" in wazn("lexicon", "search", "divulgâcher")
    known, derived = (
        t["analyses"][0] for t in json.loads(wazn("analyze", "divulgâchons redivulgâchons"))["tokens"]
    )
    assert (known["source"], derived["lemma"], derived["label"]) == ("user", "redivulgâcher", "by prefix")
    forms = json.loads(wazn("generate", "divulgâcher", "Aspect=Perf|VerbForm=Inf"))["forms"]
    assert [(form["form"], form["source"]) for form in forms] == [("avoir divulgâché", "user")]


def test_output_formats(wazn):
    rows = [
        line.split("\t") for line in wazn("analyze", "--format", "conllu", "Il va au marché").splitlines()
    ]
    assert [row[:3] for row in rows if len(row) == 10][2:5] == [
        ["3-4", "au", "_"],
        ["3", "à", "à"],
        ["4", "le", "le"],
    ]
    document = etree.fromstring(wazn("analyze", "--format", "xml", "les chevaux").encode())
    assert {"le", "cheval"} <= set(document.xpath("//@lemma"))


def test_without_its_data_the_error_names_the_extra(monkeypatch):
    def absent(package):
        raise metadata.PackageNotFoundError(package)

    monkeypatch.setattr(metadata, "version", absent)
    with pytest.raises(MissingDataError, match=r"wazn\[fr\]"):
        images._recipe_hash.__wrapped__("fr")
