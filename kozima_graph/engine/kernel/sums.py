"""The compiled side of products.py. A row is summed in `flat`, which is a view of `block`."""

import numpy as np

from kozima_graph.engine.kernel.blocks import CsrArrays
from kozima_graph.engine.kernel.compiled import compiled, inlined
from kozima_graph.engine.kernel.lanes import if_greater, load, plus, splat, store, times
from kozima_graph.engine.kernel.sparse import Array


@inlined
def _add_row(left: CsrArrays, row: int, right: CsrArrays, flat: Array) -> None:
    starts, columns, values = left
    right_starts, right_columns, right_values = right
    for at in range(starts[row], starts[row + 1]):
        first, end = right_starts[columns[at]], right_starts[columns[at] + 1]
        weight = values[at]
        for place in range(np.uint64(first), np.uint64(end)):
            flat[np.uint64(right_columns[place])] += weight * right_values[place]


@compiled
def product_squares(
    left: CsrArrays, right: CsrArrays, block: Array, flat: Array, parts: Array
) -> None:
    zero = splat(block, 0.0)
    for row in range(len(parts)):
        _add_row(left, row, right, flat)
        square = zero
        for line in range(len(block)):
            square = plus(square, times(load(block, line), load(block, line)))
            store(block, line, zero)
        store(parts, row, square)


@compiled
def pair_products(
    left: CsrArrays,
    right: CsrArrays,
    amounts: Array,
    floor: Array,
    firsts: Array,
    seconds: Array,
    block: Array,
    flat: Array,
    first: Array,
    parts: Array,
) -> None:
    """Write a·a, b·b and a·b of each pair of lowered rows to three rows of `parts`.

    A run of pairs with the same first row sums that row once.
    """
    zero = first_square = splat(block, 0.0)
    for pair in range(len(firsts)):
        if not pair or firsts[pair] != firsts[pair - 1]:
            _add_row(left, firsts[pair], right, flat)
            less, first_square = splat(block, -amounts[firsts[pair]]), zero
            for line in range(len(block)):
                a = plus(load(block, line), times(less, load(floor, line)))
                a = if_greater(a, zero, a, zero)
                first_square = plus(first_square, times(a, a))
                store(first, line, a)
                store(block, line, zero)
        _add_row(left, seconds[pair], right, flat)
        less, product, square = splat(block, -amounts[seconds[pair]]), zero, zero
        for line in range(len(block)):
            b = plus(load(block, line), times(less, load(floor, line)))
            b = if_greater(b, zero, b, zero)
            product = plus(product, times(load(first, line), b))
            square = plus(square, times(b, b))
            store(block, line, zero)
        store(parts, 3 * pair, first_square)
        store(parts, 3 * pair + 1, square)
        store(parts, 3 * pair + 2, product)
