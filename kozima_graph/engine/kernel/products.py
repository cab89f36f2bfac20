"""Lengths and inner products of the rows of left @ right, which is too large to hold.

Little work goes to SciPy, and much to the kernel. Both add 32-bit terms in the order of their
columns, into one part for each lane, so they give the same bits.
"""

from typing import NamedTuple

import numpy as np

from kozima_graph.engine.kernel.blocks import (
    ROW_BYTES,
    kernel_pays,
    kernel_rows,
    new_block,
    on_all_cores,
)
from kozima_graph.engine.kernel.sparse import Array, Matrix, lowered
from kozima_graph.model.network import Floats, Integers, owners_of

_LANES = ROW_BYTES // 4
_ROWS_AT_ONCE = 256


class Product(NamedTuple):
    left: Matrix
    right: Matrix

    def squares(self) -> Floats:
        """The squared length of each row."""
        count = self.left.shape[0]
        if not self._kernel_pays(np.arange(count)):
            return _lane_sums((self.left @ self.right).power(2))
        from kozima_graph.engine.kernel.sums import product_squares

        (starts, *rest), right = kernel_rows(self.left), kernel_rows(self.right)

        def some(at: int) -> Floats:
            block, parts = self._new_row(), new_block(min(_ROWS_AT_ONCE, count - at))
            product_squares((starts[at:], rest[0], rest[1]), right, block, block.ravel(), parts)
            return _totals(parts)

        return np.concatenate(list(on_all_cores(some, range(0, count, _ROWS_AT_ONCE))))

    def of_pairs(self, firsts: Integers, seconds: Integers, amounts: Array, floor: Array) -> Floats:
        """The inner products a·a, b·b and a·b for each pair of rows a and b, as three rows.

        Row i of left @ right is first lowered to max(row − amounts[i] · floor, 0).
        """
        if not self._kernel_pays(np.concatenate([firsts, seconds])):
            rows = lowered(self.left @ self.right, amounts, floor)
            rows.sort_indices()
            squares = _lane_sums(rows.power(2))
            products = _lane_sums(rows[firsts].multiply(rows[seconds]).tocsr())
            return np.array([squares[firsts], squares[seconds], products])
        from kozima_graph.engine.kernel.sums import pair_products

        left, right, lines = kernel_rows(self.left), kernel_rows(self.right), self._new_row()
        lines.ravel()[: len(floor)] = floor
        # The longer of a pair comes first, so that a book is summed once for many pairs.
        sizes = np.diff(self.left.indptr)
        turned = sizes[seconds] > sizes[firsts]
        longer, shorter = np.where(turned, [seconds, firsts], [firsts, seconds])
        order = np.argsort(longer, kind="stable")

        def some(at: int) -> Floats:
            pairs, block = order[at : at + _ROWS_AT_ONCE], self._new_row()
            room = block, block.ravel(), self._new_row(), (parts := new_block(3 * len(pairs)))
            pair_products(left, right, amounts, lines, longer[pairs], shorter[pairs], *room)
            return _totals(parts).reshape(-1, 3)

        sums = np.empty((len(order), 3))
        sums[order] = np.concatenate(list(on_all_cores(some, range(0, len(order), _ROWS_AT_ONCE))))
        sums[turned] = sums[turned][:, [1, 0, 2]]
        return sums.T

    def _kernel_pays(self, rows: Integers) -> bool:
        terms = np.diff(self.right.indptr)[self.left.indices]
        of_rows = np.bincount(owners_of(self.left.indptr), terms, self.left.shape[0])[rows]
        return kernel_pays(len(rows), int(of_rows.sum()) // max(len(rows), 1))

    def _new_row(self) -> Array:
        return new_block(self.right.shape[1] // _LANES + 1)


def _lane_sums(rows: Matrix) -> Floats:
    rows.sort_indices()
    parts = np.zeros((rows.shape[0], _LANES), np.float32)
    np.add.at(parts.ravel(), owners_of(rows.indptr) * _LANES + rows.indices % _LANES, rows.data)
    return _totals(parts)


def _totals(parts: Array) -> Floats:
    totals: Floats = parts.astype(float).sum(axis=1)
    return totals
