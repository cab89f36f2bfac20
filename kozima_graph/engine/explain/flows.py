"""Each spreading as the linear maps that it applied, step by step, to one stimulus.

Appendix B is linear once each node's most plausible unit and φ's clipping are known. So the
activity that reaches a node is a sum over walks, and an explanation can take that sum apart.
"""

from typing import NamedTuple, Protocol

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.engine.overlap.connections import Unlinked, link_weights, unlinked
from kozima_graph.engine.overlap.diffusion import Diffusion
from kozima_graph.engine.sigma.spreading import Spreading
from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import Floats, Integers, Network, owner_of, owners_of
from kozima_graph.once import once


class Carrier(NamedTuple):
    """A unit of a node, or of an extra word that counts for it, and the node that it names."""

    node: int
    unit: int
    named: int
    origin: str
    phrase: str
    """The words that name it. They are empty in a network that did not record them."""


class Flow(Protocol):
    course: Floats
    """The activity of every node at each step T, from 0."""

    def back(self, step: int, values: Floats) -> Floats:
        """What a node's activity at T = `step` is worth, given what it is worth at T + 1."""

    def out(self, node: int) -> tuple[Integers, Floats]:
        """The nodes that one feeds, and the share that each gets: a row for each step."""

    def carrier(self, source: int, target: int) -> Carrier:
        """The link that carries the most activity from one node to the next, either way round."""


class PaperFlow:
    def __init__(self, spreading: Spreading, external: Floats) -> None:
        self._spreading, self._network = spreading, spreading.network
        self.course = spreading.course(external)
        steps, network = len(self.course) - 1, self._network
        self._link_units = owners_of(network.link_starts)
        self._unit_nodes = owners_of(network.unit_starts)
        self._chosen = np.zeros((steps, len(self._unit_nodes)), bool)
        self._gain = np.zeros((steps, network.node_count))  # a half, less what φ cuts off
        for step, before in enumerate(self.course[:-1]):
            collected = spreading.referant @ before
            nodes, units = spreading.plausible_units(collected)
            self._chosen[step, units] = True
            unclipped = spreading.refere @ before / 2 + external
            unclipped[nodes] += collected[units] / 2
            self._gain[step] = 0.5 / np.maximum(unclipped, 1)

    def back(self, step: int, values: Floats) -> Floats:
        gained = values * self._gain[step]
        of_units = gained[self._unit_nodes] * self._chosen[step]
        worth: Floats = of_units @ self._spreading.referant + gained @ self._spreading.refere
        return worth

    def out(self, node: int) -> tuple[Integers, Floats]:
        _, fed, shares = self._links(node)
        nodes, places = np.unique(fed, return_inverse=True)
        return nodes, np.array([np.bincount(places, row, len(nodes)) for row in shares], float)

    def carrier(self, source: int, target: int) -> Carrier:
        links, fed, shares = self._links(source)
        return _carrier(
            self._network, links[np.where(fed == target, shares.sum(axis=0), -1).argmax()]
        )

    def _links(self, node: int) -> tuple[Integers, Integers, Floats]:
        network = self._network
        naming, own = np.flatnonzero(network.link_targets == node), _own_links(network, node)
        units = self._link_units[naming]
        fed = np.concatenate([self._unit_nodes[units], network.link_targets[own]])
        shares = np.hstack(
            [
                network.link_thickness[naming] * self._chosen[:, units],
                np.tile(network.link_refere_thickness[own], (len(self._gain), 1)),
            ]
        )
        return np.concatenate([naming, own]), fed, shares * self._gain[:, fed]


class LinearFlow:
    def __init__(self, diffusion: Diffusion, external: Floats) -> None:
        self._inflow, self._network = diffusion.inflow, diffusion.network
        self._settings = diffusion.settings
        self._outflow: Matrix = self._inflow.T.tocsr()
        self.course = diffusion.course(external)

    def back(self, step: int, values: Floats) -> Floats:
        worth: Floats = self._outflow @ values
        return worth

    def out(self, node: int) -> tuple[Integers, Floats]:
        row = slice(*self._outflow.indptr[node : node + 2])
        shares = np.tile(self._outflow.data[row].astype(float), (len(self.course) - 1, 1))
        return self._outflow.indices[row].astype(np.int64), shares

    def carrier(self, source: int, target: int) -> Carrier:
        network, ways = self._network, ((source, target), (target, source))
        links = [
            link
            for node, named in ways
            for link in _own_links(network, node).tolist()
            if network.link_targets[link] == named
        ]
        if links:
            return _carrier(network, max(links, key=self._weights.item))
        assert network.meanings  # only there are two nodes connected with no link
        others, references = self._unlinked, network.meanings.references
        is_between = [(others.nodes == node) & (others.targets == named) for node, named in ways]
        best = np.where(np.any(is_between, axis=0), others.weights, -1).argmax()
        at = others.places.item(best)
        unit = owner_of(references.starts, at)
        origin, phrase = ORIGINS[references.origins[at]], references.phrases[at]
        return Carrier(others.nodes.item(best), unit, others.targets.item(best), origin, phrase)

    @once
    def _weights(self) -> Floats:
        return link_weights(self._network, self._settings)

    @once
    def _unlinked(self) -> Unlinked:
        return unlinked(self._network, self._settings)


def _own_links(network: Network, node: int) -> Integers:
    return np.arange(*network.link_starts[network.unit_starts[node : node + 2]])


def _carrier(network: Network, link: int) -> Carrier:
    unit = owner_of(network.link_starts, link)
    node = owner_of(network.unit_starts, unit)
    origin, phrase = ORIGINS[network.link_origins[link]], network.link_phrases[link]
    return Carrier(node, unit, int(network.link_targets[link]), origin, phrase)
