"""Match a list of queries against an index: the best targets of each, and which are confident."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any, NamedTuple

from kozima_graph.engine.core import Engine
from kozima_graph.engine.lists.matching import Candidate, Matching
from kozima_graph.engine.lists.reasons import Chosen, reasons_for
from kozima_graph.model.items import Item
from kozima_graph.model.rows import result_row
from kozima_graph.progress import progress_bar
from kozima_graph.storage.arrays import Arrays

_QUERIES_AT_ONCE = 512
_FURTHER = 5  # targets beyond those asked for: to see a tie, and for a query whose best is taken


@result_row
class Match(NamedTuple):
    """A query with one of its best targets, or with None if nothing is like it."""

    query: Any
    """The query's id as it was given; or its text, if it has no id."""
    query_label: str
    target: Any
    target_label: str | None
    score: float
    confident: bool
    """Whether the two probably mean the same. Only a query's best target can be confident."""
    reason: str


def matches(
    engine: Engine,
    matching: Matching,
    targets: Sequence[Item],
    queries: Sequence[Item],
    count: int,
    one_to_one: bool,
    scheduler: str | None,
) -> Iterator[Match]:
    """Up to `count` rows for each query, and at least one, in the order of the queries."""
    found: list[list[Candidate]] = []
    with progress_bar(engine.progress, "Matching", len(queries), "queries", 1) as advance:
        for some in _candidates(engine, matching, queries, count + _FURTHER, scheduler):
            found += (_distinct(own, targets) for own in some)
            advance(len(some))
    kept = _one_each(found, targets) if one_to_one else found
    with progress_bar(engine.progress, "Giving reasons", len(queries), "queries", 1) as advance:
        for first in range(0, len(queries), _QUERIES_AT_ONCE):
            places = range(len(queries))[first : first + _QUERIES_AT_ONCE]
            chosen = [
                Chosen(queries[at], targets[one.target], one)
                for at in places
                for one in kept[at][:count]
            ]
            reasons = iter(reasons_for(engine, matching, chosen))
            for at in places:
                yield from _rows(engine, queries[at], targets, kept[at][:count], found[at], reasons)
            advance(len(places))


def _rows(
    engine: Engine,
    query: Item,
    targets: Sequence[Item],
    kept: list[Candidate],
    found: list[Candidate],
    reasons: Iterator[str],
) -> Iterator[Match]:
    """A query's rows. `found` has all its candidates, and `kept` those that get a row."""
    if not kept:
        why = "its best targets went to other queries" if found else "no target is like it"
        yield Match(query.key, query.label, None, None, 0.0, False, why)
    for one in kept:
        target, reason = targets[one.target], next(reasons)
        confident = one is found[0] and one.score >= engine.settings.match.confident
        equals = (own for own in found if own is not one and own.standing == one.standing)
        if confident and (other := next(equals, None)):
            confident, reason = False, f"{reason}; but {targets[other.target].key} fits as well"
        yield Match(query.key, query.label, target.key, target.label, one.score, confident, reason)


def _candidates(
    engine: Engine, matching: Matching, queries: Sequence[Item], count: int, scheduler: str | None
) -> Iterator[list[list[Candidate]]]:
    """The candidates of the queries, for a chunk of queries at a time."""
    chunks = (
        queries[at : at + _QUERIES_AT_ONCE] for at in range(0, len(queries), _QUERIES_AT_ONCE)
    )
    if scheduler is None:
        return (matching.candidates(chunk, count) for chunk in chunks)
    from kozima_graph.batch.cluster import on_cluster

    job = partial(_matcher, matching.table, count)
    done = on_cluster(scheduler, engine, job, ((chunk, False) for chunk in chunks))
    return (result for _, result in done)


def _matcher(
    table: Arrays, count: int, engine: Engine, _: ExitStack
) -> Callable[[Sequence[Item]], list[list[Candidate]]]:
    return partial(Matching(engine, table).candidates, count=count)


def _distinct(candidates: list[Candidate], targets: Sequence[Item]) -> list[Candidate]:
    """The best candidate of each id. A table may give a target a row for each of its names."""
    found: dict[Any, Candidate] = {}
    for one in candidates:
        found.setdefault(targets[one.target].key, one)
    return list(found.values())


def _one_each(found: list[list[Candidate]], targets: Sequence[Item]) -> list[list[Candidate]]:
    """Give each target to one query at most, taking the best of all pairs first."""
    kept: list[list[Candidate]] = [[] for _ in found]
    pairs, taken = [(at, one) for at, own in enumerate(found) for one in own], set()
    for at, one in sorted(pairs, key=lambda pair: pair[1].standing, reverse=True):
        if not kept[at] and targets[one.target].key not in taken:
            kept[at].append(one)
            taken.add(targets[one.target].key)
    return kept
