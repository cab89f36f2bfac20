"""Words and texts as mixes, which have some tens of values where a vector has thousands.

A node's column holds the weight of that node's vector. Each later column, of an extra or unknown
word, is a dimension of its own.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import hstack

from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    inverse,
    lowered,
    matrix_of,
    of_rows,
    row_squares,
    row_sums,
    rows_of,
    scaled,
    stacked,
    widened,
)
from kozima_graph.engine.overlap.vectors import Vectors
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers

_REMEMBERED_TERMS = 1 << 15
_ONE = np.ones(1, np.float32)


class Mixes:
    """`rough` ones are scaled as if no two nodes were alike, which needs no vector."""

    def __init__(self, vectors: Vectors, *, rough: bool = False) -> None:
        self._squares = row_squares if rough else vectors.squares
        self._vectors, self._node_count, self._width = vectors, vectors.node_count, vectors.width
        self._known: dict[Term, tuple[Array, Array]] = {}

    def of_terms(self, terms: Sequence[Term]) -> Matrix:
        """Those of vectors of unit length. The last columns are of the unknown terms, in turn."""
        if len(self._known) > _REMEMBERED_TERMS:
            self._known = {}
        known, width, rows = self._known, self._width, []
        if new := [term for term in terms if term.entries and term not in known]:
            known.update(zip(new, rows_of(self._of_known(new)), strict=True))
        for term in terms:
            rows.append(known[term] if term.entries else (_ONE, np.array([width], np.int32)))
            width += not term.entries
        return of_rows(rows, width)

    def defined_parts(self, definitions: Matrix) -> Matrix:
        """`Vectors.definitions`, scaled to the length that they have in extra words' vectors."""
        lengths = np.sqrt(self._squares(definitions))
        return scaled(definitions, self._vectors.settings.defined * inverse(lengths))

    def of_entries(self, entries: Integers, defined_parts: Matrix) -> Matrix:
        """`entries` are in rising order, and `defined_parts` are of the extra words among them."""
        nodes, extras = np.split(entries, [len(entries) - defined_parts.shape[0]])
        own = np.where(row_sums(defined_parts) > 0, self._vectors.own_part, 1).astype(np.float32)
        of_extras = widened(defined_parts, self._width) + self._alone(extras, own)
        return stacked(
            [self._alone(nodes, np.ones(len(nodes), np.float32)), of_extras], self._width
        )

    def normalised(self, shares: Matrix, of_entries: Matrix) -> Matrix:
        """shares @ of_entries, each scaled so that its vector has unit length."""
        mixes = shares @ of_entries
        mixes.sort_indices()
        lengths, several = row_sums(shares), np.flatnonzero(np.diff(shares.indptr) > 1)
        of_nodes, own = self._halves(mixes[several])
        lengths[several] = np.sqrt(self._squares(of_nodes) + row_squares(own))
        return scaled(mixes, inverse(lengths))

    def vectors(
        self, mixes: Matrix, amounts: Array | None = None, floor: Array | None = None
    ) -> Matrix:
        """The vectors themselves; `lowered`, if there is a floor."""
        of_nodes, own = self._halves(mixes)
        left, right = self._vectors.product(of_nodes)
        rows = left @ right
        if amounts is not None and floor is not None:
            rows = lowered(rows, amounts, floor)
            rows.eliminate_zeros()
        vectors: Matrix = hstack([rows, own], format="csr")
        return vectors

    def cosines(
        self, mixes: Matrix, firsts: Integers, seconds: Integers, amounts: Array, floor: Array
    ) -> Floats:
        """Of pairs of those vectors."""
        of_nodes, own = self._halves(mixes)
        a, b, products = self._vectors.product(of_nodes).of_pairs(firsts, seconds, amounts, floor)
        if own.nnz:
            own.sort_indices()
            squares = row_squares(own)
            a, b = a + squares[firsts], b + squares[seconds]
            products = products + row_sums(own[firsts].multiply(own[seconds]).tocsr())
        cosines: Floats = products * inverse(np.sqrt(a * b))
        return cosines

    def _of_known(self, terms: Sequence[Term]) -> Matrix:
        shares = self._vectors.shares(terms)
        entries, places = np.unique(shares.indices.astype(np.int64), return_inverse=True)
        nodes, extras = np.split(entries, [np.searchsorted(entries, self._node_count)])
        definitions = self._vectors.definitions(extras)
        self._vectors.prepare(np.union1d(nodes, definitions.indices))
        shares = matrix_of(shares.data, places, shares.indptr, len(entries))
        return self.normalised(shares, self.of_entries(entries, self.defined_parts(definitions)))

    def _alone(self, entries: Integers, values: Array) -> Matrix:
        return matrix_of(values, entries, np.arange(len(entries) + 1), self._width)

    def _halves(self, mixes: Matrix) -> tuple[Matrix, Matrix]:
        return mixes[:, : self._node_count], mixes[:, self._node_count :]
