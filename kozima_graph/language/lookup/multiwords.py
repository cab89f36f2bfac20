"""Terms of several words, in running text."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress, pairwise

from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.memo import remembered
from kozima_graph.language.lookup.pieces import Pieces
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.terms import REMEMBERED_WORDS, Term
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.once import once

_NONE: frozenset[str] = frozenset()


class Multiwords:
    def __init__(self, index: Index, resolver: Resolver, pieces: Pieces) -> None:
        self._index, self._term, self._spellings = index, resolver.term, pieces.spellings
        self._seconds = remembered(self._second_words)
        self._step = lru_cache(REMEMBERED_WORDS)(self._continued)
        self._next = remembered(self._words_after)

    def found(self, words: list[str], closed: bool) -> list[tuple[int, int, Term]]:
        """Each listed term among the words, as its first place, its end and its reading.

        From the left, the longest is taken each time. None reaches across a BREAK, so `words` may
        hold any number of texts. With `closed`, only a term that has a node is taken.
        """
        seconds, spellings = self._seconds, self._spellings
        openings = [
            at
            for at, (first, second) in enumerate(pairwise(words))
            if first != BREAK != second
            and (following := seconds(first))
            and not following.isdisjoint(spellings(second))
        ]
        found, free = [], 0
        for at in openings:
            if at >= free and (longest := self._longest(words, at, closed)):
                found.append(longest)
                free = longest[1]
        return found

    def _longest(self, words: list[str], at: int, closed: bool) -> tuple[int, int, Term] | None:
        longest = None
        starts = self._spellings(words[at])
        for end in range(at + 1, len(words)):
            if words[end] == BREAK:
                break
            term, starts = self._step(starts, words[end], closed)
            if term:
                longest = at, end + 1, term
            if not starts:
                break
        return longest

    def _continued(
        self, starts: tuple[str, ...], word: str, closed: bool
    ) -> tuple[Term | None, tuple[str, ...]]:
        """Add a word, which may be inflected, to the starts of some terms.

        Gives the term that is then whole, if there is one, and the starts that can go on further.
        """
        longer = [
            f"{start} {key}"
            for start in starts
            for key in self._spellings(word)
            if key in self._next(start)
        ]
        return self._term_among(longer, closed), tuple(filter(self._next, longer))

    def _term_among(self, keys: Sequence[str], closed: bool) -> Term | None:
        """The term of the first key that is listed and joins; with `closed`, that has a node."""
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
        """The second words of the terms that a word opens. A function word opens none."""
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
