"""Many parts of definitions at once, as the numbers of their terms.

The terms are those of `Lexicon.linked`. But each distinct part is cut once, each distinct word or
run of words is resolved once, and numpy does what has to be done at every occurrence.
"""

from collections.abc import Sequence
from itertools import chain, compress, islice, repeat
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.cutter import has_opening_capital, is_plain
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.numbering import cut_at_spaces, numbered, numbered_groups, numbering
from kozima_graph.language.text.tokens import BREAK, tokens
from kozima_graph.model.network import Floats, Integers, ranges_of, starts_of

_FEWEST_AT_ONCE = 100  # parts; fewer are read sooner one by one


class Definitions:
    """It remembers all that it has read, so it serves one job and one thread."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self._terms: dict[Term, int] = numbering()
        self._parts: dict[str, int] = numbering()
        self._numbers, self._starts = np.zeros(0, np.int64), np.zeros(1, np.int64)

    @property
    def terms(self) -> list[Term]:
        """Those that have been met, by their numbers."""
        return list(self._terms)

    def read(self, parts: Sequence[str]) -> tuple[Integers, Integers]:
        """The terms of one part after another, and where each part's start."""
        wanted = numbered(parts, self._parts)
        new = list(islice(self._parts, len(self._starts) - 1, None))
        if len(new) < _FEWEST_AT_ONCE:
            numbers, starts = numbered_groups(list(map(self.lexicon.linked, new)), self._terms)
        else:
            numbers, starts = self._read_at_once(new)
        self._numbers = np.concatenate([self._numbers, numbers])
        self._starts = np.concatenate([self._starts, self._starts[-1] + starts[1:]])
        places, starts = ranges_of(self._starts, wanted)
        return self._numbers[places], starts

    def links(self, terms: Integers) -> tuple[Integers, Floats, Integers]:
        """The nodes of one term after another, their shares, and where each term's start."""
        nodes = list(map(attrgetter("entries"), self._terms))
        shares = chain.from_iterable(map(attrgetter("shares"), self._terms))
        places, starts = ranges_of(starts_of(map(len, nodes)), terms)
        targets = np.fromiter(chain.from_iterable(nodes), np.int64)
        return targets[places], np.fromiter(shares, float)[places], starts

    def _read_at_once(self, parts: list[str]) -> tuple[Integers, Integers]:
        lexicon, vocabulary = self.lexicon, numbering(BREAK)
        text, starts, unsure = self._cut(parts, vocabulary)
        words = list(vocabulary)
        joined = lexicon.multiwords.found_at_once(text, words)
        text[unsure] += len(words)
        for first, end, _ in joined:
            text[first:end] = 0
        is_met = np.bincount(text, minlength=2 * len(words)) > 0
        sure, doubtful = (compress(words, some.tolist()) for some in np.split(is_met, 2))
        pieces = chain(map(lexicon.pieces, sure), map(lexicon.pieces, doubtful, repeat(False)))
        groups = [*pieces, *((term,) for _, _, term in joined)]
        text = np.cumsum(is_met)[text] - 1
        text[[first for first, _, _ in joined]] = np.arange(len(groups) - len(joined), len(groups))

        on_network = map(lexicon.on_network, chain.from_iterable(groups))
        places, word_starts = ranges_of(starts_of(map(len, groups)), text)
        return numbered(on_network, self._terms)[places], word_starts[starts]

    def _cut(
        self, parts: list[str], vocabulary: dict[str, int]
    ) -> tuple[Integers, Integers, NDArray[np.bool_]]:
        """The words, with BREAK after each part; where each part starts; and which are unsure."""
        lexicon = self.lexicon
        if not lexicon.index.spelling.is_exact:
            text, starts = cut_at_spaces(parts, tokens, vocabulary)
            return text, starts, np.zeros(len(text), bool)
        are_plain = np.fromiter(map(is_plain, parts), bool)
        plain = list(compress(parts, are_plain.tolist()))
        text, starts = cut_at_spaces(plain, lexicon.chunk_words, vocabulary)
        in_words = np.flatnonzero(text)
        before = np.searchsorted(in_words, starts)
        may_be_unsure = (np.diff(before) > 1) & ~np.fromiter(map(str.islower, plain), bool)
        firsts, words = in_words[before[:-1][may_be_unsure]], list(vocabulary)
        opening = map(has_opening_capital, map(words.__getitem__, text[firsts].tolist()))
        unsure = list(compress(firsts.tolist(), opening))

        more, ends = list[str](), []
        for written, places in map(lexicon.words, compress(parts, (~are_plain).tolist())):
            unsure += [len(text) + len(more) + at for at in places]
            more += (*written, BREAK)
            ends.append(len(text) + len(more))
        text = np.append(text, numbered(more, vocabulary))
        is_unsure = np.zeros(len(text), bool)
        is_unsure[unsure] = True
        rows = np.argsort(np.argsort(~are_plain, kind="stable"))
        order, starts = ranges_of(np.append(starts, np.array(ends, np.int64)), rows)
        return text[order], starts, is_unsure[order]
