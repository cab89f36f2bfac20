"""Jobs over many pairs or texts, on this machine or on a Dask cluster."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from kozima_graph.batch.chunks import Pair
from kozima_graph.batch.evaluation import Evaluation, agreement
from kozima_graph.batch.given import Pairs, Ratings, Texts, labelled, pairs_of, ratings_of
from kozima_graph.batch.pairs import ScoredPair, score_pairs
from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.reading import without_markup
from kozima_graph.engine.texts.cohesion import text_cohesion
from kozima_graph.engine.texts.unpunctuated import sentences_of
from kozima_graph.model.rows import annotated, result_row
from kozima_graph.pauses import is_answering
from kozima_graph.progress import progress_bar

__all__ = [
    "Pairs",
    "Ratings",
    "ScoredText",
    "Texts",
    "coherences",
    "evaluate",
    "labelled",
    "similarities",
]


class _ScoredText(NamedTuple):
    document: str
    """The document's name if it has one, else its text."""
    score: float | None
    note: str


@result_row
class ScoredText(_ScoredText):
    """A text with its coherence c(X), which is None if the text cannot be scored."""

    cohesion: float | None = None
    """The figure of `Paradigme.cohesion`, which does not grow with the text's length."""


def similarities(
    engine: Engine, pairs: Pairs, measure: Measure, scheduler: str | None
) -> Iterator[ScoredPair]:
    return _scored(engine, pairs_of(pairs), measure, scheduler, "pairs")


def coherences(
    engine: Engine, texts: Iterable[Pair], scheduler: str | None
) -> Iterator[ScoredText]:
    """The coherence c(X) = σ(X, X) of each text. `texts` are pairs of a label and a text."""
    waiting: deque[Pair] = deque()

    def pairs() -> Iterator[Pair]:
        for label, text in texts:
            waiting.append((label, text))
            yield text, text

    for row in _scored(engine, pairs(), "sigma", scheduler, "documents"):
        label, text = waiting.popleft()
        found = ScoredText(label, row.score, row.note)
        if row.score is not None:
            sentences = sentences_of(engine.reader, without_markup(text), lines=False)
            annotated(found, cohesion=text_cohesion(engine, sentences.terms))
        yield found


def evaluate(engine: Engine, rows: Ratings, measure: Measure) -> Evaluation:
    checked = ratings_of(rows)
    scored = score_pairs(engine, (row[:2] for row in checked), measure, clip=False)
    scores = [row.score for row in _counted(engine, scored, "pairs", len(checked))]
    engine.reader.lesser_caveats(*{text: None for row in checked for text in row[:2]}).warn()
    clipped(np.array(scores, float))  # for its warning; the ranks are those of the sums
    return agreement(scores, [rating for _, _, rating in checked])


def _scored(
    engine: Engine, pairs: Iterable[Pair], measure: Measure, scheduler: str | None, unit: str
) -> Iterator[ScoredPair]:
    if scheduler is None:
        return _counted(engine, score_pairs(engine, pairs, measure), unit)
    from kozima_graph.batch.cluster import score_on_cluster

    return _counted(engine, score_on_cluster(scheduler, engine, pairs, measure), unit)


def _counted(
    engine: Engine, rows: Iterable[ScoredPair], unit: str, total: int | None = None
) -> Iterator[ScoredPair]:
    with progress_bar(engine.progress, "Scoring", total, unit, 1) as advance:
        for row in rows:
            yield row
            if not is_answering():  # a bar would fill a log that nobody reads, or cross the answers
                advance(1)
