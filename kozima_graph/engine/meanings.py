"""What words and definitions stand for on the network: entries, which are nodes or extra words."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.collector import collector_paused
from kozima_graph.language.definitions import Definitions
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import (
    Floats,
    Integers,
    Network,
    normalised,
    owners_of,
    ranges_of,
)
from kozima_graph.model.stretches import stretches_in

_LEAST_SHARE = 0.01  # of a term's leading meaning; rarer ones are work, and change no score
_OWN_ENTRY = 1 / 3  # of a sense that is one unit of a node of the paper's shape; see `of_terms`


class Shares(NamedTuple):
    """A sparse table in which row rows[i] has the share shares[i] of the entry entries[i]."""

    rows: Integers
    entries: Integers
    shares: Floats


class Mentioned(NamedTuple):
    """The nodes that some units mention, with a row for each mention."""

    units: Integers
    """The place of the mention's unit among those that were given."""
    nodes: Integers
    shares: Floats
    """It is below 1 where a word has several nodes, and no sense was chosen for it."""
    origins: NDArray[np.uint8]
    in_head: NDArray[np.bool_]


class EntryReader:
    def __init__(self, network: Network, lexicon: Lexicon) -> None:
        self._network, self._lexicon = network, lexicon

    def of_terms(self, terms: Sequence[Term]) -> Shares:
        """The entries that each term stands for, in rising order, with shares that add up to 1.

        In the paper's shape a node has all the senses of its word. There a term whose senses were
        chosen stands for the words of their units too, which tell them from the other senses.
        """
        words, is_by_meaning = self._network.words, bool(self._network.meanings)
        if is_by_meaning:
            rows, _, senses, shares = self._lexicon.senses.shared(terms)
            found = _merged(Shares(rows, words.sense_entries[senses], shares))
            highest = np.zeros(len(terms))
            np.maximum.at(highest, found.rows, found.shares)
            kept = found.shares >= _LEAST_SHARE * highest[found.rows]
            rows = found.rows[kept]
            return Shares(rows, found.entries[kept], normalised(found.shares[kept], rows))
        readings = [
            (row, words.sense_starts.item(word), share * (_OWN_ENTRY if term.senses else 1))
            for row, term in enumerate(terms)
            for word, share in term.readings
        ]
        rows, firsts, shares = _columns(readings)
        found = Shares(rows, words.sense_entries[firsts], shares)
        if chosen := [(row, *sense) for row, term in enumerate(terms) for sense in term.senses]:
            rows, senses, shares = _columns(chosen)
            named = self.telling_nodes(senses)
            shares = (1 - _OWN_ENTRY) * shares[named.rows] * named.shares
            rows = np.append(found.rows, rows[named.rows])
            shares = normalised(np.append(found.shares, shares), rows)
            found = Shares(rows, np.append(found.entries, named.entries), shares)
        return _merged(found)

    def telling_nodes(self, senses: Integers) -> Shares:
        """The nodes that each sense's unit mentions, with shares in proportion to s².

        Function words and the sense's own word tell nothing of the sense, and are left out.
        """
        network, index = self._network, self._lexicon.index
        defined = np.flatnonzero(network.words.sense_units[senses] >= 0)
        named = self.mentioned(network.words.sense_units[senses[defined]])
        rows, weights = defined[named.units], named.shares * network.significance[named.nodes] ** 2
        if not network.meanings:  # in the paper's shape, a node's place is that of its word
            own = np.searchsorted(network.words.sense_starts, senses[rows], "right") - 1
            keys = index.keys
            weights *= [
                keys[node] != keys[word] and not index.is_function_word(keys[node])
                for word, node in zip(own.tolist(), named.nodes.tolist(), strict=True)
            ]
        rows, nodes, weights = rows[weights > 0], named.nodes[weights > 0], weights[weights > 0]
        return Shares(rows, nodes, normalised(weights, rows))

    def mentioned(self, units: Integers, *, extra_words: bool = False) -> Mentioned:
        """The nodes that some units mention, in their examples too.

        With `extra_words`, a network of meanings also gives the meanings that have no node.
        """
        if not (meanings := self._network.meanings):
            return self._read(units)
        own = meanings.references
        places, starts = ranges_of(own.starts, units)
        is_node = extra_words | (own.targets[places] < self._network.node_count)
        places = places[is_node]
        nodes, shares = own.targets[places].astype(np.int64), np.ones(len(places))
        rows = owners_of(starts)[is_node]
        return Mentioned(rows, nodes, shares, own.origins[places], own.in_head[places])

    @collector_paused()
    def _read(self, units: Integers) -> Mentioned:
        """In the paper's shape only nodes have links, so the units' text is read."""
        stretches, definitions = (
            stretches_in(self._network.dictionary, units),
            Definitions(self._lexicon),
        )
        terms, term_starts = definitions.read(stretches.texts)
        nodes, shares, link_starts = definitions.links(terms)
        own = owners_of(link_starts[term_starts])
        return Mentioned(
            stretches.units[own], nodes, shares, stretches.origins[own], stretches.in_head[own]
        )


def _columns(rows: Sequence[tuple[int, int, float]]) -> tuple[Integers, Integers, Floats]:
    table = np.array(rows, float).reshape(-1, 3)
    return table[:, 0].astype(np.int64), table[:, 1].astype(np.int64), table[:, 2]


def _merged(found: Shares) -> Shares:
    """The table with the shares of one row and entry added up."""
    pairs, places = np.unique(found.rows << 32 | found.entries, return_inverse=True)
    return Shares(pairs >> 32, pairs & 0xFFFFFFFF, np.bincount(places, found.shares).astype(float))
