"""Words that stand for one another in longer names, as in `blood disease` and `blood disorder`.

A frame is a name with one word taken out: `blood …`. Two words that fill the same frame either make
two names of one meaning, or tell two meanings apart, as `left` and `right` do.

    strength = the frames in which they mean the same / (all the frames that both fill + doubt)
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, partial
from itertools import combinations
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array
from kozima_graph.engine.lists.stored import as_array, value_of
from kozima_graph.model.network import Network, owners_of
from kozima_graph.storage.arrays import Arrays

_DOUBT = 0.5
_FEWEST_FRAMES = 2  # one is often chance
_LONGEST_NAME = 8  # words
_WORD = re.compile(r"\w+(?:'\w+)*")
_Frame = tuple[str, ...]


class Swap(NamedTuple):
    word: str
    other: str
    strength: float
    name: str
    other_name: str
    """This and `name` are two names of one meaning, which differ in the two words."""


def swaps_in(engine: Engine, among_targets: Array) -> dict[str, dict[str, Swap]]:
    """The swaps of the network's dictionary and of `swaps_among`, by their two words."""

    def table() -> Arrays:
        return {"rows": swaps_among(engine, _phrases_by_meaning(engine.network))}

    rows = value_of(engine.tables.get("swaps", table)["rows"]) + value_of(among_targets)
    found = defaultdict[str, dict[str, Swap]](dict)
    for swap in sorted(map(Swap._make, rows), key=lambda swap: swap.strength):
        found[swap.word][swap.other] = swap
    return dict(found)


def swaps_among(engine: Engine, meanings: Iterable[Iterable[str]]) -> Array:
    """The swaps in both directions, as an array to store. `meanings` has the names of each."""
    lemma, swaps = cache(partial(_lemma, engine)), list[Swap]()
    frames = defaultdict[str, set[_Frame]](set)
    agreeing = defaultdict[tuple[str, str], dict[_Frame, tuple[str, str]]](dict)
    for names in meanings:
        fillers = defaultdict[_Frame, dict[str, str]](dict)
        for name in names:
            words = sorted(filter(None, map(lemma, _WORD.findall(name.lower()))))
            for at, word in enumerate(words if 1 < len(words) <= _LONGEST_NAME else ()):
                frame = (*words[:at], *words[at + 1 :])
                frames[word].add(frame)
                fillers[frame].setdefault(word, name)
        for frame, own in fillers.items():
            for one, other in combinations(sorted(own), 2):
                agreeing[one, other].setdefault(frame, (own[one], own[other]))
    for (one, other), found in agreeing.items():
        if len(found) >= _FEWEST_FRAMES:
            strength = len(found) / (len(frames[one] & frames[other]) + _DOUBT)
            first, second = min(found.values(), key=lambda two: len(two[0]))
            swaps.append(Swap(one, other, strength, first, second))
            swaps.append(Swap(other, one, strength, second, first))
    return as_array(swaps)


def _lemma(engine: Engine, word: str) -> str:
    """A word's headword; or nothing, if it is a function word that does not negate."""
    lexicon, reader = engine.reader.lexicon, engine.align.reader
    if not reader.is_content(term := lexicon.term(word)):
        return word if word in reader.negators else ""
    is_form = term.entries and not lexicon.index.entries(word)
    return lexicon.index.keys[term.leading] if is_form else word


def _phrases_by_meaning(network: Network) -> Iterable[list[str]]:
    """The names of several words that each entry has: its headwords, and their listed forms."""
    words, names = network.words, defaultdict[int, list[str]](list)
    keys, owners = list(words.keys), owners_of(words.sense_starts)
    senses = np.flatnonzero(words.keys.have(" ")[owners])
    for word, entry in zip(
        owners[senses].tolist(), words.sense_entries[senses].tolist(), strict=True
    ):
        names[entry].append(keys[word])
    firsts = dict(
        zip(keys[::-1], words.sense_entries[words.sense_starts[-2::-1]].tolist(), strict=True)
    )
    for line in network.dictionary.forms:
        form, root, _ = line.split("\t")
        if " " in form and root in firsts:
            names[firsts[root]].append(form)
    return names.values()
