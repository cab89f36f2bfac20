"""Agreement of scores with people's ratings."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kozima_graph.errors import InputError
from kozima_graph.model.network import Floats
from kozima_graph.model.rows import result_row


@result_row
class Evaluation(NamedTuple):
    spearman: float
    pearson: float
    pairs: int
    """The number of rated pairs, the unknown ones included."""
    unknown: int
    """The number of pairs that could not be scored. Each counts with a score of 0."""


def agreement(scores: Sequence[float | None], ratings: Sequence[float]) -> Evaluation:
    """Ranks come from the scores as given, so that σ's sums above 1 still count as unequal."""
    unknown = sum(score is None for score in scores)
    ours, theirs = np.array([score or 0.0 for score in scores]), np.array(ratings, float)
    if len(theirs) < 2 or np.ptp(theirs) == 0:
        raise InputError("A correlation needs at least two pairs with different ratings.")
    if np.ptp(np.minimum(ours, 1)) == 0:
        raise InputError(
            f"Every pair has the same score ({unknown} of {len(ours)} are unknown), so there is no "
            "correlation. Check that the network suits these pairs."
        )
    spearman = _pearson(_ranks(ours), _ranks(theirs))
    return Evaluation(spearman, _pearson(np.minimum(ours, 1), theirs), len(ours), unknown)


def _ranks(values: Floats) -> Floats:
    """Ties share their mean rank. (scipy.stats takes longer to import than SimLex to score.)"""
    _, groups, sizes = np.unique(values, return_inverse=True, return_counts=True)
    ranks: Floats = (np.cumsum(sizes) - (sizes - 1) / 2)[groups]
    return ranks


def _pearson(a: Floats, b: Floats) -> float:
    return float(np.corrcoef(a, b)[0, 1])
