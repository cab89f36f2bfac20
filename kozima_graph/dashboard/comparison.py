"""Two texts' scores, with the chains of definitions behind them."""

from typing import Any

from kozima_graph import Database, Paradigme
from kozima_graph.dashboard.panels import CHAINS, Answer
from kozima_graph.results import Chain, Explanation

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
        measures[measure] = {
            **_plain(found),
            "chains": list(map(_chain, found.chains)),
            "shared": list(map(_plain, found.shared)),
            "senses": [list(map(_plain, senses)) for senses in found.senses],
        }
        panels[measure] = CHAINS.answer(database.query, {}, network=network, **_in_graph(found))
    return {"measures": measures, "panels": panels}


def _plain(row: Any) -> Answer:
    """A row's fields, and its further attributes."""
    return {**row._asdict(), **getattr(row, "__dict__", {})}


def _chain(chain: Chain) -> Answer:
    return {**_plain(chain), "mentions": list(map(_plain, chain.mentions))}


def _in_graph(found: Explanation) -> dict[str, list[Any]]:
    nodes = [node for chain in found.chains for node in chain.nodes]
    nodes += [shared.node for shared in found.shared]
    steps = (
        (mention.node, mention.definition, mention.named)
        for chain in found.chains
        for mention in chain.mentions
    )
    return {"nodes": list(dict.fromkeys(nodes)), "steps": list(map(list, dict.fromkeys(steps)))}
