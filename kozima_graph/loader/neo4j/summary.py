"""DEFINED_BY: the thickest ties from word to word, for people to explore."""

from typing import NamedTuple

import numpy as np

from kozima_graph.cypher.client import Client
from kozima_graph.model.network import Network, owners_of, ranks_in
from kozima_graph.progress import progress_bar

TIES_EACH_WAY = 8
_NODES_AT_ONCE = 1000


class Tie(NamedTuple):
    target: str
    thickness: float
    title: str
    """The thickness to two figures, for a caption: Browser cannot round."""


class Ties(NamedTuple):
    """Ties as parallel columns, the thickest first."""

    sources: list[int]
    targets: list[int]
    thickness: list[float]
    titles: list[str]


def write_summary(client: Client, name: str, network: Network, *, progress: bool = False) -> int:
    """Bring the summary of the nodes under `name` in line with the network.

    Gives the number of nodes where it differed.
    """
    names = list(network.names)
    wanted: list[list[Tie]] = [[] for _ in names]
    for source, target, thickness, title in zip(*thickest_ties(network), strict=True):
        wanted[source].append(Tie(names[target], thickness, title))
    written = 0
    with progress_bar(progress, "Summarising", len(names), "nodes", delay=0.5) as advance:
        for first in range(0, len(names), _NODES_AT_ONCE):
            some = names[first : first + _NODES_AT_ONCE]
            (found,) = client.read("summary.read", network=name, names=some)
            held: list[list[Tie]] = [[] for _ in some]
            for at, *tie in zip(*found.values(), strict=True):
                held[at].append(Tie(*tie))
            stale = [at for at, own in enumerate(held, first) if sorted(own) != sorted(wanted[at])]
            if stale:
                client.write(
                    "summary.replace",
                    network=name,
                    names=[names[at] for at in stale],
                    targets=[[tie.target for tie in wanted[at]] for at in stale],
                    thickness=[[tie.thickness for tie in wanted[at]] for at in stale],
                    titles=[[tie.title for tie in wanted[at]] for at in stale],
                )
            written += len(stale)
            advance(len(some))
    return written


def thickest_ties(network: Network) -> Ties:
    """The ties from each node to those that define it, with h · t summed over the links to each.

    A tie is kept if it is among the thickest that leave its node, or that reach the other.
    """
    count, units = network.node_count, owners_of(network.link_starts)
    ends = owners_of(network.unit_starts)[units].astype(np.int64) * count + network.link_targets
    pairs, of_link = np.unique(ends, return_inverse=True)
    sums = np.bincount(of_link, network.unit_thickness[units] * network.link_thickness, len(pairs))
    order = np.argsort(-sums, kind="stable")
    order = order[(sums[order] > 0) & (pairs[order] // count != pairs[order] % count)]
    (sources, targets), sums = np.divmod(pairs[order], count), sums[order]
    kept = np.minimum(ranks_in(sources), ranks_in(targets)) <= TIES_EACH_WAY
    thickness = sums[kept].tolist()
    titles = [f"{value:#.2g}" for value in thickness]
    return Ties(sources[kept].tolist(), targets[kept].tolist(), thickness, titles)
