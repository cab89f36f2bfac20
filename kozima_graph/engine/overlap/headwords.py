"""Every headword of the dictionary, scored against one query at a stroke."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from kozima_graph.collector import collector_paused
from kozima_graph.engine.kernel.sparse import Array, Matrix, packed, stacked, unpacked
from kozima_graph.engine.overlap.mixes import Mixes
from kozima_graph.engine.overlap.vectors import Vectors
from kozima_graph.engine.ranking import best
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.language.languages.national_spellings import respellings
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers, owners_of
from kozima_graph.model.rows import result_row
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays

_UNITS_AT_ONCE = 1 << 18


@result_row
class ScoredWord(NamedTuple):
    word: str
    score: float


class Headwords:
    """A headword's vector is a mix of nodes' vectors, so the index holds only the mixes."""

    def __init__(self, reader: Reader, vectors: Vectors, tables: Tables) -> None:
        self._reader, self._vectors, self._tables = reader, vectors, tables

    @once
    def entries(self) -> Integers:
        """The commonest word class of each headword, as a place in the network's `words`.

        They are in the order of the rows of `mixes`.
        """
        return self._table["entries"]

    @once
    def own_shares(self) -> Array:
        """The share of each entry among the readings of its headword: `was` is mostly `be`."""
        return self._table["own_shares"]

    @once
    def sense_shares(self) -> Floats:
        """The share of each sense in its word, over the share of the word's commonest sense."""
        return self._table["sense_shares"]

    @once
    def unit_words(self) -> Matrix:
        """The weight of each node in each unit of the dictionary."""
        return unpacked(self._units, "unit_words")

    @once
    def definitions(self) -> Matrix:
        """One row per extra word: the node weights that give the defined part of its vector."""
        return unpacked(self._scaled, "definitions")

    @once
    def mixes(self) -> Matrix:
        """One row per headword: its mix, scaled so that its vector has length 1."""
        return unpacked(self._scaled, "mixes")

    @once
    def rough_mixes(self) -> Matrix:
        """The headwords' mixes, scaled only roughly, so that no node's vector is needed."""
        mixes = Mixes(self._vectors, rough=True)
        return unpacked(self._tables.get("rough", partial(self._scale, mixes)), "mixes")

    def overlaps(self, vector: Floats) -> Floats:
        """The overlap of each headword with a vector that has a value for each entry."""
        along = vector[: self._vectors.width].astype(np.float32)
        count = self._vectors.node_count
        along[:count] = self._vectors.of_all_nodes @ along[:count]
        return np.minimum(self.mixes @ along, 1, dtype=float)

    def leaders(
        self,
        scores: Floats,
        entries: Integers,
        query: Sequence[Term],
        count: int,
        suits: Callable[[str, list[str]], bool] | None = None,
    ) -> list[ScoredWord]:
        """The best headwords, given a score for each of `entries`.

        A word comes once, whatever its spellings and word classes; the query's own never.
        `suits` is asked of each key, given those that were taken before it.
        """
        lexicon, headwords = self._reader.lexicon, self._reader.network.words.headwords
        names = {name for term in query for name in (term.text, *respellings(term.text))}
        own = {entry for name in names for entry in lexicon.term(name).entries}
        names |= {lexicon.index.keys[entry] for entry in own}
        scores = np.where(np.isin(entries, lexicon.index.undefined_entries()), 0, scores)
        wanted = count
        while True:
            ranked = best(scores, wanted)
            seen = {spelling for name in names for spelling in _spellings(name)}
            found, taken = [], list[str]()
            for entry, score in zip(entries[ranked].tolist(), scores[ranked].tolist(), strict=True):
                key = lexicon.index.keys[entry]
                spellings = _spellings(key)
                is_new = seen.isdisjoint(spellings) and own.isdisjoint(lexicon.term(key).entries)
                if is_new and (suits is None or suits(key, taken)):
                    seen |= spellings
                    taken.append(key)
                    found.append(ScoredWord(headwords[entry], score))
            if len(found) >= count or len(ranked) < wanted:
                return found[:count]
            wanted = 2 * wanted + 10

    @once
    def _table(self) -> Arrays:
        return self._tables.get("headwords", self._index)

    @once
    def _units(self) -> Arrays:
        return self._tables.get("units", self._read_units)

    @once
    def _scaled(self) -> Arrays:
        return self._tables.get("mixes", partial(self._scale, Mixes(self._vectors)))

    def _scale(self, mixes: Mixes) -> Arrays:
        definitions = mixes.defined_parts(unpacked(self._units, "definitions"))
        of_entries = mixes.of_entries(np.arange(self._vectors.width), definitions)
        of_headwords = mixes.normalised(unpacked(self._table, "shares"), of_entries)
        return packed(definitions, "definitions") | packed(of_headwords, "mixes")

    @collector_paused()
    def _index(self) -> Arrays:
        lexicon = self._reader.lexicon
        terms, width = lexicon.headword_terms(), len(lexicon.index.keys)
        own_shares = np.ones(width, np.float32)
        for key in lexicon.index.headwords:
            for entry, share in lexicon.term(key).readings:
                if lexicon.index.keys[entry] == key:
                    own_shares[entry] = share
        starts = lexicon.index.words.sense_starts
        shares = lexicon.senses.of_words(np.arange(width), np.ones(width), np.arange(width)).shares
        return {
            "entries": np.array(list(terms)),
            "own_shares": own_shares,
            "sense_shares": shares / np.maximum.reduceat(shares, starts[:-1])[owners_of(starts)],
            **packed(self._vectors.shares(list(terms.values())), "shares"),
        }

    def _read_units(self) -> Arrays:
        network = self._reader.network
        units = np.arange(len(network.dictionary.unit_uses))
        parts = np.split(units, range(_UNITS_AT_ONCE, len(units), _UNITS_AT_ONCE))
        words = stacked(map(self._vectors.unit_words, parts), network.node_count)
        extras = np.arange(network.node_count, self._vectors.width)
        definitions = self._vectors.definitions(extras, words[int(network.unit_starts[-1]) :])
        return packed(words, "unit_words") | packed(definitions, "definitions")


def _spellings(key: str) -> set[str]:
    return {spelling.replace(" ", "").lower() for spelling in (key, *respellings(key))}
