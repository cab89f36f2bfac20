"""Circles in a directed graph, which is given as the successors of each vertex."""

from collections import defaultdict
from collections.abc import Collection, Mapping

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

Graph = Mapping[int, Collection[int]]
_MOST_STARTS = 200  # from which a tangle is searched for its shortest circle of three or more


def tangles(graph: Graph) -> list[list[int]]:
    """The largest groups in which each vertex leads to every one, itself included."""
    edges = [(a, b) for a, own in graph.items() for b in own]
    if not edges:
        return []
    firsts, seconds = np.array(edges).T
    size = max(firsts.max(), seconds.max()) + 1
    matrix = csr_array((np.ones(len(edges)), (firsts, seconds)), (size, size))
    groups = connected_components(matrix, connection="strong")[1]
    members = defaultdict[int, list[int]](list)
    for vertex in np.unique(firsts[groups[firsts] == groups[seconds]]).tolist():
        members[groups[vertex]].append(vertex)
    return list(members.values())


def shortest_circle(graph: Graph, tangle: list[int]) -> list[int]:
    """The vertices of a tangle's shortest circle, in order.

    A circle of one vertex counts only if the tangle has no other vertex.
    """
    inside, best = set(tangle), tangle * 2
    for a in tangle:
        if others := [b for b in graph[a] if b != a and b in inside and a in graph[b]]:
            return [a, others[0]]
    for start in tangle[:_MOST_STARTS]:
        before, queue = {start: start}, [start]
        for vertex in queue:  # the list grows meanwhile
            if start in graph[vertex] and (vertex != start or len(tangle) == 1):
                circle = [vertex]
                while circle[-1] != start:
                    circle.append(before[circle[-1]])
                best = min(best, circle[::-1], key=len)
                break
            for other in graph[vertex]:
                if other in inside and other not in before:
                    before[other] = vertex
                    queue.append(other)
    return best
