"""Entries that are names of one thing and of nothing else: yoghurt and yogurt."""

from functools import lru_cache

from kozima_graph.language.index import Index
from kozima_graph.language.terms import REMEMBERED_WORDS, Term
from kozima_graph.model.glosseme import SYNONYM
from kozima_graph.model.network import Floats, stretches_of


class Twins:
    """They have one vector, that of the commonest. Else a rare spelling would be half unknown."""

    def __init__(self, index: Index, significance: Floats) -> None:
        self._index, self._significance = index, significance
        self._first = lru_cache(REMEMBERED_WORDS)(self._commonest)

    def readings(self, term: Term) -> tuple[tuple[int, float], ...]:
        """The entries whose vectors make the term's, with their shares."""
        if term.in_context or not self._index.spelling.is_exact:
            return term.stands_for
        shares: dict[int, float] = {}
        for entry, share in term.stands_for:
            shares[self._first(entry)] = shares.get(self._first(entry), 0) + share
        return tuple(shares.items())

    def _commonest(self, entry: int) -> int:
        index, dictionary = self._index, self._index.dictionary
        if (unit := self._only_sense(entry)) is None:
            return entry
        stretches = stretches_of(dictionary.unit_parts[unit], dictionary.unit_origins[unit])
        names = [n for _, text, origin in stretches if origin == SYNONYM for n in text.split(", ")]
        twins = [
            other
            for name in names
            for other in index.entries(index.key(name))
            if (own := self._only_sense(other)) is not None
            and dictionary.unit_definitions[own] == dictionary.unit_definitions[unit]
        ]
        return min(
            (entry, *twins),
            key=lambda e: (e >= index.node_count, -index.uses[e], self._significance[e], e),
        )

    def _only_sense(self, entry: int) -> int | None:
        """In its first dictionary. A later one mostly says the same again."""
        units, sources = self._index.units(entry), self._index.dictionary.unit_sources
        is_alone = units and not (units[1:] and sources[units[1]] == sources[units[0]])
        return units[0] if is_alone else None
