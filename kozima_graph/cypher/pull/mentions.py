"""The references of a network of meanings, put together again from its links and its mentions."""

from itertools import repeat
from typing import Any

import numpy as np

from kozima_graph.cypher.pull.values import NonsenseError, origins, places, texts
from kozima_graph.model.glosseme import DEFINITION
from kozima_graph.model.network import Network, References, Strings, owners_of, ranks_in, starts_of

# What stands for a list that is missing: the phrase, origin, head, rank and unit of each mention.
_USUAL = ("", DEFINITION, False, None, 1)


def references_of(network: Network, names: list[str], mentions: list[list[Any]]) -> References:
    """Every link is a reference, so an edit of the links changes the references too.

    `names` are those of all the entries. `mentions` has the parallel lists of each unit of the
    nodes, and then of each extra word. A mention of a meaning that is gone is left out.
    """
    starts = network.dictionary.unit_starts
    node_units, extras = len(network.unit_thickness), np.arange(network.node_count, len(names))
    entries = np.append(owners_of(network.unit_starts), extras)
    columns: list[list[Any]] = [[] for _ in range(1 + len(_USUAL))]
    sizes = []
    for entry, lists in zip(entries.tolist(), mentions, strict=True):
        sizes.append(size := len(lists[0]) if isinstance(lists[0], list) else 0)
        for column, own, usual in zip(columns, lists, ("", *_USUAL), strict=True):
            if own is not None and not (isinstance(own, list) and len(own) == size):
                raise NonsenseError(repr(names[entry]), "has lists of mentions of unequal lengths")
            column += own or [usual] * size
    named, phrases, kinds, heads, ranks, unit_ranks = columns
    holders = owners_of(starts_of(sizes))

    def owner(at: int) -> str:
        return f"a mention of {names[entries[holders[at]]]!r}"

    entry_of = dict(zip(names, range(len(names)), strict=True))
    targets = np.fromiter(map(entry_of.get, texts(named, "name", owner), repeat(-1)), np.int32)
    first_units = np.append(np.arange(node_units), starts[extras])[holders]
    named_units = first_units + places(unit_ranks) - 1
    kept = np.flatnonzero(
        (targets >= 0) & (named_units >= first_units) & (named_units < starts[entries[holders] + 1])
    )
    units, own_ranks = named_units[kept].astype(np.int64), places(ranks)[kept]

    # A mention's rank counts the unit's links too, which keep their order in the gaps.
    order = np.lexsort((own_ranks, units))
    kept, units = kept[order], units[order]
    links_before = own_ranks[order] - ranks_in(units)
    link_units = owners_of(network.link_starts)
    every_unit = np.append(link_units, units)
    order = np.lexsort((np.append(ranks_in(link_units), links_before + 0.5), every_unit))
    return References(
        starts_of(np.bincount(every_unit, minlength=starts[-1])),
        np.append(network.link_targets, targets[kept])[order],
        (network.link_phrases + Strings.of(texts(phrases, "phrase", owner)).take(kept)).take(order),
        np.append(network.link_origins, origins(kinds, owner)[kept])[order],
        np.append(network.link_in_head, np.fromiter(map(bool, heads), bool)[kept])[order],
    )
