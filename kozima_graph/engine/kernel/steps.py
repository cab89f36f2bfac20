"""Both ways of spreading, on a block of patterns at once.

The reference code is in sigma/spreading.py and overlap/diffusion.py. These steps do the same
operations in the same order and precision, so that a batch gives a single call's very bits.
"""

from typing import Any

import numpy as np

from kozima_graph.engine.kernel.blocks import LINKS_AHEAD, CsrArrays
from kozima_graph.engine.kernel.compiled import compiled, inlined
from kozima_graph.engine.kernel.lanes import (
    if_greater,
    load,
    lowest_bit,
    plus,
    prefetch,
    splat,
    store,
    times,
    which_greater,
)
from kozima_graph.engine.kernel.sparse import Array


@inlined
def _row_sum(rows: CsrArrays, row: int, block: Array) -> Any:
    starts, columns, values = rows
    total = splat(block, 0.0)
    for at in range(np.uint64(starts[row]), np.uint64(starts[row + 1])):
        prefetch(block, columns[at + np.uint64(LINKS_AHEAD)])
        total = plus(total, times(splat(block, values[at]), load(block, columns[at])))
    return total


@compiled
def spread_step(
    unit_starts: Array,
    unit_thickness: Array,
    referant: CsrArrays,
    refere: CsrArrays,
    nodes: Array,
    before: Array,
    after: Array,
) -> None:
    """One step of Appendix B for the given nodes, without the stimulus e."""
    zero, half, one = splat(after, 0.0), splat(after, 0.5), splat(after, 1.0)
    for at in range(len(nodes)):
        node, best, chosen = nodes[at], splat(after, -1.0), zero
        for unit in range(unit_starts[node], unit_starts[node + 1]):
            collected = _row_sum(referant, unit, before)
            plausibility = times(splat(after, unit_thickness[unit]), collected)
            chosen = if_greater(plausibility, best, collected, chosen)
            best = if_greater(plausibility, best, plausibility, best)
        activity = times(half, plus(chosen, _row_sum(refere, node, before)))
        store(after, node, if_greater(activity, one, one, activity))


@compiled
def gather(inflow: CsrArrays, before: Array, after: Array) -> None:
    """after = inflow @ before."""
    for node in range(len(after)):
        store(after, node, _row_sum(inflow, node, before))


@compiled
def scatter(outflow: CsrArrays, before: Array, after: Array) -> None:
    """after += inflow @ before, computed from the transpose `outflow` to skip inactive nodes.

    It adds the same terms in the same order as `gather`, without those that are zero.
    """
    starts, columns, values = outflow
    for node in range(len(before)):
        activity = load(before, node)
        if which_greater(activity, splat(before, 0.0)):
            for at in range(np.uint64(starts[node]), np.uint64(starts[node + 1])):
                prefetch(after, columns[at + np.uint64(LINKS_AHEAD)])
                added = times(splat(before, values[at]), activity)
                store(after, columns[at], plus(load(after, columns[at]), added))


@compiled
def above(block: Array, bars: Array, counts: Array, nodes: Array, ratios: Array) -> None:
    """List the nodes whose activity is above their bar, with activity / bar for each.

    Pattern p of the block fills row p of `nodes` and `ratios`, and counts[p] says how far.
    """
    for node in range(len(block)):
        lanes = which_greater(load(block, node), splat(block, bars[node]))
        while lanes:
            lane = lowest_bit(lanes)
            lanes &= lanes - 1
            nodes[lane, counts[lane]] = node
            ratios[lane, counts[lane]] = block[node, lane] / bars[node]
            counts[lane] += 1
