"""The spreading behind `overlap`: linear, both ways along each link, read against the usual."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from kozima_graph.engine.kernel.blocks import Step, kernel_pays, link_rows, spread_blocks
from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    inverse,
    matrix_of,
    of_rows,
    packed,
    stochastic_rows,
    summed,
    unit_rows,
    unpacked,
)
from kozima_graph.engine.overlap.units import rare_senses
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.language.spelling import Spelling
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS
from kozima_graph.model.network import Floats, Integers, Network, owners_of
from kozima_graph.model.settings import OverlapSettings
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays

_SPARSE_STEPS = 2  # until then, a block's activity has reached few of the nodes


class Diffusion:
    """x(T+1) = inflow @ x(T) + e. A node's vector is log(x / (notable · usual)), where positive."""

    def __init__(self, reader: Reader, settings: OverlapSettings, tables: Tables) -> None:
        self._reader, self._tables = reader, tables
        self.network, self.settings = reader.network, settings

    @once
    def rare_ties(self) -> tuple[Integers, Integers, Matrix]:
        """As `rare_senses` gives them."""
        return self._table["rare_units"], self._table["rare_nodes"], unpacked(self._table, "rare")

    @once
    def inflow(self) -> Matrix:
        """The share of a column's activity that reaches a row in one step."""
        return unpacked(self._table, "inflow")

    @once
    def usual(self) -> Floats:
        """A node's activity, averaged over the patterns of all nodes."""
        return self._table["usual"]

    def course(self, external: Array) -> Array:
        """The activity of every node at each step from T = 0, in the precision of `external`."""
        return _course(self.inflow, external, self.settings.steps)

    def vectors(self, nodes: Integers) -> Iterator[Matrix]:
        """A row of unit length for each of the nodes, some rows at a time."""
        if kernel_pays(len(nodes), self.inflow.nnz // 2):
            return self.by_kernel(nodes)
        return self.by_reference(nodes)

    def by_reference(self, nodes: Integers) -> Iterator[Matrix]:
        for node in nodes:
            external = np.zeros(self.network.node_count, np.float32)
            external[node] = 1
            pattern = self.course(external)[-1]
            pattern[node] = max(pattern[node], self._least_own[node])
            found = np.flatnonzero(pattern > self._bars)
            yield self._vectors([(pattern[found] / self._bars[found], found)])

    def by_kernel(self, nodes: Integers) -> Iterator[Matrix]:
        from kozima_graph.engine.kernel.steps import above

        def read(first: int, block: Array) -> Matrix:
            these = nodes[first : first + block.shape[1]]
            own = these, np.arange(len(these))
            block[own] = np.maximum(block[own], self._least_own[these])
            counts = np.zeros(block.shape[1], np.int64)
            found, ratios = np.empty(block.T.shape, np.int32), np.empty(block.T.shape, np.float32)
            above(block, self._bars, counts, found, ratios)
            used = enumerate(counts[: len(these)].tolist())
            return self._vectors([(ratios[at, :count], found[at, :count]) for at, count in used])

        ones = np.ones(len(nodes), np.float32)
        seeds = matrix_of(ones, nodes, np.arange(len(nodes) + 1), self.network.node_count)
        return spread_blocks(seeds, self._step, self.settings.steps, np.inf, read)

    def _vectors(self, ratios: list[tuple[Array, Array]]) -> Matrix:
        rows = of_rows(ratios, self.network.node_count)
        np.log(rows.data, out=rows.data)
        return unit_rows(rows)

    @once
    def _bars(self) -> Array:
        """The activity above which each node is in a vector."""
        count = self.network.node_count
        notable = self.settings.notable * count / (count + self.settings.few_nodes)
        return (notable * self.usual).astype(np.float32)

    @once
    def _least_own(self) -> Array:
        return self.settings.own_node * self._bars

    @once
    def _step(self) -> Step:
        from kozima_graph.engine.kernel.steps import gather, scatter

        inflow, outflow = link_rows(self.inflow), link_rows(self.inflow.T.tocsr())

        def step(time: int, _: Integers, before: Array, after: Array) -> None:
            if time > _SPARSE_STEPS:
                return gather(inflow, before, after)
            after.fill(0)
            return scatter(outflow, before, after)

        return step

    @once
    def _table(self) -> Arrays:
        return self._tables.get("diffusion", self._compute)

    def _compute(self) -> Arrays:
        nodes, share = self.network.node_count, self.settings.forward
        units, owners, ties = rare_senses(self._reader, self.settings)
        rare = summed(ties.data, owners[owners_of(ties.indptr)], ties.indices, (nodes, nodes))
        forward = connections(self.network, self.settings, rare)
        outflow = stochastic_rows(
            share * stochastic_rows(forward) + (1 - share) * stochastic_rows(forward.T.tocsr())
        )
        inflow = outflow.T.tocsr().astype(np.float32)
        usual = _course(inflow, np.full(nodes, 1 / nodes), self.settings.steps)[-1]
        arrays = {"usual": usual, "rare_units": units, "rare_nodes": owners}
        return packed(inflow, "inflow") | packed(ties, "rare") | arrays


def link_weights(network: Network, settings: OverlapSettings) -> Floats:
    """What each link adds to the connection from its unit's node to its target."""
    units, nodes = owners_of(network.link_starts), owners_of(network.unit_starts)
    uses = network.dictionary.unit_uses[: len(nodes)]
    by_use = network.unit_thickness * (uses + 1.0) ** settings.use_power
    unit_weights = network.dictionary.shared_out(np.arange(network.node_count), by_use)
    # Square roots even out Appendix A's thicknesses, which give nearly all to the rarest word.
    roots = np.sqrt(network.link_thickness)
    scale = unit_weights * np.sqrt(inverse(np.bincount(units, roots, len(nodes))))
    classes = np.unique(
        list(islice(network.dictionary.word_classes, network.node_count)), return_inverse=True
    )[1]
    weights: Floats = roots * scale[units]
    weights[network.link_in_head] *= settings.head_link
    weights[network.link_origins == ORIGINS.index(EXAMPLE)] *= settings.example_link
    weights[classes[nodes][units] != classes[network.link_targets]] *= settings.other_class
    if settings.negated != 1:
        weights[_negated(network, units)] *= settings.negated
    return weights


def _negated(network: Network, units: Integers) -> Array:
    """Whether each link is of the word that follows a negator in its part."""
    keys, key_of_node = np.unique(
        list(islice(network.dictionary.keys, network.node_count)), return_inverse=True
    )
    named = key_of_node[network.link_targets]
    parts = (units * len(ORIGINS) + network.link_origins) * 2 + network.link_in_head
    # A word of several nodes has a run of links.
    opens = (np.diff(named, prepend=-1) != 0) | (np.diff(parts, prepend=-1) != 0)
    spelling = Spelling(network.dictionary.language, network.dictionary.rules)
    negates = np.isin(keys, [*map(spelling.key, spelling.conventions.negators.split())])[
        named[opens]
    ]
    follows = np.roll(negates, 1) & (np.diff(parts[opens], prepend=-1) == 0)
    of_links: Array = follows[np.cumsum(opens) - 1]
    return of_links


def connections(network: Network, settings: OverlapSettings, rare: Matrix | None = None) -> Matrix:
    """From each node to the nodes of its référant, and to those of its `rare` senses."""
    sources = owners_of(network.link_starts[network.unit_starts])
    shape = network.node_count, network.node_count
    matrix = summed(link_weights(network, settings), sources, network.link_targets, shape)
    if settings.mutual:
        matrix = (matrix + settings.mutual * matrix.multiply(matrix.T).sqrt()).tocsr()
    if rare is not None and rare.nnz:
        matrix = (matrix + rare).tocsr()
    matrix.data[matrix.data < settings.thinnest] = 0
    matrix.eliminate_zeros()
    return matrix


def _course(inflow: Matrix, external: Array, steps: int) -> Array:
    course = np.zeros((steps + 1, len(external)), external.dtype)
    course[1] = external
    for step in range(1, steps):
        course[step + 1] = inflow @ course[step] + external
    return course
