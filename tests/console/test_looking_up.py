"""The pages that change nothing, in Chromium."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from tests.console.consoles import request, url


def style(locator, name):
    return locator.evaluate("(element, name) => getComputedStyle(element)[name]", name)


def test_a_text_is_analysed_by_keyboard_and_has_its_url(page):
    page.goto("/")
    expect(page.get_by_label("Text to analyse")).to_be_focused()
    page.keyboard.insert_text("وسيكتبونها في المدرسة")
    for key in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".word")).to_have_count(3)
    assert parse_qs(urlsplit(page.url).query) == {"lang": ["ar"], "text": ["وسيكتبونها في المدرسة"]}

    first, _, last = page.locator(".word > summary").all()
    segments = first.locator(".segmented > span")
    expect(segments).to_have_text(["وَ", "سَ", "يَكْتُبُونَ", "هَا"])
    assert len({style(segment, "color") for segment in segments.all()}) == 3
    assert first.bounding_box()["x"] > last.bounding_box()["x"]
    assert float(style(segments.first, "fontSize").removesuffix("px")) >= 24

    last.press("Enter")
    readings = page.locator(".readings:visible")
    expect(readings.locator("li").first).to_contain_text("مَدْرَسَة")
    scores = [float(score.replace("−", "-")) for score in readings.locator(".score").all_inner_texts()]
    assert len(scores) > 1 and scores == sorted(scores, reverse=True)


def test_a_foreign_phrase_keeps_its_order_inside_arabic(page):
    page.goto(url("/analyze", text="قرأ New York Times 2024 أمس."))
    expect(page.locator(".other")).to_have_text(["New York Times 2024", "."])


def test_a_text_too_long_for_a_url_is_analysed_and_a_longer_one_is_kept(console):
    reply = request(console.address, "/analyze", {"text": "كتب " * 500})
    assert reply.status == 200 and "500 words" in reply.text
    reply = request(console.address, "/analyze", {"text": "كتب " * 3000})
    assert reply.status == 413 and "10,000 at most" in reply.text and "كتب " * 2999 in reply.text


def test_french_has_contractions_and_compounds(page):
    page.goto(url("/analyze", lang="fr", text="du sel et des pommes de terre"))
    expect(page.locator(".readings:visible .segmented", has_text="de + le").first).to_be_visible()
    expect(page.get_by_label("Compounds").locator(".lemma", has_text="pomme de terre")).to_be_visible()


def test_a_form_of_the_table_shows_its_steps_and_the_root_its_family(page):
    page.goto("/inflect")
    page.get_by_label("Lemma", exact=True).fill("قَالَ")
    page.keyboard.press("Enter")
    row = page.get_by_role("table").first.get_by_role("row").filter(has=page.get_by_text("هم", exact=True))
    expect(row.get_by_role("cell").nth(0)).to_have_text("قَالُوا")
    row.get_by_role("link", name="يَقُولُونَ", exact=True).click()
    steps = page.locator(".steps li")
    expect(steps.first).to_have_text("lemma قَالَ")
    expect(steps.last).to_have_text(re.compile(r"\w+\(.+\) يَقُولُونَ"))
    page.get_by_role("link", name="Whole table").click()
    page.get_by_role("link", name="قول", exact=True).click()
    page.locator(".family").get_by_text("مَقَالَة").first.click()
    expect(page.get_by_role("link", name="مَقَالَتَانِ", exact=True).first).to_be_visible()


def test_variants_rare_forms_and_guesses_are_marked(page):
    page.goto(url("/inflect", lemma="مَدَّ", pos="VERB", features="Mood=Jus"))
    expect(
        page.locator("td .variant", has_text="يَمْدُدْ").or_(page.locator("td .variant", has_text="يَمُدَّ"))
    ).not_to_have_count(0)
    page.goto(url("/inflect", lemma="كَرُمَ", pos="VERB"))
    expect(page.locator(".form.rare")).to_have_count(0)
    page.get_by_role("link", name="Passive").click()
    expect(page.locator(".form.rare").first).to_have_text("كُرِمَ")
    page.goto(url("/inflect", lemma="شَغْبَطَ"))
    expect(page.locator(".badge")).to_have_text("guess")
    page.get_by_role("link", name="شَغْبَطْنَا", exact=True).click()
    expect(page.locator(".steps li").last).to_contain_text("شَغْبَطْنَا")


def test_translation_stands_beside_its_source_with_alternatives(page):
    page.goto("/translate")
    page.get_by_label("Tunisian").fill("ما كتبتش")
    page.get_by_role("button", name="Translate").click()
    translation = page.get_by_label("Translation")
    expect(translation).to_contain_text(re.compile("ك.?ت.?ب"))
    assert translation.bounding_box()["y"] == page.locator("main form").bounding_box()["y"]
    assert page.locator(".candidates > li").count() > 1
    page.locator(".candidates summary").first.click()
    expect(page.locator(".steps li").first).to_be_visible()
    page.get_by_role("link", name="Swap languages").click()
    expect(translation).to_contain_text("Tunisian")
    expect(translation).to_contain_text("ش")


def test_search_finds_an_entry_by_a_form_and_turns_pages(page):
    page.goto("/lexicon")
    page.get_by_label("Inflected form").fill("يستقبلون")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="اِسْتَقْبَلَ").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("اِسْتَقْبَلَ")
    page.get_by_role("link", name=re.compile("^verb")).click()
    expect(page.get_by_text("addAfter").first).to_be_visible()
    page.get_by_role("link", name=re.compile(r"\d entries")).click()
    lemmas = page.locator("tbody td:first-child")
    expect(lemmas).to_have_count(50)
    first_page = set(lemmas.all_inner_texts())
    page.get_by_role("link", name="Next page").click()
    expect(page.get_by_role("link", name="First page")).to_be_visible()
    assert lemmas.count() and first_page.isdisjoint(lemmas.all_inner_texts())


def test_a_count_of_the_statistics_leads_to_its_entries(page):
    page.goto("/lexicon/statistics")
    row = page.get_by_role("row").filter(has=page.get_by_role("link", name="hollow", exact=True))
    count = row.get_by_role("cell").last.inner_text()
    row.get_by_role("link").click()
    expect(page.get_by_role("status")).to_contain_text(f"{count} entries")


def test_exercises_are_the_same_at_one_url_and_are_checked(page):
    page.goto(url("/practise", seed=7, tense="Aspect=Perf|Voice=Act", **{"class": "hollow"}))
    questions = page.locator(".exercises label")
    asked = questions.all_inner_texts()
    assert len(asked) == 6 and all("active perfect" in question for question in asked)
    page.reload()
    assert questions.all_inner_texts() == asked
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_role("status")).to_have_text("0 of 6 right.")

    right = page.locator(".exercises p > a:first-of-type").all_inner_texts()
    typed = [right[0], re.sub("[\u064b-\u0652]", "", right[1]), right[2] + "ك"]
    for answer, box in zip(typed, page.locator(".exercises").get_by_role("textbox").all(), strict=False):
        box.fill(answer)
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_have_text("2 of 6 right.")
    expect(page.locator(".exercises .badge")).to_contain_class(
        ["right", "unvowelled", "wrong", *["skipped"] * 3]
    )
    assert questions.all_inner_texts() == asked


PAGES = [
    url("/analyze", text="وسيكتبونها للطلاب " + "w" * 200),
    url("/inflect", lemma="اِسْتَقْبَلَ"),
    url("/inflect/form", lemma="قَلَم", pos="NOUN", cell="Case=Gen|Definite=Def|Gender=Masc|Number=Plur"),
    url("/inflect/root", root="كتب"),
    url("/translate", text="باش نكتبو"),
    url("/lexicon", root="كتب", text="x", alphabetical=1),
    url("/lexicon/entry", id="قَالَ:VERB:u"),
    url("/lexicon/edit", id="قَالَ:VERB:u"),
    url("/lexicon/add", lemma="شَغْبَطَ", pos="VERB"),
    "/lexicon/paradigms",
    "/lexicon/paradigm/new",
    "/lexicon/paradigm/edit",
    "/lexicon/transfer",
    "/lexicon/history",
    "/lexicon/statistics",
    "/practise",
    "/sign-in",
]


def test_every_page_fits_a_phone_and_labels_its_controls(page):
    page.set_viewport_size({"width": 360, "height": 740})
    for address in PAGES:
        assert page.goto(address).status == 200, address
        overflow, unlabelled = page.evaluate(
            """[document.documentElement.scrollWidth - innerWidth,
                [...document.querySelectorAll('input:not([type=hidden]), select, textarea')]
                    .filter(control => !control.labels.length).map(control => control.name)]"""
        )
        assert overflow <= 0 and not unlabelled, address


@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        (url("/analyze", text="a", lang="xx"), 400, "xx"),
        (url("/inflect", lemma="كتب", features="Nmber=Plur"), 400, "Nmber"),
        (url("/inflect", lemma="كتب", entry="-1"), 400, "whole number"),
        (url("/inflect/form", lemma="كتب", cell="Case=Voc"), 400, "no form with the features"),
        (url("/translate", text="a", **{"from": "fr"}), 400, "aeb"),
        (url("/lexicon", origin="mine"), 400, "one of stock"),
        (url("/lexicon", page="x"), 400, "page"),
        (url("/lexicon/entry", id="nothing"), 404, "nothing"),
        (url("/lexicon/edit", suggestion="é"), 400, "damaged"),
        (url("/lexicon/export", format="pdf"), 400, "pdf"),
        (url("/practise", seed=1, tense="Tense=None"), 404, "no verb"),
        ("/nowhere", 404, "no page"),
    ],
)
def test_a_wrong_url_is_told_its_fault(console, address, status, cause):
    reply = request(console.address, address)
    assert reply.status == status
    assert cause in re.search('role="alert">(.*)</p>', reply.text)[1]
