"""The reverse dictionary: from a description to the words whose definitions say the same.

A plain cosine finds words on the description's topic. This matches each word of the description
with its closest word in each unit, so that a definition must account for all of them.
The constants were chosen on the hundred descriptions; see docs/accuracy.md.
"""

from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.sparse import Array, Matrix, stochastic_rows
from kozima_graph.language.lexicon import Term
from kozima_graph.network import Floats, owners_of

WEAKEST_MATCH = 0.2
PRECISION_POWER = 0.2
"""How much it matters that the unit says nothing beyond the description."""
USE_POWER = 0.05
TOPIC_POWER = 0.5
"""How much it matters that the headword is itself related to the description's words."""
RARITY = 1.0
"""People mostly look for everyday words: a score is multiplied by exp(-RARITY · s)."""
EXTRA_WORD = 0.1
"""An extra word counts as this much rarer, since the counts know few terms of several words."""
_LONGEST_DESCRIPTION = 64  # distinct words; of more, the weightiest


def described(engine: Engine, description: Sequence[Term]) -> Floats:
    """How well each entry fits, in [0, 1]."""
    network, overlap, index = engine.network, engine.overlap, engine.headwords
    count, dictionary = network.node_count, network.dictionary
    terms, row = overlap.weights([[term for term in description if term.entries]])
    kept = np.argsort(-row.data, kind="stable")[:_LONGEST_DESCRIPTION]
    terms, weights = [terms[at] for at in kept], row.data[kept] / row.data[kept].sum()

    # likeness[n, i]: of node n and the description's i-th word
    vectors = overlap.of_terms(terms)[:, :count].toarray().T
    likeness = np.minimum(engine.vectors.of_all_nodes() @ np.ascontiguousarray(vectors), 1)
    for column, term in enumerate(terms):
        likeness[list(engine.reader.lexicon.on_network(term).entries), column] = 1

    of_nodes = np.sqrt(likeness) @ weights
    topic = np.concatenate([of_nodes, stochastic_rows(index.definitions) @ of_nodes])
    likeness[likeness < WEAKEST_MATCH] = 0
    units = _recall(index.unit_words, likeness, weights)
    units *= _precision(index.unit_words, likeness, network.significance) ** PRECISION_POWER
    uses = 1.0 + dictionary.unit_uses
    units *= (uses / uses.max(initial=1)) ** USE_POWER

    scores = np.zeros(len(topic))
    np.maximum.at(scores, owners_of(dictionary.unit_starts), units)
    rarity = network.significance + EXTRA_WORD * (np.arange(len(topic)) >= count)
    fit: Floats = scores * topic**TOPIC_POWER * np.exp(-RARITY * rarity)
    return fit


def _recall(unit_words: Matrix, likeness: Array, weights: Array) -> Floats:
    """For each unit, the mean over the description's words of their best match in it."""
    places = np.flatnonzero((likeness.max(axis=1) > 0)[unit_words.indices])
    recall = np.zeros(unit_words.shape[0])
    if len(places):
        units = np.searchsorted(unit_words.indptr, places, "right") - 1
        firsts = np.flatnonzero(np.diff(units, prepend=-1))
        presence = np.sqrt(np.minimum(unit_words.data[places], 1))  # less for a minor reading
        nodes = unit_words.indices[places]
        for column, weight in zip(np.ascontiguousarray(likeness.T), weights, strict=True):
            recall[units[firsts]] += weight * np.maximum.reduceat(presence * column[nodes], firsts)
    return recall


def _precision(unit_words: Matrix, likeness: Array, significance: Floats) -> Floats:
    """For each unit, the mean over its words of their best match in the description."""
    weights = np.square(significance[: len(likeness)]).astype(np.float32)
    matched: Floats = unit_words @ (weights * likeness.max(axis=1))
    return matched / np.maximum(unit_words @ weights, 1e-9)
