"""The most plausible unit of a word: by its count, and by its likeness to the words around."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix, unit_rows
from kozima_graph.engine.overlap.units import unit_words
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers, normalised, owners_of, ranks_in
from kozima_graph.model.settings import SenseSettings

# A word counts in several windows at once: each one's reach, in content words, and its share.
_WINDOWS = ((1, 0.15), (4, 0.2), (30, 0.25), (300, 0.4))
_FURTHEST = 600
_WORDS_AT_ONCE = 200


class Candidates(NamedTuple):
    """The senses that one word may have."""

    units: Integers
    entries: Integers
    ranks: Integers
    """The rank of each sense in its entry, from 1."""
    plausibility: Floats
    """The plausibility of each sense. The values add up to 1."""


def plausibilities(
    engine: Engine,
    words: Sequence[Term],
    around: Sequence[Term],
    places: Sequence[int | None],
    settings: SenseSettings | None = None,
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
        yield from _of_some(
            engine, some, around[start:end], shifted, settings or engine.settings.senses
        )


def _of_some(
    engine: Engine,
    words: Sequence[Term],
    around: Sequence[Term],
    places: Sequence[int | None],
    settings: SenseSettings,
) -> Iterator[Candidates]:
    count = engine.network.node_count
    priors = [_by_counts(engine, word, settings) for word in words]
    doubtful = [prior.units for prior in priors if len(prior.units) > 1]
    if not doubtful or not around:
        yield from priors
        return
    units = np.unique(np.concatenate(doubtful))
    vectors = unit_rows(engine.overlap.mixes.vectors(words_of(engine, units))).toarray()
    numbers: dict[Term, int] = {}
    columns = np.array([numbers.setdefault(term, len(numbers)) for term in around])
    likeness = vectors @ engine.overlap.of_terms(list(numbers))[:, :count].toarray().T
    usual = vectors @ engine.overlap.background
    for word, place, prior in zip(words, places, priors, strict=True):
        weights = nearness(engine, word, around, place) if len(prior.units) > 1 else np.zeros(0)
        if not weights.any():
            yield prior
            continue
        rows = np.searchsorted(units, prior.units)
        trust = np.count_nonzero(weights) / (np.count_nonzero(weights) + settings.few_words)
        alike = trust * (likeness[rows][:, columns] @ weights) + (1 - trust) * usual[rows]
        fit = (alike + settings.least_likeness) ** settings.context_power
        fit *= prior.plausibility / (usual[rows] + settings.least_likeness) ** settings.usual_power
        yield prior._replace(plausibility=fit / fit.sum())


def nearness(engine: Engine, word: Term, around: Sequence[Term], place: int | None) -> Floats:
    """How much each of the words around counts for a word. Its own repetitions tell nothing."""
    own = set(word.entries)
    weights: Array = np.array([own.isdisjoint(t.entries) and t.text != word.text for t in around])
    weights = weights * engine.network.significance[[term.leading for term in around]]
    if place is not None:
        distances = np.abs(np.arange(len(around)) - place)
        weights[(distances == 0) | (distances > _FURTHEST)] = 0
        windows = (weights * np.exp(-distances / reach) for reach, _ in _WINDOWS)
        shares = (share for _, share in _WINDOWS)
        weights = np.sum([w * s / (w.sum() or 1) for w, s in zip(windows, shares, strict=True)], 0)
    total: Floats = weights / (weights.sum() or 1)
    return total


def words_of(engine: Engine, units: Integers) -> Matrix:
    """The weight of each node in each unit: s², but 0 for function words and the headword."""
    network, index = engine.network, engine.reader.lexicon.index
    evenly = replace(engine.vectors.settings, head_part=1.0, added_part=1.0)
    mixes = unit_words(engine.reader, units, evenly)
    entries = np.searchsorted(network.dictionary.unit_starts, units, "right") - 1
    tells = [
        (key := index.keys[node]) != index.keys[entry] and not index.is_function_word(key)
        for entry, node in zip(
            entries[owners_of(mixes.indptr)].tolist(), mixes.indices.tolist(), strict=True
        )
    ]
    mixes.data *= (np.array(tells, bool) * network.significance[mixes.indices] ** 2).astype(
        np.float32
    )
    mixes.eliminate_zeros()
    return mixes


def _by_counts(engine: Engine, word: Term, settings: SenseSettings) -> Candidates:
    """A word's senses, with their plausibility by counts and ranks alone.

    Each reading keeps its share of the word, and divides that among its senses.
    """
    dictionary = engine.network.dictionary
    of_each = list(map(engine.reader.lexicon.index.units, word.entries))
    units = np.array([unit for own in of_each for unit in own], np.int64)
    readings = np.repeat(np.arange(len(of_each)), list(map(len, of_each)))
    ranks, pools = ranks_in(readings), dictionary.pools[dictionary.unit_sources[units]]
    weights = (
        dictionary.unit_uses[units] + 1.0
    ) ** settings.count_power / ranks**settings.rank_power
    weights[pools != pools[np.arange(len(units)) - ranks + 1]] *= settings.later_dictionary
    shares = normalised(weights, readings) * np.array(word.shares)[readings]
    return Candidates(units, np.array(word.entries)[readings], ranks, shares / (shares.sum() or 1))
