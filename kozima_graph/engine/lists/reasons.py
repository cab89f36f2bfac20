"""Why a query matches a target, in one line that a colleague can check."""

import re
from collections.abc import Iterator, Sequence
from textwrap import shorten
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.align import likeness
from kozima_graph.engine.align.alignment import Aligned
from kozima_graph.engine.core import Engine
from kozima_graph.engine.explain.partners import NONE, Link, links_of, partners_in, rivals_in
from kozima_graph.engine.lists.matching import Candidate, Matching
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.items import Item

_MOST_NAMED = 8  # pairs of words, and words without a partner
_TELLING = 0.12  # the weight of a function word that is worth naming: `other` is, and `of` is not
_LONGEST_QUOTE = 120
_WITHOUT_CHAIN = {
    likeness.CODE: "its initial and number",
    likeness.LETTERS: "spelt alike",
    likeness.OPPOSITE: "opposites, of which one is negated",
}


class Chosen(NamedTuple):
    query: Item
    target: Item
    candidate: Candidate


class _Word(NamedTuple):
    term: Term
    is_negated: bool

    def __str__(self) -> str:
        return "not " * self.is_negated + (self.term.whole or self.term.text)


class _Pairing(NamedTuple):
    """The content words of a query's reading and a target's."""

    partners: list[tuple[_Word, _Word]]
    rivals: list[tuple[_Word, _Word]]
    alone: tuple[list[_Word], list[_Word]]
    """The words of each side that have at best a weak partner."""


def reasons_for(engine: Engine, matching: Matching, matches: Sequence[Chosen]) -> list[str]:
    queries, table = matching.read([one.query for one in matches])
    readings = np.array([one.candidate.readings for one in matches], np.int64).reshape(-1, 2)
    firsts, seconds = queries.names.starts[:-1] + readings[:, 0], readings[:, 1]
    found = matching.aligned(queries, table, firsts, seconds)
    words = [
        list(map(_Word, map(own.names.terms.__getitem__, bags.words), bags.is_negated.tolist()))
        for own, bags in ((queries, found.a.bags), (matching.targets, found.b.bags))
    ]
    pairings = [_pairing(engine, found, at, *words) for at in range(len(matches))]
    pairs = [(a.term, b.term) for one in pairings for a, b in one.partners if str(a) != str(b)]
    links = links_of(engine, matching.align, pairs)
    places = zip(queries.names.texts[firsts], matching.targets.names.texts[seconds], strict=True)
    return [
        _opening(match, *texts) + "; ".join(_clauses(matching, match, pairing, links))
        for match, texts, pairing in zip(matches, places, pairings, strict=True)
    ]


def _pairing(engine: Engine, found: Aligned, text: int, a: list[_Word], b: list[_Word]) -> _Pairing:
    def is_content(word: _Word) -> bool:
        return engine.align.reader.is_content(word.term)

    def is_telling(word: _Word) -> bool:
        return is_content(word) or engine.overlap.weight(word.term) >= _TELLING

    rows = partners_in(found, text, engine.settings.match.query_side)
    close = [row[:2] for row in rows if row.score >= likeness.WEAK]
    rivals = rivals_in(found, text)
    alone = []
    for side, words in enumerate((a, b)):
        taken = {NONE, *(places[side] for places in close + rivals)}
        left = sorted({row[side] for row in rows} - taken)
        alone.append(list(filter(is_telling, (words[int(place)] for place in left))))
    partners = [(a[here], b[there]) for here, there in close]
    return _Pairing(
        [pair for pair in partners if is_content(pair[0])] or partners,
        [(a[here], b[there]) for here, there in rivals],
        (alone[0], alone[1]),
    )


def _opening(match: Chosen, *places: int) -> str:
    """Which texts were compared, unless both are labels."""
    used = [
        f"the {side}'s "
        + ("definition" if place > len(item.synonyms) else f"synonym “{item.texts[place]}”")
        for side, item, place in zip(("query", "target"), match[:2], places, strict=True)
        if place
    ]
    return f"by {' and '.join(used)}: " if used else ""


def _clauses(
    matching: Matching, match: Chosen, pairing: _Pairing, links: dict[tuple[Term, Term], Link]
) -> Iterator[str]:
    for a, b in pairing.partners[:_MOST_NAMED]:
        if str(a) == str(b):
            yield f"{a} = {b}"
        else:
            yield _likeness(matching, a, b, links[a.term, b.term])
    if not pairing.partners:
        yield "no word has a close partner"
    yield from (f"{a} ≠ {b}" for a, b in pairing.rivals)
    for side, words in zip(("query", "target"), pairing.alone, strict=True):
        if words:
            more = " and more" * (len(words) > _MOST_NAMED)
            yield f"only the {side} has {', '.join(map(str, words[:_MOST_NAMED]))}{more}"
    if match.candidate.has_unlike_definitions:
        yield "but their definitions have little in common"


def _likeness(matching: Matching, a: _Word, b: _Word, link: Link) -> str:
    """Two partners, with the dictionary's own words where those join them."""
    if link.way == likeness.SAME:
        return f"{a} = {b}"
    first, second = (matching.align.reader.spelt(word.term) for word in (a, b))
    if link.way == likeness.SWAP:
        swaps = (matching.swaps.get(x, {}).get(y) for x in first.lemmas for y in second.lemmas)
        swap = max(filter(None, swaps), key=lambda swap: swap.strength)
        return f"{a} ≈ {b}: as “{swap.name}” is also called “{swap.other_name}”"
    steps = link.chain.mentions if link.chain else ()
    if link.way == likeness.SYNONYM and len(steps) == 1:
        definition = steps[0].definition  # `renal` is filed under `kidney`, and its gloss says so
        if re.search(rf"\b{re.escape(steps[0].phrase)}(e?s)?\b", definition, re.IGNORECASE):
            return f"{a} ≈ {b}: “{shorten(definition, _LONGEST_QUOTE, placeholder='…')}”"
    if link.way != likeness.OPPOSITE and not set(first.stems).isdisjoint(second.stems):
        return f"{a} ≈ {b}: the same stem"
    if not link.chain:
        return f"{a} ≈ {b}: {_WITHOUT_CHAIN.get(link.way, 'related in the dictionary')}"
    return f"{a} ≈ {b}: {link.chain.reason[0].lower()}{link.chain.reason[1:-1]}"
