"""A dictionary of two topics that only `bank` joins, and a text that goes from one to the other."""

from functools import cache

from kozima_graph.loader.linking.assembly import build_network
from kozima_graph.model.glosseme import Entry, Glosseme, Source, Unit
from tests.fixtures.neo4j_networks import entry

OF_MONEY, OF_RIVER, RARE = "firm money loan", "land river water", "row oar boat"
MARKUP = '<b id="planted">bold</b><img src=x onerror="document.title=1">'

# Before each `bank` are letters that fold to two, lose an accent, or take two UTF-16 units.
RIVER = "Œuf café 🐟 fish swim in the river.\nThe boat is on the water by the bank of the river. "
MONEY = "Money 🪙 pays the loan. The firm has a debt to the bank for a loan of money."


def _unit(definition, source="pocket", **facts):
    return Unit(definition, (), definition, source=source, **facts)


@cache
def river_and_money():
    senses = _unit(OF_MONEY, sense="bank.1", labels=("finance", "<u>x</u>")), _unit(OF_RIVER)
    rare = _unit(RARE, sense="bank.3", labels=("nautical", "dated"), weight=0)
    plain = {
        "river": "water land fish",
        "water": "river fish",
        "fish": "water river",
        "land": "river",
        "boat": "water oar",
        "oar": "boat row",
        "row": "oar",
        "money": "loan debt",
        "debt": "money loan",
        "firm": "money",
        "<i>coin</i>": f"money {MARKUP}",
        "island": "xyzzy",
    }
    entries = (
        Entry("bank", "n", senses, significance=0.5),
        Entry("bank", "n", (rare,), extra=True, significance=0.5),
        Entry("loan", "n", (_unit("money debt"), _unit("debt", "ledger")), significance=0.5),
        *(Entry(word, "n", (_unit(text),), significance=0.5) for word, text in plain.items()),
        entry("trout", "n", "river fish", extra=True),
    )
    return build_network(Glosseme(entries, sources=(Source("pocket"), Source("ledger")))).network
