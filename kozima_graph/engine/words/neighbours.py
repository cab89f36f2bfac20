"""`near`: the dictionary's words in order of their score with a query."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.overlap.headwords import ScoredWord
from kozima_graph.engine.words.candidates import among_candidates
from kozima_graph.engine.words.everyday import familiarity, suits
from kozima_graph.errors import InputError
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.glosseme import ADVERB
from kozima_graph.model.network import Floats

_SPARE = 5  # words past the last, which rounding may have put there


def nearest(
    engine: Engine, query: Sequence[Term], measure: Measure, count: int, everyday: bool = False
) -> list[ScoredWord]:
    """The `count` words that score highest with the query.

    `overlap` ranks all headwords. σ ranks only those with nodes, as extra words would all reach 1.
    """
    if measure == "align":
        raise InputError("`align` compares two texts. For close words, use overlap or sigma.")
    index, lexicon = engine.headwords, engine.reader.lexicon
    is_indexed = engine.network.node_count <= engine.settings.near.indexed_nodes
    if measure == "sigma":
        entries, sums = engine.sigma.to_all_words(query)
    else:
        entries = index.entries
    factors = familiarity(engine, entries) if everyday else np.ones(len(entries))
    classes = lexicon.index.classes
    if everyday and not any(classes[term.leading] == ADVERB for term in query if term.entries):
        factors[np.array(classes)[entries] == ADVERB] = 0  # or `heavy` would give `relatively`
    is_named = any(lexicon.index.names[term.leading] for term in query if term.entries)
    if (measure == "overlap" or everyday) and not is_named:
        factors[lexicon.index.names[entries]] = 0  # or `king` would give a list of kings

    def leaders(scores: Floats) -> list[ScoredWord]:
        if everyday:
            return index.leaders(scores * factors, entries, query, count, partial(suits, engine))
        return index.leaders(scores * factors, entries, query, count + _SPARE)

    if measure == "sigma":
        rows = leaders(sums)
    elif is_indexed:
        rows = leaders(index.overlaps(engine.overlap.of_texts([query]).toarray()[0]))
    else:
        rows = among_candidates(engine, query, factors, leaders, count)
    if everyday or measure == "overlap":
        rows = _rescored(engine, query, rows, measure)
    scores = clipped(np.array([row.score for row in rows[:count]])).tolist()
    return list(map(ScoredWord, (row.word for row in rows), scores))


def _rescored(
    engine: Engine, query: Sequence[Term], rows: list[ScoredWord], measure: Measure
) -> list[ScoredWord]:
    """The index rounds otherwise than a pair's own computation, whose score is the one to give."""
    texts = [query, *(engine.reader.read(row.word).terms for row in rows)]
    scores = engine.from_first(measure, texts).tolist()
    rescored = map(ScoredWord, (row.word for row in rows), scores)
    return sorted(rescored, key=lambda row: -row.score)
