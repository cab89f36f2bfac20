"""How well one word accounts for another: the best of the ways in which they can be alike."""

from functools import reduce

import numpy as np

from kozima_graph.engine.align.traits import Traits
from kozima_graph.engine.kernel.sparse import Array, Matrix, matrix_of
from kozima_graph.model.network import owners_of
from kozima_graph.model.settings import AlignSettings

SAME, SYNONYM, SWAP, STEM, CODE, BROADER, LETTERS, AROUND, OPPOSITE = (
    "same", "synonym", "swap", "stem", "code", "broader", "letters", "around", "opposite",
)  # fmt: skip
WEAK = 0.5
"""Two words that score less are associated, and do not say the same."""
_WORDS_AT_ONCE = 512


def ways(a: Traits, b: Traits, settings: AlignSettings) -> dict[str, Matrix]:
    """For each way of being alike, its value from each word of `a` (a row) to each word of `b`.

    Each value is the same from b to a, and depends on the two words alone.
    """

    def both_ways(first: str, second: str) -> Matrix:
        there = _product(getattr(a, first), getattr(b, second))
        return _up_to_one(there.maximum(_product(getattr(a, second), getattr(b, first))))

    around, stems = _product(a.around, b.around), _up_to_one(_product(a.stems, b.stems))
    # Of two words that the dictionary has, it must bear out the stem: `party` is no `part`.
    has_unknown = ~(a.is_known[owners_of(stems.indptr)] & b.is_known[stems.indices])
    stems = _with(stems, 1.0 * has_unknown).maximum(stems.multiply(around > 0).tocsr())
    letters = _product(_unknown(a), b.trigrams).maximum(_product(a.trigrams, _unknown(b)))
    counts = a.trigram_counts[owners_of(letters.indptr)] * b.trigram_counts[letters.indices]
    cosines = letters.data / np.sqrt(counts)
    shared = _up_to_one(_product(a.meanings, b.meanings))
    loose = settings.related * np.sqrt(np.minimum(around.data, 1))
    return {
        SAME: _up_to_one(_product(a.lemmas, b.lemmas)),
        SYNONYM: settings.synonym * shared.maximum(both_ways("synonyms", "meanings")),
        STEM: settings.stem * stems,
        CODE: settings.synonym * both_ways("codes", "lemmas"),
        SWAP: settings.synonym * both_ways("swaps", "lemmas"),
        BROADER: settings.broader * both_ways("broader", "meanings"),
        LETTERS: _with(letters, settings.synonym * cosines * (cosines >= settings.least_letters)),
        AROUND: _with(around, loose * (loose >= settings.least_related)),
        OPPOSITE: both_ways("opposites", "lemmas"),
    }


def likeness(a: Traits, b: Traits, settings: AlignSettings) -> Matrix:
    """The value of the best way for each two words, from 0 to 1; or −1 if they are opposites."""
    found = ways(a, b, settings)
    opposite = found.pop(OPPOSITE)
    opposite = opposite - opposite.multiply(found[SAME])
    best = reduce(lambda one, other: one.maximum(other), found.values())
    table: Matrix = (best - best.multiply(opposite) - opposite).tocsr()
    table.sum_duplicates()
    return table


def best_ways(a: Traits, b: Traits, settings: AlignSettings) -> list[str]:
    """The way in which word i of `a` is most like word i of `b`, or is its opposite, for each i."""
    found: list[str] = []
    for at in range(0, len(a.numbers), _WORDS_AT_ONCE):
        rows = np.arange(at, min(at + _WORDS_AT_ONCE, len(a.numbers)))
        tables = ways(a.of(rows), b.of(rows), settings)
        values = np.array([table.diagonal() for table in tables.values()])
        found += map([*tables].__getitem__, values.argmax(axis=0).tolist())
    return found


def _product(a: Matrix, b: Matrix) -> Matrix:
    product: Matrix = a @ b.T
    return product


def _unknown(words: Traits) -> Matrix:
    """The trigrams of the words that the dictionary lacks."""
    return _with(words.trigrams, 1.0 * ~words.is_known[owners_of(words.trigrams.indptr)])


def _up_to_one(matrix: Matrix) -> Matrix:
    return _with(matrix, np.minimum(matrix.data, 1))


def _with(matrix: Matrix, values: Array) -> Matrix:
    """The matrix with other values in the same places, less those that are 0."""
    changed = matrix_of(values, matrix.indices.copy(), matrix.indptr.copy(), matrix.shape[1])
    changed.eliminate_zeros()
    return changed
