"""What each meaning is about, as a TF-IDF vector of words, by which two meanings are compared."""

import numpy as np

from kozima_graph.engine.kernel.blocks import kernel_pays, kernel_rows, on_all_cores
from kozima_graph.engine.kernel.sparse import (
    Matrix,
    inverse,
    row_sums,
    scaled,
    summed,
    unit_rows,
)
from kozima_graph.model.network import Floats, Integers, owners_of

_FAINTEST = 0.02  # smaller values of a profile are most of the work, and decide nothing
_PAIRS_AT_ONCE = 1 << 18
_WORDS_IN_A_PROFILE = 500  # about; SciPy takes as long for one as the kernel does for so many links


def word_weights(meanings: Integers, roots: Integers, shape: tuple[int, int]) -> Matrix:
    """One row of length 1 for each meaning, in which meanings[i] has the word roots[i]."""
    counts = summed(np.ones(len(roots), np.float32), meanings, roots, shape)
    rarity = np.log((shape[0] + 1) / np.maximum(np.bincount(counts.indices, minlength=shape[1]), 1))
    counts.data = (np.sqrt(counts.data) * rarity[counts.indices]).astype(np.float32)
    return unit_rows(counts)


def profiles_of(words: Matrix, firsts: Integers, seconds: Integers) -> Matrix:
    """Each meaning's row of `words`, plus the rows of those that it is tied to.

    firsts[i] and seconds[i] are tied. The n rows that are added to one are each divided by √n.
    """
    count, ends = words.shape[0], (np.append(firsts, seconds), np.append(seconds, firsts))
    ties = summed(np.ones(len(ends[0]), np.float32), *ends, (count, count))
    ties.data[:] = 1
    ties = scaled(ties, inverse(np.sqrt(row_sums(ties))))
    profiles = unit_rows((words + ties @ words).tocsr())
    profiles.data[profiles.data < _FAINTEST] = 0
    profiles.eliminate_zeros()
    profiles.sort_indices()
    return profiles


def likeness(profiles: Matrix, firsts: Integers, seconds: Integers, ignored: Integers) -> Floats:
    """The cosine of the profiles firsts[i] and seconds[i], without the word ignored[i]."""
    if not kernel_pays(len(firsts), _WORDS_IN_A_PROFILE, overhead=0):
        products = profiles[firsts].multiply(profiles[seconds]).tocsr()
        products.data[products.indices == ignored[owners_of(products.indptr)]] = 0
        return np.bincount(owners_of(products.indptr), products.data, len(firsts)).astype(float)
    from kozima_graph.engine.kernel.choices import fits

    rows, found = kernel_rows(profiles), np.empty(len(firsts))

    def some(first: int) -> None:
        part, row = slice(first, first + _PAIRS_AT_ONCE), np.zeros(profiles.shape[1], np.float32)
        fits(rows, firsts[part], seconds[part], ignored[part], row, found[part])

    list(on_all_cores(some, range(0, len(firsts), _PAIRS_AT_ONCE)))
    return found
