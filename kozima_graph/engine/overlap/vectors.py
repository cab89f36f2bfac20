"""The vector of each node, from its pattern; and the nodes that define each extra word."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from kozima_graph.engine.kernel.products import Product
from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    matrix_of,
    of_rows,
    packed,
    rows_of,
    scaled,
    stacked,
    stochastic_rows,
    summed,
    unpacked,
)
from kozima_graph.engine.overlap.diffusion import Diffusion
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS
from kozima_graph.model.network import Floats, Integers, owners_of, ranges_of, starts_of
from kozima_graph.once import once
from kozima_graph.progress import Advance, progress_bar
from kozima_graph.storage.arrays import Arrays

# Past this share of the nodes, a table of all of them on disk costs less than memory does.
_HELD_SHARE = 1 / 3
_ALWAYS_HELD = 3000
_QUICKER_TO_SPREAD = 4  # nodes, than to check the table's file


class Vectors:
    """The nodes' vectors, computed as they are needed: rows of length 1, a column for each node."""

    def __init__(self, reader: Reader, diffusion: Diffusion, tables: Tables, progress: bool):
        self._reader, self._diffusion, self._tables = reader, diffusion, tables
        self._progress, self.settings = progress, diffusion.settings
        self.own_part: float = np.sqrt(1 - self.settings.defined**2)
        """The length of an extra word's vector along its own dimension."""
        self.node_count = reader.network.node_count
        self.width = len(reader.network.significance)
        self._held: dict[int, tuple[Array, Array]] = {}

    def of_nodes(self, nodes: Integers) -> Matrix:
        if self.prepare(nodes):
            return self.of_all_nodes[nodes]
        return of_rows([self._held[node] for node in nodes.tolist()], self.node_count)

    def product(self, weights: Matrix) -> Product:
        """weights @ V, not yet multiplied out, where row n of V is the vector of node n."""
        needed = np.flatnonzero(np.bincount(weights.indices, minlength=self.node_count))
        if self.prepare(needed):
            return Product(weights, self.of_all_nodes)
        places = np.searchsorted(needed, weights.indices)
        return Product(
            matrix_of(weights.data, places, weights.indptr, len(needed)), self.of_nodes(needed)
        )

    def squares(self, weights: Matrix) -> Floats:
        """The squared length of each row of weights @ V, where V holds the nodes' vectors."""
        return self.product(weights).squares()

    def prepare(self, nodes: Integers) -> bool:
        """Make the nodes' vectors ready, and return whether the table of all nodes is to serve.

        If it is not, the missing nodes are spread together. Two threads may spread the same node,
        and get the same row.
        """
        missing = [node for node in nodes.tolist() if node not in self._held]
        many = len(self._held) + len(missing) > max(_HELD_SHARE * self.node_count, _ALWAYS_HELD)
        if many or self._tables.has("vectors", on_disk=len(missing) > _QUICKER_TO_SPREAD):
            return True
        if missing:
            blocks = self._diffusion.vectors(np.array(missing))
            self._held.update(zip(missing, chain.from_iterable(map(rows_of, blocks)), strict=True))
        return False

    @once
    def of_all_nodes(self) -> Matrix:
        return unpacked(self._tables.get("vectors", self._spread_all), "vectors")

    def shares(self, terms: Sequence[Term]) -> Matrix:
        """The share of each entry (a column) in each term (a row)."""
        rows, entries, shares = self._reader.entries.of_terms(terms)
        starts = starts_of(np.bincount(rows, minlength=len(terms)))
        return matrix_of(shares.astype(np.float32), entries, starts, self.width)

    def unit_words(self, units: Integers) -> Matrix:
        """The weight of each node (a column) in each unit (a row).

        Every time that a unit names a node adds the weight of that part of the unit.
        """
        named, settings = self._reader.entries.mentioned(units), self.settings
        weights = np.where(named.origins == ORIGINS.index(EXAMPLE), settings.example_link, 1.0)
        weights[named.in_head] = settings.head_link
        shape = len(units), self.node_count
        return summed((weights * named.shares).astype(np.float32), named.units, named.nodes, shape)

    def definitions(self, entries: Integers, words: Matrix | None = None) -> Matrix:
        """The weight of each node (a column) in the definitions of each entry (a row).

        `words` is `unit_words` of all the entries' units, if the caller has that already.
        """
        network = self._reader.network
        units, starts = self._units(entries)
        words = self.unit_words(units) if words is None else words
        squares = np.square(network.significance[words.indices]).astype(np.float32)
        weighed = matrix_of(words.data * squares, words.indices, words.indptr, self.node_count)
        uses = 1.0 + network.dictionary.unit_uses[units]
        shares = network.dictionary.shared_out(entries, uses**self.settings.use_power)
        by_use = scaled(stochastic_rows(weighed), shares)
        rows = owners_of(starts)[owners_of(by_use.indptr)]
        return summed(by_use.data, rows, by_use.indices, (len(entries), self.node_count))

    def _units(self, entries: Integers) -> tuple[Integers, Integers]:
        return ranges_of(self._reader.network.dictionary.unit_starts, entries)

    def _spread_all(self) -> Arrays:
        count = self.node_count

        def blocks(advance: Advance) -> Iterator[Matrix]:
            for rows in self._diffusion.vectors(np.arange(count)):
                yield rows
                advance(rows.shape[0])

        with progress_bar(self._progress, "Indexing patterns (once)", count, "nodes", 1) as advance:
            return packed(stacked(blocks(advance), count), "vectors")
