"""Words and texts as mixes: the weights with which they combine the vectors of nodes.

A mix has some tens of values, where its vector has thousands. So words and texts are added up as
mixes, and turned into vectors only at the end.

A mix is a row m = [w | o]. The part w has a weight for each node. The part o has a column for each
extra or unknown word, which is a dimension of its own. With V the matrix whose row n is the vector
of node n, of length 1:

    vector(m) = [w @ V | o]
    ‖vector(m)‖² = ‖w @ V‖² + ‖o‖²

The mixes are those of steps 4 to 6 of `overlap` in docs/method.md:

    a node            1 in its column
    an unknown word   1 in its column
    an extra word     defined · d / ‖d @ V‖ in w, and √(1 − defined²) in its column
    a term            Σ share · mix over its readings, divided by the length of that sum's vector
    a text            Σ weight · mix over its terms, which `Overlap` adds up

Here d is the weight of each node in the extra word's definitions, and `defined` is a setting. A
text's vector then loses some amount of the average word, `floor`, and two texts score a cosine:

    x = [max(w @ V − amount · floor, 0) | o]
    overlap(x, y) = x · y / (‖x‖ · ‖y‖)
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
    """Makes the mixes m = [w | o] of terms, and from mixes their vectors [w @ V | o] and cosines.

    With `rough`, a mix is scaled by ‖w‖ in place of ‖w @ V‖, as if no two nodes were alike. That
    needs no node's vector.
    """

    def __init__(self, vectors: Vectors, *, rough: bool = False) -> None:
        self._squares = row_squares if rough else vectors.squares
        self._vectors, self._node_count, self._width = vectors, vectors.node_count, vectors.width
        self._known: dict[Term, tuple[Array, Array]] = {}

    def of_terms(self, terms: Sequence[Term]) -> Matrix:
        """One row per term: the mix of its readings, scaled so that its vector has length 1.

        Each unknown term gets a new column, after those of the entries and in the order of `terms`.
        """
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
        """The node weights of extra words' mixes: defined · d / ‖d @ V‖ for each row d.

        `definitions` are rows of `Vectors.definitions`, and `defined` is the setting.
        """
        lengths = np.sqrt(self._squares(definitions))
        return scaled(definitions, self._vectors.settings.defined * inverse(lengths))

    def of_entries(self, entries: Integers, defined_parts: Matrix) -> Matrix:
        """One row per entry: its mix, whose vector has length 1.

        A node has 1 in its own column. An extra word has its row of `defined_parts`, and
        √(1 − defined²) in its own column, or 1 if that row is empty. `entries` must be in rising
        order, and `defined_parts` must have a row for each extra word among them.
        """
        nodes, extras = np.split(entries, [len(entries) - defined_parts.shape[0]])
        own = np.where(row_sums(defined_parts) > 0, self._vectors.own_part, 1).astype(np.float32)
        of_extras = widened(defined_parts, self._width) + self._alone(extras, own)
        return stacked(
            [self._alone(nodes, np.ones(len(nodes), np.float32)), of_extras], self._width
        )

    def normalised(self, shares: Matrix, of_entries: Matrix) -> Matrix:
        """The mixes m = shares @ of_entries, each divided by ‖vector(m)‖ = √(‖w @ V‖² + ‖o‖²).

        An entry's vector has length 1, so a row with one share is simply divided by that share.
        """
        mixes = shares @ of_entries
        mixes.sort_indices()
        lengths, several = row_sums(shares), np.flatnonzero(np.diff(shares.indptr) > 1)
        of_nodes, own = self._halves(mixes[several])
        lengths[several] = np.sqrt(self._squares(of_nodes) + row_squares(own))
        return scaled(mixes, inverse(lengths))

    def vectors(
        self, mixes: Matrix, amounts: Array | None = None, floor: Array | None = None
    ) -> Matrix:
        """The vector of each mix [w | o], which is [w @ V | o]. It is not scaled to length 1.

        Given `amounts` and `floor`, row i is [max(w @ V − amounts[i] · floor, 0) | o].
        """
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
        """The cosine x · y / (‖x‖ · ‖y‖) of the vectors of mixes firsts[i] and seconds[i].

        The vectors are those of `vectors(mixes, amounts, floor)`, but a large batch never holds
        them all. The cosine is 0 if either is zero.
        """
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
        """The mixes of terms that have entries, as `of_terms` gives them."""
        shares = self._vectors.shares(terms)
        entries, places = np.unique(shares.indices.astype(np.int64), return_inverse=True)
        nodes, extras = np.split(entries, [np.searchsorted(entries, self._node_count)])
        definitions = self._vectors.definitions(extras)
        self._vectors.prepare(np.union1d(nodes, definitions.indices))
        shares = matrix_of(shares.data, places, shares.indptr, len(entries))
        return self.normalised(shares, self.of_entries(entries, self.defined_parts(definitions)))

    def _alone(self, entries: Integers, values: Array) -> Matrix:
        """One row per entry, with its value in its own column and nothing else."""
        return matrix_of(values, entries, np.arange(len(entries) + 1), self._width)

    def _halves(self, mixes: Matrix) -> tuple[Matrix, Matrix]:
        """The two parts of the mixes [w | o]: the nodes' weights, and the words' own dimensions."""
        return mixes[:, : self._node_count], mixes[:, self._node_count :]
