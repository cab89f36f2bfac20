"""A word's nodes and its neighbourhood: in Python, and in the real Neo4j Browser."""

from collections import Counter
from urllib.parse import parse_qs, urlsplit

import pytest
from pytest import approx  # noqa: PT013

from kozima_graph import InputError, KozimaWarning, Paradigme, UnknownWordError, browser_file
from kozima_graph.connection import Connection
from kozima_graph.cypher.inspection.browser import browser_address
from tests.fixtures.neo4j_networks import toy_network

# `blood` is "red liquid", and is used in the first unit of red_1.
AROUND_BLOOD = {("blood_1", "liquid_1"), ("blood_1", "red_1"), ("red_1", "blood_1")}
DROP_FILE = """([target, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], 'kozima.grass'));
  for (const type of ['dragenter', 'dragover', 'drop'])
    target.dispatchEvent(new DragEvent(type, {dataTransfer, bubbles: true, cancelable: true}));
}"""


@pytest.fixture(scope="module")
def toy(module_bench):
    module_bench.load(toy_network())
    return module_bench


def show(toy, word):
    return toy.database.show(word, network=toy.name)


def test_show_gives_the_referant_of_figure_3(toy):
    adjective, noun = show(toy, "red")
    assert (adjective[:4], noun[:4]) == (("red_1", "red", "adj", 0.6), ("red_2", "red", "n", 0.6))
    first, second = adjective.referant
    assert first[:2] == (approx(2 / 3), "colour of blood")
    assert second[:2] == (approx(1 / 3), "colour of fire")
    assert second.links == (  # 2/4 : 1/5 : 1/2
        ("colour_1", approx(5 / 12), "head"),
        ("of_1", approx(2 / 12), "det"),
        ("fire_1", approx(5 / 12), "det"),
    )


def test_show_gives_the_refere(toy):
    (fire,) = show(toy, "fire")  # h·t is 1/3 · 5/12 in both of the units that use it
    assert fire.refere == (("orange_1", approx(0.5), "det"), ("red_1", approx(0.5), "det"))


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("RED", ["red_1", "red_2"]),
        (" Réd ", ["red_1", "red_2"]),
        ("red_2", ["red_2"]),
        ("red.n.01", ["red_2"]),
    ],
)
def test_show_takes_a_word_in_any_case_or_one_node(toy, typed, names):
    assert [node.name for node in show(toy, typed)] == names


def test_show_says_when_it_guesses(toy):
    with pytest.warns(KozimaWarning, match="'bloodless' is guessed to be 'blood'"):
        assert [node.name for node in show(toy, "bloodless")] == ["blood_1"]


def test_show_says_when_it_reads_a_form_as_its_root(toy):
    with pytest.warns(KozimaWarning, match="'geese' is read as 'goose'"):
        assert [node.name for node in show(toy, "geese")] == ["goose_1"]


def test_an_extra_word_has_definitions_and_no_links(toy):
    (claret,) = show(toy, "claret")
    assert claret.name is None
    assert [unit.definition for unit in claret.referant] == ["red wine", "colour of wine"]
    (alone,), relationships = toy.database.neighbourhood("claret", network=toy.name)
    assert (alone.label, alone.properties["headword"], relationships) == ("ExtraWord", "claret", ())


def test_show_refuses_what_is_no_word(toy):
    with pytest.raises(UnknownWordError, match=r"'ornage'.*Did you mean orange\?"):
        show(toy, "ornage")
    for typed in ("ornage", "fod", "lique", "rde"):
        with pytest.raises(UnknownWordError) as shown:
            show(toy, typed)
        with pytest.raises(UnknownWordError) as scored:
            Paradigme.open(toy.name, home=toy.home).similarity(typed, "red")
        assert shown.value.suggestions == scored.value.suggestions
    with pytest.raises(InputError, match="no word to show"):
        show(toy, " ")


def test_a_neighbourhood_as_plain_values(toy):
    nodes, relationships = toy.database.neighbourhood("blood", network=toy.name)
    assert Counter(node.label for node in nodes) == {"Word": 3, "Unit": 2, "Link": 3}
    start = {end: start for start, kind, end in relationships if kind != "REFERS_TO"}
    ends = {(start[start[link]], end) for link, kind, end in relationships if kind == "REFERS_TO"}
    assert ends == AROUND_BLOOD  # the reds tie, and the first name wins
    definitions = {node.properties["definition"] for node in nodes if node.label == "Unit"}
    assert definitions == {"red liquid", "colour of blood"}


def test_a_neighbourhood_has_the_size_asked_for(toy):
    nodes, _ = toy.database.neighbourhood("blood", network=toy.name, size=1)
    assert {node.id for node in nodes if node.label == "Word"} == {"blood_1", "liquid_1", "red_1"}
    with pytest.raises(InputError, match="size from 1"):
        toy.database.neighbourhood("blood", network=toy.name, size=0)


def test_a_neighbourhood_in_networkx(toy):
    networkx = pytest.importorskip("networkx")
    graph = toy.database.neighbourhood("blood", network=toy.name).to_networkx()
    path = networkx.shortest_path(graph, "red_1", "blood_1")
    assert [graph.nodes[node]["label"] for node in path] == ["Word", "Unit", "Link", "Word"]
    assert [graph.nodes[node]["thickness"] for node in path[1:3]] == approx([2 / 3, 10 / 17])
    assert graph.edges[path[2:]]["type"] == "REFERS_TO"


def test_a_neighbourhood_in_py2neo(toy):
    pytest.importorskip("py2neo")
    subgraph = toy.database.neighbourhood("blood", network=toy.name).to_py2neo()
    kinds = Counter(type(relationship).__name__ for relationship in subgraph.relationships)
    assert kinds == {"HAS_UNIT": 2, "HAS_LINK": 3, "REFERS_TO": 3}
    (link,) = (r.start_node for r in subgraph.relationships if r.end_node["name"] == "blood_1")
    assert link.has_label("Link")
    assert link["thickness"] == approx(10 / 17)


def test_the_address_for_browser_has_no_password(toy):
    url = toy.database.browser_url("blood", network=toy.name)
    assert toy.server.password not in url
    assert parse_qs(urlsplit(url).query)["dbms"] == [toy.server.uri.replace("//", "//neo4j@")]
    with pytest.raises(InputError, match="not Browser's address"):
        toy.database.browser_url("blood", network=toy.name, browser="file:///x")


def test_auras_browser_is_the_hosted_one(tmp_path):
    aura = Connection("neo4j+s://abc.databases.neo4j.io", "neo4j", "secret", None)
    other = Connection("neo4j+s://graph.example.org", "neo4j", "secret", None)
    assert browser_address(aura, tmp_path) == "https://browser.neo4j.io/"
    assert browser_address(other, tmp_path) == "https://graph.example.org:7473/browser/"


def test_browser_draws_the_summary_with_the_style_sheet(toy, page):
    page.set_default_timeout(60_000)
    page.goto(toy.database.browser_url("fire", network=toy.name, browser=toy.server.browser))
    page.get_by_test_id("password").fill(toy.server.password)
    page.get_by_test_id("connect").click()
    page.get_by_text("You are connected").first.wait_for()
    if not toy.server.is_local:  # which applies the sheet by itself
        sheet = browser_file("style")
        page.evaluate(DROP_FILE, [page.get_by_test_id("main").element_handle(), sheet])
    page.get_by_test_id("exportGraSSButton").wait_for(state="attached")
    page.get_by_test_id("editor-Run").first.click()
    page.locator("g.node", has_text="orange").wait_for()
    captions = ["".join(text.split()) for text in page.locator("g.node").all_text_contents()]
    assert sorted(captions) == ["fire(n)", "light(n)", "orange(n)", "red(adj)"]
    assert {"1.0", "0.14"} <= set(page.locator("g.relationship").all_text_contents())

    page.locator("g.node", has_text="fire").dblclick(force=True)  # its units are one step away
    page.locator("g.node", has_text="1. light").wait_for()
