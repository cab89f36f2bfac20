"""The compiled loop that gives each word of a dictionary's definitions its sense."""

from kozima_graph.engine.kernel.blocks import CsrArrays
from kozima_graph.engine.kernel.compiled import compiled
from kozima_graph.engine.kernel.sparse import Array


@compiled
def fits(
    profiles: CsrArrays, owners: Array, meanings: Array, ignored: Array, row: Array, out: Array
) -> None:
    """out[i] is the inner product of two profiles, owners[i] and meanings[i], less one column.

    That column is ignored[i]. Equal owners should stand together. `row` is zeros, one for each
    column, and is left so.
    """
    starts, columns, values = profiles
    for at in range(len(owners)):
        owner = owners[at]
        if at == 0 or owner != owners[at - 1]:
            for place in range(starts[owner], starts[owner + 1]):
                row[columns[place]] = values[place]
        kept, total = row[ignored[at]], 0.0
        row[ignored[at]] = 0
        for place in range(starts[meanings[at]], starts[meanings[at] + 1]):
            total += row[columns[place]] * values[place]
        out[at], row[ignored[at]] = total, kept
        if at + 1 == len(owners) or owner != owners[at + 1]:
            for place in range(starts[owner], starts[owner + 1]):
                row[columns[place]] = 0
