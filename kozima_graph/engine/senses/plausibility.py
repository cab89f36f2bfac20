"""The most plausible sense of a word: by its usual share, and by its likeness to the words around."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix, row_sums, summed, unit_rows
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers, normalised, starts_of

# A word counts in several windows at once: each one's reach, in content words, and its share.
_WINDOWS = ((1, 0.15), (4, 0.2), (30, 0.25), (300, 0.4))
_FURTHEST = 600
_WORDS_AT_ONCE = 200


class Candidates(NamedTuple):
    """The senses that one word may have, as places in the network's `words`."""

    words: Integers
    senses: Integers
    plausibility: Floats
    """The plausibility of each sense. The values add up to 1."""


def plausibilities(
    engine: Engine, words: Sequence[Term], around: Sequence[Term], places: Sequence[int | None]
) -> Iterator[Candidates]:
    """The candidate senses of each of the words, with their plausibility among the words `around`.

    places[i] is the position of words[i] in `around`, or None if it is not there.
    """
    for first in range(0, len(words), _WORDS_AT_ONCE):
        part = slice(first, first + _WORDS_AT_ONCE)
        some, own_places = words[part], places[part]
        known = [place for place in own_places if place is not None]
        start = max(min(known) - _FURTHEST, 0) if len(known) == len(some) else 0
        end = max(known) + _FURTHEST + 1 if len(known) == len(some) else len(around)
        shifted = [None if place is None else place - start for place in own_places]
        yield from _of_some(engine, some, around[start:end], shifted)


def _of_some(
    engine: Engine, words: Sequence[Term], around: Sequence[Term], places: Sequence[int | None]
) -> Iterator[Candidates]:
    settings = engine.settings.senses
    rows, entries, senses, shares = engine.reader.lexicon.senses.shared(words)
    weights = nearness(engine, words, around, places)
    told = np.count_nonzero(weights, axis=1)
    asked = np.flatnonzero((np.bincount(rows)[rows] > 1) & (told[rows] > 0))
    shares = shares**settings.share_power
    if len(asked):
        vectors = unit_rows(_vectors(engine, senses[asked]))
        usual, trust = (
            vectors @ engine.overlap.background,
            (told / (told + settings.few_words))[rows[asked]],
        )
        alike = (
            trust * _likeness(engine, vectors, rows[asked], weights, around) + (1 - trust) * usual
        )
        shares[asked] *= (alike + settings.least_likeness) ** settings.context_power
        shares[asked] /= (usual + settings.least_likeness) ** settings.usual_power
    shares, starts = normalised(shares, rows), starts_of(np.bincount(rows)).tolist()
    for own in map(slice, starts, starts[1:]):
        yield Candidates(entries[own], senses[own], shares[own])


def nearness(
    engine: Engine, words: Sequence[Term], around: Sequence[Term], places: Sequence[int | None]
) -> Floats:
    """How much each of the words around (a column) counts for each word (a row).

    A row adds up to 1, or is all 0. A word's own repetitions tell nothing of its sense.
    """
    readings: dict[int | str, list[int]] = {}
    for at, term in enumerate(around):
        for mark in (term.text, *term.entries):
            readings.setdefault(mark, []).append(at)
    significance = engine.network.words.significance[[term.leading for term in around]]
    weights = np.tile(significance, (len(words), 1))
    for row, word in enumerate(words):
        for mark in (word.text, *word.entries):
            weights[row, readings.get(mark, [])] = 0
    placed = [row for row, place in enumerate(places) if place is not None]
    distances = np.abs(np.arange(len(around)) - np.array([places[row] for row in placed])[:, None])
    near = weights[placed] * ((distances > 0) & (distances <= _FURTHEST))
    weights[placed] = sum(
        share * _to_one(near * np.exp(-distances / reach)) for reach, share in _WINDOWS
    )
    return _to_one(weights)


def _to_one(rows: Floats) -> Floats:
    totals = rows.sum(axis=1, keepdims=True)
    return rows / np.where(totals > 0, totals, 1)


def _vectors(engine: Engine, senses: Integers) -> Matrix:
    """The vector of each sense: that of its own node if it has one, and of its unit's words."""
    network, count = engine.network, engine.network.node_count
    rows, nodes, shares = engine.reader.entries.telling_nodes(senses)
    if network.meanings:
        entries = network.words.sense_entries[senses]
        own = np.flatnonzero(entries < count)
        rows, nodes = np.append(rows, own), np.append(nodes, entries[own])
        shares = np.append(shares, np.full(len(own), engine.settings.senses.own_entry))
    left, right = engine.vectors.product(
        summed(shares.astype(np.float32), rows, nodes, (len(senses), count))
    )
    return left @ right


def _likeness(
    engine: Engine, vectors: Matrix, rows: Integers, weights: Floats, around: Sequence[Term]
) -> Array:
    """The inner product of each sense's vector with that of the words around its word.

    Sense i is of the word rows[i], and `weights` is the `nearness` of the words around.
    """
    mixes = engine.overlap.mixes.of_terms(around)[:, : engine.network.node_count]
    left, right = engine.vectors.product(Matrix(weights.astype(np.float32)) @ mixes)
    contexts = (left @ right).toarray()
    products = vectors.data * contexts[np.repeat(rows, np.diff(vectors.indptr)), vectors.indices]
    return row_sums(vectors, products)
