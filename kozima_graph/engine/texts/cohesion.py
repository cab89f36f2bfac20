"""Lexical cohesion along a text: around each word (Kozima, ACL 1993), and between sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, overload

import numpy as np

from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.kernel.sparse import Array, inverse, scaled, summed
from kozima_graph.engine.sigma.lists import Word, WordLists
from kozima_graph.errors import InputError
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.network import Floats, Integers
from kozima_graph.model.prose import Prose
from kozima_graph.progress import progress_bar

WINDOW = 51
_WIDEST_WINDOW = 1001
_WORDS_AT_ONCE = 2048
_SENTENCES_AT_ONCE = 1024


@dataclass(frozen=True, eq=False)
class CohesionProfile(Sequence[float]):
    """c(X) around each word of a text. It can be used as the sequence of its scores."""

    words: list[str] = field(repr=False)
    scores: Floats
    starts: list[int] = field(default_factory=list, repr=False)
    """The offset of each word."""

    def __len__(self) -> int:
        return len(self.scores)

    @overload
    def __getitem__(self, index: int) -> float: ...
    @overload
    def __getitem__(self, index: slice) -> list[float]: ...
    def __getitem__(self, index: int | slice) -> Any:
        return self.scores[index].tolist()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.scores, dtype, copy=copy)


class SentenceCohesion(NamedTuple):
    sentence: int
    """The sentence's number, from 0. The score is from the sentence before to this one."""
    start: int
    end: int
    score: float | None
    """The score of the two sentences, or None if either has no word of the dictionary."""


def cohesion_profile(engine: Engine, text: Prose, window: int = WINDOW) -> CohesionProfile:
    """The coherence c(X) of the `window` words around each word of a text.

    A word counts as often as its Hanning weight says. Unknown words only hold their place.
    """
    if window % 2 == 0 or not 1 <= window <= _WIDEST_WINDOW:
        raise InputError(f"Give an odd window of 1 to {_WIDEST_WINDOW} words, not {window}.")
    reader = engine.reader
    words, spans = reader.lexicon.spanned_words(text)
    marks, placed = words.written, list(reader.lexicon.placed_terms(words))
    reader.caveats(reader.usable(text, (term for _, term in placed))).warn()
    places: dict[int, list[Word]] = {at: [] for at, mark in enumerate(marks) if mark != BREAK}
    for at, term in placed:
        if term.entries:
            places[at] += engine.sigma.lister.in_text(term)
    lists, weights = list(places.values()), np.hanning(window)
    scores = np.zeros(len(lists))
    with progress_bar(engine.progress, "Cohesion", len(lists), "words", 1) as advance:
        for first in range(0, len(lists), _WORDS_AT_ONCE):
            end = min(first + _WORDS_AT_ONCE, len(lists))
            start = max(first - window // 2, 0)
            around = lists[start : end + window // 2]
            centres = np.arange(first, end) - start
            scores[first:end] = np.concatenate(list(_windows(engine, around, centres, weights)))
            advance(end - first)
    keys = [reader.lexicon.index.spelling.lower(marks[at]) for at in places]
    starts = [text.source_span(*spans[at])[0] for at in places]
    return CohesionProfile(keys, np.minimum(scores, 1), starts)


def _windows(
    engine: Engine, words: Sequence[Sequence[Word]], centres: Integers, weights: Floats
) -> Iterator[Floats]:
    lists = WordLists(words, engine.network.node_count)
    members = centres[:, None] + np.arange(len(weights)) - len(weights) // 2
    rows, offsets = np.nonzero((members >= 0) & (members < len(words)))
    windows = summed(weights[offsets], rows, members[rows, offsets], (len(centres), len(words)))
    stimuli = scaled(
        windows @ lists.squared_significance(), inverse(windows @ lists.total_significance())
    )

    def observe(first: int, patterns: Array) -> Floats:
        count = patterns.shape[1]
        starts = windows.indptr[first : first + count + 1]
        these = slice(starts[0], starts[-1])
        columns = np.repeat(np.arange(count), np.diff(starts))
        observed = lists.observe(patterns, columns, windows.indices[these].astype(np.int64))
        return np.bincount(columns, observed * windows.data[these], count).astype(float)

    return engine.spreading.patterns(stimuli, observe)


def sentence_cohesion(
    engine: Engine,
    spans: Sequence[tuple[int, int]],
    sentences: Sequence[Sequence[Term]],
    measure: Measure,
) -> list[SentenceCohesion]:
    usable = np.array([any(term.entries for term in terms) for terms in sentences])
    scores: list[float | None] = [None] * len(sentences)
    for start in range(0, len(sentences), _SENTENCES_AT_ONCE):
        some = slice(start, start + _SENTENCES_AT_ONCE + 1)
        firsts = np.flatnonzero(usable[some][:-1] & usable[some][1:])
        found = np.minimum(engine.unclipped(measure, sentences[some], firsts, firsts + 1), 1)
        for first, score in zip(firsts.tolist(), found.tolist(), strict=True):
            scores[start + first + 1] = score
    return [SentenceCohesion(at, *spans[at], scores[at]) for at in range(1, len(sentences))]
