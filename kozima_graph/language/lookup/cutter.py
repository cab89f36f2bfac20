"""A text as the words that a dictionary can be asked for, and what their capitals are worth."""

import re
from collections.abc import Collection, Iterable
from itertools import chain, groupby
from typing import NamedTuple

from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.lookup.terms import LONGEST_WORD
from kozima_graph.language.text.boundaries import UNSPACED, joined_or_parted, unspaced_words
from kozima_graph.language.text.spelling import is_acronym
from kozima_graph.language.text.tokens import BREAK, is_word, visible, written_spans, written_tokens
from kozima_graph.model.prose import Span

_OPENERS = frozenset('.!?:"')
_ABBREVIATION = re.compile("[A-Z][b-df-hj-np-tv-z]{0,2}")  # the stop of St. or J. parts no name
_SHOUTED_RUN = 3  # words
_LONGEST_REMEMBERED = 500  # characters of a text, which may have no spaces


class Written(NamedTuple):
    written: list[str]
    """The words with their case and accents, and BREAK for each punctuation mark."""
    unsure: Collection[int] = ()
    """The places of the words whose capitals say nothing, as at the start of a sentence."""


class Cutter:
    """Cuts texts into words. Where spaces do not decide a boundary, the dictionary does."""

    def __init__(self, index: Index, resolver: Resolver) -> None:
        self._index, self._resolver = index, resolver
        self._cut = index.memory.of_words(self._words_of_token)
        self._chunk_tokens = index.memory.of_words(self._tokens_of)
        self._chunk_words = index.memory.of_words(self._caseless_words)

    def words(self, texts: Iterable[str]) -> tuple[Written, list[int]]:
        """The words of one text after another, with BREAK after each; and where each starts."""
        written, unsure, starts = list[str](), list[int](), [0]
        for text in texts:
            # The stretches between spaces recur, unless a word may go on after a line's end.
            by_chunk = len(text) <= _LONGEST_REMEMBERED and "\n" not in text and "\r" not in text
            if text.islower():
                cut = self._chunk_words if by_chunk else self._caseless_words
                for chunk in text.split(" ") if by_chunk else [text]:
                    written += cut(chunk)
            else:
                chunks = map(self._chunk_tokens, text.split(" "))
                tokens = [*chain.from_iterable(chunks)] if by_chunk else self._tokens_of(text)
                own, _ = self._with_case(tokens)
                unsure += [len(written) + at for at in own.unsure]
                written += own.written
            written.append(BREAK)
            starts.append(len(written))
        return Written(written, unsure), starts

    def _caseless_words(self, text: str) -> list[str]:
        """The words of a text that has no capitals, and so none that could be unsure."""
        return [token if is_word(token) else BREAK for token in self._tokens_of(text)]

    def _tokens_of(self, text: str) -> list[str]:
        return [word for token in written_tokens(text) for word, _, _ in self._cut(token)]

    def spanned(self, text: str) -> tuple[Written, list[Span]]:
        """The words of one text, and the offsets at which each starts and ends."""
        found = [
            (word, (places[start][0], places[end - 1][1]))
            for token, places in written_spans(text)
            for word, start, end in self._cut(token)
        ]
        words, kept = self._with_case([word for word, _ in found])
        return words, [found[at][1] for at in kept]

    def _with_case(self, tokens: list[str]) -> tuple[Written, list[int]]:
        written, kept, unsure, opens = list[str](), [], set[int](), True
        for at, token in enumerate(tokens):
            if token.isalnum() or is_word(token):
                if opens and _has_opening_capital(token):
                    unsure.add(len(written))
                opens = False
            else:
                opens = opens or token in _OPENERS
                is_name = at and token == "." and "".join(tokens[at + 1 : at + 2]).istitle()
                if is_name and _ABBREVIATION.fullmatch(tokens[at - 1]):
                    continue
                token = BREAK
            written.append(token)
            kept.append(at)
        if len(written) - written.count(BREAK) == 1:
            return Written(written), kept
        return Written(written, unsure.union(self._shouted(written))), kept

    def _shouted(self, written: list[str]) -> Iterable[int]:
        """The words in capitals that fill the text or a run of it, unless all are acronyms."""
        if not any(map(is_acronym, filter(str.isupper, written))):
            return
        cased = [at for at, word in enumerate(written) if word.lower() != word.upper()]
        for is_upper, members in groupby(cased, lambda at: written[at].isupper()):
            run = list(members)
            is_long = is_upper and len(run) >= min(_SHOUTED_RUN, len(cased))
            if is_long and any(self._resolver.is_plain_word(written[at]) for at in run):
                yield from run

    def _words_of_token(self, token: str) -> tuple[tuple[str, int, int], ...]:
        """The words in one token, each with its start and end in the token."""
        if not is_word(token) or (token.isascii() and token.isalnum()):
            return ((token, 0, len(token)),)
        found = []
        for start, end in joined_or_parted(token, self._resolver.knows, self._is_one_word):
            places = [at for at in range(start, end) if _is_visible(token, at)]
            word = visible(token[start:end])
            if word.endswith("'") and not self._resolver.is_clipped(word):
                word, places = word[:-1], places[:-1]  # a closing quote
            cuts = self._unspaced(word) if UNSPACED.search(word) else [(0, len(word))]
            found += [
                (word[a:b], places[a], places[b - 1 if b < len(word) else -1] + 1) for a, b in cuts
            ]
        return tuple(word for word in found if is_word(word[0]))

    def _unspaced(self, word: str) -> list[Span]:
        index, lower = self._index, self._index.spelling.lower
        if len(word) <= LONGEST_WORD and index.lists(lower(word)):
            return [(0, len(word))]
        return unspaced_words(word, lambda piece: index.defines(lower(piece)), index.is_filler)

    def _is_one_word(self, pieces: list[str]) -> bool:
        """Whether pieces that a hyphen divides are commoner as one word than as a phrase."""
        uses = self._resolver.frequency
        return uses("".join(pieces)) >= uses(" ".join(pieces))


def _has_opening_capital(word: str) -> bool:
    return word[0].isupper() and (word[1:].islower() or len(word) == 1)


def _is_visible(token: str, at: int) -> bool:
    return token[at] == "." or bool(visible(token[at]).strip(" \t\r\n\f-"))
