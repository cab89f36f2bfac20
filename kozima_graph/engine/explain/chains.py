"""The chains of nodes that carried most of the activity from one word list to another.

Each walk is filed under its stretch from the last node of the stimulus that it visits to the
first observed node after that. Echoes before and after the stretch count for it, so the chains
divide the total among them with nothing counted twice.
"""

import heapq
from collections.abc import Iterator
from itertools import count as counter

import numpy as np

from kozima_graph.engine.explain.flows import Flow
from kozima_graph.engine.ranking import best
from kozima_graph.model.network import Floats

# Bounds on the search, which otherwise finds the chains in exact order. What it leaves out stays
# in the remainder.
_MOST_EXPANDED = 1500
_BRANCHES = 40

Path = tuple[int, ...]


def leading_chains(
    flow: Flow, external: Floats, observed: Floats, count: int, least: float
) -> Iterator[tuple[Path, float]]:
    """The chains, the largest first, each with its part of `observed @ flow.course[-1]`.

    The first `count` are in exact order. None has less than `least` times the first one's part.
    """
    steps, is_source = len(flow.course) - 1, external > 0
    # onward[T, n]: what activity in n at T brings in the end, if it meets no source again
    onward = np.zeros_like(flow.course)
    onward[steps] = observed
    for step in reversed(range(steps)):
        onward[step] = flow.back(step, onward[step + 1] * ~is_source)

    queue: list[tuple[float, int, Path, Floats | None]] = []
    order = counter()

    def add(path: Path, amount: float, activity: Floats | None) -> None:
        """A chain with no activity to pass on is complete."""
        if amount > 0:
            heapq.heappush(queue, (-amount, next(order), path, activity))

    for node in np.flatnonzero(is_source).tolist():
        activity = flow.course[:, node]
        add((node,), activity[-1] * observed[node], None)  # the two lists share this word
        add((node,), float(activity[:-1] @ onward[:-1, node]), activity)

    expanded, smallest = 0, 0.0
    while queue and -queue[0][0] >= smallest:
        negated, _, path, passing = heapq.heappop(queue)
        if passing is None:
            smallest = smallest or -least * negated
            yield path, -float(negated)
        elif (expanded := expanded + 1) <= _MOST_EXPANDED:
            nodes, shares = flow.out(path[-1])
            arriving = np.vstack([np.zeros(len(nodes)), passing[:-1, None] * shares])
            amounts = (arriving * onward[:, nodes]).sum(axis=0)
            amounts[is_source[nodes] | np.isin(nodes, path)] = 0
            for at in best(amounts, max(_BRANCHES, count)).tolist():
                node = int(nodes[at])
                add((*path, node), amounts[at], None if observed[node] else arriving[:, at].copy())
