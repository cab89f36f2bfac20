"""The partners that `align` found, each with the place in the dictionary that makes them so."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.align import likeness
from kozima_graph.engine.align.alignment import Aligned, Alignment, Half
from kozima_graph.engine.align.traits import Traits
from kozima_graph.engine.core import Engine
from kozima_graph.engine.explain.ends import End, ends_of
from kozima_graph.engine.explain.routes import is_presentable, route_through
from kozima_graph.engine.explain.sentences import chain_of
from kozima_graph.engine.explain.values import Chain
from kozima_graph.language.lookup.terms import Term

NONE = -1
"""The place of a partner that a word does not have."""
_MOST_TRIED = 3  # meanings through which two words may be joined
# The traits of the first word and of the second that meet in one meaning, in each way.
_MEETINGS = {
    likeness.SYNONYM: (("meanings",) * 2, ("synonyms", "meanings"), ("meanings", "synonyms")),
    likeness.BROADER: (("broader", "meanings"), ("meanings", "broader")),
    likeness.AROUND: (("around", "around"),),
}


class Partners(NamedTuple):
    """A word of each of two texts, as its place in its side's bags."""

    a: int
    b: int
    score: float
    share: float
    """Their share of the two texts' score."""


class Link(NamedTuple):
    """Why two words are partners."""

    way: str
    """One of the ways of `likeness`."""
    chain: Chain | None


def places_in(half: Half, text: int) -> range:
    return range(*half.bags.starts[text : text + 2].tolist())


def partners_in(found: Aligned, text: int, first_side: float) -> list[Partners]:
    """The words of one pair of texts with their partners, in the order of A and then of B.

    `first_side` is the weight of A's coverage in the score.
    """
    parts: dict[tuple[int, int], tuple[float, float]] = {}
    for half, weight in ((found.a, first_side), (found.b, 1 - first_side)):
        for place in places_in(half, text):
            partner, score = half.side.partners.item(place), half.side.scores.item(place)
            both = (place, partner) if half is found.a else (partner, place)
            earlier = parts.get(both, (0, 0))[1]
            parts[both] = score, earlier + weight * half.shares.item(place) * score
    whole = sum(part for _, part in parts.values()) or 1
    return [Partners(*both, score, part / whole) for both, (score, part) in parts.items()]


def rivals_in(found: Aligned, text: int) -> list[tuple[int, int]]:
    """The places of the opposites and unequal numbers that count against one pair of texts.

    A word of B is named with only the first of its rivals.
    """
    a, b = (
        [(at, half.side.rivals.item(at)) for at in places_in(half, text) if half.in_conflict[at]]
        for half in (found.a, found.b)
    )
    pairs = a or [(there, here) for here, there in b]
    return sorted({there: (here, there) for here, there in reversed(pairs)}.values())


def links_of(
    engine: Engine, align: Alignment, pairs: list[tuple[Term, Term]]
) -> dict[tuple[Term, Term], Link]:
    """Why each two words are partners."""
    pairs = list(dict.fromkeys(pairs))
    traits = align.reader.traits([term for pair in pairs for term in pair], {}, grow=True)
    a, b = (traits.of(np.arange(side, 2 * len(pairs), 2)) for side in (0, 1))
    ways = likeness.best_ways(a, b, align.settings)
    return {
        pair: Link(way, next(_chains(engine, pair, _middles(a, b, at, way)), None))
        for at, (pair, way) in enumerate(zip(pairs, ways, strict=True))
    }


def _middles(a: Traits, b: Traits, row: int, way: str) -> list[int]:
    """The meanings in which two words meet, the one that does most for their score first."""
    found: list[tuple[float, int]] = []
    for first, second in _MEETINGS.get(way, ()):
        both = getattr(a, first)[[row]].multiply(getattr(b, second)[[row]]).tocsr()
        found += zip(both.data.tolist(), both.indices.tolist(), strict=True)
    return [entry for _, entry in sorted(found, key=lambda one: -one[0])[:_MOST_TRIED]]


def _chains(engine: Engine, pair: tuple[Term, Term], middles: list[int]) -> Iterator[Chain]:
    for middle in middles:
        first, last = (_end(engine, term, middle) for term in pair)
        route = first and last and route_through(engine.reader, first, middle, last)
        if route and is_presentable(engine.reader, route):
            yield chain_of(engine.reader, route)


def _end(engine: Engine, term: Term, middle: int) -> End | None:
    """The commonest meaning of a word that is `middle` or names it."""
    own = [end for entry, end in ends_of(engine.reader, [term]).items() if entry == end.entry]
    named = engine.align.reader.named(np.array([end.entry for end in own], np.int64))
    naming = set(named.rows[named.entries == middle].tolist())
    fitting = (end for at, end in enumerate(own) if end.entry == middle or at in naming)
    return max(fitting, key=lambda end: (end.share, end.entry == middle), default=None)
