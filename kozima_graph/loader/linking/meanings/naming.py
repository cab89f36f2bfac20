"""The word under which each meaning is shown, and the meaning's name."""

from typing import NamedTuple

import numpy as np

from kozima_graph.language.languages.offence import is_listed
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.loader.linking.meanings.grouping import Flags
from kozima_graph.model.network import Floats, Integers, best_of, owners_of, ranks_in, starts_of
from kozima_graph.model.settings import CORPUS_LOG

# How well a word names a meaning is its share of the word, times the word's frequency to a power,
# times the sense's own count to another. The power is low, since a common word has other senses.
_FREQUENCY_POWER, _COUNT_POWER = 0.35, 0.5
_PHRASE, _SHORTENED, _OFFENSIVE = 0.4, 0.1, 1e-6  # the factors for words that name less well
_SHORTEST = 3
_LEAST_WEIGHT = 1e-3  # so that a meaning whose senses all weigh 0 still has a best word


class Shown(NamedTuple):
    senses: Integers
    """For each meaning, the sense whose word it is shown under."""
    numbers: Integers
    """Its number among the meanings that are shown under that word, the commonest first."""
    shares: Floats
    """Its share of the uses of that word."""
    offends: Flags
    """Whether even that word is a slur or an obscenity."""


def sense_shares(lexicon: Lexicon) -> Floats:
    """Each sense's share of the uses of its word's spelling, in all word classes."""
    index = lexicon.index
    keys, uses = (
        numbered(index.keys, numbering()),
        np.where(index.uses > 0, index.uses, index.uncounted),
    )
    return lexicon.senses.of_words(np.arange(len(keys)), uses, keys).shares


def shown_under(lexicon: Lexicon, meanings: Integers, shares: Floats) -> Shown:
    """Choose each meaning's most familiar word among those that mostly have that meaning.

    `meanings` and `shares` are those of each sense.
    """
    index, words = lexicon.index, lexicon.index.words
    owners = owners_of(words.sense_starts)
    together = np.unique(owners << 32 | meanings, return_inverse=True)[1]
    # Several dictionaries may give a word one meaning.
    shares = np.bincount(together, shares).astype(float)[together]
    is_listed_word = np.fromiter(map(is_listed, index.keys), bool) & index.is_english
    fitness = np.exp(-_FREQUENCY_POWER * CORPUS_LOG * index.rarity)
    fitness[words.keys.have(" ")] *= _PHRASE
    fitness[words.keys.have(".") | (np.diff(words.keys.starts) <= _SHORTEST)] *= _SHORTENED
    fitness[is_listed_word] *= _OFFENSIVE
    scores = fitness[owners] * shares * words.sense_weights.clip(_LEAST_WEIGHT)
    scores *= (words.sense_uses + 1.0) ** _COUNT_POWER
    order = np.argsort(meanings, kind="stable")
    senses = order[best_of(scores[order], starts_of(np.bincount(meanings)))]
    commonest_first = np.lexsort((senses, -shares[senses]))
    names = numbered((key.replace(" ", "_") for key in index.keys), numbering())
    numbers = np.empty_like(senses)
    numbers[commonest_first] = ranks_in(names[owners[senses[commonest_first]]])
    offends = is_listed_word[owners[senses]] | (words.sense_weights[senses] == 0)
    return Shown(senses, numbers, shares[senses], offends)
