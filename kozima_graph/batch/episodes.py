"""Episode association (Figure 8): the stored texts that are most like a given one."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kozima_graph.batch.chunks import chunks
from kozima_graph.engine.caveats import Caveats, clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.errors import InputError, warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.rows import result_row
from kozima_graph.progress import progress_bar


@result_row
class Recalled(NamedTuple):
    episode: str
    score: float


def recall(
    engine: Engine,
    query: Sequence[Term],
    episodes: Iterable[tuple[str, str]],
    measure: Measure,
    count: int,
) -> list[Recalled]:
    """`episodes` are pairs of a label and a text. σ ranks by its sum before ψ."""
    leading = heapq.nlargest(
        count, _scored(engine, query, episodes, measure), key=lambda row: row.score
    )
    scores = clipped(np.array([row.score for row in leading])).tolist()
    return [Recalled(row.episode, score) for row, score in zip(leading, scores, strict=True)]


def _scored(
    engine: Engine, query: Sequence[Term], episodes: Iterable[tuple[str, str]], measure: Measure
) -> Iterator[Recalled]:
    total = scored = 0
    told = Caveats()
    with progress_bar(engine.progress, "Recalling", unit="episodes", delay=1) as advance:
        for chunk, _ in chunks(episodes):
            readings = [(label, engine.reader.read(text)) for label, text in chunk]
            usable = [(label, reading.terms) for label, reading in readings if not reading.fault]
            told = told.beside(engine.reader.caveats(*(reading for _, reading in readings)))
            texts = [query, *(terms for _, terms in usable)]
            scores = engine.from_first(measure, texts).tolist()
            yield from map(Recalled, (label for label, _ in usable), scores)
            total, scored = total + len(chunk), scored + len(usable)
            advance(len(chunk))
    if not scored:
        raise InputError(
            "No episode has a word of the dictionary. Check the episodes and the network."
            if total
            else "There are no episodes. Give one text a line, or a folder of text files."
        )
    told.warn(" in the episodes")
    if scored < total:
        warn(
            f"Left out {total - scored} of {total} episodes, which have no word of the dictionary."
        )
