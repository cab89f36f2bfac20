"""Slurs and obscenities are masked until the switch shows them."""

import re

from kozima_graph import Dashboard, Paradigme
from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.model.glosseme import Entry, Glosseme, Unit
from tests.fixtures.dashboard import Tab
from tests.fixtures.neo4j_networks import entry

# One word is on the project's list, and the dictionary labels a made-up word and a phrase.
RUDE = re.compile(r"turd|zorb|mud foot", re.IGNORECASE)
# All that a person can be shown: text, tooltips, the charts' hidden labels and the graph's canvas.
EVERYTHING = """async () => JSON.stringify([
    document.body.textContent,
    [...document.querySelectorAll("[title]")].map((one) => one.title),
    [...document.querySelectorAll(".js-plotly-plot")].map((c) => c.data?.map((t) => t.hovertext)),
    (await import("./graph.js")).network.body.data.nodes.map((node) => node.label),
])"""


def rude_network():
    def labelled(word, text):
        return Entry(word, "n", (Unit(text, (), text, labels=("offensive",)),), significance=0.5)

    entries = (
        entry("dung", "n", "Turds, of a farm"),
        entry("turd", "n", "dung"),
        entry("farm", "n", "dung, zorb"),
        entry("farmer", "n", "zorb, mud foot"),
        labelled("zorb", "a farmer"),
        labelled("mud foot", "farmer on a farm"),
        entry("mud", "n", "dung"),
    )
    return build_network(Glosseme(entries)).network


def test_offensive_words_are_masked_everywhere_but_where_they_were_typed(bench, toy, page):
    def shown():
        return {word.lower() for word in RUDE.findall(page.evaluate(EVERYTHING))}

    bench.load(rude_network())
    found = Paradigme(bench.database.snapshot(bench.name)).offensive()
    assert found.words == ["mud foot", "turd", "turds", "zorb"]
    assert found.nodes == ["mud_foot_1", "zorb_1"]
    with Dashboard(bench.database, network=bench.name, port=0, warm=False) as dashboard:
        tab = Tab(page, dashboard)
        tab.activate("farm")
        tab.press("#save", "Save")
        assert {"z••• n", "t••• n", "m•• f••• n", "mud n"} <= set(tab.labels("activity"))
        tab.click_label("activity", "z••• n")
        tab.press("#node", "Cypher")
        assert shown() == set()
        tab.press("#query", "Close")
        assert page.is_hidden("#query")

        # While another network's answer is on its way, this one's is drawn with its own list.
        held = []
        with tab.intercepting("look", lambda route: held.append(route)):
            with page.expect_request("**/api/look"):
                page.select_option("#network", toy.name)
            page.locator("#activity .annotation-text-g").first.click()
            page.locator("#node[data-node=farm_1]").wait_for()
            assert shown() == set()
            held[0].continue_()
            tab.settle()
        page.select_option("#network", bench.name)
        tab.settle()

        tab.activate("dung xyzzy", "farm xyzzy")
        assert "•••" in page.text_content("#partners")
        assert shown() == set()
        # A harmless word is masked in a partner's reason, if its chain takes an offensive meaning.
        pair = {"reason": "by mud", "chain": {"nodes": ["zorb_1"], "words": ["mud"]}}
        mask = "async (pair) => (await import('./masks.js')).masked(pair).reason"
        assert page.evaluate(mask, pair) == "by m••"
        tab.activate("dung", "farm")
        assert "dung z•••" in tab.text("#overlap")
        assert shown() == set()
        tab.activate("zorbb")
        assert "Did you mean z•••?" in tab.text("#problem")

        tab.activate("Zorbs")
        assert shown() == {"zorb"}
        page.get_by_role("switch").check()
        tab.settle()
        assert shown() == {"zorb", "turd", "mud foot"}
