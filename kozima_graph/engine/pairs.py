"""Score a stream of pairs, a chunk at a time and in order."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.reading import Reading, listed
from kozima_graph.engine.spool import Spool
from kozima_graph.errors import InputError

# A chunk ends at whichever comes first. Larger ones are no faster.
CHUNK_ROWS = 16_384
CHUNK_CHARACTERS = 400_000

Pair = tuple[str, str]


class ScoredPair(NamedTuple):
    a: str
    b: str
    score: float | None
    """None where the pair cannot be scored."""
    note: str
    """Why not, or which words the dictionary lacks; else empty."""


def score_pairs(
    engine: Engine, pairs: Iterable[Sequence[str]], measure: Measure, *, clip: bool = True
) -> Iterator[ScoredPair]:
    with closing(Spool(engine.network.node_count)) as spool:
        spooling = False
        for chunk, is_last in chunks(pairs):
            spooling = spooling or not is_last
            yield from score_chunk(engine, chunk, measure, spool if spooling else None, clip=clip)


def chunks(
    pairs: Iterable[Sequence[str]], rows: int = CHUNK_ROWS
) -> Iterator[tuple[list[Pair], bool]]:
    """Each chunk, and whether it is known to be the last.

    If the input breaks off with an error, the rows before it still come out.
    """
    chunk: list[Pair] = []
    characters = 0
    try:
        for number, pair in enumerate(pairs, 1):
            a, b = _checked(pair, number)
            chunk.append((a, b))
            characters += len(a) + len(b)
            if len(chunk) >= rows or characters >= CHUNK_CHARACTERS:
                yield chunk, False
                chunk, characters = [], 0
    except InputError:
        yield chunk, True
        raise
    if chunk:
        yield chunk, True


def score_chunk(
    engine: Engine,
    pairs: Sequence[Pair],
    measure: Measure,
    spool: Spool | None = None,
    *,
    clip: bool = True,
) -> list[ScoredPair]:
    numbers: dict[str, int] = {}
    places = [numbers.setdefault(text, len(numbers)) for pair in pairs for text in pair]
    firsts, seconds = np.array(places, np.int64).reshape(-1, 2).T
    readings = [engine.reader.read(text) for text in numbers]
    usable = np.array([not reading.fault for reading in readings], bool)
    remarkable = ~usable | np.array([bool(reading.unknown) for reading in readings], bool)

    good = usable[firsts] & usable[seconds]
    texts = [reading.terms for reading in readings]
    sums = np.zeros(len(pairs))
    sums[good] = engine.unclipped(measure, texts, firsts[good], seconds[good], spool)
    scores = (np.minimum(sums, 1) if clip else sums).tolist()
    rows = [ScoredPair(a, b, score, "") for (a, b), score in zip(pairs, scores, strict=True)]
    for at in np.flatnonzero(remarkable[firsts] | remarkable[seconds]).tolist():
        note = _note(readings[firsts[at]], readings[seconds[at]])
        rows[at] = rows[at]._replace(score=scores[at] if good[at] else None, note=note)
    return rows


def _note(a: Reading, b: Reading) -> str:
    faults = "; ".join(dict.fromkeys(filter(None, (a.fault, b.fault))))
    return faults or f"skipped: {listed(tuple(dict.fromkeys(a.unknown + b.unknown)))}"


def _checked(pair: Sequence[str], number: int) -> Pair:
    """A value that is missing, as a data frame has it, fails its own row only."""
    try:
        a, b = () if isinstance(pair, str) else pair
    except (TypeError, ValueError):
        raise InputError(f"Pair {number} is not two words or texts: {pair!r:.60}") from None
    return a if isinstance(a, str) else "", b if isinstance(b, str) else ""
