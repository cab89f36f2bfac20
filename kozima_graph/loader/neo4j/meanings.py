"""The properties that only a network of meanings has in Neo4j: its senses and its mentions.

A mention is a reference that is no link: one from an example, to an extra word, or of an extra
word. Together with the links, the mentions give the references back.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import eq
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kozima_graph.language.lookup.senses import sense_names
from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import (
    Integers,
    Meanings,
    Network,
    References,
    owners_of,
    starts_of,
)

Columns = dict[str, list[Any]]
"""The values of each property. None stands for a property that a node does not get."""


class MeaningColumns:
    """Each method gives the columns of the entries, or the units, from `first` up to `end`."""

    def __init__(self, network: Network, meanings: Meanings) -> None:
        self._network, self._words = network, meanings.words
        self._names = np.array([*network.names, *meanings.extra_names], object)
        self._sense_names = np.array(sense_names(network.dictionary, meanings.words), object)
        self._sense_words = owners_of(meanings.words.sense_starts)
        entries = meanings.words.sense_entries
        self._senses = np.argsort(entries, kind="stable")
        self.sense_starts = starts_of(np.bincount(entries, minlength=len(self._names)))
        """Where the senses of each entry start, in the order in which `senses` gives them."""
        references, is_mention = meanings.references, ~_are_links(network, meanings.references)
        self._mentions = references.where(is_mention)
        ranks = np.arange(len(is_mention)) - references.starts[owners_of(references.starts)] + 1
        self._mention_ranks = ranks[is_mention]

    def names(self, first: int, end: int) -> list[str]:
        return list(self._names[first:end].tolist())

    def words(self, first: int, end: int) -> list[list[str] | None]:
        """The words that have each meaning."""
        words = list(self._words.headwords.take(self._sense_words[self._senses_of(first, end)]))
        lists = _cut(words, self.sense_starts[first : end + 1])
        return [own and list(dict.fromkeys(own)) for own in lists]

    def senses(self, first: int, end: int) -> Columns:
        """The properties of the KozimaSense nodes, one entry's after another's.

        A property that has its usual value is left out, which makes a load quicker. For the
        word that a meaning is shown under, the usual significance is the meaning's.
        """
        words, senses = self._words, self._senses_of(first, end)
        owners, units = self._sense_words[senses], words.sense_units[senses]
        network, entries = self._network, words.sense_entries[senses]
        first_units, keys = network.dictionary.unit_starts[entries], list(words.keys.take(owners))
        significance = words.significance[owners].astype(object)
        is_shown = np.fromiter(map(eq, keys, network.dictionary.keys.take(entries)), bool)
        significance[is_shown & (significance == network.significance[entries])] = None
        return {
            "name": self._sense_names[senses].tolist(),
            "key": keys,
            "headword": list(words.headwords.take(owners)),
            "word_class": list(words.word_classes.take(owners)),
            "significance": significance.tolist(),
            "word_position": owners.tolist(),
            "position": senses.tolist(),
            "rank": words.sense_ranks[senses].tolist(),
            "sense": _unless("", words.sense_ids.take(senses)),
            "uses": _unless(0, words.sense_uses[senses].tolist()),
            "weight": _unless(1, words.sense_weights[senses].tolist()),
            "unit": _unless(1, np.maximum(units - first_units + 1, 1).tolist()),
        }

    def of_units(self, first: int, end: int) -> Columns:
        """The mentions of some units of nodes, as parallel lists. Their ranks count links too."""
        starts = self._mentions.starts[first : end + 1]
        ranks = self._mention_ranks[starts[0] : starts[-1]].tolist()
        return self._mention_lists(starts) | {"mention_ranks": _cut(ranks, starts)}

    def of_extra_words(self, first: int, end: int) -> Columns:
        """The mentions of some extra words. One of several units also says which has each."""
        unit_starts = self._network.dictionary.unit_starts[first : end + 1]
        ranks = np.arange(unit_starts[0], unit_starts[-1]) - unit_starts[owners_of(unit_starts)] + 1
        units = ranks[owners_of(self._mentions.starts[unit_starts[0] : unit_starts[-1] + 1])]
        starts = self._mentions.starts[unit_starts]
        lists = [own if own and own[-1] > 1 else None for own in _cut(units.tolist(), starts)]
        return self._mention_lists(starts) | {"mention_units": lists}

    def _senses_of(self, first: int, end: int) -> Integers:
        return self._senses[self.sense_starts[first] : self.sense_starts[end]]

    def _mention_lists(self, starts: Integers) -> Columns:
        mentions, own = self._mentions, np.arange(starts[0], starts[-1])
        flat = {
            "mentions": self._names[mentions.targets[own]].tolist(),
            "mention_phrases": list(mentions.phrases.take(own)),
            "mention_origins": np.array(ORIGINS, object)[mentions.origins[own]].tolist(),
            "mention_heads": mentions.in_head[own].tolist(),
        }
        return {name: _cut(values, starts) for name, values in flat.items()}


def _unless(usual: object, values: Iterable[Any]) -> list[Any]:
    return [None if value == usual else value for value in values]


def _cut(values: list[Any], starts: Integers) -> list[Any]:
    """A list for each group of the values, or None if the group is empty."""
    return [values[first:end] or None for first, end in pairwise((starts - starts[0]).tolist())]


def _are_links(network: Network, references: References) -> NDArray[np.bool_]:
    """Whether each reference is a link. The links are some of the references, in their order."""
    columns = network.link_targets, network.link_phrases, network.link_origins, network.link_in_head
    links = _rows(References(network.link_starts, *columns))
    of_nodes = references.of_units(np.arange(len(network.unit_thickness)))
    are_links = np.zeros(len(references.targets), bool)
    link = next(links, None)
    for at, reference in enumerate(_rows(of_nodes)):
        if reference == link:
            are_links[at], link = True, next(links, None)
    return are_links


def _rows(references: References) -> Iterator[tuple[Any, ...]]:
    numbers = owners_of(references.starts), references.targets, references.origins
    columns = [column.tolist() for column in (*numbers, references.in_head)]
    return zip(*columns, references.phrases, strict=True)
