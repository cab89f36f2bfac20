"""Terms of several words, in running text."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache

from kozima_graph.language.index import Index
from kozima_graph.language.parts import Parts
from kozima_graph.language.resolver import Resolver
from kozima_graph.language.terms import REMEMBERED_WORDS, Term
from kozima_graph.once import once


class Multiwords:
    def __init__(self, index: Index, resolver: Resolver, parts: Parts) -> None:
        self._index, self._term, self._spellings = index, resolver.term, parts.spellings
        self.opens = lru_cache(REMEMBERED_WORDS)(self._opens_a_term)
        self._next = lru_cache(REMEMBERED_WORDS)(self._words_after)

    def longest(self, words: list[str], at: int, closed: bool) -> tuple[int, Term] | None:
        """The longest term that starts here, with any of its words inflected."""
        longest = None
        starts: Iterable[str] = self._spellings(words[at])
        for end in range(at + 1, len(words)):
            starts = [
                f"{start} {word}"
                for start in starts
                if (following := self._next(start))
                for word in self._spellings(words[end])
                if word in following
            ]
            if not starts:
                break
            for key in starts:
                if self._index.lists(key) and self._is_term(key, closed):
                    longest = end + 1 - at, self._term(key)
                    break
        return longest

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

    def _is_term(self, key: str, closed: bool) -> bool:
        entries = self._term(key).entries
        return (
            bool(entries)
            and self.joins(key)
            and not (closed and min(entries) >= self._index.node_count)
        )

    def _opens_a_term(self, word: str) -> bool:
        return any(
            not self._index.is_function_word(key) and self._next(key)
            for key in self._spellings(word)
        )

    def _words_after(self, start: str) -> frozenset[str]:
        """The words that can come next in a term that starts so."""
        keys = self._multiword_keys
        found = keys[bisect_left(keys, f"{start} ") : bisect_left(keys, f"{start}!")]
        return frozenset(key[len(start) + 1 :].partition(" ")[0] for key in found)

    @once
    def _multiword_keys(self) -> list[str]:
        return sorted([key for key in (*self._index.headwords, *self._index.forms) if " " in key])
