"""Lists of texts as a matrix of their scores, or as vectors."""

from collections.abc import Mapping

import numpy as np

from kozima_graph.batch.given import Texts, items_of
from kozima_graph.engine.caveats import clipped
from kozima_graph.engine.core import Engine, Measure
from kozima_graph.engine.kernel.sparse import Matrix
from kozima_graph.engine.lists.matrix import score_matrix, text_vectors
from kozima_graph.engine.lists.within import FEWEST_WITHIN, read_as_list, scores_within
from kozima_graph.engine.reading import Reading
from kozima_graph.errors import InputError, listed, warn
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.network import Floats, Integers

_MOST_WITHIN = 10_000  # texts, whose ranks take 4 GB


def matrix(
    engine: Engine, texts: Texts, others: Texts | None, measure: Measure, within: bool
) -> Floats:
    firsts = labels_of(texts)
    seconds = firsts if others is None else labels_of(others)
    readings = {text: engine.reader.read(text) for text in dict.fromkeys(firsts + seconds)}
    usable = {text: one for text, one in readings.items() if not one.fault(measure)}
    engine.reader.caveats(*usable.values(), measure=measure).warn()
    if lacking := [repr(text[:40]) for text in readings if text not in usable]:
        warn(f"No scores, as no word is in the dictionary: {listed(lacking)}")
    distinct: dict[tuple[Term, ...], int] = {}
    numbers = {
        text: distinct.setdefault(tuple(one.terms), len(distinct)) for text, one in usable.items()
    }
    rows, columns = (
        np.array([numbers.get(t, -1) for t in own], np.int64) for own in (firsts, seconds)
    )
    scores = np.full((len(rows), len(columns)), np.nan)
    if distinct:
        found = _scores(
            engine, measure, list(distinct), rows[rows >= 0], columns[columns >= 0], within
        )
        scores[np.ix_(rows >= 0, columns >= 0)] = found
    return scores


def _scores(
    engine: Engine,
    measure: Measure,
    texts: list[tuple[Term, ...]],
    rows: Integers,
    columns: Integers,
    within: bool,
) -> Floats:
    if not within:
        scores = score_matrix(engine, measure, texts, rows, columns)
        return clipped(scores.ravel()).reshape(scores.shape)
    if len(texts) > _MOST_WITHIN:
        raise InputError(
            f"{len(texts):,} texts are too many to score within their list. Give at most "
            f"{_MOST_WITHIN:,}, or score them plainly."
        )
    if 1 < len(texts) < FEWEST_WITHIN:
        warn(f"Scores within a list rest on ranks, and say little of under {FEWEST_WITHIN} words.")
    return scores_within(engine, measure, read_as_list(engine, texts))[np.ix_(rows, columns)]


def vectors(engine: Engine, texts: Texts) -> Matrix:
    readings: list[Reading] = list(map(engine.reader.read, labels_of(texts)))
    engine.reader.caveats(*readings, measure="overlap").warn()
    return text_vectors(engine, [reading.terms for reading in readings])


def labels_of(texts: Texts) -> list[str]:
    """In a table that has a column such as `text`, a column `label` is more likely a class."""
    from kozima_graph.files.tables.textcolumn import TEXTS

    first = texts[0] if isinstance(texts, list) and texts else texts
    names = first if isinstance(first, Mapping) else getattr(texts, "column_names", None)
    roles = TEXTS.roles([*map(str, getattr(texts, "columns", ()) if names is None else names)])
    return [item.label for item in items_of(texts, None, as_terms="text" not in roles)]
