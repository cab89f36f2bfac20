"""Topic segments: the cuts after which the sentences of each segment agree best.

A segment is worth the length of the sum of its sentences' vectors, which is greatest when they
point one way. Dynamic programming finds the cuts with the highest total, less a price for each.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import row_lengths, unit_rows
from kozima_graph.engine.overlap.cosine import TermLists
from kozima_graph.engine.texts.unpunctuated import Sentences
from kozima_graph.errors import InputError, warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats
from kozima_graph.model.prose import HEADING, Prose, Span, marks_of
from kozima_graph.model.rows import result_row
from kozima_graph.progress import progress_bar

BAND = 128
"""Sentences further apart are never compared, which keeps the time linear."""
KEYWORDS = 5
_SENTENCES_AT_ONCE = 512
_AFTER_A_HEADING = -1000.0  # finite, since a count of segments may leave no other place


@result_row
class Segment(NamedTuple):
    start: int
    end: int
    """Character offsets. The segments follow one another with no gap, and cover the text."""
    first_sentence: int
    keywords: tuple[str, ...]


def segments_of(engine: Engine, text: Prose, found: Sentences, count: int | None) -> list[Segment]:
    """The topic segments of a text, with offsets that point into the text's source."""
    spans, sentences, groups = found
    if count and count > len(groups) // 2:
        groups = list(range(len(sentences)))
    joints = _joints(text, spans, engine.settings.segments.heading)
    cuts = first_sentences(engine, _joined(sentences, groups), joints[groups], count)
    firsts = _refined(engine, sentences, joints, groups, cuts)
    starts = [0, *(text.source_span(*spans[first])[0] for first in firsts[1:]), len(text.source)]
    keywords = (_keywords(engine, terms) for terms in _joined(sentences, firsts))
    return list(map(Segment, starts, starts[1:], firsts, keywords))


def _joints(text: Prose, spans: Sequence[Span], heading: float) -> Floats:
    """What a segment gains by starting at each sentence. A heading belongs to what follows it."""
    joints, ends = np.zeros(len(spans) + 1), [end for _, end in spans]
    for start, end, kind in marks_of(text):
        first = bisect_right(ends, start)
        if kind == HEADING and first < len(spans) and spans[first][0] < end:
            joints[first] = joints[first] or heading
            joints[first + 1 : min(bisect_left(ends, end), len(spans) - 1) + 2] = _AFTER_A_HEADING
    return joints[:-1]


def _refined(
    engine: Engine, pieces: TermLists, joints: Floats, groups: list[int], cuts: list[int]
) -> list[int]:
    """Each cut between two groups of pieces, moved to the best place within them."""
    edges, firsts = [*groups, len(pieces)], [0]
    for cut, following in pairwise([*cuts[1:], len(groups)]):
        best, near = edges[cut], range(max(edges[cut - 1], firsts[-1]) + 1, edges[cut + 1])
        start, end = max(firsts[-1], best - BAND // 4), min(edges[following], best + BAND // 4)
        if len(near) > 1 and any(term.entries for term in chain(*pieces[start:end])):
            table = worths(engine, pieces[start:end], joints[start:end])
            apart = [table[at - start - 1, at - start - 1] + table[-1, end - at - 1] for at in near]
            best = near[np.argmax(apart)]
        firsts.append(best)
    return firsts


def _joined(sentences: TermLists, firsts: list[int]) -> TermLists:
    return [list(chain(*sentences[a:b])) for a, b in pairwise([*firsts, len(sentences)])]


def first_sentences(
    engine: Engine, sentences: TermLists, joints: Floats, count: int | None
) -> list[int]:
    """Where each segment starts. `joints` is what a segment gains by starting at each sentence."""
    if count is None:
        fewest = engine.settings.segments.fewest_sentences
        if len(sentences) < fewest:
            warn(
                f"One segment: finding topics takes {fewest} sentences or more, and the "
                f"text has {len(sentences)}. Give a count of segments to cut it all the same."
            )
            return [0]
        table, price = worths(engine, sentences, joints), _price(engine, sentences)
        firsts = _unforced(table, priced_cuts(table, price), price)
        if len(firsts) == 1:
            warn(
                "One segment: no change of topic stands out. "
                "Give a count of segments to cut it all the same."
            )
        return firsts
    if count > len(sentences):
        raise InputError(
            f"The text has too few sentences ({len(sentences)}) for {count} segments. "
            "Ask for fewer, or leave the count out."
        )
    table = worths(engine, sentences, joints)
    if len(sentences) > max(BAND, count * BAND // 4):
        firsts = priced_cuts(table, 1.0)  # long segments are made of short ones
        if count < len(firsts) < len(sentences):
            pieces = _joined(sentences, firsts)
            return [firsts[at] for at in first_sentences(engine, pieces, joints[firsts], count)]
    return counted_cuts(table, count)


def worths(engine: Engine, sentences: TermLists, joints: Floats) -> Floats:
    """[j, k] is the worth of the k + 1 sentences that end with sentence j; -inf before the text."""
    total, band = len(sentences), min(len(sentences), BAND)
    lengths = row_lengths(engine.overlap.weights(sentences)[1])
    weights = lengths**engine.settings.segments.length_power
    weights /= weights[weights > 0].mean()
    products = np.zeros((total, band))  # [j, k]: of sentence j and sentence j - k
    with progress_bar(engine.progress, "Segmenting", total, "sentences", 1) as advance:
        for first in range(0, total, _SENTENCES_AT_ONCE):
            start, end = max(first - band + 1, 0), min(first + _SENTENCES_AT_ONCE, total)
            gram = _cosines(engine, sentences[start:end]) * np.outer(*[weights[start:end]] * 2)
            for back in range(min(band, end - start)):
                diagonal = np.diagonal(gram, -back)[max(first - start - back, 0) :]
                products[end - len(diagonal) : end, back] = diagonal
            advance(end - first)
    squares = np.full((total, band), np.nan)
    squares[:, 0] = products[:, 0]
    added = 2 * np.cumsum(products, axis=1) - products[:, :1]  # by a segment's last sentence
    for back in range(1, band):
        squares[back:, back] = squares[back - 1 : -1, back - 1] + added[back:, back]
    of_first = sliding_window_view(np.append(np.zeros(band - 1), joints), band)[:, ::-1]
    return np.where(np.isnan(squares), -np.inf, np.sqrt(squares) + of_first)


def _cosines(engine: Engine, sentences: TermLists) -> Floats:
    rows = unit_rows(engine.overlap.weighted_sums(sentences))
    shared = np.flatnonzero(np.bincount(rows.indices) > 1)
    dense = rows[:, shared].toarray()
    cosines: Floats = dense @ dense.T
    np.fill_diagonal(cosines, np.diff(rows.indptr) > 0)
    return cosines


def _price(engine: Engine, sentences: TermLists) -> float:
    """What each segment of this text costs, in sentences of average weight.

    A text with a topic of its own is cut less readily than texts that were only joined. Such a text
    repeats its words from afar, which can be seen with no network, and so holds on any.
    """
    settings, reader = engine.settings.segments, engine.reader
    content = [[term for term in terms if not reader.is_function_word(term)] for terms in sentences]
    rows = unit_rows(engine.overlap.weights(content)[1])

    def shared(nearest: int, furthest: int) -> float:
        lags = range(max(nearest, 1), min(furthest + 1, len(content)))
        total = sum(float(rows[lag:].multiply(rows[:-lag]).sum()) for lag in lags)
        return total / max(sum(len(content) - lag for lag in lags), 1)

    far, near = shared(min(settings.far, len(content) // 2), BAND - 1), shared(1, 2)
    topic = np.interp(far / (near + 1e-9), (settings.no_topic, settings.one_topic), (0, 1))
    length = np.sqrt(min(len(content), 2 * BAND) / 100)
    return float(settings.price + settings.topic_price * topic * length)


def priced_cuts(table: Floats, price: float) -> list[int]:
    total, band = table.shape
    best = np.zeros(band + total)  # best[band - 1 + j]: of the first j sentences
    lengths = np.zeros(total, int)
    for last in range(total):
        totals = best[last : last + band][::-1] + table[last]
        lengths[last] = totals.argmax() + 1
        best[band + last] = totals[lengths[last] - 1] - price
    firsts = [total]
    while firsts[-1]:
        firsts.append(firsts[-1] - int(lengths[firsts[-1] - 1]))
    return firsts[:0:-1]


def _unforced(table: Floats, firsts: list[int], price: float) -> list[int]:
    """The cuts `firsts`, less those made only because a segment grew too long for the table."""
    total, band = table.shape
    kept = [0]
    for before, cut, after in zip(firsts, firsts[1:], [*firsts[2:], total], strict=False):
        start, end = max(before, cut - band // 2), min(after, cut + band // 2)
        apart = table[cut - 1, cut - start - 1] + table[end - 1, end - cut - 1]
        if after - before <= band or apart - table[end - 1, end - start - 1] > price:
            kept.append(cut)
    return kept


def counted_cuts(table: Floats, count: int) -> list[int]:
    total, band = table.shape
    best = np.full(band + total, -np.inf)
    best[band - 1] = 0
    lengths = np.zeros((count, total), np.min_scalar_type(band))
    for made in range(count):
        totals = sliding_window_view(best[:-1], band)[:, ::-1] + table
        lengths[made] = totals.argmax(axis=1) + 1
        best = np.concatenate([np.full(band, -np.inf), totals.max(axis=1)])
    firsts = [total]
    for made in reversed(range(count)):
        firsts.append(firsts[-1] - int(lengths[made, firsts[-1] - 1]))
    return firsts[:0:-1]


def _keywords(engine: Engine, segment: Sequence[Term]) -> tuple[str, ...]:
    """The content words that add most to the segment's vector."""
    reader = engine.reader
    content = list(filter(reader.is_content_word, segment))
    terms, weights = engine.overlap.weights([content])
    if not terms:
        return ()
    rows = engine.overlap.of_terms(terms)
    times = np.square(weights.data / [engine.overlap.weight(term) for term in terms])
    parts = weights.data * (rows @ (weights.data @ rows))
    parts[[not term.entries for term in terms] & (times < 1.5)] = 0  # a name, mentioned once
    ranked = (terms[at] for at in np.argsort(-parts, kind="stable") if parts[at] > 0)
    return tuple(dict.fromkeys(map(reader.headword, ranked)))[:KEYWORDS]
