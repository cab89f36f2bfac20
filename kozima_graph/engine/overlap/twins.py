"""Entries that are names of one thing and of nothing else: yoghurt and yogurt."""

from collections.abc import Callable
from functools import lru_cache
from itertools import count

import numpy as np

from kozima_graph.collector import collector_paused
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.terms import REMEMBERED_WORDS, Term
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.glosseme import SYNONYM
from kozima_graph.model.network import Floats, Integers, stretches_of
from kozima_graph.once import once

_ONE_BY_ONE = 1 / 20  # of the entries; past that, it pays to look at them all


class Twins:
    """Gives twins the vector of the commonest, or a rare spelling would be half unknown."""

    def __init__(self, index: Index, significance: Floats) -> None:
        self._index, self._significance = index, significance
        self._first: Callable[[int], int] = lru_cache(REMEMBERED_WORDS)(self._commonest)
        self._asked = count()

    def readings(self, term: Term) -> tuple[tuple[int, float], ...]:
        """The entries whose vectors make the term's, with their shares."""
        if term.in_context:
            return term.stands_for
        if len(term.entries) == 1:
            return ((self._first(term.entries[0]), term.shares[0]),)
        shares: dict[int, float] = {}
        for first, share in zip(map(self._first, term.entries), term.shares, strict=True):
            shares[first] = shares.get(first, 0) + share
        return tuple(shares.items())

    def _commonest(self, entry: int) -> int:
        index, dictionary = self._index, self._index.dictionary
        if next(self._asked) > _ONE_BY_ONE * len(index.keys):
            self._first = self._of_all.__getitem__
            return self._of_all[entry]
        if (unit := self._only_sense(entry)) is None:
            return entry
        twins = [
            other
            for other in self._named(dictionary.unit_parts[unit], dictionary.unit_origins[unit])
            if (own := self._only_sense(other)) is not None
            and dictionary.unit_definitions[own] == dictionary.unit_definitions[unit]
        ]
        return min(
            (entry, *twins),
            key=lambda e: (e >= index.node_count, -index.uses[e], self._significance[e], e),
        )

    @once
    @collector_paused()
    def _of_all(self) -> list[int]:
        """The commonest twin of every entry.

        Among entries with one definition, the commonest is its own twin, so its unit is not read.
        """
        index, dictionary = self._index, self._index.dictionary
        units, every = self._only_senses(), np.arange(len(index.keys))
        meanings, alone = np.full(len(units), -1), units >= 0
        meanings[alone] = numbered(dictionary.unit_definitions.take(units[alone]), numbering())
        order = np.lexsort((self._significance, -index.uses, every >= index.node_count))
        alone[order[np.unique(meanings[order], return_index=True)[1]]] = False
        firsts, meaning, rank = every.tolist(), meanings.tolist(), np.argsort(order).tolist()
        parts, origins = (
            texts.take(units[alone]) for texts in (dictionary.unit_parts, dictionary.unit_origins)
        )
        for entry, named in zip(
            every[alone].tolist(), map(self._named, parts, origins), strict=True
        ):
            for other in named:
                if meaning[other] == meaning[entry] and rank[other] < rank[firsts[entry]]:
                    firsts[entry] = other
        return firsts

    def _named(self, parts: str, origins: str) -> list[int]:
        """The entries of a unit's synonyms."""
        index, named, left = self._index, list[int](), origins.count(SYNONYM)
        for _, text, origin in stretches_of(parts, origins) if left else ():
            if origin == SYNONYM:
                for name in text.split(", "):
                    named += index.entries(index.key(name))
                if not (left := left - 1):
                    break
        return named

    def _only_sense(self, entry: int) -> int | None:
        """The entry's unit in its first dictionary, or None unless it has just one there.

        A later dictionary mostly says the same again.
        """
        units, sources = self._index.units(entry), self._index.dictionary.unit_sources
        is_alone = units and not (units[1:] and sources[units[1]] == sources[units[0]])
        return units[0] if is_alone else None

    def _only_senses(self) -> Integers:
        """Each entry's only unit in its first dictionary, or -1 if it has none or several."""
        starts, sources = self._index.dictionary.unit_starts, self._index.dictionary.unit_sources
        sizes, units = np.diff(starts), starts[:-1].copy()
        several = np.flatnonzero(sizes > 1)
        units[several[sources[units[several]] == sources[units[several] + 1]]] = -1
        units[sizes == 0] = -1
        for entry in self._index.aside.values():
            units[entry] = -1 if (unit := self._only_sense(entry)) is None else unit
        return units
