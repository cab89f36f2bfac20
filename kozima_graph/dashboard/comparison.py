"""Two texts' scores, with the chains of definitions behind them."""

from typing import Any

from kozima_graph import Database, Paradigme
from kozima_graph.dashboard.panels import CHAINS, Answer
from kozima_graph.results import Explanation

_MEASURES = ("overlap", "sigma")
_CHAINS_SHOWN = 3


def compared(
    paradigme: Paradigme,
    database: Database,
    network: str,
    texts: tuple[str, str],
    contexts: tuple[str | None, str | None],
) -> Answer:
    """Both measures' explanations of two texts, each with a panel of its chains.

    The engine finds the chains, and the panel's query fetches them from the graph.
    """
    measures, panels = {}, {}
    for measure in _MEASURES:
        found = paradigme.explain(*texts, measure, _CHAINS_SHOWN, context=contexts)
        measures[measure] = found.as_dict()
        panels[measure] = CHAINS.answer(database.query, {}, network=network, **_in_graph(found))
    return {"measures": measures, "panels": panels}


def _in_graph(found: Explanation) -> dict[str, list[Any]]:
    nodes = [node for chain in found.chains for node in chain.nodes]
    nodes += [shared.node for shared in found.shared]
    steps = (
        (mention.node, mention.definition, mention.named)
        for chain in found.chains
        for mention in chain.mentions
    )
    return {"nodes": list(dict.fromkeys(nodes)), "steps": list(map(list, dict.fromkeys(steps)))}
