"""The page, in headless Chromium, on real Neo4j."""

import re

import pytest

from kozima_graph import Dashboard, Paradigme
from tests.dashboard.river_and_money import MARKUP
from tests.fixtures.dashboard import Tab
from tests.fixtures.neo4j_networks import MEANINGS, entry, network_of_meanings, toy_network


@pytest.fixture(scope="module")
def toy(module_bench):
    module_bench.load(toy_network(entry("<i>rose</i>", "<u>n</u>", f"red, {MARKUP}")))
    return module_bench


@pytest.fixture
def tab(toy, page):
    with Dashboard(toy.database, network=toy.name, port=0, warm=False) as dashboard:
        tab = Tab(page, dashboard)
        with tab.answering(accept=True):
            yield tab
    for pattern in toy.database.patterns(network=toy.name):
        toy.database.delete_pattern(pattern.name, network=toy.name)


def swiped_over(page, selector):
    """How far the page scrolls when a finger moves up from the middle of an element."""
    page.locator(selector).evaluate("(one) => one.scrollIntoView({ block: 'center' })")
    before, browser = page.evaluate("scrollY"), page.context.new_cdp_session(page)
    for kind, y in [("Start", 400), *(("Move", y) for y in range(370, 190, -30)), ("End", None)]:
        points = [{"x": 180, "y": y}] if y else []
        browser.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    browser.detach()
    page.evaluate("new Promise(requestAnimationFrame)")
    return page.evaluate("scrollY") - before


def test_from_a_description_to_a_synonym_and_a_comparison(wordnet_in_neo4j, page, blocked_requests):
    with Dashboard(wordnet_in_neo4j, port=0, warm=False) as dashboard:
        tab = Tab(page, dashboard)
        tab.activate("red alcoholic drink")
        paradigme = Paradigme(wordnet_in_neo4j.snapshot())
        leading = [row.word for row in paradigme.activate("red alcoholic drink").top(12)]
        assert [label.rpartition(" ")[0] for label in tab.labels("activity")] == leading
        assert page.locator("#rise .scatterlayer .trace").count() == 10

        tab.click_label("activity", "red adj")
        assert tab.text("#headword") == "red adj"
        assert "Listed with red: chromatic" in tab.text("#referant")
        assert "Broader terms for red" not in tab.text("#referant")

        tab.activate("vino")
        assert "fermented juice (of grapes especially)" in tab.text("#defined")
        tab.click_in_graph(paradigme.entries("vino")[0].node)
        assert tab.text("#headword") == "wine n"
        assert "fermented juice (of grapes especially)" in tab.text("#definitions")
        why = tab.text("#referant")
        assert "Definition of wine: fermented juice (of grapes especially)" in why
        assert "Broader terms for wine: alcohol" in why
        assert "Terms related to wine: grape, negus, winy, vinous, wine, vinify" in why
        assert "grapes" in page.locator("#referant mark").all_inner_texts()
        assert page.locator("#node :is(#referant, #refere) > li:not(:has(mark))").count() == 0
        assert not re.search(r"\w_\d", tab.text("#node"))
        assert all(term in tab.text("#node") for term in ("how rare the word", "thicker link"))
        tab.press(".sides", "Show more")
        assert page.locator("#refere li").count() > 14
        first_user = page.locator("#refere button span").first
        word = first_user.inner_text()
        first_user.click()
        tab.settle()
        assert tab.text("#headword").startswith(word)

        tab.activate("red alcoholic drink", "beer")
        assert tab.text("#overlap-score strong") == (
            f"{paradigme.similarity('red alcoholic drink', 'beer', 'overlap'):.3f}"
        )
        assert "The quotations are from wordnet." in tab.text("#sigma")
        assert {"red adj", "beer n"} <= set(tab.labels("differences"))
        assert len(tab.labels("common")) > 1
        assert page.locator("#common .legendtext").all_text_contents() == [
            "red alcoholic drink",
            "beer",
        ]

        page.set_viewport_size({"width": 1280, "height": 800})
        page.locator("#sigma button.step").last.click()
        tab.settle()
        assert tab.is_in_view("#units [aria-current]")
        assert tab.is_in_view("#headword")
        assert tab.is_in_view(":focus")

        page.set_viewport_size({"width": 360, "height": 740})
        tab.activate("red alcoholic drink")
        assert page.locator("#indirect .point").first.bounding_box()["width"] > 80
        page.locator("#activity .annotation").first.focus()
        tab.keys("ArrowDown", "Enter")
        assert tab.is_in_view("#headword:focus")
        tab.keys("Escape")
        assert tab.is_in_view("#activity .annotation:focus")
        assert swiped_over(page, "#graph canvas") > 100
    assert blocked_requests == []


def test_any_word_opens_on_its_meanings(bench, page):
    medic, scholar, game, doll = (MEANINGS[m][1] for m in ("medic", "scholar", "*game", "*doll"))
    bench.load(network_of_meanings())
    with Dashboard(bench.database, network=bench.name, port=0, warm=False) as dashboard:
        tab = Tab(page, dashboard)
        tab.activate("puppet")
        assert tab.text("#defined li") == f"puppet.n.01 {doll} doll · not in the graph"
        assert tab.labels("activity")[0] == "person n"

        tab.activate("doctor")
        assert page.locator("#defined .gloss").all_inner_texts() == [medic, scholar, game]
        page.locator("#defined button", has_text=scholar).click()
        tab.settle()
        assert page.input_value("#text") == "doctor.n.02"
        tab.click_in_graph("doctor_2")
        page.click("#others summary")
        assert page.locator("#others .gloss").all_inner_texts() == [f"n {medic}", f"n {game}"]
        tab.press("#others", f"n {medic}")
        assert tab.text("#definitions .gloss") == medic
        assert tab.text("#synonyms") == "Also called physician"

        tab.activate("physician xyzzy")
        assert page.locator("#defined").is_hidden()
        tab.press("#save", "Save")
        bench.load(network_of_meanings(MEANINGS | {"heal": ("heal", "to forgive", "person")}))
        page.reload()
        tab.settle()
        assert "Skipped, as not in the dictionary: xyzzy" in tab.text("#reading")
        assert "no longer has their meanings: 1 of its nodes" in tab.text("#reading")

        tab.press("#views", "Text")
        page.fill("#pasted", "Physician, heal.")
        tab.press("#paste", "Read")
        assert (tab.text("#sense h2"), tab.text("#headword")) == ("physician n", "doctor n")


def test_markup_shows_as_text(tab):
    tab.activate("bloodless")
    assert "Guessed: bloodless as blood" in tab.text("#reading")
    page, text = tab.page, f"<s>red</s> {MARKUP}"
    tab.activate(text, "<b>wine</b>")
    assert page.locator("#heading h1").text_content().endswith(" and <b>wine</b>")
    assert "Skipped, as not in the dictionary" in tab.text("#reading")
    assert "<b>wine</b>" in page.locator("#differences .legendtext").all_text_contents()

    tab.activate(text)
    assert page.locator("#heading h1").text_content() == text
    tab.click_label("activity", "<i>rose</i> <u>n</u>")
    assert tab.text("#headword") == "<i>rose</i> <u>n</u>"
    assert MARKUP in tab.text("#definitions")

    page.get_by_label("Name to save under").fill(MARKUP)
    tab.press("#save", "Save")
    assert page.locator("#saved li b").text_content() == MARKUP
    tab.press("#activity", "Cypher")
    assert MARKUP in tab.text("#query pre")
    assert page.locator("#planted, main img, dialog img, s, u").count() == 0


def test_patterns_are_saved_compared_and_deleted(tab, toy):
    for text in ("wine", "fire"):
        tab.activate(text)
        tab.press("#save", "Save")
    assert [pattern.name for pattern in toy.database.patterns(network=toy.name)] == ["fire", "wine"]
    tab.press("#saved li:has(b:text-is('wine'))", "Compare")
    assert tab.text("#reading") == "Saved as “fire” | Saved as “wine”"
    tab.press("#saved li:has(b:text-is('fire'))", "Delete")
    assert [pattern.name for pattern in toy.database.patterns(network=toy.name)] == ["wine"]
    assert tab.text("#reading") == "Read as fire | Saved as “wine”"
    tab.press("#saved", "Open")
    assert tab.text("#heading h1") == "wine"


def test_every_panel_shows_its_query_and_a_copied_one_runs(tab, toy):
    page = tab.page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])

    def queries(*texts):
        tab.activate(*texts)
        for button in page.get_by_role("button", name="Cypher").all():
            button.dispatch_event("click")
            yield tab.text("#query pre").split()[1].rstrip(":")
            page.keyboard.press("Escape")

    node = "definitions referant refere"
    assert " ".join(queries("red")) == f"leading indirect rise graph classes {node} saved"
    assert " ".join(queries("red", "wine")) == f"chains chains {node} differences common saved"
    assert toy.database.patterns(network=toy.name) == []

    tab.press("#common", "Cypher")
    tab.press("#query", "Save and copy")
    page.get_by_text("Copied.").wait_for()
    found = toy.cypher(page.evaluate("navigator.clipboard.readText()"))
    nodes = page.locator("#query td button").all_text_contents()
    assert [row["node"] for row in found] == nodes != []


def test_the_address_keeps_the_view_and_a_narrow_window_fits(tab):
    page = tab.page
    tab.activate("red", "wine")
    page.get_by_label("relative share").check()
    tab.settle()
    tab.activate("fire")
    page.go_back()
    page.get_by_role("heading", name="red and wine").wait_for()
    page.set_viewport_size({"width": 360, "height": 740})
    page.reload()
    tab.settle()
    assert tab.text("#heading h1") == "red and wine"
    assert page.locator("#common .bartext").first.text_content().endswith("×")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
