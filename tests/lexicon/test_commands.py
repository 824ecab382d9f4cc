"""`wazn lexicon`, in this process and with --server."""

import json
import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.servers import serve
from wazn_cli.main import main

SAMPLES = Path(__file__).parent / "samples"


class Shell:
    """`shell("lexicon show ox")` runs a command, and returns its output or, given a `status`, its message."""

    def __init__(self, **env):
        self._runner = CliRunner(env={"WAZN_SERVER": None, "WAZN_DATA": None, "WAZN_TOKEN": None} | env)

    def __call__(self, line, *more, status=0, text=None):
        result = self._runner.invoke(main, [*line.split(), *map(str, more)], text, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.stderr if status else result.stdout

    def records(self, line, *more):
        return [json.loads(record) for record in self(line, *more).splitlines()]

    def forms(self, lemma):
        (reply,) = self.records("generate --lang de --known-only", lemma)
        return [form["form"] for form in reply["forms"]]


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Shell()


def day_of_work(shell):
    """What each command says. It leaves a backup in the working folder."""
    said = []

    def run(line, *more, **options):
        said.append(shell(f"lexicon {line}", *more, "--format", "table", **options))
        return said[-1]

    assert "2 entries new" in run("import", SAMPLES / "german.xml")
    assert "lachte" in run("add lachen --like machen -l de --dry-run")
    assert "Revision 2: added lachen:VERB" in run("add lachen --like machen -l de --note funny")
    assert shell.forms("lachen") == ["lachen", "lachte"]
    assert "exists" in run("add lachen --like machen -l de", status=1)
    assert "sagte" in run("suggest sagen -l de")
    run("paradigm add plural -l de", SAMPLES / "operations.tsv")
    run("paradigm add heard -l de --lemma hören", SAMPLES / "forms.tsv")
    assert "addBefore(ge)" in run("paradigm show heard -l de")
    run("add Frau --pos NOUN --paradigm plural -l de --features Gender=Fem --translation fr:femme")
    run("edit lachen --paradigm heard --category register=casual -l de")
    assert shell.forms("lachen") == ["lachen", "lachst", "gelacht"]
    (analysed,) = shell.records("analyze -l de Frauen")
    assert analysed["tokens"][0]["analyses"][0]["features"] == {"Gender": "Fem", "Number": "Plur"}
    assert "in use by 'Frau:NOUN'" in run("paradigm delete plural -l de", status=1)
    assert "femme" in run("show Frau -l de")
    assert "lachen:VERB" in run("search gelacht -l de")
    assert len(run("search --suffix chen --pos VERB -l de").splitlines()) == 3
    run("apply -l de", SAMPLES / "changes.jsonl")
    run("delete Frau Wazn -l de")
    run("paradigm delete plural -l de")
    assert "undid revision 9" in run("undo")
    assert "plural" in run("paradigm list -l de")
    assert "VERB" in run("stats -l de") and "de" in run("languages")
    assert [one["revision"] for one in shell.records("lexicon history lachen:VERB")] == [6, 2]
    assert shell("lexicon history lachen -l de") == shell("lexicon history lachen:VERB")
    assert shell.records("lexicon search -l de --limit 1")[0]["entry"]["id"] == "lachen:VERB"
    said.append(shell("lexicon export -l de"))
    shell("lexicon export -l de --output forms.tsv")
    assert "gelacht" in Path("forms.tsv").read_text(encoding="utf-8")
    shell("lexicon backup saved.sqlite3")
    return said


def test_the_commands_say_the_same_in_process_and_through_a_server(shell, tmp_path):
    local = day_of_work(shell)
    with serve(preload="", data=tmp_path / "served", token="secret") as server:
        reader = Shell(WAZN_SERVER=server.address)
        assert "token" in reader("lexicon import", SAMPLES / "german.xml", status=1)
        assert day_of_work(Shell(WAZN_SERVER=server.address, WAZN_TOKEN="secret")) == local
        assert reader.forms("Maus") == ["Maus", "Mäuse"]
        assert "holds no lexicon" in reader("analyze Maus --data misspelt", status=1)
    assert "Revision 11" in shell("lexicon restore saved.sqlite3 --data restored")
    assert shell("lexicon export -l de --data restored") == local[-1]
    assert "--force" in shell("lexicon restore saved.sqlite3", status=1)


def test_a_stock_word_is_hidden_and_reset(shell, release):
    assert "give one of the ids walk:NOUN, walk:VERB" in shell("lexicon delete walk -l xx", status=2)
    shell("lexicon delete walk --pos NOUN -l xx")
    assert shell.records("generate -l xx --known-only walk Number=Plur --pos NOUN")[0]["forms"] == []
    assert shell.records("lexicon search --origin hidden -l xx")[0]["entry"]["id"] == "walk:NOUN"
    shell("lexicon reset walk -l xx")
    assert len(shell.records("generate -l xx --known-only walk Number=Plur --pos NOUN")[0]["forms"]) == 1


def test_a_verb_comes_and_goes_with_its_participles_and_verbal_noun(shell):
    assert len(shell.records("lexicon add غوغل --like دَحْرَجَ")[0]["ids"]) == 4
    assert len(shell.records("lexicon delete غوغل")[0]["derived_ids"]) == 3
    shell("lexicon undo")
    shell("lexicon delete غوغل --keep-derived")
    assert len(shell.records("lexicon search --origin user")) == 3


def test_a_translation_joins_the_entry_that_is_there(shell, release):
    shell("lexicon add sala:NOUN -l xx --translation fr:panier=2")
    (record,) = shell.records("lexicon search --origin override -l xx")
    equivalents = [{"language": "fr", "text": "panier", "weight": 2}]
    assert record["entry"]["senses"] == [{"definition": "a basket"}, {"equivalents": equivalents}]


@pytest.mark.parametrize(
    ("line", "content", "cause"),
    [
        ("paradigm add p FILE", "features,operations\nA=B,cut(2)", "FILE:2: unknown operator 'cut'"),
        ("paradigm add p FILE", "features,form\nA=B,ox", "give --lemma"),
        ("paradigm add p FILE --lemma ox", "features;form\n\nPlur;oxen", "FILE:3: .*Name=Value"),
        ("apply FILE", '{"create_entry": {"lemma": "ox", "pos": "NOUN"}}\n{"add": 1}', "FILE:2: .*add"),
        ("apply FILE", "\n", "no changes"),
        ("import FILE", "<LexicalResource>\n<Lexicon>", "FILE:2: malformed XML"),
        ("add ox --paradigm broken --pos NOUN", "", "starts from stem 1"),
        ("add ox --paradigm none --pos NOUN", "", "'none', which does not exist"),
        ("add ox --like box --translation bœuf", "", "LANG:WORD"),
        ("add ox --data a --server b:1", "", "not both"),
    ],
)
def test_bad_input_names_its_cause_and_saves_nothing(shell, release, line, content, cause):
    Path("FILE").write_text(content)
    assert re.search(cause, shell(f"lexicon {line} -l xx", status=2))
    assert shell("lexicon history") == ""
