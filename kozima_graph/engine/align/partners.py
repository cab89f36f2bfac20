"""Texts as bags of words, and the best partner of each word in another text."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.model.network import Floats, Integers, owners_of, ranges_of, starts_of

_PAIRS_OF_WORDS = 1 << 20  # at a time, so that two books can be compared
_LEAD = 2.0  # more than any score


class Bags(NamedTuple):
    """Some texts. Each has a word once, or twice if it has it both plain and negated."""

    starts: Integers
    """Text i has the places from starts[i] up to starts[i + 1]."""
    words: Integers
    """The word in each place, as its number among the distinct words."""
    is_negated: NDArray[np.bool_]

    @classmethod
    def of(cls, texts: Iterable[Iterable[tuple[int, bool]]]) -> "Bags":
        bags = list(map(dict.fromkeys, texts))
        places = np.array([word for bag in bags for word in bag], np.int64).reshape(-1, 2)
        return cls(starts_of(map(len, bags)), places[:, 0].copy(), places[:, 1] > 0)

    def take(self, texts: Integers) -> "Bags":
        places, starts = ranges_of(self.starts, texts)
        return Bags(starts, self.words[places], self.is_negated[places])


class Side(NamedTuple):
    """One side of some pairs of texts, with a value for each place of its bags."""

    scores: Floats
    """How well the word's best partner accounts for it."""
    partners: Integers
    """The place of that partner in the other side's bags; −1 if there is none."""
    rivals: Integers
    """The place of an opposite or of another number in the other side's bags; else −1."""
    is_opposite: NDArray[np.bool_]
    """Whether the partner is the word's opposite, as it can be if one of the two is negated."""


def sides(
    a: Bags, b: Bags, likeness: Matrix, numbers: Sequence[Integers], factors: tuple[float, float]
) -> tuple[Side, Side]:
    """The partners between text i of `a` and text i of `b`, for each i.

    `likeness` has a row for each word of `a` and a column for each word of `b`, and `numbers` has
    `Traits.numbers` of both. `factors` apply where only one of two words is negated: the first
    multiplies their likeness, and the second is their score if they are opposites.
    """
    found = [
        Side(np.zeros(size), np.full(size, -1), np.full(size, -1), np.zeros(size, bool))
        for size in (len(a.words), len(b.words))
    ]
    for here, there in _pairs_of_places(a, b):
        firsts, seconds = a.words[here], b.words[there]
        scores = np.asarray(likeness[firsts, seconds], float)
        is_turned = a.is_negated[here] != b.is_negated[there]
        one, other = numbers[0][firsts], numbers[1][seconds]
        are_unequal = (one != other) & (one > 0) & (other > 0) & (scores < 1)
        are_opposites = scores < 0
        are_rivals = are_unequal | (are_opposites & ~is_turned)
        turned = np.where(are_opposites, factors[1], factors[0] * scores)
        # The same word is the partner even if it is negated, so it leads until all are chosen.
        scores = np.where(is_turned, turned, scores) * ~are_rivals + _LEAD * (scores >= 1)
        for side, own, others in zip(found, (here, there), (there, here), strict=True):
            side.rivals[own[are_rivals]] = others[are_rivals]
            better = np.flatnonzero(scores > side.scores[own])[::-1]
            np.maximum.at(side.scores, own[better], scores[better])
            best = better[scores[better] == side.scores[own[better]]]
            side.partners[own[best]] = others[best]
            side.is_opposite[own[best]] = are_opposites[best]
    for side in found:
        side.scores[side.scores >= _LEAD] -= _LEAD
    return found[0], found[1]


def _pairs_of_places(a: Bags, b: Bags) -> Iterator[tuple[Integers, Integers]]:
    """Each place of a text of `a` with each place of its text of `b`, some at a time."""
    texts = owners_of(a.starts)
    pieces = np.cumsum(np.diff(b.starts)[texts]) // _PAIRS_OF_WORDS
    for places in np.split(np.arange(len(texts)), np.flatnonzero(np.diff(pieces)) + 1):
        there, starts = ranges_of(b.starts, texts[places])
        if len(there):
            yield places[owners_of(starts)], there
