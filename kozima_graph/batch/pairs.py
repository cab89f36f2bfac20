"""Score a stream of pairs, a chunk at a time and in order."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

import numpy as np

from kozima_graph.batch.chunks import Pair, chunks
from kozima_graph.engine.caveats import AT_LIMIT
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.reading import Reading
from kozima_graph.engine.senses.context import read_in
from kozima_graph.engine.sigma.spool import Spool
from kozima_graph.model.rows import Unread, context_of, result_row


@result_row
class ScoredPair(NamedTuple):
    a: str
    b: str
    score: float | None
    """The score, or None if the pair cannot be scored."""
    note: str
    """Why the pair has no score; or what was unknown, guessed or left out, whether a context went
    unused, and whether the score was clipped."""


def score_pairs(
    engine: Engine, pairs: Iterable[Pair], measure: Measure, *, clip: bool = True
) -> Iterator[ScoredPair]:
    with closing(Spool(engine.network.node_count)) as spool:
        spooling = False
        for chunk, is_last in chunks(pairs):
            spooling = spooling or not is_last
            yield from score_chunk(engine, chunk, measure, spool if spooling else None, clip=clip)


def score_chunk(
    engine: Engine,
    pairs: Sequence[Pair],
    measure: Measure,
    spool: Spool | None = None,
    *,
    clip: bool = True,
) -> list[ScoredPair]:
    numbers: dict[tuple[str, str], int] = {}
    places = [
        numbers.setdefault((text, context_of(text)), len(numbers))
        for pair in pairs
        for text in pair
    ]
    firsts, seconds = np.array(places, np.int64).reshape(-1, 2).T
    readings = [engine.reader.read(text) for text, _ in numbers]
    usable = np.array([not reading.fault(measure) for reading in readings], bool)
    texts, unused = [reading.terms for reading in readings], np.zeros(len(readings), bool)
    for at, (_, context) in enumerate(numbers):
        if context:
            texts[at], senses = read_in(engine, texts[at], context)
            unused[at] = not senses
            own, around = readings[at], engine.reader.read(context if senses else "")
            readings[at] = own._replace(
                doubtful=own.doubtful + around.doubtful, left_out=own.left_out + around.left_out
            )
    has_caveats = [engine.reader.has_caveats(reading) for reading in readings]
    remarkable = ~usable | unused | np.array(has_caveats, bool)
    good = usable[firsts] & usable[seconds]
    sums = np.zeros(len(pairs))
    sums[good] = engine.unclipped(measure, texts, firsts[good], seconds[good], spool)
    scores = (np.minimum(sums, 1) if clip else sums).tolist()
    rows = [
        ScoredPair(str(a), str(b), score, "") for (a, b), score in zip(pairs, scores, strict=True)
    ]
    for at in np.flatnonzero(remarkable[firsts] | remarkable[seconds] | (sums > 1)).tolist():
        a, b = firsts[at], seconds[at]
        remarks = ["context not used"] if unused[a] or unused[b] else []
        remarks += [AT_LIMIT] if sums[at] > 1 else []
        note = _note(engine, measure, readings[a], readings[b], remarks)
        if isinstance(first := pairs[at][0], Unread):
            note = f"not read: {first.cause}"
        rows[at] = rows[at]._replace(score=scores[at] if good[at] else None, note=note)
    return rows


def _note(engine: Engine, measure: Measure, a: Reading, b: Reading, remarks: list[str]) -> str:
    caveats = engine.reader.caveats(a, b, measure=measure).note, *remarks
    faults = "; ".join(dict.fromkeys(filter(None, (a.fault(measure), b.fault(measure)))))
    return faults or "; ".join(filter(None, caveats))
