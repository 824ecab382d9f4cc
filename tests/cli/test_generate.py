import pytest

from tests.cli.running import records, wazn

WE_DID = "Aspect=Perf|Number=Plur|Person=1|Voice=Act"


def first_forms(*arguments, text=None):
    return [record["forms"][0]["form"] for record in records(*arguments, text=text)]


def test_each_line_gives_one_line_and_fails_alone():
    lines = [f"كَتَبَ\t{WE_DID}", "", "زغلط", "كَتَبَ\tNmber=Plur", "كَتَبَ\tCase=Nom"]
    answers = records("generate", "--known-only", text="\n".join(lines))
    assert [(bool(answer["forms"]), answer.get("error_code")) for answer in answers] == [
        (True, None),
        (False, "invalid_input"),
        (False, "unknown_lemma"),
        (False, "unknown_feature"),
        (False, "no_such_cell"),
    ]


@pytest.mark.parametrize("line", ["{}\t{}\t", "{},{}", "{}; {}", "{} {}", '"{}"\t"{}"', '"{}","{}"'])
def test_a_line_may_come_from_a_spreadsheet(line):
    assert first_forms("generate", text=line.format("كَتَبَ", WE_DID)) == ["كَتَبْنَا"]


@pytest.mark.parametrize(
    ("arguments", "form"),
    [
        (["--id", "كَتَبَ:VERB:u"], "كَتَبْنَا"),
        (["--pattern", "X", "كتب"], "اِسْتَكْتَبْنَا"),
        (["--clitic", "wa", "--clitic", "obj.3fs", "--plain", "كتب"], "وكتبناها"),
        (["--buckwalter", "kataba"], "katabonaA"),
    ],
)
def test_options_reach_the_generator(arguments, form):
    assert first_forms("generate", "--features", WE_DID, *arguments) == [form]


def test_reinflect_keeps_the_clitics():
    assert first_forms("reinflect", "--plain", "وسيكتبها", "Number=Plur") == ["وسيكتبونها"]


def test_a_table_has_persons_down_and_tenses_across():
    table = wazn("generate", "--format=table", "--id", "كَتَبَ:VERB:u", "Voice=Act").replace("\u200e", "")
    rows = [line.split() for line in table.splitlines()]
    assert ["active", "perfect", "imperfect", "subjunctive", "jussive", "imperative"] in rows
    assert ["أنتَ", "كَتَبْتَ", "تَكْتُبُ", "تَكْتُبَ", "تَكْتُبْ", "اُكْتُبْ"] in rows


def test_beside_tables_a_failed_item_is_a_message_and_a_blank_line_is_none():
    messages = wazn("generate", "--format=table", text="كَتَبَ\tCase=Nom\n \n", status=2)
    assert messages.count("Error:") == 1 and "Case=Nom" in messages
