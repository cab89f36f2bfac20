"""`overlap`: the cosine of two vectors that are made of activated patterns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from kozima_graph.engine.kernel.sparse import (
    Array,
    Matrix,
    matrix_of,
    row_sums,
    stacked,
    unit_rows,
    widened,
)
from kozima_graph.engine.overlap.vectors import Vectors
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.language.terms import Term
from kozima_graph.model.network import Floats, Integers, starts_of
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays

_CORPUS_LOG = 18.4  # log of a hundred million: exp(-this · s) is a word's frequency
_FAINT = 1e-3  # the least weight, so that a lone word always has a direction
_TERMS_AT_ONCE = 4096
_PAIRS_AT_ONCE = 1024

Texts = Sequence[Sequence[Term]]


class Overlap:
    def __init__(self, reader: Reader, vectors: Vectors, tables: Tables) -> None:
        self._reader, self.vectors, self._tables = reader, vectors, tables
        self._settings = vectors.settings

    def scores(self, texts: Texts, firsts: Integers, seconds: Integers) -> Floats:
        """The overlap of texts[firsts[i]] and texts[seconds[i]]."""
        scores = np.zeros(len(firsts))
        for group in _groups(texts, firsts, seconds):
            used, places = np.unique([firsts[group], seconds[group]], return_inverse=True)
            rows = self.of_texts([texts[text] for text in used])
            rows.sort_indices()
            a, b = places.reshape(2, -1)
            for at in range(0, len(a), _PAIRS_AT_ONCE):
                part = slice(at, at + _PAIRS_AT_ONCE)
                scores[group][part] = row_sums(rows[a[part]].multiply(rows[b[part]]).tocsr())
        # Rounding must not keep a text from being exactly like itself.
        return np.where(scores > 1 - 1e-6, 1.0, scores)

    def of_texts(self, texts: Texts) -> Matrix:
        """A row of unit length for each text. The last columns are these texts' unknown words."""
        terms, weights = self.weights(texts)
        sums = self.weighted_sums(terms, weights)
        largest = weights.max(axis=1).toarray() if terms else 0
        beyond = np.maximum(row_sums(weights) - largest - self._settings.short_text, 0)
        together = self._settings.background * beyond
        if together.any():
            background = np.zeros(sums.shape[1], np.float32)
            background[: len(self.background)] = self.background
            common = np.repeat(together.astype(np.float32), np.diff(sums.indptr))
            sums.data = np.maximum(sums.data - common * background[sums.indices], 0)
            sums.eliminate_zeros()
        return unit_rows(sums)

    def weighted_sums(self, terms: Sequence[Term], weights: Matrix) -> Matrix:
        """weights @ of_terms(terms), without holding the vectors of a whole book's words."""
        width = self.vectors.width + sum(not term.entries for term in terms)
        sums, column = None, self.vectors.width
        for at in range(0, max(len(terms), 1), _TERMS_AT_ONCE):
            some = terms[at : at + _TERMS_AT_ONCE]
            part = weights[:, at : at + len(some)] @ widened(self.of_terms(some, column), width)
            column += sum(not term.entries for term in some)
            sums = part if sums is None else sums + part
        assert sums is not None
        return sums

    def weights(self, texts: Texts) -> tuple[list[Term], Matrix]:
        """The distinct terms of the texts, and the weight of each in each text."""
        terms = {term: term._replace(how="", whole="") for term in set(chain(*texts))}
        numbers: dict[Term, int] = {}
        counts = [
            Counter(numbers.setdefault(terms[t], len(numbers)) for t in text) for text in texts
        ]
        columns = np.array([term for count in counts for term in count], np.int32)
        times = np.array([times for count in counts for times in count.values()], np.float32)
        weights = np.array([self.weight(term) for term in numbers], np.float32)
        values = times**self._settings.repetition_power * weights[columns]
        return list(numbers), matrix_of(values, columns, starts_of(map(len, counts)), len(numbers))

    def weight(self, term: Term) -> float:
        if self._reader.is_filler(term):
            return _FAINT
        if not term.entries:
            return self._settings.unknown_word
        weight = max(self._reader.significance(term), _FAINT)
        return weight * (self._settings.function_word if self._reader.is_function_word(term) else 1)

    def of_terms(self, terms: Sequence[Term], first_unknown: int | None = None) -> Matrix:
        """A row of unit length for each term: its readings, by their shares."""
        first = self.vectors.width if first_unknown is None else first_unknown
        unknown = iter(range(first, first + len(terms)))
        readings = [self.vectors.readings(term) or ((next(unknown), 1),) for term in terms]
        shares = np.array([share for reading in readings for _, share in reading], np.float32)
        entries, columns = np.unique(
            np.array([entry for reading in readings for entry, _ in reading], int),
            return_inverse=True,
        )
        known, own = np.split(entries, [np.searchsorted(entries, first)])
        width = first + len(own)
        rows = self.vectors.of_entries(known)
        spelt = matrix_of(np.ones(len(own), np.float32), own, np.arange(len(own) + 1), width)
        mix = matrix_of(shares, columns, starts_of(map(len, readings)), len(entries))
        rows = stacked([rows, spelt], width) if len(own) else widened(rows, width)
        return unit_rows(mix @ rows)

    @once
    def background(self) -> Array:
        """The vector of a content word drawn at random from running text."""
        return self._tables.get("background", self._average_word)["vector"]

    def _average_word(self) -> Arrays:
        index, count = self._reader.lexicon.index, self._reader.network.node_count
        significance = self._reader.network.significance[:count]
        uses = np.array([index.frequency(node) for node in range(count)])
        words = np.array([index.nodes(key)[0] for key in index.keys[:count]])
        frequency = np.exp(-_CORPUS_LOG * significance) * uses / np.bincount(words, uses)[words]
        frequency[[index.is_function_word(key) for key in index.keys[:count]]] = 0
        weights = frequency * significance
        nodes = np.sort(np.argsort(-weights, kind="stable")[: self._settings.background_nodes])
        vector = weights[nodes] @ self.vectors.of_nodes(nodes) / (weights[nodes].sum() or 1)
        return {"vector": vector.astype(np.float32)}


def _groups(texts: Texts, firsts: Integers, seconds: Integers) -> Iterator[slice]:
    """Runs of pairs whose texts' vectors are few enough to hold together."""
    start, size = 0, 0
    seen: set[int] = set()
    for at, pair in enumerate(zip(firsts.tolist(), seconds.tolist(), strict=True)):
        if size > _TERMS_AT_ONCE:
            yield slice(start, at)
            start, size, seen = at, 0, set()
        for text in pair:
            if text not in seen:
                seen.add(text)
                size += min(len(texts[text]), _TERMS_AT_ONCE // 100)  # long texts stop growing
    if len(firsts):
        yield slice(start, len(firsts))
