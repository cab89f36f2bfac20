"""The vectors of entries: a node's from its pattern, an extra word's from its definition."""

import numpy as np

from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    matrix_of,
    packed,
    scaled,
    stacked,
    stochastic_rows,
    summed,
    unit_rows,
    unpacked,
    widened,
)
from kozima_graph.engine.overlap.diffusion import Diffusion
from kozima_graph.engine.overlap.twins import Twins
from kozima_graph.engine.overlap.units import unit_words
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.model.network import Integers, owners_of, ranges_of, starts_of
from kozima_graph.once import once
from kozima_graph.progress import progress_bar
from kozima_graph.storage.arrays import Arrays

# Past this share of the nodes, a table of all of them on disk costs less than memory does.
_HELD_SHARE = 1 / 3
_ALWAYS_HELD = 3000
_QUICKER_TO_SPREAD = 4  # nodes, than to check the table's file


class Vectors:
    """Rows of unit length, with a column for each entry of the dictionary."""

    def __init__(self, reader: Reader, diffusion: Diffusion, tables: Tables, progress: bool):
        self._reader, self._diffusion, self._tables = reader, diffusion, tables
        self._progress, self.settings = progress, diffusion.settings
        self.own_part: float = np.sqrt(1 - self.settings.defined**2)
        """The length of an extra word's vector along its own dimension."""
        self._node_count = reader.network.node_count
        self.width = len(reader.network.significance)
        self.readings = Twins(reader.lexicon.index, reader.network.significance).readings
        self._held: dict[int, tuple[Array, Array]] = {}

    def of_entries(self, entries: Integers) -> Matrix:
        """`entries` must be in rising order."""
        nodes, extras = np.split(entries, [np.searchsorted(entries, self._node_count)])
        if not len(extras):
            return widened(self.of_nodes(nodes), self.width)
        words = self.definitions(extras)
        needed = np.union1d(nodes, words.indices)
        known = widened(self.of_nodes(needed), self.width)
        count = len(extras)
        own = np.full(count, self.own_part, np.float32)
        defined = self.settings.defined * unit_rows(words[:, needed] @ known)
        rows = unit_rows(defined + matrix_of(own, extras, np.arange(count + 1), self.width))
        return stacked([known[np.searchsorted(needed, nodes)], rows], self.width)

    def of_nodes(self, nodes: Integers) -> Matrix:
        """With a column for each node."""
        missing = np.array([node for node in nodes.tolist() if node not in self._held], int)
        many = len(self._held) + len(missing) > max(_HELD_SHARE * self._node_count, _ALWAYS_HELD)
        if many or self._tables.has("vectors", on_disk=len(missing) > _QUICKER_TO_SPREAD):
            return self.of_all_nodes[nodes]
        self._hold(missing)
        rows = [self._held[node] for node in nodes.tolist()]
        values = np.concatenate([np.zeros(0, np.float32), *(row[0] for row in rows)])
        columns = np.concatenate([np.zeros(0, np.int32), *(row[1] for row in rows)])
        return matrix_of(values, columns, starts_of(len(row[0]) for row in rows), self._node_count)

    @once
    def of_all_nodes(self) -> Matrix:
        return unpacked(self._tables.get("vectors", self._spread_all), "vectors")

    def unit_words(self, units: Integers) -> Matrix:
        return unit_words(self._reader, units, self.settings)

    def definitions(self, entries: Integers, words: Matrix | None = None) -> Matrix:
        """The weight of each node in each entry. `words` are those of all their units."""
        network = self._reader.network
        units, starts = self._units(entries)
        words = self.unit_words(units) if words is None else words
        squares = np.square(network.significance[words.indices]).astype(np.float32)
        weighed = matrix_of(words.data * squares, words.indices, words.indptr, self._node_count)
        uses = 1.0 + network.dictionary.unit_uses[units]
        shares = network.dictionary.shared_out(entries, uses**self.settings.extra_use_power)
        by_use = scaled(stochastic_rows(weighed), shares)
        rows = owners_of(starts)[owners_of(by_use.indptr)]
        return summed(by_use.data, rows, by_use.indices, (len(entries), self._node_count))

    def _units(self, entries: Integers) -> tuple[Integers, Integers]:
        return ranges_of(self._reader.network.dictionary.unit_starts, entries)

    def _hold(self, nodes: Integers) -> None:
        """Two threads may spread the same node, to the same row."""
        waiting = iter(nodes.tolist())
        for rows in self._diffusion.vectors(nodes) if len(nodes) else ():
            starts = rows.indptr.tolist()
            for start, end, node in zip(starts, starts[1:], waiting, strict=False):
                self._held[node] = rows.data[start:end], rows.indices[start:end]

    def _spread_all(self) -> Arrays:
        blocks, count = [], self._node_count
        with progress_bar(self._progress, "Indexing patterns (once)", count, "nodes", 1) as advance:
            for rows in self._diffusion.vectors(np.arange(count)):
                blocks.append(rows)
                advance(rows.shape[0])
        return packed(stacked(blocks, count), "vectors")
