"""The most plausible sense of a word, by its usual share and its likeness to the words around."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, matrix_of
from kozima_graph.engine.meanings import Shares
from kozima_graph.engine.senses.collocations import shared_neighbours
from kozima_graph.engine.senses.words import Word
from kozima_graph.language.lookup.senses import Shared
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers, normalised, ranks_in
from kozima_graph.progress import Advance

# A word counts in several windows at once: each one's reach, in content words, and its share.
_WINDOWS = ((1, 0.15), (4, 0.2), (30, 0.25), (300, 0.4))
_FURTHEST = 600
_WORDS_AT_ONCE = 200
_TELLING_NODES = 6
_SAME_NEIGHBOUR = 3.0  # the factor for each of a sense's `shared_neighbours`
# A sense with a lower share of its word is no clue to others, and is judged by its own node alone.
_LIKELY = 0.05


def plausibilities(
    engine: Engine,
    words: Sequence[Word],
    around: Sequence[Term],
    places: Sequence[int | None],
    advance: Advance = lambda _done: None,
) -> Shared:
    """The senses of one or more words, each with its plausibility among the words `around`.

    places[i] is the position of words[i] in `around`, or None if it is not there.
    """
    parts = []
    for first in range(0, len(words), _WORDS_AT_ONCE):
        part = slice(first, first + _WORDS_AT_ONCE)
        some, own_places = words[part], places[part]
        known = [place for place in own_places if place is not None]
        start = max(min(known) - _FURTHEST, 0) if len(known) == len(some) else 0
        end = max(known) + _FURTHEST + 1 if len(known) == len(some) else len(around)
        shifted = [None if place is None else place - start for place in own_places]
        found = _of_some(engine, some, around[start:end], shifted)
        parts.append(found._replace(terms=found.terms + first))
        advance(len(some))
    return Shared(*map(np.concatenate, zip(*parts, strict=True)))


def _of_some(
    engine: Engine, words: Sequence[Word], around: Sequence[Term], places: Sequence[int | None]
) -> Shared:
    settings, terms = engine.settings.senses, [word.term for word in words]
    shared = engine.reader.lexicon.senses.in_running_text(settings).shared
    rows, _, senses, shares = own = shared(terms)
    weights = _nearness(engine, terms, around, places)
    told = np.count_nonzero(weights, axis=1)
    asked = np.flatnonzero((np.bincount(rows)[rows] > 1) & (told[rows] > 0))
    factors = _SAME_NEIGHBOUR ** shared_neighbours(engine, words, own)
    if len(asked):
        contexts = _contexts(engine, own if around == terms else shared(around), weights)
        nodes = _nodes(engine, senses[asked], briefly=shares[asked] < _LIKELY)
        alike, usual = _likeness(engine, nodes, rows[asked], contexts)
        trust = (told / (told + settings.few_words))[rows[asked]]
        alike = trust * alike + (1 - trust) * usual
        factors[asked] *= (alike + settings.least_likeness) ** settings.context_power
        factors[asked] /= (usual + settings.least_likeness) ** settings.usual_power
    return own._replace(shares=normalised(shares * factors, rows))


def _nearness(
    engine: Engine, words: Sequence[Term], around: Sequence[Term], places: Sequence[int | None]
) -> Floats:
    """How much each of the words around (a column) counts for each word (a row).

    A row adds up to 1, or is all 0. A word's own repetitions tell nothing of its sense.
    """
    readings: dict[int | str, list[int]] = {}
    for at, term in enumerate(around):
        for mark in marks(term):
            readings.setdefault(mark, []).append(at)
    significance = engine.network.words.significance[[term.leading for term in around]]
    weights = np.tile(significance, (len(words), 1))
    for row, word in enumerate(words):
        for mark in marks(word):
            weights[row, readings.get(mark, [])] = 0
    placed = [row for row, place in enumerate(places) if place is not None]
    distances = np.abs(np.arange(len(around)) - np.array([places[row] for row in placed])[:, None])
    near = weights[placed] * ((distances > 0) & (distances <= _FURTHEST))
    weights[placed] = sum(
        share * _to_one(near * np.exp(-distances / reach)) for reach, share in _WINDOWS
    )
    return _to_one(weights)


def marks(term: Term) -> tuple[int | str, ...]:
    """Two terms are one word if they share any of these."""
    return term.text, *term.entries


def _to_one(rows: Floats) -> Floats:
    totals = rows.sum(axis=1, keepdims=True)
    return rows / np.where(totals > 0, totals, 1)


def _nodes(engine: Engine, senses: Integers, *, briefly: bool | NDArray[np.bool_]) -> Shares:
    """The nodes that stand for each sense: half its own, and half those that tell most in its unit.

    Where `briefly` is set, a sense that has a node of its own stands for that alone.
    """
    network = engine.network
    entries = network.words.sense_entries[senses]
    has_node = (entries < network.node_count) & bool(network.meanings)
    read = np.flatnonzero(~(has_node & briefly))
    rows, nodes, shares = engine.reader.entries.telling_nodes(senses[read])
    order = np.lexsort((-shares, rows))
    kept = order[ranks_in(rows[order]) <= _TELLING_NODES]
    own = np.flatnonzero(has_node)
    rows = np.append(read[rows[kept]], own)
    shares = np.append(normalised(shares[kept], rows[: len(kept)]), np.ones(len(own)))
    return Shares(rows, np.append(nodes[kept], entries[own]), normalised(shares, rows))


def _contexts(engine: Engine, around: Shared, weights: Floats) -> Array:
    """A column for each word: the vectors of the words around it, weighed by their nearness."""
    is_likely = around.shares >= _LIKELY
    rows, nodes, shares = _nodes(engine, around.senses[is_likely], briefly=True)
    terms, shares = around.terms[is_likely][rows], around.shares[is_likely][rows] * shares
    nodes, places = np.unique(nodes, return_inverse=True)
    of_nodes = np.zeros((len(nodes), len(weights)), np.float32)
    np.add.at(of_nodes, places, (weights[:, terms] * shares).T.astype(np.float32))
    contexts: Array = engine.vectors.of_nodes(nodes).T @ of_nodes
    return contexts


def _likeness(
    engine: Engine, senses: Shares, words: Integers, contexts: Array
) -> tuple[Floats, Floats]:
    """Each sense's likeness to the context of its word, words[i], and to the average word."""
    rows, nodes, shares = senses
    vectors = engine.vectors.of_nodes(nodes)
    usual = vectors @ engine.overlap.background
    # With the rows' columns moved so, each row meets its own word's column of the contexts.
    columns = vectors.indices  # of a copy, so they can be changed in place
    columns *= contexts.shape[1]
    columns += np.repeat(words[rows].astype(columns.dtype), np.diff(vectors.indptr))
    alike = matrix_of(vectors.data, columns, vectors.indptr, contexts.size) @ contexts.ravel()
    return (
        np.bincount(rows, shares * alike, len(words)).astype(float),
        np.bincount(rows, shares * usual, len(words)).astype(float),
    )
