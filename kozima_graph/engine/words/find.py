"""The reverse dictionary: from a description to the words whose definitions say the same.

A plain cosine finds words on the description's topic. This asks of each word of the description
how well a unit and its headword account for it, and multiplies, so that all must be accounted for.
A negated word is accounted for by its opposite, or by a definition that negates it too.
"""

from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array, Matrix
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.ranking import best
from kozima_graph.engine.words.denials import denials_in, denied_words
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.glosseme import NOUN, UNDEFINED_CLASS, VERB
from kozima_graph.model.network import Floats, owners_of, ranges_of

_LONGEST_DESCRIPTION = 64  # distinct words; of more, the weightiest
_SAID = 0.4  # the overlap from which a definition's word says the same as a negated one
_ON_TOPIC = 0.5  # the headword's part of a match, from which it is on the word's topic
_OPENINGS = {"to": VERB, **dict.fromkeys(("a", "an", "the", "someone", "something"), NOUN)}


def best_described(engine: Engine, description: Sequence[Term], count: int) -> list[ScoredWord]:
    scores = _fits(engine, description, count)
    return engine.headwords.leaders(scores, np.arange(len(scores)), description, count)


def _fits(engine: Engine, description: Sequence[Term], count: int) -> Floats:
    """How well each word fits, in [0, 1]; 0 for those far from the best `count`."""
    network, reader, index = engine.network, engine.reader, engine.headwords
    settings, of_nodes, words = engine.settings.find, engine.vectors.of_all_nodes, network.words
    known, negators = [term for term in description if term.entries], engine.align.reader.negators
    denied = denied_words(engine, description)
    content = [term for term in known if not reader.is_function_word(term)] or known
    content = [term for term in content if not (denied and term.text in negators)] or content
    terms, row = engine.overlap.weights([content])
    kept = np.argsort(-row.data, kind="stable")[:_LONGEST_DESCRIPTION]
    terms, weights = [terms[at] for at in kept], row.data[kept] / row.data[kept].sum()
    width, opposites = len(terms), dict[int, slice]()
    for word, antonyms in denied.items():
        for column in (at for at in range(width) if terms[at].entries == word.entries):
            opposites[column] = slice(len(terms), len(terms) + len(antonyms))
            terms += antonyms

    # Each has a column for each word of the description, and then for each opposite.
    vectors = engine.overlap.of_terms(terms)[:, : network.node_count].toarray().T
    likeness = of_nodes @ np.ascontiguousarray(vectors, np.float32)
    of_extras = index.definitions @ likeness / engine.vectors.settings.defined
    related = settings.headword * np.sqrt(np.vstack([likeness, of_extras]))
    classes, own = reader.lexicon.index.classes, reader.entries.of_terms(terms)
    for column, entry, share in zip(*(part.tolist() for part in own), strict=True):
        if entry < network.node_count:
            likeness[entry, column] = max(likeness[entry, column], share**settings.own_power)
        elif classes[terms[column].leading] == UNDEFINED_CLASS:
            likeness[:, column] = 0  # no unit links to it; its own unit lists those that use it
            users = index.definitions[[entry - network.node_count]].indices
            related[users, column] = settings.headword

    # The candidates are senses. In a network of meanings, each has all the units of its meaning.
    owners, entries = owners_of(words.sense_starts), words.sense_entries
    rarity = np.maximum(reader.lexicon.index.rarity, settings.commonest)
    as_itself = np.minimum(2 * index.own_shares, 1)
    everyday = np.exp(-settings.rarity * rarity) * as_itself**settings.reading_power
    everyday[reader.lexicon.index.function_entries()] = 0
    everyday = (
        everyday[owners] * index.sense_shares**settings.later_unit_power * (words.sense_units >= 0)
    )
    hoped = related[:, :width].copy()
    for column, others in opposites.items():
        hoped[:, column] = np.column_stack([related[:, column], related[:, others]]).max(axis=1)
    promise = np.exp(np.log(2 * settings.unmatched + hoped) @ weights)[entries] * everyday
    senses = best(promise, max(settings.candidates, 2 * count))
    units, starts = (
        ranges_of(network.dictionary.unit_starts, entries[senses])
        if network.meanings
        else (words.sense_units[senses], np.arange(len(senses) + 1))
    )
    places, unit_words = owners_of(starts), index.unit_words[units]

    closest, related = _closest(unit_words, likeness), related[entries[senses][places]]
    accounted = closest + related
    denials = denials_in(engine, units, likeness) if opposites else np.zeros(0)
    for column, others in opposites.items():
        # An opposite counts in the sense that has to do with the word: `light` in weight.
        contrary = accounted[:, others].max(axis=1, initial=0) - accounted[:, column]
        contrary *= np.minimum(related[:, column] / _ON_TOPIC, 1)
        unsaid = (1 - weights[column]) * related[:, column] * (closest[:, column] < _SAID)
        outright = (1 + settings.headword) * denials[:, column] * (denials[:, column] >= _SAID)
        accounted[:, column] = np.max([contrary, unsaid, outright], axis=0)
    accounted, whole = accounted[:, :width], settings.unmatched + 1 + settings.headword
    fit = np.exp(np.log((settings.unmatched + accounted) / whole) @ weights)
    fit *= accounted.any(axis=1)
    precision = _precision(unit_words, likeness, network.significance)
    fit *= ((settings.unmatched + precision) / (settings.unmatched + 1)) ** settings.precision_power

    scores = np.zeros(len(words))
    np.maximum.at(scores, owners[senses][places], fit * everyday[senses][places])
    wanted = _OPENINGS.get(description[0].text) or classes[content[0].leading]
    unwanted = [word for word in np.flatnonzero(scores).tolist() if classes[word] != wanted]
    scores[unwanted] *= settings.other_class
    return np.minimum(scores, 1)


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
