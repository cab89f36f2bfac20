"""`align`: how much of each text the other accounts for, less what contradicts it.

coverage(A) = Σ weight(w) · (the score of w's best partner in B) / Σ weight(w), over A's words
align(A, B) = (better · the higher coverage + (1 − better) · the lower) · Π conflicts' factors
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kozima_graph.engine.align.likeness import WEAK, likeness
from kozima_graph.engine.align.partners import Bags, Side, sides
from kozima_graph.engine.align.traits import MADE_CODE, TraitReader, Traits
from kozima_graph.engine.kernel.sparse import Matrix, summed
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.negation import with_negators
from kozima_graph.model.network import Floats, Integers, owners_of
from kozima_graph.model.settings import AlignSettings

_PAIRS_AT_ONCE = 256
_REMEMBERED_TERMS = 1 << 16
_CLOSE = 0.8  # a word with a partner this good is in no conflict with an opposite or another number
_SENTENCE = 3.0  # the weight of the words of a short sentence


class Words(NamedTuple):
    """The distinct words of some texts."""

    terms: list[Term]
    traits: Traits
    sizes: Floats
    """How much each says: its weight in `overlap`."""
    weights: Floats


class Half(NamedTuple):
    """One side of some pairs of texts, and how the other side accounts for it."""

    bags: Bags
    side: Side
    shares: Floats
    """Each word's share of its text's weight."""
    coverage: Floats
    """For each text, how much of it the other accounts for."""
    in_conflict: NDArray[np.bool_]
    """Whether a word and its rival both lack a close partner."""
    is_denied: NDArray[np.bool_]
    """Whether a word is negated, and its partner is not its opposite."""


class Aligned(NamedTuple):
    a: Half
    b: Half
    factors: Floats
    """For each pair of texts, the product of the factors of its conflicts."""


class Alignment:
    def __init__(
        self, reader: TraitReader, size: Callable[[Term], float], settings: AlignSettings
    ) -> None:
        self.reader, self.settings = reader, settings
        self._size = lru_cache(_REMEMBERED_TERMS)(size)
        self._unguessed = lru_cache(_REMEMBERED_TERMS)(reader.without_prefix_guess)
        self.plain = lru_cache(_REMEMBERED_TERMS)(_plain)

    def scores(
        self, texts: Sequence[Sequence[Term]], firsts: Integers, seconds: Integers
    ) -> Floats:
        """The score of texts[firsts[i]] and texts[seconds[i]].

        Two texts are compared with their listed phrases whole, and again word by word. The better
        score counts: `renal cortex` is listed, and must still match `kidney cortex`.
        """
        apart = list(map(self.reader.word_by_word, texts))
        has_phrase = np.array(
            [len(one) != len(other) for one, other in zip(apart, texts, strict=True)]
        )
        again = np.flatnonzero(has_phrase[firsts] | has_phrase[seconds])
        both = (np.append(own, len(texts) + own[again]) for own in (firsts, seconds))
        scores, others = np.split(self.as_read([*texts, *apart], *both), [len(firsts)])
        scores[again] = np.maximum(scores[again], others)
        return scores

    def as_read(
        self, texts: Sequence[Sequence[Term]], firsts: Integers, seconds: Integers
    ) -> Floats:
        """The scores of those pairs of texts, with their terms just as they are given."""
        used, places = np.unique([firsts, seconds], return_inverse=True)
        words, bags = self.read([texts[text] for text in used.tolist()])
        scores = []
        for at in range(0, len(firsts), _PAIRS_AT_ONCE):
            a, b = (bags.take(own[at : at + _PAIRS_AT_ONCE]) for own in places.reshape(2, -1))
            scores.append(self.scores_of(self.of_bags(words, a, b)))
        return np.concatenate(scores)

    def read(self, texts: Sequence[Sequence[Term]]) -> tuple[Words, Bags]:
        terms, bags = self.bags(texts)
        return self.words(terms, {}, grow=True), bags

    def words(self, terms: list[Term], columns: dict[str, int], *, grow: bool) -> Words:
        """`columns` and `grow` are those of `TraitReader.traits`."""
        traits = self.reader.traits(terms, columns, grow=grow)
        sizes = np.array(list(map(self._size, terms)), float)
        return Words(terms, traits, sizes, sizes**self.settings.weight_power)

    def bags(self, texts: Iterable[Sequence[Term]]) -> tuple[list[Term], Bags]:
        """The distinct terms of some texts, and the texts as bags of those."""
        numbers: dict[Term, int] = {}
        bags = Bags.of(
            [
                (numbers.setdefault(self.plain(term), len(numbers)), bool(negator))
                for term, negator in self.negated(text)
            ]
            for text in texts
        )
        return list(numbers), bags

    def negated(self, text: Sequence[Term]) -> list[tuple[Term, str]]:
        terms = [own for term in text for own in self._unguessed(term)]
        return with_negators(terms, self.reader.negators, self.reader.is_content)

    def of_bags(self, words: Words, a: Bags, b: Bags) -> Aligned:
        """Text i of `a` beside text i of `b`. Only the words that they have are compared."""
        rows, columns = np.unique(a.words), np.unique(b.words)
        some = likeness(words.traits.of(rows), words.traits.of(columns), self.settings).tocoo()
        shape = len(words.terms), len(words.terms)
        table = summed(some.data, rows[some.row], columns[some.col], shape)
        return self.aligned((words, words), (a, b), table)

    def aligned(
        self, words: tuple[Words, Words], bags: tuple[Bags, Bags], table: Matrix
    ) -> Aligned:
        """`table` is the likeness of each of the first words with each of the second."""
        settings, count = self.settings, len(bags[0].starts) - 1
        numbers = [own.traits.numbers for own in words]
        found = sides(*bags, table, numbers, (settings.negated, settings.stem))
        halves, size, has_denial, clashes = [], np.zeros(count), [], np.zeros(count)
        conflicting = [
            (side.scores < _CLOSE) & np.append(other.scores < _CLOSE, False)[side.rivals]
            for side, other in (found, found[::-1])
        ]
        for own, bag, side, in_conflict in zip(words, bags, found, conflicting, strict=True):
            is_alone = in_conflict & (side.scores < WEAK)  # its rival is what answers to it
            side.scores[is_alone], side.partners[is_alone] = 0, -1
            total = partial(np.bincount, owners_of(bag.starts), minlength=count)
            weights = own.weights[bag.words]
            whole = np.maximum(total(weights), np.finfo(float).tiny)
            shares, coverage = weights / whole[owners_of(bag.starts)], total(weights * side.scores)
            is_denied = bag.is_negated & ~side.is_opposite
            halves.append(Half(bag, side, shares, coverage / whole, in_conflict, is_denied))
            has_denial.append(total(is_denied) > 0)
            size, clashes = size + total(own.sizes[bag.words]) / 2, clashes + total(in_conflict)
        factor = 1 - (1 - settings.conflict) / np.maximum(size / _SENTENCE, 1)
        conflicts = (has_denial[0] != has_denial[1]).astype(int) + (clashes > 0)
        return Aligned(halves[0], halves[1], factor**conflicts)

    def scores_of(self, found: Aligned) -> Floats:
        lower, higher = np.sort([found.a.coverage, found.b.coverage], axis=0)
        scores: Floats = (lower + self.settings.better_side * (higher - lower)) * found.factors
        return scores


def _plain(term: Term) -> Term:
    """A term without the record of how it was found, which makes it no other word."""
    return term if term.how == MADE_CODE else term._replace(how="", whole="")
