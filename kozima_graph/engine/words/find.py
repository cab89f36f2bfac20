"""The reverse dictionary: from a description to the words whose definitions say the same.

A plain cosine finds words on the description's topic. This asks of each word of the description
how well a unit and its headword account for it, and multiplies, so that all must be accounted for.
"""

from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.ranking import best
from kozima_graph.engine.words.indexing import all_vectors
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.glosseme import NOUN, UNDEFINED_CLASS, VERB
from kozima_graph.model.network import Floats, owners_of, ranks_in, starts_of

_LONGEST_DESCRIPTION = 64  # distinct words; of more, the weightiest
_OPENINGS = {"to": VERB, **dict.fromkeys(("a", "an", "the", "someone", "something"), NOUN)}


def best_described(engine: Engine, description: Sequence[Term], count: int) -> list[ScoredWord]:
    scores = _fits(engine, description, count)
    return engine.headwords.leaders(scores, np.arange(len(scores)), description, count)


def _fits(engine: Engine, description: Sequence[Term], count: int) -> Floats:
    """How well each entry fits, in [0, 1]; 0 for those far from the best `count`."""
    network, reader, index = engine.network, engine.reader, engine.headwords
    settings = engine.settings.wide_find if network.dictionary.wide else engine.settings.find
    of_nodes = all_vectors(engine)
    known = [term for term in description if term.entries]
    content = [term for term in known if not reader.is_function_word(term)] or known
    terms, row = engine.overlap.weights([content])
    kept = np.argsort(-row.data, kind="stable")[:_LONGEST_DESCRIPTION]
    terms, weights = [terms[at] for at in kept], row.data[kept] / row.data[kept].sum()

    # Each has a column for each word of the description.
    vectors = engine.overlap.of_terms(terms)[:, : network.node_count].toarray().T
    likeness = of_nodes @ np.ascontiguousarray(vectors, np.float32)
    of_extras = index.definitions @ likeness / engine.vectors.settings.defined
    related = settings.headword * np.sqrt(np.vstack([likeness, of_extras]))
    is_extra = np.arange(len(related)) >= network.node_count
    for column, term in enumerate(terms):
        likeness[list(reader.lexicon.on_network(term).entries), column] = 1
        if (
            network.dictionary.word_classes[term.leading] == UNDEFINED_CLASS
            and is_extra[term.leading]
        ):
            likeness[:, column] = 0  # no unit links to it; its own unit lists those that use it
            users = index.definitions[[term.leading - network.node_count]].indices
            related[users, column] = settings.headword

    rarity = np.maximum(network.significance, settings.commonest)
    rarity += settings.extra_word * is_extra + settings.name * index.names
    everyday = np.exp(-settings.rarity * rarity) * index.own_shares**settings.reading_power
    everyday[[*reader.lexicon.index.function_entries(), *reader.lexicon.index.aside]] = 0
    promise = np.exp(np.log(2 * settings.unmatched + related) @ weights) * everyday
    entries = best(promise, max(settings.candidates, 2 * count))
    of_each = list(map(reader.lexicon.index.units, entries.tolist()))
    units = np.array([unit for own in of_each for unit in own], np.int64)
    places, words = owners_of(starts_of(map(len, of_each))), index.unit_words[units]

    accounted = _closest(words, likeness) + related[entries[places]]
    by_any_unit = np.zeros((len(entries), len(terms)))
    np.maximum.at(by_any_unit, places, accounted)
    together = accounted + settings.other_units * (by_any_unit[places] - accounted)
    whole = settings.unmatched + 1 + settings.headword
    fit = np.exp(np.log((settings.unmatched + together) / whole) @ weights)
    fit *= accounted.any(axis=1)
    least, precision = settings.least_precision, _precision(words, likeness, network.significance)
    fit *= (least + (1 - least) * precision) ** settings.precision_power
    pools = network.dictionary.pools
    of_one_dictionary = places * len(pools) + pools[network.dictionary.unit_sources[units]]
    fit /= ranks_in(of_one_dictionary) ** settings.later_unit_power

    scores = np.zeros(len(related))
    np.maximum.at(scores, entries[places], fit)
    classes = network.dictionary.word_classes
    wanted = _OPENINGS.get(description[0].text) or classes[content[0].leading]
    others = [entry for entry in entries.tolist() if classes[entry] != wanted]
    scores[others] *= settings.other_class
    return np.minimum(scores * everyday, 1)


def _closest(words: Matrix, likeness: Array) -> Floats:
    """For each unit, the best match in it of each word of the description.

    A minor reading of a unit's word matches less.
    """
    closest = np.zeros((words.shape[0], likeness.shape[1]))
    filled = np.diff(words.indptr) > 0
    if filled.any():
        matches = likeness[words.indices] * np.sqrt(np.minimum(words.data, 1))[:, None]
        closest[filled] = np.maximum.reduceat(matches, words.indptr[:-1][filled])
    return closest


def _precision(words: Matrix, likeness: Array, significance: Floats) -> Floats:
    """For each unit, the mean over its words of their best match in the description."""
    weights = np.square(significance[: len(likeness)])
    matched: Floats = words @ (weights * likeness.max(axis=1))
    return matched / np.maximum(words @ weights, 1e-9)
