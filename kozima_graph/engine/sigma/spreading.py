"""Appendix B: the paper's spreading activation."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

import numpy as np

from kozima_graph.engine.kernel.blocks import Step, kernel_pays, link_rows, spread_blocks
from kozima_graph.engine.kernel.sparse import Array, Matrix, matrix_of, packed, summed, unpacked
from kozima_graph.engine.tables import Tables
from kozima_graph.model.network import Floats, Integers, Network, best_of, owners_of, ranges_of
from kozima_graph.model.settings import Settings, SigmaSettings
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays
from kozima_graph.storage.snapshot import Snapshot

_Result = TypeVar("_Result")


class Spreading:
    """v(T+1) = φ((R(T) + R′(T)) / 2 + e), for all nodes together, from zero.

    It takes 64-bit floats. Two units of a node may differ in plausibility by a part in 10⁸, and
    with 32 bits the wrong one can win, which changes the node's activity by a third.
    """

    def __init__(self, network: Network, settings: SigmaSettings, tables: Tables) -> None:
        self.network, self.settings, self._tables = network, settings, tables
        self._defined = np.flatnonzero(np.diff(network.unit_starts))
        self._owners = owners_of(network.unit_starts)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle only the snapshot and the settings, if the network has a snapshot.

        A pattern can then come back from another process without its network.
        """
        return _unpickled, (self._tables.snapshot or self.network, self._tables.settings)

    @once
    def referant(self) -> Matrix:
        """t: a row for each unit, a column for each node that it refers to."""
        return unpacked(self._tables.get("spreading", self._merged_links), "referant")

    @once
    def refere(self) -> Matrix:
        """t′: a row for each node, a column for each node that refers to it."""
        return unpacked(self._tables.get("spreading", self._merged_links), "refere")

    def _merged_links(self) -> Arrays:
        """Links between the same two ends act as one, and a quarter of all links are such."""
        network, nodes = self.network, self.network.node_count
        units, targets = owners_of(network.link_starts), network.link_targets
        referant = summed(network.link_thickness, units, targets, (len(self._owners), nodes))
        refere = summed(network.link_refere_thickness, targets, self._owners[units], (nodes, nodes))
        return packed(referant, "referant") | packed(refere, "refere")

    def course(self, external: Floats, steps: int | None = None) -> Floats:
        """The activity of every node at T = 0, 1, ... `steps`."""
        steps = steps or self.settings.steps
        course = np.zeros((steps + 1, len(external)))
        for step in range(steps):
            referant = np.zeros(len(external))
            collected = self.referant @ course[step]
            nodes, units = self.plausible_units(collected)
            referant[nodes] = collected[units]
            course[step + 1] = np.clip((referant + self.refere @ course[step]) / 2 + external, 0, 1)
        return course

    def plausible_units(self, collected: Floats) -> tuple[Integers, Integers]:
        """The nodes that have units, and for each the first unit with the largest h·S."""
        starts = np.append(self.network.unit_starts[self._defined], len(collected))
        return self._defined, best_of(self.network.unit_thickness * collected, starts)

    @once
    def usual_share(self) -> Floats:
        """Each node's share of the activity, averaged over patterns that activate each node once.

        One pattern of all nodes would be nearly flat. In sparse ones a node of many units stands
        out, as it does in use, because one unit or another is always active.
        """
        return self._tables.get("usual", self._average_pattern)["share"]

    def _average_pattern(self) -> Arrays:
        nodes = np.arange(self.network.node_count)
        count = self.settings.usual_patterns
        faint = 1 / (2 * self.settings.steps)  # so that φ never clips
        groups = range(min(count, len(nodes)))
        total = np.sum([self.course(faint * (nodes % count == g))[-1] for g in groups], 0)
        return {"share": total / total.sum()}

    def patterns(self, stimuli: Matrix, read: Callable[[int, Array], _Result]) -> Iterator[_Result]:
        """Spread each row. `read` gets the first row of a block and its patterns as columns,
        which it must copy to keep."""
        if kernel_pays(stimuli.shape[0], self.network.link_count):
            return self.by_kernel(stimuli, read)
        return (
            read(row, self.course(stimuli[row : row + 1].toarray()[0])[-1][:, None])
            for row in range(stimuli.shape[0])
        )

    def by_kernel(
        self, stimuli: Matrix, read: Callable[[int, Array], _Result]
    ) -> Iterator[_Result]:
        def read_used(first: int, block: Array) -> _Result:
            return read(first, block[:, : stimuli.shape[0] - first])

        return spread_blocks(stimuli, self._step, self.settings.steps, 1, read_used)

    @once
    def _step(self) -> Step:
        from kozima_graph.engine.kernel.steps import spread_step

        unit_starts, every = np.array(self.network.unit_starts), np.arange(self.network.node_count)
        spread = partial(
            spread_step,
            unit_starts,
            np.array(self.network.unit_thickness),
            link_rows(self.referant),
            link_rows(self.refere),
        )
        links = matrix_of(
            np.ones(self.refere.nnz, bool), self.refere.indices, self.refere.indptr, len(every)
        )
        beside = (links + links.T).tocsr()

        def step(time: int, seeds: Integers, before: Array, after: Array) -> None:
            if time > 1:
                return spread(every, before, after)
            after.fill(0)
            reached = beside.indices[ranges_of(beside.indptr, seeds)[0]]
            return spread(np.flatnonzero(np.bincount(reached)), before, after)

        return step


def _unpickled(source: Snapshot | Network, settings: Settings) -> Spreading:
    if isinstance(source, Snapshot):
        return Spreading(source.network, settings.sigma, Tables(source, settings, "sigma"))
    return Spreading(source, settings.sigma, Tables(None, settings, "sigma"))
