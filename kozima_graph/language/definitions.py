"""The parts of a dictionary's definitions as arrays of numbered terms, for work with numpy."""

from collections.abc import Sequence
from itertools import chain, islice
from operator import attrgetter

import numpy as np

from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.network import Floats, Integers, ranges_of, starts_of

_PARTS_AT_ONCE = 200  # so few that their words stay in the processor's cache from step to step


class Definitions:
    """Reads each distinct part once. It remembers them all, so it serves one job and one thread.

    With `on_network`, a term has only its nodes, as in a network of the paper's shape.
    """

    def __init__(self, lexicon: Lexicon, *, on_network: bool = True) -> None:
        self.lexicon, self._on_network = lexicon, on_network
        self._terms: dict[Term, int] = numbering()
        self._parts: dict[str, int] = numbering()
        self._numbers, self._starts = np.zeros(0, np.int64), np.zeros(1, np.int64)

    @property
    def terms(self) -> list[Term]:
        """The terms met so far, in the order of their numbers."""
        return list(self._terms)

    def read(self, parts: Sequence[str]) -> tuple[Integers, Integers]:
        """The terms of one part after another, and where each part's start."""
        wanted = numbered(parts, self._parts)
        new = list(islice(self._parts, len(self._starts) - 1, None))
        read: dict[Term, int] = numbering()
        occurrences, ends = [self._numbers[:0]], [self._starts]
        for first in range(0, len(new), _PARTS_AT_ONCE):
            terms, offsets = self.lexicon.definition_terms(new[first : first + _PARTS_AT_ONCE])
            occurrences.append(numbered(terms, read))
            ends.append(ends[-1][-1] + np.array(offsets[1:]))
        numbers = numbered(
            map(self.lexicon.on_network, read) if self._on_network else read, self._terms
        )
        self._numbers = np.concatenate([self._numbers, numbers[np.concatenate(occurrences)]])
        self._starts = np.concatenate(ends)
        places, starts = ranges_of(self._starts, wanted)
        return self._numbers[places], starts

    def links(self, terms: Integers) -> tuple[Integers, Floats, Integers]:
        """The nodes of one term after another, their shares, and where each term's start."""
        nodes = list(map(attrgetter("entries"), self._terms))
        shares = chain.from_iterable(map(attrgetter("shares"), self._terms))
        places, starts = ranges_of(starts_of(map(len, nodes)), terms)
        targets = np.fromiter(chain.from_iterable(nodes), np.int64)
        return targets[places], np.fromiter(shares, float)[places], starts
