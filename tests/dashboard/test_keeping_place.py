"""The page keeps what the user chose and typed, and shows the result of each action."""

import pytest

from kozima_graph import Dashboard
from tests.dashboard.river_and_money import river_and_money
from tests.fixtures.dashboard import Tab


@pytest.fixture(scope="module")
def dashboard(module_bench):
    module_bench.load(river_and_money())
    with Dashboard(
        module_bench.database, network=module_bench.name, port=0, warm=False
    ) as dashboard:
        yield dashboard


def test_the_chosen_node_and_the_drafts_stay(dashboard, page):
    tab = Tab(page, dashboard)
    tab.activate("river")
    tab.click_in_graph("fish_1")
    tab.click_label("activity", "land n")
    tab.reload()
    assert tab.text("#headword") == "land n"
    tab.back()
    assert tab.text("#headword") == "fish n"

    # Back takes an error away with it.
    with tab.cut_off("node"):
        tab.click_label("activity", "water n")
    assert page.is_visible("#problem")
    tab.back()
    assert page.is_hidden("#problem")

    # A failed question for the node leaves neither the old charts nor the old card.
    with tab.cut_off("node"):
        tab.activate("money")
    assert tab.labels("activity")[0] == "money n"
    assert page.is_hidden("#node")
    tab.press("#problem", "Try again")
    assert tab.text("#headword") == "money n"

    tab.press("header", "Context")
    drafts = {"#text": "boat", "#other": "oar", "#context": "row the boat", "#save input": "cash"}
    for field, text in drafts.items():
        page.fill(field, text)
    page.get_by_label("relative share").check()
    tab.settle()
    assert {field: page.input_value(field) for field in drafts} == drafts
    tab.back()
    tab.back()
    assert (tab.text("#heading h1"), tab.text("#headword")) == ("river", "fish n")
    drafts["#save input"] = "river"  # the other name was for another pattern
    assert {field: page.input_value(field) for field in drafts} == drafts
    tab.press("header", "Context")
    tab.press("header", "Activate")
    assert (tab.text("#meanings"), page.input_value("#context")) == ("", "row the boat")


def test_a_suggestion_replaces_one_word_and_like_texts_are_told_apart(dashboard, page):
    def fields():
        return page.input_value("#text"), page.input_value("#other")

    tab, start = Tab(page, dashboard), "the fish in the water of the river by the land and the"
    tab.activate("boat rivrebank", "Rivre, monye")
    tab.press("#problem", "river")
    assert fields() == ("boat rivrebank", "river, monye")
    tab.press("#meanings", "money")
    assert fields() == ("boat rivrebank", "river, money")

    tab.activate(f"{start} boat", f"{start} bank")
    assert page.locator("#common .legendtext").all_text_contents() == ["…boat", "…bank"]
    assert tab.text("#heading h1") == "…boat and …bank"
    assert page.locator("#ways button").all_inner_texts()[:2] == ["…boat alone", "…bank alone"]

    tab.press("#views", "Text")
    page.fill("#pasted", "<h1>Fish &amp; <b>wat</b>er</h1><script>loan()</script><p>A boat.</p>")
    tab.press("#paste", "Read")
    assert " ".join(page.locator(".prose").all_inner_texts()).split() == (
        ["Fish", "&", "water", "A", "boat."]
    )
    assert page.locator(".prose .word").all_inner_texts() == ["Fish", "water", "boat"]
    page.locator(".prose .word").last.click()
    tab.reload()
    assert (tab.text("#sense h2"), tab.text("#headword")) == ("boat n", "boat n")
