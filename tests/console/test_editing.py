"""The pages that change the lexicon, in Chromium."""

import re
from xml.sax.saxutils import quoteattr

from playwright.sync_api import expect

from tests.console.consoles import TOKEN, url
from wazn.v1 import lexicon_pb2 as pb


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).first.click()


def stored(lexicon, name, language="ar"):
    return lexicon("GetEntry", pb.GetEntryRequest(language=language, id=name)).record


def create(lexicon, language, **change):
    lexicon("Edit", pb.EditRequest(language=language, create_language=True, changes=[pb.Change(**change)]))


def test_an_unknown_word_is_added_and_then_analysed(page):
    page.goto(url("/analyze", text="كتبوا ويزغلطون"))
    expect(page.locator(".word.unknown")).to_have_count(1)
    page.get_by_role("link", name="Add ويزغلطون").click()
    expect(page.get_by_label("Lemma", exact=True)).to_have_value(re.compile("ز.?غ.?ل"))
    page.get_by_label("Lemma", exact=True).fill("زَغْلَطَ")
    press(page, "Suggest")
    expect(page.get_by_role("cell", name="يُزَغْلِطُونَ").first).to_be_visible()

    page.get_by_role("link", name="Sign in").click()
    page.get_by_label("Token").fill("another")
    press(page, "Sign in")
    expect(page.get_by_role("alert")).to_have_text("Error: the token is wrong")
    page.get_by_label("Token").fill(TOKEN)
    press(page, "Sign in")
    (cookie,) = page.context.cookies()
    assert cookie["httpOnly"] and cookie["sameSite"] == "Strict"

    press(page, "Add this entry")
    expect(page.locator(".word")).to_have_count(2)
    expect(page.locator(".word.unknown")).to_have_count(0)
    page.locator(".word > summary").last.click()
    expect(page.locator(".readings:visible li").first).to_contain_text("وَيُزَغْلِطُونَ VERB user")

    press(page, "Undo")
    expect(page.get_by_text(re.compile(r"^Undo revision \d+$"))).to_be_visible()
    page.goto(url("/analyze", text="ويزغلطون"))
    expect(page.locator(".word.unknown")).to_have_count(1)
    press(page, "Sign out")
    assert not page.context.cookies()


def test_a_suggestion_is_given_a_sense_and_a_frame_before_it_is_saved(editor, lexicon):
    editor.goto(url("/lexicon/add", root="فسبك", pattern="تَفَعْلَلَ"))
    press(editor, "Edit first")
    press(editor, "+ sense")
    expect(editor.get_by_role("group", name="Senses").get_by_label("Name")).to_be_focused()
    editor.get_by_label("Definition").fill("to use a social network")
    press(editor, "+ example")
    editor.keyboard.insert_text("يتفسبك كل يوم")
    press(editor, "+ frame")
    press(editor, "+ argument")
    editor.get_by_label("Role", exact=True).fill("subject")
    press(editor, "+ trait")  # left blank
    editor.get_by_label("Has a passive").uncheck()
    press(editor, "Preview the forms")
    expect(editor.locator("#preview .rare", has_text="تُفُسْبِكَ").first).to_be_visible()
    press(editor, "Save")
    for text in ("to use a social network", "يتفسبك كل يوم", "subject"):
        expect(editor.get_by_text(text)).to_be_visible()
    search = pb.SearchEntriesRequest(root="فسبك", pos="VERB")
    (record,) = lexicon("SearchEntries", search).records
    assert not record.entry.have_passive and "" not in record.entry.traits
    press(editor, "Delete")
    assert not lexicon("SearchEntries", search).records


def test_saving_an_entry_keeps_every_field_that_was_not_touched(editor, lexicon):
    category = pb.Category(
        name="note", value="\ntwo\nlines ", children=[pb.Category(name="by", value='"A" & B')]
    )
    argument = pb.Argument(role="subject", constituent="NP", link="agent", categories=[category])
    sense = pb.Sense(
        id="1",
        definition="a cat",
        examples=["un", "deux"],
        equivalents=[pb.Equivalent(language="en", text="cat", weight=0)],
        predicate=pb.Predicate(label="be", arguments=[argument]),
    )
    entry = pb.Entry(
        id="whole",
        lemma="mixi",
        pos="NOUN",
        stems=["mix"],
        forms=[pb.WordForm(text="mixis", features="Number=Plur", usage="rare", categories=[category])],
        features="Gender=Masc",
        traits=["animate"],
        have_passive=False,
        rare=True,
        frequency=1 / 3,
        senses=[sense],
        frames=[pb.Frame(label="alone", arguments=[argument])],
        categories=[category],
    )
    create(lexicon, "qaa", create_entry=entry)
    expected = stored(lexicon, "whole", "qaa").entry
    editor.goto(url("/lexicon/edit", lang="qaa", id="whole"))
    editor.get_by_label("Root").fill("mx")
    with editor.expect_navigation():
        editor.get_by_role("group", name="Examples").get_by_role("button", name="Remove").first.click()
    press(editor, "Save")
    expected.root = "mx"
    del expected.senses[0].examples[0]
    assert stored(lexicon, "whole", "qaa").entry == expected


def test_a_refused_edit_keeps_what_was_typed(editor, lexicon):
    create(lexicon, "qab", create_entry=pb.Entry(id="one", lemma="one", pos="NOUN"))
    editor.goto(url("/lexicon/edit", lang="qab", id="one"))
    editor.get_by_label("Root").fill("mine")
    editor.get_by_label("Uses in a billion words").fill("many")
    press(editor, "Save")
    expect(editor.get_by_role("alert")).to_contain_text("must be a number")
    editor.get_by_label("Uses in a billion words").fill("")

    create(
        lexicon, "qab", update_entry=pb.Entry(id="one", lemma="one", pos="NOUN", root="theirs"), force=True
    )
    press(editor, "Save")
    expect(editor.get_by_role("alert")).to_contain_text("version")
    editor.context.clear_cookies()
    press(editor, "Save")
    expect(editor.get_by_role("alert")).to_contain_text("token")
    expect(editor.get_by_label("Root")).to_have_value("mine")
    assert stored(lexicon, "one", "qab").entry.root == "theirs"


def test_a_stock_entry_is_hidden_and_restored(editor, lexicon):
    (record,) = lexicon("SearchEntries", pb.SearchEntriesRequest(lemma="دَحْرَجَ", pos="VERB")).records
    editor.goto(url("/lexicon/entry", id=record.entry.id))
    press(editor, "Hide")
    assert stored(lexicon, record.entry.id).origin == pb.ORIGIN_HIDDEN
    editor.get_by_role("link", name="دَحْرَجَ").first.click()
    press(editor, "Restore the stock entry")
    assert stored(lexicon, record.entry.id).origin == pb.ORIGIN_STOCK


def test_a_paradigm_is_induced_edited_and_used(editor, lexicon):
    create(lexicon, "qac", create_entry=pb.Entry(lemma="e", pos="CCONJ"))
    editor.goto(url("/lexicon/paradigm/new", lang="qac"))
    editor.get_by_label("Paradigm's id").fill("al-aux")
    editor.get_by_label("Model lemma").fill("cheval")
    editor.get_by_label("Forms:").fill("cheval Number=Sing\nchevaux")
    press(editor, "Find the operations")
    expect(editor.get_by_role("alert")).to_contain_text("line 2")
    editor.get_by_label("Forms:").fill("cheval Number=Sing\nchevaux\tNumber=Plur")
    press(editor, "Find the operations")
    editor.get_by_label("Lemma to preview").fill("canal")
    press(editor, "Preview the forms")
    expect(editor.locator("#preview tbody td")).to_have_text(["canal", "canaux"])
    press(editor, "Save")

    editor.get_by_role("link", name="Edit").click()
    press(editor, "+ cell")
    editor.keyboard.insert_text("Number=Dual")
    editor.get_by_label("Operations").last.fill("append(s)")
    press(editor, "Save")
    expect(editor.get_by_role("alert")).to_contain_text("unknown operator 'append'")
    editor.get_by_label("Operations").last.fill("removeAfter(2) addAfter(i)")
    press(editor, "Save")

    editor.get_by_role("link", name="New entry").click()
    editor.get_by_label("Lemma").fill("journal")
    editor.get_by_label("Part of speech").fill("NOUN")
    press(editor, "Save")
    expect(editor.locator("tbody td")).to_have_text(["journal", "journaux", "journi"])
    editor.get_by_role("link", name="al-aux").click()
    press(editor, "Delete")
    expect(editor.get_by_role("alert")).to_contain_text("journal")


def test_a_copy_of_a_stock_paradigm_has_the_same_cells(editor, lexicon):
    name = stored(lexicon, "قَالَ:VERB:u").entry.paradigm
    editor.goto(url("/lexicon/paradigm/edit", like=name))
    expect(editor.locator("#preview td").nth(1)).not_to_be_empty()
    press(editor, "Save")
    original, copy = (
        lexicon("GetParadigm", pb.GetParadigmRequest(id=one)).record for one in (name, f"{name}-copy")
    )
    assert copy.paradigm.cells == original.paradigm.cells
    press(editor, "Delete")
    assert not lexicon("SearchParadigms", pb.SearchParadigmsRequest(text="-copy")).records


MARKUP = '<i id="x">a&amp;b</i>'


def lmf(name, *lemmas):
    entries = "".join(
        f"""<LexicalEntry><feat att="partOfSpeech" val="noun"/>
        <Lemma><feat att="writtenForm" val={quoteattr(lemma)}/></Lemma>
        <Sense><Definition><feat att="text" val={quoteattr(MARKUP)}/></Definition></Sense></LexicalEntry>"""
        for lemma in lemmas
    )
    text = f'<LexicalResource><Lexicon><feat att="language" val="qad"/>{entries}</Lexicon></LexicalResource>'
    return {"name": name, "mimeType": "text/xml", "buffer": text.encode()}


def upload(page, button, *files):
    page.get_by_label("Files").set_input_files(files)
    press(page, button)


def test_files_are_imported_with_a_report_stay_text_and_are_exported(editor):
    files = lmf("one.xml", MARKUP, "tak"), lmf("two.xml", "tak")
    editor.goto("/lexicon/transfer")
    upload(editor, "Import", files[0], {**files[1], "buffer": files[1]["buffer"][:-30]})
    expect(editor.get_by_role("alert")).to_contain_text("two.xml")
    upload(editor, "Try without saving", *files)
    expect(editor.get_by_role("status")).to_contain_text("nothing was saved. Entries: 2 new")
    upload(editor, "Import", *files)
    expect(editor.get_by_role("status")).to_contain_text("2 new")
    expect(editor.get_by_label("Merge report").locator(".badge.merged")).to_be_visible()

    for link in ("Browse qad", MARKUP, "Inflect", MARKUP):
        editor.get_by_role("main").get_by_role("link", name=link).first.click()
        expect(editor.get_by_text(MARKUP).first).to_be_visible()
        expect(editor.locator("#x")).to_have_count(0)
    editor.goto(url("/lexicon/edit", lang="qad", id=f"{MARKUP}:NOUN"))
    expect(editor.get_by_label("Lemma")).to_have_value(MARKUP)

    editor.goto(url("/lexicon/transfer", lang="qad"))
    editor.get_by_label("Format").select_option("tsv")
    with editor.expect_download() as download:
        editor.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "wazn-qad.tsv"
    assert "tak\t" in download.value.path().read_text()


def test_an_import_needs_the_token(page):
    page.goto("/lexicon/transfer")
    upload(page, "Import", lmf("one.xml", "tik"))
    expect(page.get_by_role("alert")).to_contain_text("needs the lexicon's token")
