"""The `overlap` vectors of a collection of texts, kept so that a query finds its best few at once.

A short text's vector is w @ V, so its product with a query q is w · (V @ q), and only its mix w is
kept. A long text loses the average word, which is not linear, so its whole vector is kept.
"""

from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.blocks import on_all_cores
from kozima_graph.engine.kernel.sparse import (
    Matrix,
    inverse,
    packed,
    row_squares,
    stacked,
    unpacked,
)
from kozima_graph.engine.lists.stored import as_array, terms_of
from kozima_graph.engine.overlap.cosine import TermLists
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Integers
from kozima_graph.progress import progress_bar
from kozima_graph.storage.arrays import Arrays

_MOST_VALUES = 1 << 26  # of whole vectors, which is 512 MB; further long texts are scored each time
_TEXTS_AT_ONCE = 32
_ROUNDING = 1e-4  # how far an estimate may be from the exact score, as a share of it


def vectors_of(engine: Engine, texts: TermLists) -> Arrays:
    """The table that `TextVectors` takes."""
    overlap, nodes = engine.overlap, engine.network.node_count
    mixes, amounts, floor = overlap.mixed(texts)
    of_nodes, own = mixes[:, :nodes], mixes[:, nodes:]
    long, short = np.flatnonzero(amounts), np.flatnonzero(amounts == 0)
    squares, blocks, values = row_squares(own), list[Matrix](), 0
    squares[short] += engine.vectors.squares(of_nodes[short])

    def block_at(first: int) -> Matrix:
        some = long[first : first + _TEXTS_AT_ONCE]
        return overlap.mixes.vectors(of_nodes[some], amounts[some], floor)

    with progress_bar(engine.progress, "Indexing texts", len(long), "texts", 1) as advance:
        for block in on_all_cores(block_at, range(0, len(long), _TEXTS_AT_ONCE)):
            blocks.append(block)
            advance(block.shape[0])
            if (values := values + block.nnz) > _MOST_VALUES:
                break
    whole = stacked((blocks.pop(0) for _ in range(len(blocks))), nodes)
    long = long[: whole.shape[0]]
    squares[long] += row_squares(whole)
    return {
        **packed(whole, "whole"),
        **packed(of_nodes[short], "mixes"),
        **packed(own, "own"),
        "long": long,
        "short": short,
        "scales": inverse(np.sqrt(squares)),
        "unknown": as_array(_unknown(engine, texts)),
    }


class TextVectors:
    def __init__(self, engine: Engine, table: Arrays) -> None:
        self._engine, self._table, self._own = engine, table, unpacked(table, "own")
        self._whole, mixes = unpacked(table, "whole"), unpacked(table, "mixes")
        used = np.unique(mixes.indices).astype(np.int64)
        self._mixes, self._of_nodes = mixes[:, used], engine.vectors.of_nodes(used)
        unknown = enumerate(terms_of(table["unknown"]), engine.vectors.width - mixes.shape[1])
        self._columns = {term: column for column, term in unknown}

    def contenders(self, query: Sequence[Term], count: int) -> Integers:
        """The texts that must be scored exactly to find the best `count`, in their own order."""
        engine, table = self._engine, self._table
        vector = engine.overlap.mixes.vectors(*engine.overlap.mixed([query])).toarray()[0]
        nodes, extras, lacking = np.split(vector, [engine.network.node_count, engine.vectors.width])
        own = np.zeros(self._own.shape[1], np.float32)
        own[: len(extras)] = extras
        for term, value in zip(_unknown(engine, [query]), lacking.tolist(), strict=True):
            if term in self._columns:
                own[self._columns[term]] = value
        products = self._own @ own
        products[table["short"]] += self._mixes @ (self._of_nodes @ nodes)
        products[table["long"]] += self._whole @ nodes
        kept = np.union1d(table["short"], table["long"])
        estimates = (products * table["scales"])[kept]
        leading = np.argsort(-estimates, kind="stable")[:count]
        is_chosen = np.ones(len(products), bool)
        is_chosen[kept] = estimates > (1 - _ROUNDING) * estimates[leading].min(initial=np.inf)
        is_chosen[kept[leading]] = True
        return np.flatnonzero(is_chosen)


def _unknown(engine: Engine, texts: TermLists) -> list[Term]:
    """The unknown words, in the order of their columns in the texts' mixes."""
    return list(dict.fromkeys(term for text in texts for term in text if not term.entries))
