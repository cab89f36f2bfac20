"""Terms of several words, in running text."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress, pairwise, repeat

import numpy as np

from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.pieces import Pieces
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.terms import REMEMBERED_WORDS, Term
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.network import Integers
from kozima_graph.once import once

_NONE: frozenset[str] = frozenset()


class Multiwords:
    def __init__(self, index: Index, resolver: Resolver, parts: Pieces) -> None:
        self._index, self._term, self._spellings = index, resolver.term, parts.spellings
        self._seconds = lru_cache(REMEMBERED_WORDS)(self._second_words)
        self._next = lru_cache(REMEMBERED_WORDS)(self._words_after)

    def found(self, words: list[str], closed: bool) -> list[tuple[int, int, Term]]:
        """Where each starts and ends. From the left, the longest is taken each time."""
        found, free = [], 0
        for at, (first, second) in enumerate(pairwise(words)):
            if at < free or first == BREAK or second == BREAK:
                continue
            seconds = self._seconds(first)
            may_join = seconds and not seconds.isdisjoint(self._spellings(second))
            if may_join and (longest := self._longest(words, at, closed)):
                found.append(longest)
                free = longest[1]
        return found

    def _longest(self, words: list[str], at: int, closed: bool) -> tuple[int, int, Term] | None:
        longest = None
        starts: Sequence[str] = self._spellings(words[at])
        for end in range(at + 1, len(words)):
            if words[end] == BREAK or not (starts := self._continued(starts, words[end])):
                break
            if term := self._term_among(starts, closed):
                longest = at, end + 1, term
        return longest

    def found_at_once(self, text: Integers, words: list[str]) -> list[tuple[int, int, Term]]:
        """The same, `closed`, in a text of places in `words`. BREAK has place 0, and ends the text.

        All the terms that have begun go on by a word at a time, and alike ones as one.
        """
        longest: dict[int, tuple[int, Term]] = {}
        firsts = np.flatnonzero((text[:-1] > 0) & (text[1:] > 0))
        opening, states = np.unique(text[firsts], return_inverse=True)
        openers = list(map(words.__getitem__, opening.tolist()))
        begun: list[Sequence[str]] = list(map(self._spellings, openers))
        following, length = list(map(self._seconds, openers)), 1
        while len(firsts):
            lasts, length = text[firsts + length], length + 1
            goes_on = np.fromiter(map(bool, following), bool)[states] & (lasts > 0)
            steps, states = np.unique((states * len(words) + lasts)[goes_on], return_inverse=True)
            before, after = (column.tolist() for column in np.divmod(steps, len(words)))
            spellings = map(self._spellings, map(words.__getitem__, after))
            allowed = map(following.__getitem__, before)
            fits = ~np.fromiter(map(frozenset.isdisjoint, allowed, spellings), bool)
            firsts, states = (
                firsts[goes_on][fits[states]],
                (fits.cumsum() - 1)[states[fits[states]]],
            )
            begun = [
                self._continued(begun[before[step]], words[after[step]])
                for step in np.flatnonzero(fits).tolist()
            ]
            terms = list(map(self._term_among, begun, repeat(True)))
            for first, state in zip(firsts.tolist(), states.tolist(), strict=True):
                if term := terms[state]:
                    longest[first] = first + length, term
            following = [_NONE] * len(begun)
            for state in np.unique(states[text[firsts + length] > 0]).tolist():
                following[state] = _NONE.union(*map(self._next, begun[state]))
        found, free = [], 0
        for first in sorted(longest):
            if first >= free:
                free, term = longest[first]
                found.append((first, free, term))
        return found

    def _continued(self, starts: Sequence[str], word: str) -> list[str]:
        """The starts of terms that go on with the word, which may be inflected."""
        return [
            f"{start} {key}"
            for start in starts
            if (following := self._next(start))
            for key in self._spellings(word)
            if key in following
        ]

    def _term_among(self, keys: Sequence[str], closed: bool) -> Term | None:
        """That of the first that is a whole term; if `closed`, one that has a node."""
        for key in keys:
            if self._index.lists(key) and (term := self._term(key)).entries:
                is_left_out = closed and min(term.entries) >= self._index.node_count
                if not is_left_out and self.joins(key):
                    return term
        return None

    def joins(self, key: str) -> bool:
        """Whether these words are read as one in running text.

        There `in a`, `has been` and `go to` are mostly not the idioms that a dictionary lists.
        """
        first, *rest = key.split(" ")
        return bool(rest) and not (
            self._index.is_function_word(first)
            or self._index.is_function_form(first)
            or self._index.is_function_word(rest[-1])
        )

    def _second_words(self, word: str) -> frozenset[str]:
        """Those of the terms that the word opens. A function word opens none."""
        keys = self._spellings(word)
        following = list(map(self._next, keys))
        if all(map(self._index.is_function_word, compress(keys, following))):
            return _NONE
        return following[0] if len(keys) == 1 else _NONE.union(*following)

    def _words_after(self, start: str) -> frozenset[str]:
        """The words that can come next in a term that starts so."""
        keys, start = self._multiword_keys, f"{start} "
        at, found = bisect_left(keys, start), []
        while at < len(keys) and keys[at].startswith(start):
            found.append(keys[at][len(start) :].partition(" ")[0])
            at += 1
        return frozenset(found) if found else _NONE

    @once
    def _multiword_keys(self) -> list[str]:
        return sorted([key for key in (*self._index.headwords, *self._index.forms) if " " in key])
