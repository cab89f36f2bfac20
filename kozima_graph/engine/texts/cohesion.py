"""Lexical cohesion along a text: around each word (Kozima, ACL 1993), and between sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, overload

import numpy as np

from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.kernel.sparse import Array, inverse, row_sums, scaled, summed
from kozima_graph.engine.reading import Reading
from kozima_graph.engine.sigma.lists import Word, WordLists, flattened
from kozima_graph.errors import InputError
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.network import Floats, Integers
from kozima_graph.model.prose import Prose, prose_only
from kozima_graph.model.rows import result_row
from kozima_graph.progress import progress_bar

WINDOW = 51
_WIDEST_WINDOW = 1001
_WORDS_AT_ONCE = 2048
_SENTENCES_AT_ONCE = 1024
_SENTENCES_APART = 2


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


@result_row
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
    words, spans = reader.lexicon.spanned_words(prose_only(text))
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
    return CohesionProfile(keys, clipped(scores), starts)


def _windows(
    engine: Engine, words: Sequence[Sequence[Word]], centres: Integers, weights: Floats
) -> Iterator[Floats]:
    lists = WordLists(flattened(words), engine.network.node_count)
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
    usable = np.array([not Reading(list(terms), (), ()).fault(measure) for terms in sentences])
    firsts, sums = np.flatnonzero(usable[:-1] & usable[1:]), [np.zeros(0)]
    for start in range(0, len(sentences), _SENTENCES_AT_ONCE):
        some = sentences[start : start + _SENTENCES_AT_ONCE + 1]
        own = firsts[firsts // _SENTENCES_AT_ONCE == start // _SENTENCES_AT_ONCE] - start
        sums.append(engine.unclipped(measure, some, own, own + 1))
    scores = dict(zip((firsts + 1).tolist(), clipped(np.concatenate(sums)).tolist(), strict=True))
    return [SentenceCohesion(at, *spans[at], scores.get(at)) for at in range(1, len(sentences))]


def text_cohesion(engine: Engine, sentences: Sequence[Sequence[Term]]) -> float | None:
    """The average `overlap` of two content words that are one or two sentences apart.

    It is an average, so unlike c(X) it does not grow with the text. With S the sum of a sentence's
    weighted word vectors and W the sum of their weights, it is Σ Sᵢ · Sⱼ / Σ Wᵢ · Wⱼ. A lone
    sentence is cut in two, and a lone word has no cohesion.
    """
    own = ([term for term in terms if engine.reader.is_content_word(term)] for terms in sentences)
    content = list(filter(None, own))
    if len(content) == 1 and (half := len(content[0]) // 2):
        content = [content[0][:half], content[0][half:]]
    shared = possible = 0.0
    for first in range(0, len(content) - 1, _SENTENCES_AT_ONCE):
        some = content[first : first + _SENTENCES_AT_ONCE + _SENTENCES_APART]
        sums, weights = (
            engine.overlap.weighted_sums(some),
            row_sums(engine.overlap.weights(some)[1]),
        )
        for apart in range(1, _SENTENCES_APART + 1):
            count = min(len(some) - apart, _SENTENCES_AT_ONCE)
            shared += float(sums[:count].multiply(sums[apart : apart + count]).sum())
            possible += float(weights[:count] @ weights[apart : apart + count])
    return min(shared / possible, 1.0) if possible else None
