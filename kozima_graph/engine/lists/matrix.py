"""The score of each of some texts with each of some others, and the vectors behind `overlap`."""

import numpy as np
from xxhash import xxh3_64_intdigest

from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.kernel.blocks import on_all_cores
from kozima_graph.engine.kernel.sparse import Array, Matrix, inverse, stacked, summed, unit_rows
from kozima_graph.engine.overlap.cosine import TermLists
from kozima_graph.model.network import Floats, Integers, owners_of
from kozima_graph.progress import progress_bar

UNKNOWN_COLUMNS = 1 << 16
"""The columns of `text_vectors` among which unknown words are spread, by a hash of each."""
_DENSE_TEXTS = 2048  # at a time, which is 400 MB on the default network
_TEXTS_AT_ONCE = 64
_PAIRS_AT_ONCE = 1 << 18


def score_matrix(
    engine: Engine, measure: Measure, texts: TermLists, rows: Integers, columns: Integers
) -> Floats:
    """The unclipped score from texts[rows[i]] to texts[columns[j]], in row i and column j."""
    scores = np.zeros((len(rows), len(columns)))
    if not scores.size:
        return scores
    if measure == "overlap":
        return _overlaps(engine, texts, rows, columns)
    step = max(_PAIRS_AT_ONCE // len(columns), 1)
    with progress_bar(engine.progress, "Scoring", len(rows), "rows", 1) as advance:
        for at in range(0, len(rows), step):
            firsts, seconds = np.meshgrid(rows[at : at + step], columns, indexing="ij")
            found = engine.unclipped(measure, texts, firsts.ravel(), seconds.ravel())
            scores[at : at + step] = found.reshape(firsts.shape)
            advance(len(firsts))
    return scores


def _overlaps(engine: Engine, texts: TermLists, rows: Integers, columns: Integers) -> Floats:
    """`score_matrix` for `overlap`. A vector fills a fifth of its row, so it is made dense."""
    mixes, amounts, floor = engine.overlap.mixed(texts)
    nodes = engine.network.node_count
    of_nodes, own = mixes[:, :nodes], mixes[:, nodes:]
    engine.vectors.prepare(np.unique(of_nodes.indices).astype(np.int64))
    squares = np.asarray(own.multiply(own).sum(axis=1), float)
    lengths = np.zeros(len(texts))

    def dense(places: Integers) -> Array:
        block = np.zeros((len(places), nodes), np.float32)

        def fill(at: int) -> None:
            some, part = places[at : at + _TEXTS_AT_ONCE], block[at : at + _TEXTS_AT_ONCE]
            vectors = engine.overlap.mixes.vectors(of_nodes[some], amounts[some], floor)
            part[:] = vectors.toarray()
            lengths[some] = np.sqrt(np.square(part).sum(axis=1) + squares[some])

        list(on_all_cores(fill, range(0, len(places), _TEXTS_AT_ONCE)))
        return block

    products: Floats = (own[rows] @ own[columns].T).toarray().astype(float)
    for top in range(0, len(rows), _DENSE_TEXTS):
        firsts = dense(down := rows[top : top + _DENSE_TEXTS])
        for left in range(0, len(columns), _DENSE_TEXTS):
            across = columns[left : left + _DENSE_TEXTS]
            seconds = firsts if np.array_equal(down, across) else dense(across)
            products[top : top + len(down), left : left + len(across)] += firsts @ seconds.T
    products *= np.outer(inverse(lengths[rows]), inverse(lengths[columns]))
    # Rounding must not keep a text from being exactly like itself.
    return np.where(products > 1 - 1e-5, 1.0, products)


def text_vectors(engine: Engine, texts: TermLists) -> Matrix:
    """A row of length 1 for each text that has words. The columns are those of `feature_names`."""
    width = engine.vectors.width

    def block(some: TermLists) -> Matrix:
        rows = engine.overlap.mixes.vectors(*engine.overlap.mixed(some))
        unknown = dict.fromkeys(term for text in some for term in text if not term.entries)
        hashes = (xxh3_64_intdigest(term.text.encode(errors="replace")) for term in unknown)
        columns = np.array([width + one % UNKNOWN_COLUMNS for one in hashes], int)
        places = np.append(np.arange(width), columns)[rows.indices]
        shape = len(some), width + UNKNOWN_COLUMNS
        return unit_rows(summed(rows.data.astype(float), owners_of(rows.indptr), places, shape))

    blocks = (block(texts[at : at + _TEXTS_AT_ONCE]) for at in range(0, len(texts), _TEXTS_AT_ONCE))
    return stacked(blocks, width + UNKNOWN_COLUMNS)


def feature_names(engine: Engine) -> list[str]:
    """The name of each meaning, such as `saw_2`, and then of each column for unknown words."""
    network = engine.network
    words = zip(network.dictionary.headwords, network.dictionary.word_classes, strict=True)
    meanings = (network.name_of(at) or f"{word} ({own})" for at, (word, own) in enumerate(words))
    return [*meanings, *(f"(unknown {number})" for number in range(UNKNOWN_COLUMNS))]
