"""The few things that the engine does to SciPy's sparse matrices again and again."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from kozima_graph.model.network import starts_of
from kozima_graph.storage.arrays import Arrays

if TYPE_CHECKING:
    Matrix: TypeAlias = csr_array[Any, tuple[int, int]]
else:
    Matrix = csr_array

Array: TypeAlias = NDArray[Any]


def matrix_of(values: Array, columns: Array, starts: Array, width: int) -> Matrix:
    """A CSR matrix whose row i has values[starts[i] : starts[i + 1]], in the matching columns.

    Large arrays are not copied.
    """
    index = np.int32 if len(columns) < 2**31 else np.int64
    parts = values, columns.astype(index, copy=False), starts.astype(index, copy=False)
    matrix: Matrix = csr_array(parts, shape=(len(starts) - 1, width))
    return matrix


def summed(values: Array, rows: Array, columns: Array, shape: tuple[int, int]) -> Matrix:
    """A matrix with values[i] at (rows[i], columns[i]). Values in the same place are added."""
    places = rows.astype(np.int32, copy=False), columns.astype(np.int32, copy=False)
    matrix: Matrix = csr_array((values, places), shape=shape)
    return matrix


def stacked(matrices: Iterable[Matrix], width: int) -> Matrix:
    """The rows of each matrix in turn, in 32 bits. Buffers grow in place, so none is held twice."""
    values, columns, sizes = bytearray(), bytearray(), [np.zeros(1, np.int64)]
    for matrix in matrices:
        values += matrix.data.astype(np.float32, copy=False).data
        columns += matrix.indices.astype(np.int32, copy=False).data
        sizes.append(np.diff(matrix.indptr))
    starts = np.cumsum(np.concatenate(sizes))
    return matrix_of(
        np.frombuffer(values, np.float32), np.frombuffer(columns, np.int32), starts, width
    )


def row_sums(matrix: Matrix, values: Array | None = None) -> Array:
    """The sum of each row. `values`, if given, are summed in place of `matrix.data`."""
    values = matrix.data if values is None else values
    sums = np.zeros(matrix.shape[0])
    filled = np.diff(matrix.indptr) > 0
    if len(values):
        sums[filled] = np.add.reduceat(values, matrix.indptr[:-1][filled], dtype=np.float64)
    return sums


def row_squares(matrix: Matrix) -> Array:
    return row_sums(matrix, np.square(matrix.data))


def row_lengths(matrix: Matrix) -> Array:
    lengths: Array = np.sqrt(row_squares(matrix))
    return lengths


def inverse(values: Array) -> Array:
    """1 / value, and 0 for 0."""
    inverses: Array = np.divide(1.0, values, out=np.zeros(len(values)), where=values > 0)
    return inverses


def scaled(matrix: Matrix, factors: Array) -> Matrix:
    """The matrix with each row i multiplied by factors[i]."""
    values = matrix.data * np.repeat(factors.astype(matrix.dtype), np.diff(matrix.indptr))
    return matrix_of(values, matrix.indices, matrix.indptr, matrix.shape[1])


def unit_rows(matrix: Matrix) -> Matrix:
    return scaled(matrix, inverse(row_lengths(matrix)))


def stochastic_rows(matrix: Matrix) -> Matrix:
    return scaled(matrix, inverse(row_sums(matrix)))


def lowered(matrix: Matrix, amounts: Array, floor: Array) -> Matrix:
    """The matrix with each row i lowered to max(row − amounts[i] · floor, 0)."""
    less = np.repeat(amounts, np.diff(matrix.indptr)) * floor[matrix.indices]
    values = np.maximum(matrix.data - less, 0)
    return matrix_of(values, matrix.indices, matrix.indptr, matrix.shape[1])


def of_rows(rows: Sequence[tuple[Array, Array]], width: int) -> Matrix:
    """A matrix made from the (values, columns) of each row."""
    values = np.concatenate([np.zeros(0, np.float32), *(row[0] for row in rows)])
    columns = np.concatenate([np.zeros(0, np.int32), *(row[1] for row in rows)])
    return matrix_of(values, columns, starts_of(len(row[0]) for row in rows), width)


def rows_of(matrix: Matrix) -> Iterator[tuple[Array, Array]]:
    """The (values, columns) of each row of a matrix: the inverse of `of_rows`."""
    for start, end in pairwise(matrix.indptr.tolist()):
        yield matrix.data[start:end], matrix.indices[start:end]


def widened(matrix: Matrix, width: int) -> Matrix:
    return matrix_of(matrix.data, matrix.indices, matrix.indptr, width)


def packed(matrix: Matrix, name: str) -> dict[str, Array]:
    """A matrix as the arrays of a table."""
    return {
        f"{name}.values": matrix.data,
        f"{name}.columns": matrix.indices,
        f"{name}.starts": matrix.indptr,
        f"{name}.width": np.array([matrix.shape[1]], np.int64),
    }


def unpacked(table: Arrays, name: str) -> Matrix:
    values, columns, starts = (table[f"{name}.{part}"] for part in ("values", "columns", "starts"))
    return matrix_of(values, columns, starts, int(table[f"{name}.width"][0]))
