"""The best headwords of a network that is too large to spread every node of.

That work grows as nodes times links. This takes a few hundred patterns for each query: some to
estimate every headword's overlap, and the rest to score the most promising ones exactly.
"""

from collections.abc import Callable, Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, stacked
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.ranking import best
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers

_FEWEST = 30  # however few are asked for, the search goes as deep as for so many more


def among_candidates(
    engine: Engine,
    query: Sequence[Term],
    factors: Floats,
    leaders: Callable[[Floats], list[ScoredWord]],
    count: int,
) -> list[ScoredWord]:
    """The best headwords for a query, from exact scores for only the most promising ones.

    `leaders` is given an overlap for every headword, 0 where none was computed. It returns `count`
    or more words, ranked by overlap · factor.
    """
    entries, headwords = engine.headwords.entries, engine.network.words.headwords
    promise, scores = _estimates(engine, query) * factors, np.zeros(len(entries))
    depth, done = engine.settings.near.depth, 0
    wanted = depth * (count + _FEWEST)
    while True:
        ranked = best(promise, wanted)
        words = [headwords[entry] for entry in entries[ranked].tolist()]
        texts = [query, *(engine.reader.read(word).terms for word in words[done:])]
        scores[ranked[done:]] = engine.from_first("overlap", texts)
        rows, done = leaders(scores), wanted
        found = {row.word for row in rows}
        last = max((at for at, word in enumerate(words, 1) if word in found), default=0)
        wanted = depth * last if len(rows) >= count else 2 * done
        if wanted <= done or len(ranked) < done:
            return rows


def _estimates(engine: Engine, query: Sequence[Term]) -> Floats:
    """An estimate for each headword, roughly in proportion to its overlap with the query.

    It can leave the nodes' vectors unscaled, since they are all of about the same length.
    """
    count = engine.network.node_count
    vector = engine.overlap.of_texts([query]).toarray()[0, :count]
    nodes, weights = _sample(vector, engine.settings.near.columns)
    of_entries = np.zeros(engine.vectors.width, np.float32)
    of_entries[:count] = weights @ stacked(engine.diffusion.columns(nodes), count)
    estimates: Floats = engine.headwords.rough_mixes @ of_entries
    return estimates


def _sample(vector: Array, size: int) -> tuple[Integers, Array]:
    """Nodes and weights that stand in for a vector: its `size` highest values, and a sample.

    The other values are sampled at even steps of their running sum, and each stands for one step.
    """
    highest, others = np.split(best(vector, len(vector)), [size])
    step = vector[others].sum() / size
    steps = np.round(np.cumsum(vector[others]) / (step or 1))
    drawn = others[np.diff(steps, prepend=0) > 0]
    return np.append(highest, drawn), np.append(vector[highest], np.maximum(vector[drawn], step))
