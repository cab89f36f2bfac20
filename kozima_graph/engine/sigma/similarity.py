"""The paper's similarity: σ(W, W′) = ψ(Σ s(w′)·a(P(W), w′))."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from kozima_graph.engine.kernel.sparse import Array, Matrix
from kozima_graph.engine.reading import Reader
from kozima_graph.engine.sigma.lists import Lister, WordLists, flattened
from kozima_graph.engine.sigma.spool import Spool
from kozima_graph.engine.sigma.spreading import Spreading
from kozima_graph.engine.tables import Tables
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers, ranges_of, starts_of
from kozima_graph.storage.arrays import Arrays

_OBSERVED_AT_ONCE = 4096


class Sigma:
    def __init__(self, reader: Reader, spreading: Spreading, tables: Tables) -> None:
        self.reader, self.spreading, self._tables = reader, spreading, tables
        self.lister = Lister(reader, spreading.settings)

    def lists(self, texts: Sequence[Sequence[Term]]) -> WordLists:
        words = [self.lister.words(terms) for terms in texts]
        return WordLists(flattened(words), self.spreading.network.node_count)

    def stimulus(self, terms: Sequence[Term]) -> Floats:
        """The external activity e that a text gives to every node."""
        external: Floats = self.lists([terms]).stimuli().toarray()[0]
        return external

    def to_all_words(self, terms: Sequence[Term]) -> tuple[Integers, Floats]:
        """An entry for each word that has a node, and σ before ψ from a text to that word."""
        table = self._tables.get("word_lists", self._lists_of_all_words)
        lists, every = WordLists(table, self.reader.network.node_count), table["entries"]
        pattern = self.spreading.course(self.stimulus(terms))[-1][:, None]
        return every, lists.observe(pattern, np.zeros_like(every), np.arange(len(every)))

    def _lists_of_all_words(self) -> Arrays:
        lexicon = self.reader.lexicon
        keys = dict.fromkeys(lexicon.index.keys[: lexicon.index.node_count])
        entries = np.array([lexicon.index.nodes(key)[0] for key in keys])
        lists = [self.lister.words([lexicon.term(key)]) for key in keys]
        return {"entries": entries, **flattened(lists)}

    def sums(
        self,
        texts: Sequence[Sequence[Term]],
        firsts: Integers,
        seconds: Integers,
        spool: Spool | None = None,
    ) -> Floats:
        """σ before ψ, from texts[firsts[i]] to texts[seconds[i]]. Each text is spread once.

        The patterns of lone words are taken from `spool`, and kept in it.
        """
        lists = self.lists(texts)
        sums = np.zeros(len(firsts))
        order = np.argsort(firsts, kind="stable")
        starts = starts_of(np.bincount(firsts, minlength=len(texts)))
        fresh = []
        for text in np.flatnonzero(np.diff(starts)).tolist():
            if spool and len(texts[text]) == 1 and texts[text][0] in spool:
                pairs = order[starts[text] : starts[text + 1]]
                pattern = spool[texts[text][0]][:, None]
                sums[pairs] = lists.observe(pattern, np.zeros_like(pairs), seconds[pairs])
            else:
                fresh.append(text)
        sources = np.array(fresh, np.int64)

        def observe(first: int, patterns: Array) -> Iterable[tuple[int, Array]]:
            these = sources[first : first + patterns.shape[1]]
            places, column_starts = ranges_of(starts, these)
            columns = np.repeat(np.arange(len(these)), np.diff(column_starts))
            for at in range(0, len(places), _OBSERVED_AT_ONCE):
                part = slice(at, at + _OBSERVED_AT_ONCE)
                pairs = order[places[part]]
                sums[pairs] = lists.observe(patterns, columns[part], seconds[pairs])
            return zip(these.tolist(), patterns.T.copy(), strict=True) if spool else ()

        stimuli: Matrix = lists.stimuli()[sources]
        for text, pattern in chain.from_iterable(self.spreading.patterns(stimuli, observe)):
            if spool and len(texts[text]) == 1:
                spool.keep(texts[text][0], pattern)
        return sums
