"""`near`: the dictionary's words in order of their score with a query."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.tasks.everyday import familiarity, suits
from kozima_graph.language.terms import Term

_SPARE = 5  # words past the last, which rounding may have put there


def nearest(
    engine: Engine, query: Sequence[Term], measure: Measure, count: int, everyday: bool = False
) -> list[ScoredWord]:
    """By `overlap`, of all headwords. By σ, of those with nodes: extra words would all reach 1."""
    index, lexicon = engine.headwords, engine.reader.lexicon
    if measure == "overlap":
        entries = index.entries
        scores = index.overlaps(engine.overlap.of_texts([query]).toarray()[0])
    else:
        keys = dict.fromkeys(lexicon.index.keys[: lexicon.index.node_count])
        entries = np.array([lexicon.index.nodes(key)[0] for key in keys])
        texts = [query, *([lexicon.term(key)] for key in keys)]
        scores = np.minimum(engine.from_first(measure, texts), 1)
    is_named = any(index.names[term.leading] for term in query if term.entries)
    if (measure == "overlap" or everyday) and not is_named:
        scores[index.names[entries]] = 0  # or `king` would give a list of kings
    if everyday:
        merits = scores * familiarity(engine, entries)
        rows = index.leaders(merits, entries, query, count, partial(suits, engine))
        return _rescored(engine, query, rows, measure)
    if measure == "sigma":
        return index.leaders(scores, entries, query, count)
    rows = index.leaders(scores, entries, query, count + _SPARE)
    return _rescored(engine, query, rows, measure)[:count]


def _rescored(
    engine: Engine, query: Sequence[Term], rows: list[ScoredWord], measure: Measure
) -> list[ScoredWord]:
    """The index rounds otherwise than a pair's own computation, whose score is the one to give."""
    texts = [query, *(engine.reader.read(row.word).terms for row in rows)]
    scores = np.minimum(engine.from_first(measure, texts), 1).tolist()
    rescored = map(ScoredWord, (row.word for row in rows), scores)
    return sorted(rescored, key=lambda row: -row.score)
