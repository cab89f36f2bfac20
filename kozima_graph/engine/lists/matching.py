"""`match`: the targets that say the same as a query.

Sparse products estimate a query's score with every target. The most promising targets are then
aligned with it exactly, by every pair of their labels, synonyms and definitions.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.align.alignment import Aligned, Alignment, Words
from kozima_graph.engine.align.likeness import WEAK, likeness
from kozima_graph.engine.align.traits import TraitReader
from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    inverse,
    matrix_of,
    row_squares,
    scaled,
    stochastic_rows,
)
from kozima_graph.engine.lists.names import Names, names_of
from kozima_graph.engine.lists.swaps import Swap, swaps_among, swaps_in
from kozima_graph.model.items import Item
from kozima_graph.model.network import Floats, Integers, best_of, owners_of, ranges_of
from kozima_graph.progress import progress_bar
from kozima_graph.storage.arrays import Arrays

_ESTIMATES_AT_ONCE = 1 << 22
_SPARE_TARGETS = 20  # that are aligned exactly, beyond those that were asked for
_FEW_TARGETS = 10  # are added to their count, so that a word which all of a few have still counts
_UNLIKE, _OTHER_THING = 0.1, 0.8  # definitions that score under the first give the second factor
_DEFINITIONS = 0.5  # like definitions make up at most this much of what the names' score lacks


class Candidate(NamedTuple):
    target: int
    score: float
    readings: tuple[int, int]
    """The best pair of readings: the query's, counted from its first, and the target's."""
    definitions: float | None
    """The score of the two definitions, if both have one."""

    @property
    def standing(self) -> tuple[float, float]:
        """What ranks it: its score, and then that of the definitions."""
        return self.score, self.definitions or 0

    @property
    def has_unlike_definitions(self) -> bool:
        return self.definitions is not None and self.definitions < _UNLIKE


class Listed(NamedTuple):
    """One side's names, with their words weighed by how few of the targets have them."""

    names: Names
    words: Words
    is_content: Array
    marks: Matrix
    """It has 1 wherever a reading (a row) has a word (a column)."""
    shares: Matrix
    """Each word's share of a reading's weight."""
    letters: Matrix
    """The TF-IDF vector of each reading's trigrams."""


def table_of(engine: Engine, targets: Sequence[Item]) -> Arrays:
    """All that is read from the targets, as `Matching` takes it."""
    with progress_bar(engine.progress, "Reading", len(targets), "targets", 1) as advance:
        names = names_of(engine, targets, advance)
    # Without synonyms there is nothing to learn.
    named = (item.texts[:-1] for item in targets) if any(t.synonyms for t in targets) else ()
    return {**names.packed(), "swaps": swaps_among(engine, named)}


class Matching:
    def __init__(self, engine: Engine, table: Arrays) -> None:
        self.table, names = table, Names.unpacked(table)
        self._engine, self._columns, self._count = engine, dict[str, int](), len(names.starts) - 1
        self.swaps = swaps_in(engine, table["swaps"])
        self.align = _for_names(engine, self.swaps)
        words = self.align.words(names.terms, self._columns, grow=True)
        places = names.bags.starts[names.starts]
        of_items = matrix_of(np.ones(places[-1]), names.bags.words, places, len(names.terms))
        self._lemma_counts, trigram_counts = (
            np.bincount((of_items @ own).indices, minlength=len(self._columns))
            for own in (words.traits.lemmas, words.traits.trigrams)
        )
        self._trigram_weights = 1 + np.log((self._count + 1) / (trigram_counts + 1))
        self.targets = self._listed(names, words)
        self._marks, self._shares, self._letters = (own.T.tocsr() for own in self.targets[-3:])

    def read(self, queries: Sequence[Item]) -> tuple[Listed, Matrix]:
        """Some queries, and the likeness of each of their words with each of the targets'."""
        names = names_of(self._engine, queries)
        words = self.align.words(names.terms, self._columns, grow=False)
        table = likeness(words.traits, self.targets.words.traits, self.align.settings)
        return self._listed(names, words), table

    def candidates(self, queries: Sequence[Item], count: int) -> list[list[Candidate]]:
        """For each query, up to `count` targets that score above 0, the best first."""
        listed, table = self.read(queries)
        strong = table.multiply(table >= WEAK).tocsr()
        readings = len(self.targets.names.texts) * len(listed.names.texts) / max(len(queries), 1)
        size = max(int(_ESTIMATES_AT_ONCE / max(readings, 1)), 1)
        found: list[list[Candidate]] = []
        for first in range(0, len(queries), size):
            some = np.arange(first, min(first + size, len(queries)))
            estimates = self._estimates(listed, strong, some)
            kept = min(count + _SPARE_TARGETS, self._count)
            targets = np.sort(np.argpartition(-estimates, kept - 1)[:, :kept]).ravel()
            own = self._scored(listed, table, np.repeat(some, kept), targets)
            found += (_leading(own[at : at + kept], count) for at in range(0, len(own), kept))
        return found

    def aligned(
        self, queries: Listed, table: Matrix, firsts: Integers, seconds: Integers
    ) -> Aligned:
        """Some readings of the queries beside as many readings of the targets."""
        bags = queries.names.bags.take(firsts), self.targets.names.bags.take(seconds)
        return self.align.aligned((queries.words, self.targets.words), bags, table)

    def _estimates(self, queries: Listed, strong: Matrix, some: Integers) -> Array:
        """About what each of some queries scores with each target. Sums stand in for maxima."""
        rows, starts = ranges_of(queries.names.starts, some)
        shares, marks = queries.shares[rows], queries.marks[rows]
        used = np.unique(shares.indices)
        of_queries = shares[:, used] @ _up_to_one(strong[used] @ self._marks)
        of_targets = _up_to_one(marks @ strong) @ self._shares
        letters = queries.letters[rows] @ self._letters
        scores = self._mixed(
            *(own.astype(np.float32).toarray() for own in (of_queries, of_targets, letters))
        )
        scores = np.maximum.reduceat(scores, starts[:-1], axis=0)
        return np.maximum.reduceat(scores, self.targets.names.starts[:-1], axis=1)

    def _scored(
        self, queries: Listed, table: Matrix, items: Integers, targets: Integers
    ) -> list[Candidate]:
        """Query items[i] with targets[i], by every pair of their readings."""
        a, b, settings = queries.names, self.targets.names, self._engine.settings.match
        of_queries, starts = ranges_of(a.starts, items)
        seconds, inner = ranges_of(b.starts, targets[owners_of(starts)])
        firsts, starts = of_queries[owners_of(inner)], inner[starts]
        found = self.aligned(queries, table, firsts, seconds)
        letters = queries.letters[firsts].multiply(self.targets.letters[seconds]).sum(axis=1)
        scores = self._mixed(found.a.coverage, found.b.coverage, letters) * found.factors
        is_alone = (found.a.side.scores < WEAK) & queries.is_content[found.a.bags.words]
        scores[owners_of(found.a.bags.starts)[is_alone]] *= settings.unmatched
        are_definitions = a.is_definition[firsts] & b.is_definition[seconds]
        definitions = np.maximum.reduceat(np.where(are_definitions, scores, -1), starts[:-1])
        scores[a.texts[firsts] + b.texts[seconds] > 0] *= settings.other_text
        best = best_of(scores, starts)
        helped = _DEFINITIONS * np.maximum(definitions, 0) * ~are_definitions[best]
        scores = scores[best] + (1 - scores[best]) * helped
        scores[(definitions >= 0) & (definitions < _UNLIKE)] *= _OTHER_THING
        readings = zip(
            (firsts[best] - a.starts[items]).tolist(), seconds[best].tolist(), strict=True
        )
        alike = (None if one < 0 else one for one in definitions.tolist())
        return list(map(Candidate, targets.tolist(), scores.round(9).tolist(), readings, alike))

    def _mixed(self, of_query: Array, of_target: Array, letters: Array) -> Array:
        settings = self._engine.settings.match
        aligned = of_target + settings.query_side * (of_query - of_target)
        mixed: Array = aligned + settings.letters * letters * (1 - aligned)
        return mixed

    def _listed(self, names: Names, words: Words) -> Listed:
        lemmas, trigrams, marks = words.traits.lemmas, words.traits.trigrams, _marks(names)
        counts = np.zeros(len(names.terms))
        np.maximum.at(counts, owners_of(lemmas.indptr), self._lemma_counts[lemmas.indices])
        weights = words.sizes * np.sqrt(np.log((self._count + _FEW_TARGETS) / (counts + 1)))
        shares = stochastic_rows(_weighed(marks, weights))
        letters = _weighed(marks @ trigrams, self._trigram_weights)
        letters.sort_indices()
        # A trigram that no target has lies in no column, and still lengthens the vector.
        unseen = marks @ (words.traits.trigram_counts - np.diff(trigrams.indptr))
        squares = row_squares(letters) + unseen * (1 + np.log(self._count + 1)) ** 2
        letters = scaled(letters, inverse(np.sqrt(squares)))
        is_content = np.array(list(map(self.align.reader.is_content, names.terms)), bool)
        return Listed(names, words._replace(weights=weights), is_content, marks, shares, letters)


def _leading(candidates: list[Candidate], count: int) -> list[Candidate]:
    """Of equal scores, the one with the likest definition comes first, and then the earliest."""
    scoring = (one for one in candidates if one.score > 0)
    return sorted(scoring, key=lambda one: one.standing, reverse=True)[:count]


def _for_names(engine: Engine, swaps: dict[str, dict[str, Swap]]) -> Alignment:
    """`align` as it suits names: it knows the swaps, and makes less of a mere relation."""
    strengths = {
        word: {one.other: one.strength for one in own.values()} for word, own in swaps.items()
    }
    usual, loose = engine.settings.align, engine.settings.match.loose
    settings = replace(usual, related=loose * usual.related, broader=loose * usual.broader)
    reader = TraitReader(engine.reader, engine.tables, strengths)
    return Alignment(reader, engine.overlap.weight, settings)


def _marks(names: Names) -> Matrix:
    bags = names.bags
    return matrix_of(np.ones(len(bags.words)), bags.words, bags.starts, len(names.terms))


def _weighed(matrix: Matrix, weights: Floats) -> Matrix:
    """The matrix with each column j multiplied by weights[j]."""
    values = matrix.data * weights[matrix.indices]
    return matrix_of(values, matrix.indices, matrix.indptr, matrix.shape[1])


def _up_to_one(matrix: Matrix) -> Matrix:
    return matrix_of(np.minimum(matrix.data, 1), matrix.indices, matrix.indptr, matrix.shape[1])
