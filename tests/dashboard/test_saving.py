"""No saved pattern is lost or mislabelled: by two tabs, a slow answer or a broken connection."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from kozima_graph import Database, Paradigme, PatternExistsError
from kozima_graph.connection import Connection
from tests.fixtures.dashboard import Tab, ask, request
from tests.fixtures.relay import Relay


@pytest.fixture
def stored(toy):
    """Gives the text of each saved pattern, by its name."""
    yield lambda: {one.name: one.text for one in toy.database.patterns(network=toy.name)}
    toy.cypher("MATCH (pattern:KozimaPattern {network: $network}) DETACH DELETE pattern")


def test_of_many_who_save_one_name_at_once_one_succeeds(toy, dashboard, stored):
    def save(text, **more):
        fields = {"network": toy.name, "name": "mine", "text": text, **more}
        return request(dashboard.url, "/api/save", fields).status

    texts = ["red", "wine", "fire", "food"]
    with ThreadPoolExecutor(len(texts)) as pool:
        statuses = list(pool.map(lambda text: save(text, replace="no"), texts))
    assert sorted(statuses) == [200, 409, 409, 409]
    assert stored() == {"mine": texts[statuses.index(200)]}
    assert save("goose", replace="perhaps") == 400
    assert (save("goose"), stored()) == (200, {"mine": "goose"})


def test_a_save_whose_answer_is_lost_does_not_clash_with_itself(toy, stored):
    red, relay = Paradigme(toy.database.snapshot(toy.name)).activate("red"), Relay(toy.server.uri)
    relay.drop_at(["create"], committed=True)
    with Database(Connection(relay.uri, toy.server.username, toy.server.password)) as database:
        database.save_pattern("mine", red, network=toy.name, replace=False)
        with pytest.raises(PatternExistsError, match="'red' is already saved as 'mine'"):
            database.save_pattern("mine", red, network=toy.name, replace=False)
    relay.close()
    assert (relay.drops, stored()) == ([], {"mine": "red"})


def test_saving_from_the_page(toy, dashboard, page, stored):
    tab = Tab(page, dashboard)

    def save_as(name):
        page.fill("#save input", name)
        tab.keys("Enter")

    # Another tab takes the name that this one has been offered.
    tab.activate("red")
    ask(dashboard, "save", network=toy.name, name="red", text="fire")
    with tab.answering(accept=False) as asked:
        save_as("red")
        tab.press("#activity", "Cypher")
        tab.press("#query", "Save and copy")
        page.get_by_text("Nothing was replaced").wait_for()
        tab.keys("Escape")
    assert ["'fire' is already saved as 'red'" in question for question in asked] == [True] * 2
    assert stored() == {"red": "fire"}
    with tab.answering(accept=True):
        save_as("red")
    assert (stored(), tab.text("h1:focus")) == ({"red": "red"}, "red")

    # A name is typed for a word that is not activated, and then for one that is on its way.
    tab.activate("food")
    page.fill("#text", "wine")
    save_as("drink")
    assert "has not been activated" in tab.text("#problem")
    tab.press("header", "Activate")
    assert (tab.text("#heading h1"), page.input_value("#save input")) == ("wine", "drink")
    page.fill("#save input", "")
    tab.activate("food")
    assert page.input_value("#save input") == "food"
    held = []
    with tab.intercepting("look", lambda route: held.append(route)):
        with page.expect_request("**/api/look"):
            tab.activate("wine", wait=False)
        page.fill("#save input", "drink")
        page.keyboard.press("Enter")
        assert page.is_disabled("#save button")
        held[0].continue_()
        tab.settle()
    assert (stored(), page.input_value("#save input")) == ({"red": "red"}, "drink")

    with tab.cut_off("save"):
        tab.keys("Enter")
    tab.press("#problem", "Try again")
    assert stored() == {"red": "red", "drink": "wine"}
    with tab.answering(accept=True), tab.cut_off("delete"):
        tab.press("#saved", "Delete")
    tab.press("#problem", "Try again")
    assert (stored(), tab.text("#saved :focus")) == ({"red": "red"}, "Open")
    tab.keys("Enter")
    assert tab.text("h1:focus") == "red"
    assert tab.is_in_view(":focus")

    # The warning and the context belong to the saved pattern, wherever it is opened from.
    tab.press("header", "Context")
    page.fill("#context", "an orange fruit for food")
    tab.activate("orange xyzzy")
    page.fill("#save input", "warned")
    with tab.answering(accept=False) as asked:
        page.evaluate("document.forms.save.requestSubmit(), document.forms.save.requestSubmit()")
        tab.settle()
    assert not asked
    tab.press("#saved li:has(b:text-is('red'))", "Open")
    tab.press("#saved li:has(b:text-is('warned'))", "Open")
    assert "Skipped, as not in the dictionary: xyzzy" in tab.text("#reading")
    assert "In its context, orange n is fruit" in tab.text("#meanings")
    assert page.input_value("#context") == "an orange fruit for food"
