"""Two texts' scores, with the chains of definitions behind them."""

from typing import Any

from kozima_graph import Database, InputError, Paradigme, UnknownWordError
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
    """Each measure's explanation of two texts, with a panel of its chains.

    `align` is among the measures only if both texts have several words.
    The engine finds the chains, and the panel's query fetches them from the graph.
    """
    measures, panels = {}, {}
    by_words = ("align",) if all(_has_several_words(paradigme, text) for text in texts) else ()
    for measure in (*_MEASURES, *by_words):
        found = paradigme.explain(*texts, measure, _CHAINS_SHOWN, context=contexts)
        measures[measure] = found.as_dict()
        panels[measure] = CHAINS.answer(database.query, {}, network=network, **_in_graph(found))
    return {"measures": measures, "panels": panels}


def _has_several_words(paradigme: Paradigme, text: str) -> bool:
    """A phrase that the dictionary lists, such as `ice cream`, is one word."""
    try:
        paradigme.entries(text)
    except InputError as error:
        return not isinstance(error, UnknownWordError)
    return False


def _in_graph(found: Explanation) -> dict[str, list[Any]]:
    chains = [*found.chains, *(pair.chain for pair in found.pairs if pair.chain)]
    nodes = [node for chain in chains for node in chain.nodes]
    nodes += [shared.node for shared in found.shared]
    steps = (
        (mention.node, mention.definition, mention.named)
        for chain in chains
        for mention in chain.mentions
    )
    return {"nodes": list(dict.fromkeys(nodes)), "steps": list(map(list, dict.fromkeys(steps)))}
