"""Words, extra words and texts as the word lists of §4.3 and §5.1."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.kernel.sparse import Array, Matrix, inverse, scaled, summed
from kozima_graph.engine.reading import Reader
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS
from kozima_graph.model.network import Floats, Integers, normalised, owners_of, ranges_of, starts_of
from kozima_graph.model.settings import SigmaSettings
from kozima_graph.storage.arrays import Arrays

_REMEMBERED_TERMS = 1 << 14


class Word(NamedTuple):
    """A word of the defining vocabulary, in a list."""

    text: str
    nodes: tuple[int, ...]
    significance: float
    times: float = 1.0
    strengths: tuple[float, ...] = ()
    """How much of the word's strength each node gets. If none are given, each gets it all."""

    @property
    def weighed_nodes(self) -> list[tuple[int, float]]:
        """Each node, with how much of the word's strength it gets."""
        return list(zip(self.nodes, self.strengths or repeat(1.0), strict=False))


def flattened(lists: Sequence[Sequence[Word]]) -> Arrays:
    words = [word for members in lists for word in members]
    strengths = (word.strengths or [1.0] * len(word.nodes) for word in words)
    significance = np.array([word.significance for word in words], float)
    return {
        "word_starts": starts_of(map(len, lists)),
        "node_starts": starts_of(len(word.nodes) for word in words),
        "nodes": np.array([node for word in words for node in word.nodes], np.int64),
        "strengths": np.fromiter(chain.from_iterable(strengths), float),
        "significance": significance,
        "weights": significance * np.array([word.times for word in words], float),
    }


class WordLists:
    """Many word lists, held in flat arrays so that they are activated and observed together."""

    def __init__(self, arrays: Arrays, node_count: int) -> None:
        """`arrays` are those that `flattened` gives."""
        self._word_starts, self._node_starts = arrays["word_starts"], arrays["node_starts"]
        self._nodes, self._strengths = arrays["nodes"], arrays["strengths"]
        self._significance, self._weights = arrays["significance"], arrays["weights"]
        self._shape = len(self._word_starts) - 1, node_count

    def total_significance(self) -> Floats:
        """Σ s of each list."""
        return np.bincount(owners_of(self._word_starts), self._weights, self._shape[0]).astype(
            float
        )

    def squared_significance(self) -> Matrix:
        """s² on every node of each word, a row for each list."""
        words = owners_of(self._node_starts)
        squares = (self._weights * self._significance)[words] * self._strengths
        return summed(squares, owners_of(self._word_starts)[words], self._nodes, self._shape)

    def stimuli(self) -> Matrix:
        """e: each word activates its nodes with s² / Σ s, which for a lone word is s."""
        return scaled(self.squared_significance(), inverse(self.total_significance()))

    def observe(self, patterns: Array, columns: Integers, lists: Integers) -> Floats:
        """Σ s(w′)·a(P, w′) for each given list, in its column of `patterns`.

        A word of several nodes has the highest of their activities, each times its strength.
        """
        words, word_starts = ranges_of(self._word_starts, lists)
        if not len(words):
            return np.zeros(len(lists))
        places, node_starts = ranges_of(self._node_starts, words)
        of_word = owners_of(word_starts)
        activity = patterns[self._nodes[places], columns[of_word][owners_of(node_starts)]]
        activity = activity * self._strengths[places]
        observed = np.maximum.reduceat(activity, node_starts[:-1]) * self._weights[words]
        return np.bincount(of_word, observed, len(lists)).astype(float)


class Lister:
    """Turns terms into the words of a list."""

    def __init__(self, reader: Reader, settings: SigmaSettings) -> None:
        self._reader, self._settings = reader, settings
        self._meanings = lru_cache(_REMEMBERED_TERMS)(self._strengths)
        self._alone = lru_cache(_REMEMBERED_TERMS)(self._words_of)

    def words(self, terms: Sequence[Term]) -> Sequence[Word]:
        known = [term for term in terms if term.entries]
        classes = self._reader.lexicon.index.classes
        content = [
            term
            for term in known
            if not self._reader.is_function_word(term) or classes[term.leading] == "pron"
        ]
        words_of = self._alone if len(content or known) == 1 else self.in_text  # `the aardwolf`
        return [word for term in known for word in words_of(term)]

    def in_text(self, term: Term) -> Sequence[Word]:
        """A term's words in a longer text: an extra word's whole list weighs as the word would."""
        words = self._alone(term)
        if not words or not self.is_extra(term):
            return words
        total = sum(word.significance * word.times for word in words)
        factor = self._reader.significance(term) / total if total else 0.0
        return [word._replace(times=word.times * factor) for word in words]

    def is_extra(self, term: Term) -> bool:
        """Whether the term is read through its definition (§4.3) rather than through nodes."""
        lexicon, network = self._reader.lexicon, self._reader.network
        if network.meanings:
            return min(self._meanings(term)) >= network.node_count
        if not lexicon.on_network(term).entries:
            return True
        # `glasses` stays itself where it has no node, although `glass` has one.
        readings = zip(term.entries, term.shares, strict=True)
        own = sum(share for entry, share in readings if lexicon.index.keys[entry] == term.text)
        has_nodes = min(term.entries) < lexicon.index.node_count
        return has_nodes and not lexicon.index.nodes(term.text) and own >= 0.5

    def _words_of(self, term: Term) -> tuple[Word, ...]:
        reader, count = self._reader, self._reader.network.node_count
        if reader.network.meanings:
            return self._of_meanings(term)
        if term.senses:
            nodes = {entry: share for entry, share in self._shares(term).items() if entry < count}
            if nodes:
                return self._in_context(term, nodes)
        if not self.is_extra(term):
            return (self._word(reader.lexicon.on_network(term), 1),)
        return tuple(self._word(*counted) for counted in Counter(self._defining(term)).items())

    def _of_meanings(self, term: Term) -> tuple[Word, ...]:
        """A word's meanings, where one that is no node stands for the nodes that define it.

        A word with no node at all is the list of those nodes, as in §4.3.
        """
        reader, network, strengths = self._reader, self._reader.network, self._meanings(term)
        nodes = {e: one for e, one in strengths.items() if e < network.node_count}
        extras = np.array([entry for entry in strengths if entry not in nodes], np.int64)
        units, starts = ranges_of(network.dictionary.unit_starts, extras)
        named, of_units = reader.entries.mentioned(units), owners_of(starts)
        is_defining = named.origins != ORIGINS.index(EXAMPLE)
        defining, owners = named.nodes[is_defining], of_units[named.units[is_defining]]
        of_extras = np.array([strengths[entry] for entry in extras.tolist()], float)
        is_extra = not nodes
        if is_extra:
            times = (of_extras / np.diff(starts))[owners]
        else:
            times = of_extras[owners] * normalised(network.significance[defining] ** 2, owners)
        for node, one in zip(defining.tolist(), times.tolist(), strict=True):
            nodes[node] = nodes.get(node, 0) + one
        if is_extra:
            keys, significance = network.dictionary.keys, network.significance
            return tuple(Word(keys[n], (n,), significance.item(n), one) for n, one in nodes.items())
        highest = max(nodes.values())
        own = tuple(one / highest for one in nodes.values())
        return (Word(term.text, tuple(nodes), reader.significance(term), 1, own),)

    def _strengths(self, term: Term) -> dict[int, float]:
        """The strength of each of a term's meanings. The commonest has 1."""
        shares = self._shares(term)
        highest = max(shares.values())
        return {e: (share / highest) ** self._settings.share_power for e, share in shares.items()}

    def _shares(self, term: Term) -> dict[int, float]:
        _, entries, shares = self._reader.entries.of_terms([term])
        return dict(zip(entries.tolist(), shares.tolist(), strict=True))

    def _defining(self, term: Term) -> list[Term]:
        """The words of all the units of a term's extra entries, in the paper's shape."""
        reader, words = self._reader, self._reader.network.words
        return [
            word
            for entry in term.entries
            if entry >= reader.network.node_count
            for unit in reader.network.dictionary.units(
                words.sense_entries[words.sense_starts[entry]]
            )
            for _, part in reader.unit_terms(unit)
            for word in part
        ]

    def _in_context(self, term: Term, nodes: dict[int, float]) -> tuple[Word, ...]:
        """The word list of a term whose senses were chosen, in the paper's shape.

        The list weighs what the word would, and each node has its share of that weight.
        """
        significance, keys = self._reader.network.significance, self._reader.lexicon.index.keys
        whole = self._reader.significance(term) / sum(nodes.values())
        return tuple(
            Word(keys[node], (node,), s, whole * share / s)
            for node, share in nodes.items()
            if (s := significance.item(node))
        )

    def _word(self, term: Term, times: int) -> Word:
        return Word(term.text, term.entries, self._reader.significance(term), times)
