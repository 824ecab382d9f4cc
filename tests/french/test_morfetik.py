import json

import pytest
from click.testing import CliRunner

from wazn.compiler.inflect import inflect
from wazn.errors import InvalidInputError
from wazn.formats import read_lexicons
from wazn.model import Usage
from wazn_cli.main import main

ENDINGS = """code\tmodèle\tradical\tW\tP1s\tP3s\tP1p\tKms
059\tasseoir\t-4\teoir\tois;ieds\toit;ied\toyons°;eyons\tis
100.1\tvêtir\t-2\tir\ts\t=\t-\tu
"""
LEMMAS = "lemme\tcode\nrasseoir\t059\nsurvêtir\t100.1\n"
FORMS = {
    "rasseoir": "rasseoir rassois rassieds rassoit rassied rassoyons° rasseyons rassis",
    "survêtir": "survêtir survêts survêt survêtu",
}


@pytest.fixture
def read(tmp_path):
    def read(*tables, encoding="utf-8"):
        paths = [tmp_path / f"table{number}.csv" for number in range(len(tables))]
        for path, table in zip(paths, tables, strict=True):
            path.write_bytes(table.encode(encoding))
        (lexicon,), report = read_lexicons(paths)
        return lexicon, report

    return read


def forms(lexicon):
    return {
        entry.lemma: " ".join(
            form.text + "°" * (form.usage == Usage.RARE)
            for form in inflect(entry, lexicon.paradigms.get(entry.paradigm))
        )
        for entry in lexicon.entries
    }


def test_variants_missing_cells_and_rarity(read):
    lexicon, report = read(LEMMAS, ENDINGS)
    assert (lexicon.language, forms(lexicon), report.notes) == ("fr", FORMS, [])
    assert {entry.pos for entry in lexicon.entries} == {"VERB"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_a_french_spreadsheet_saves_them(read, encoding):
    endings = (
        "Conjugaisons;;;;;;;\r\nCode;Modèle;Radical;W;P1s;P3s;P1p;Kms\r\n"
        '59;asseoir;-4;eoir;"ois;ieds";"oit;ied";"oyons°;eyons";is\r\n100,1;vêtir;-2;ir;s;\'=;–;u\r\n;;;;;;;\r\n'
    )
    assert forms(read(endings, LEMMAS.replace("\t", ","), encoding=encoding)[0]) == FORMS


def test_nouns_and_verbs_may_share_a_code(read):
    nouns = "code,rad,s,p\n059,1,l,ux\n"
    lemmas = (
        "lemme,cat,code,genre,rareté,domaine\nbocal,nom,059,m,,cuisine\nrasseoir,verbe,059,,oui\nci,adv\n"
    )
    lexicon, _ = read(ENDINGS, nouns, lemmas)
    assert forms(lexicon) == {"bocal": "bocal bocaux", "rasseoir": FORMS["rasseoir"], "ci": "ci"}
    bocal, rasseoir, _ = lexicon.entries
    assert (bocal.features, bocal.rare, rasseoir.rare) == ("Gender=Masc", False, True)
    assert [(one.name, one.value) for one in bocal.categories] == [("domaine", "cuisine")]


def test_51_endings_need_no_names(read):
    endings = ["er", *["-"] * 45, "ant", "é", "ée", "és", "ées"]
    table = f"code,radical,{','.join(f'c{n}' for n in range(51))}\n1,-2,{','.join(endings)}\n"
    lexicon, report = read(table, "lemme,code\naimer,1\n")
    made = inflect(lexicon.entries[0], lexicon.paradigms["VERB-1"])
    assert [form.text for form in made if "Gender=Fem" in form.features] == ["aimée", "aimées"]
    assert "read in the order" in report.lines()[0]


def test_a_code_that_does_not_give_the_lemma_is_reported(read):
    assert "table1.csv:2 (chanter)" in read(ENDINGS, "lemme,code\nchanter,059\n")[1].lines()[0]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ([ENDINGS, "lemme,code\nvoir,7\n"], "table1.csv:2: no table of endings has the code 7"),
        ([ENDINGS, "lemme,code\nir,059\n"], "table1.csv:2: code 059 drops 4 letters"),
        ([ENDINGS, "lemme,code\n,059\n"], "no lemma"),
        (["lemme,cat\nvo\tir,nom\n"], "control character"),
        (["lemme,code\nvoir,7\n"], "voir needs a category"),
        (["lemme,cat\nvoir,verbbe\n"], "'verbbe' is no category"),
        (["lemme,cat,genre\nmur,nom,x\n"], "'x' is no gender"),
        (["code;radical;s;p\n1;0;=;s;x\n"], "table0.csv:2: a cell has no heading"),
        (["code,radical,s,p\n1,0,#NOM?,s\n"], "'#NOM\\?' under s is no ending"),
        (["code,radical,s,p\n1,two,=,s\n"], "number of letters to drop"),
        (["code,radical,s,pluriell\n1,0,=,s\n"], "'pluriell' names no cell"),
        (["code,radical,s,s\n1,0,=,s\n"], "two columns are headed s"),
        (["code,radical,s,p\n1,0,=,s\n01,0,=,x\n"], "table0.csv:3: code 01 has other endings at .*:2"),
        (['code,radical,s,p\n1,0,=,"s\n'], "table0.csv:2: "),
        (["a,b\n1,2\n"], "a table of lemmas"),
    ],
)
def test_faults_are_named(read, tables, message):
    with pytest.raises(InvalidInputError, match=message):
        read(*tables)


def test_imported_words_inflect(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "endings.tsv").write_text(ENDINGS, encoding="utf-8")
    (tmp_path / "lemmas.tsv").write_text(LEMMAS + "zorglir\tagir:VERB\n", "utf-8")
    imported = CliRunner().invoke(main, ["lexicon", "import", "lemmas.tsv", "endings.tsv"])
    assert imported.exit_code == 0, imported.output
    tokens = json.loads(CliRunner().invoke(main, ["analyze", "-l", "fr", "survêtu zorglissons"]).stdout)[
        "tokens"
    ]
    found = [(token["analyses"][0]["lemma"], token["analyses"][0]["source"]) for token in tokens]
    assert found == [("survêtir", "user"), ("zorglir", "user")]
