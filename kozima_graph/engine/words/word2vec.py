"""Dense word vectors in word2vec's format, for tools that cannot take a column for each node."""

from collections.abc import Iterator

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix, inverse
from kozima_graph.errors import InputError
from kozima_graph.progress import progress_bar

_MOST_DIMENSIONS = 4096
_POWER_STEPS = 2
_SPARE_DIMENSIONS = 20


def word2vec_lines(engine: Engine, dimensions: int, binary: bool) -> Iterator[bytes]:
    """A space in a headword becomes an underscore, since the format has no quoting."""
    if not 1 <= dimensions <= _MOST_DIMENSIONS:
        raise InputError(f"Give 1 to {_MOST_DIMENSIONS} dimensions, not {dimensions}.")
    vectors, entries = dense_vectors(engine, dimensions), engine.headwords.entries
    index, line = engine.reader.lexicon.index, " %.5f" * vectors.shape[1]
    order = np.lexsort((index.words.significance[entries], entries >= index.node_count))
    order = order[np.count_nonzero(vectors, axis=1)[order] > 0]  # zeros would give a reader NaN
    order = order[~np.isin(entries[order], index.undefined_entries())]
    yield b"%d %d\n" % (len(order), vectors.shape[1])
    with progress_bar(engine.progress, "Writing", len(order), "words", 1) as advance:
        for row in order.tolist():
            word = "_".join(index.words.headwords[entries[row]].split())
            if binary:
                yield f"{word} ".encode() + vectors[row].astype("<f4").tobytes() + b"\n"
            else:
                yield f"{word}{line % tuple(vectors[row].tolist())}\n".encode()
            advance(1)


def dense_vectors(engine: Engine, dimensions: int) -> Array:
    """A row of unit length for each headword, along the main axes of the nodes' vectors."""
    index, nodes = engine.headwords, engine.vectors.of_all_nodes
    vectors: Array = index.mixes[:, : nodes.shape[0]] @ (nodes @ _main_axes(nodes, dimensions))
    vectors *= inverse(np.linalg.norm(vectors, axis=1))[:, None].astype(vectors.dtype)
    return vectors


def _main_axes(rows: Matrix, count: int) -> Array:
    """The leading right singular vectors, by seeded subspace iteration.

    SciPy's `svds` is exact, but takes minutes for hundreds of vectors.
    """
    width = rows.shape[1]
    if count >= width:
        return np.eye(width, dtype=np.float32)
    shape = width, min(count + _SPARE_DIMENSIONS, width)
    basis: Array = np.random.default_rng(0).standard_normal(shape, np.float32)
    for _ in range(_POWER_STEPS):
        basis = np.linalg.qr(rows.T @ (rows @ basis))[0]
    images = rows @ basis
    axes: Array = basis @ np.linalg.eigh(images.T @ images)[1][:, ::-1][:, :count]
    return axes
