"""The spreading behind `overlap`: linear, both ways along each link, read against the usual."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from kozima_graph.engine.kernel.blocks import CsrArrays, Step, kernel_pays, link_rows, spread_blocks
from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    matrix_of,
    of_rows,
    packed,
    stochastic_rows,
    unit_rows,
    unpacked,
)
from kozima_graph.engine.overlap.connections import connections
from kozima_graph.engine.tables import Tables
from kozima_graph.model.network import Floats, Integers, Network
from kozima_graph.model.settings import OverlapSettings
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays

_SPARSE_STEPS = 2  # until then, a block's activity has reached few of the nodes


class Diffusion:
    """x(T+1) = inflow @ x(T) + e. A node's vector is log(x / (notable · usual)), where positive."""

    def __init__(self, network: Network, settings: OverlapSettings, tables: Tables) -> None:
        self.network, self.settings, self._tables = network, settings, tables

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
        """The vector of each of the nodes, as a row of length 1, some rows at a time."""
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
            yield unit_rows(_logs([(pattern[found] / self._bars[found], found)], len(pattern)))

    def by_kernel(self, nodes: Integers) -> Iterator[Matrix]:
        def read(first: int, block: Array) -> Matrix:
            these = nodes[first : first + block.shape[1]]
            own = these, np.arange(len(these))
            block[own] = np.maximum(block[own], self._least_own[these])
            return unit_rows(_logs_above(block, self._bars, len(these)))

        return self._spread(
            nodes, np.ones(len(nodes), np.float32), partial(_step, *self._links), read
        )

    def columns(self, nodes: Integers) -> Iterator[Matrix]:
        """One row per given node: its value in every node's vector, before that is scaled.

        Spreading against the links gives these values with no need of any other node's pattern.
        """
        ones = np.ones(self.network.node_count, np.float32)

        def read(first: int, block: Array) -> Matrix:
            return _logs_above(block, ones, len(nodes) - first)

        return self._spread(nodes, 1 / self._bars[nodes], partial(_step, *self._links[::-1]), read)

    def _spread(
        self, nodes: Integers, strengths: Array, step: Step, read: Callable[[int, Array], Matrix]
    ) -> Iterator[Matrix]:
        seeds = matrix_of(strengths, nodes, np.arange(len(nodes) + 1), self.network.node_count)
        return spread_blocks(seeds, step, self.settings.steps, np.inf, read)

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
    def _links(self) -> tuple[CsrArrays, CsrArrays]:
        """The connections into each node, and those out of it, in the kernel's types."""
        return link_rows(self.inflow), link_rows(self.inflow.T.tocsr())

    @once
    def _table(self) -> Arrays:
        return self._tables.get("diffusion", self._compute)

    def _compute(self) -> Arrays:
        nodes, share = self.network.node_count, self.settings.forward
        forward = connections(self.network, self.settings)
        outflow = stochastic_rows(
            share * stochastic_rows(forward) + (1 - share) * stochastic_rows(forward.T.tocsr())
        )
        inflow = outflow.T.tocsr().astype(np.float32)
        usual = _course(inflow, np.full(nodes, 1 / nodes), self.settings.steps)[-1]
        return packed(inflow, "inflow") | {"usual": usual}


def _course(inflow: Matrix, external: Array, steps: int) -> Array:
    course = np.zeros((steps + 1, len(external)), external.dtype)
    course[1] = external
    for step in range(1, steps):
        course[step + 1] = inflow @ course[step] + external
    return course


def _step(
    inflow: CsrArrays, outflow: CsrArrays, time: int, _: Integers, before: Array, after: Array
) -> None:
    from kozima_graph.engine.kernel.steps import gather, scatter

    if time > _SPARSE_STEPS:
        gather(inflow, before, after)
    else:
        after.fill(0)
        scatter(outflow, before, after)


def _logs_above(block: Array, bars: Array, patterns: int) -> Matrix:
    """log(activity / bar) where that is positive: a row for each of a block's first patterns."""
    from kozima_graph.engine.kernel.steps import above

    counts = np.zeros(block.shape[1], np.int64)
    nodes, ratios = np.empty(block.T.shape, np.int32), np.empty(block.T.shape, np.float32)
    above(block, bars, counts, nodes, ratios)
    used = enumerate(counts[:patterns].tolist())
    return _logs([(ratios[at, :count], nodes[at, :count]) for at, count in used], len(block))


def _logs(ratios: list[tuple[Array, Array]], width: int) -> Matrix:
    rows = of_rows(ratios, width)
    np.log(rows.data, out=rows.data)
    return rows
