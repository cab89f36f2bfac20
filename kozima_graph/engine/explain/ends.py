"""Which word of a text a chain starts or ends with."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.reading import Reader
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import owners_of, ranges_of

_RARE = 0.25  # a sense's share of its word, over that of the leading sense


class End(NamedTuple):
    """The way from a word of a text to a node that it activates."""

    term: Term
    word: str
    """The headword that the term is read as."""
    share: float
    """How common this meaning of the word is, as a fraction of how common its commonest is."""
    entry: int
    """The word's own meaning. If that is not the node, one of its units names the node."""

    @property
    def is_rare(self) -> bool:
        return self.share < _RARE


def ends_of(reader: Reader, terms: Sequence[Term]) -> dict[int, End]:
    """For each node that a text's content words activate, the word that does so most directly.

    A text that has only function words is taken at those.
    """
    known = [term for term in dict.fromkeys(terms) if term.entries]
    network, found = reader.network, list[tuple[float, int, End]]()
    for term in [term for term in known if not reader.is_function_word(term)] or known:
        _, entries, shares = reader.entries.of_terms([term])
        headwords = _headwords(reader, term)
        own = [
            End(term, headwords[entry], share, entry)
            for entry, share in zip(entries.tolist(), (shares / shares.max()).tolist(), strict=True)
            if entry in headwords
        ]
        found += [(1 + end.share, end.entry, end) for end in own]
        # In the paper's shape, a chosen sense stands for the words of its unit too.
        has_chosen = bool(term.senses) and not network.meanings
        defined = [end for end in own if has_chosen or end.entry >= network.node_count]
        entries = np.array([end.entry for end in defined], np.int64)
        units, starts = ranges_of(network.dictionary.unit_starts, entries)
        named = reader.entries.mentioned(units)
        for node, at in zip(named.nodes.tolist(), owners_of(starts)[named.units], strict=True):
            found.append((defined[at].share, node, defined[at]))
    return {node: end for _, node, end in sorted(found, key=lambda one: one[0])}


def _headwords(reader: Reader, term: Term) -> dict[int, str]:
    """For each entry that a term can lead to, the headword of its likeliest reading that does."""
    words = reader.network.words
    return {
        words.sense_entries.item(sense): _shown_word(reader, term, word)
        for word, _ in sorted(term.readings, key=lambda reading: reading[1])
        for sense in words.senses(word)
    }


def typed_word(reader: Reader, term: Term) -> str:
    """A term as it was typed, with the dictionary's capitals if it is a headword itself."""
    is_own = term.entries and reader.network.words.keys[term.leading] == term.text
    return _shown_word(reader, term, term.leading) if is_own else term.text


def _shown_word(reader: Reader, term: Term, reading: int) -> str:
    """The headword of one of a term's readings. It has no capital if another reading has none."""
    words = reader.network.words
    alike = (word for word in term.entries if words.keys[word] == words.keys[reading])
    return min(map(words.headwords.__getitem__, (reading, *alike)), key=lambda w: not w.islower())
