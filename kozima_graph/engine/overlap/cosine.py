"""`overlap`: the cosine of two vectors that are made of activated patterns."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

import numpy as np

from kozima_graph.engine.kernel.sparse import Array, Matrix, matrix_of, row_sums, unit_rows
from kozima_graph.engine.overlap.mixes import Mixes
from kozima_graph.engine.overlap.vectors import Vectors
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.tables import Tables
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers, starts_of
from kozima_graph.model.settings import CORPUS_LOG
from kozima_graph.once import once
from kozima_graph.storage.arrays import Arrays

_FAINT = 1e-3  # the least weight, so that a lone word always has a direction
_REMEMBERED_TERMS = 1 << 15

TermLists = Sequence[Sequence[Term]]


class Overlap:
    def __init__(self, reader: Reader, vectors: Vectors, tables: Tables) -> None:
        self._reader, self.vectors, self._tables = reader, vectors, tables
        self._settings, self.mixes = vectors.settings, Mixes(vectors)
        self._weighed = lru_cache(_REMEMBERED_TERMS)(self._plain_and_weight)

    def scores(self, texts: TermLists, firsts: Integers, seconds: Integers) -> Floats:
        """The overlap of texts[firsts[i]] and texts[seconds[i]]."""
        used, places = np.unique([firsts, seconds], return_inverse=True)
        mixes, amounts, floor = self.mixed([texts[text] for text in used.tolist()])
        a, b = places.reshape(2, -1)
        scores = self.mixes.cosines(mixes, a, b, amounts, floor)
        # Rounding must not keep a text from being exactly like itself.
        return np.where(scores > 1 - 1e-6, 1.0, scores)

    def of_texts(self, texts: TermLists) -> Matrix:
        """A row of unit length for each text. The last columns are these texts' unknown words."""
        return unit_rows(self.mixes.vectors(*self.mixed(texts)))

    def weighted_sums(self, texts: TermLists) -> Matrix:
        """One row per text: Σ weight · vector over its terms, with no average word subtracted."""
        terms, weights = self.weights(texts)
        return self.mixes.vectors(weights @ self.mixes.of_terms(terms))

    def mixed(self, texts: TermLists) -> tuple[Matrix, Array, Array]:
        """The mix of each text, how much of the background its words bring, and the background."""
        terms, weights = self.weights(texts)
        # `max` sorts in place, and a text's terms must be added in its own order, not a batch's.
        largest = weights.copy().max(axis=1).toarray() if terms else 0
        beyond = np.maximum(row_sums(weights) - largest - self._settings.short_text, 0)
        amounts = (self._settings.background * beyond).astype(np.float32)
        mixes = weights @ self.mixes.of_terms(terms)
        floor = self.background if amounts.any() else np.zeros(self.vectors.node_count, np.float32)
        return mixes, amounts, floor

    def weights(self, texts: TermLists) -> tuple[list[Term], Matrix]:
        """The distinct terms of the texts, and the weight of each in each text."""
        numbers: dict[tuple[Term, float], int] = {}
        number_of = {
            term: numbers.setdefault(
                self._weighed(term) if term.entries else (term, self.weight(term)), len(numbers)
            )
            for term in dict.fromkeys(chain.from_iterable(texts))
        }
        counts = [Counter(map(number_of.__getitem__, text)) for text in texts]
        columns = np.fromiter(chain.from_iterable(counts), np.int32)
        times = np.fromiter(chain.from_iterable(map(Counter.values, counts)), np.float32)
        weights = np.array([weight for _, weight in numbers], np.float32)
        values = times**self._settings.repetition_power * weights[columns]
        matrix = matrix_of(values, columns, starts_of(map(len, counts)), len(numbers))
        return [term for term, _ in numbers], matrix

    def _plain_and_weight(self, term: Term) -> tuple[Term, float]:
        return term._replace(how="", whole=""), self.weight(term)

    def weight(self, term: Term) -> float:
        if self._reader.is_filler(term):
            return _FAINT
        if not term.entries:
            return self._settings.unknown_word
        weight = max(self._reader.significance(term), _FAINT)
        return weight * (self._settings.function_word if self._reader.is_function_word(term) else 1)

    def of_terms(self, terms: Sequence[Term]) -> Matrix:
        """One row per term: Σ share · vector over its readings, scaled to length 1."""
        return self.mixes.vectors(self.mixes.of_terms(terms))

    @once
    def background(self) -> Array:
        """The vector of a content word drawn at random from running text."""
        return self._tables.get("background", self._average_word)["vector"]

    def _average_word(self) -> Arrays:
        lexicon, count = self._reader.lexicon, self._reader.network.node_count
        index, significance = lexicon.index, lexicon.index.words.significance
        commonest = np.argsort(significance[: index.node_count], kind="stable").tolist()
        keys = {index.keys[word]: word for word in commonest[: 2 * self._settings.background_nodes]}
        terms = [lexicon.term(key) for key in keys if not index.is_function_word(key)]
        own = significance[[keys[term.text] for term in terms]]
        weights = (np.exp(-CORPUS_LOG * own) * own @ self.vectors.shares(terms))[:count]
        nodes = np.sort(np.argsort(-weights, kind="stable")[: self._settings.background_nodes])
        nodes = nodes[weights[nodes] > 0]
        vector = weights[nodes] @ self.vectors.of_nodes(nodes) / (weights[nodes].sum() or 1)
        return {"vector": vector.astype(np.float32)}
