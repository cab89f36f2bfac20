"""The defining vocabulary: the entries that become nodes."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable
from itertools import compress
from operator import itemgetter

import numpy as np

from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.terms import GUESS
from kozima_graph.loader.linking.significance import Counts
from kozima_graph.model.network import Integers, owners_of

_LONGEST_TERM = 3
_CAPITALS = re.compile(r"\b[A-Z]{2,}\b")


def choose_vocabulary(
    lexicon: Lexicon, size: int, counts: Counts | None, minor_reading: float
) -> Integers:
    """The `size` most used entries.

    Use is a word's share of a dictionary's definitions, averaged over the dictionaries, plus, if
    `counts` are given, its share of that corpus.
    """
    multiwords = {key for key in lexicon.index.keys if " " in key and lexicon.multiwords.joins(key)}
    dictionary, shares_of_use = lexicon.index.dictionary, dict[str, float]()
    pools = np.unique(dictionary.pools[dictionary.unit_sources])
    for pool in pools:
        own = (dictionary.pools[dictionary.unit_sources] == pool).tolist()
        text = " , ".join(dict.fromkeys(compress(dictionary.unit_definitions, own)))
        words = lexicon.keys(text)
        found = Counter(words)
        found.update(filter(lexicon.index.lists, _CAPITALS.findall(text)))  # US, beside us
        for length in range(2, _LONGEST_TERM + 1):
            runs = map(" ".join, zip(*(words[skip:] for skip in range(length)), strict=False))
            found.update(filter(multiwords.__contains__, runs))
        for word, times in found.items():
            shares_of_use[word] = shares_of_use.get(word, 0.0) + times / (len(words) * len(pools))
    if counts:
        for word, count in heapq.nlargest(2 * size, counts.words.items(), key=itemgetter(1)):
            shares_of_use[word] = shares_of_use.get(word, 0.0) + count / counts.size
    use = np.zeros(len(lexicon.index.keys))
    for word, share_of_use in shares_of_use.items():
        term = lexicon.term(word)
        if term.how == GUESS and lexicon.index.spelling.is_exact:
            continue
        for entry, share in zip(term.entries, term.shares, strict=True):
            if share >= minor_reading * max(term.shares):
                use[entry] += share * share_of_use
    use[lexicon.index.undefined_entries()] = -1  # as an exported network has them
    use[list(lexicon.index.aside)] = -1
    chosen = np.argsort(-use, kind="stable")[:size]
    return chosen[use[chosen] >= 0]


def small_dictionaries(lexicon: Lexicon, most: int) -> Integers:
    """The entries of each dictionary that has no more than so many, such as a field's glossary."""
    dictionary = lexicon.index.dictionary
    owners, pools = owners_of(dictionary.unit_starts), dictionary.pools[dictionary.unit_sources]
    of_each = (np.unique(owners[pools == pool]) for pool in np.unique(pools))
    entries = np.concatenate([owners[:0], *(own for own in of_each if len(own) <= most)])
    return np.setdiff1d(entries, lexicon.index.undefined_entries())


def given_vocabulary(lexicon: Lexicon, words: Iterable[str]) -> tuple[list[int], list[str]]:
    """The entries of the listed words, as with LDV; and the words that have none."""
    chosen, missing, undefined = [], [], set(lexicon.index.undefined_entries())
    for word in words:
        key = lexicon.index.key(word)
        found = lexicon.index.entries(key) or lexicon.term(key).entries
        entries = [entry for entry in found if entry not in undefined]
        chosen += entries
        if not entries:
            missing.append(word)
    return chosen, missing
