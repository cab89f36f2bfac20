"""The explanation of `align`: the table of partners, the words with none, and the conflicts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.align import likeness
from kozima_graph.engine.align.alignment import Aligned
from kozima_graph.engine.core import Engine
from kozima_graph.engine.explain.ends import typed_word
from kozima_graph.engine.explain.partners import NONE, Link, links_of, partners_in, rivals_in
from kozima_graph.engine.explain.values import Explanation, WordPair
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.rows import annotated

_NO_PARTNERS = "No word of one has a partner in the other."
_WITHOUT_CHAIN = {
    likeness.SAME: "They are forms or names of the same word.",
    likeness.STEM: "They differ only in their endings.",
    likeness.LETTERS: "They are spelt alike, and the dictionary lacks at least one.",
    likeness.OPPOSITE: "They are opposites, and one is negated.",
}


class _Word(NamedTuple):
    term: Term
    shown: str
    """The word as it was typed, after its negator."""
    is_negated: bool


def by_partners(
    engine: Engine, a: Sequence[Term], b: Sequence[Term], score: float, count: int
) -> Explanation:
    """The explanation without its verdict. It has the chains of up to `count` pairs."""
    align = engine.align
    if align.as_read([a, b], np.array([0]), np.array([1])).item() < score:
        a, b = map(align.reader.word_by_word, (a, b))
    words, bags = align.read([a, b])
    found = align.of_bags(words, *(bags.take(np.array([text])) for text in (0, 1)))
    firsts, seconds = _words(engine, a), _words(engine, b)
    coverages = found.a.coverage.item(), found.b.coverage.item()
    better = align.settings.better_side
    rows = partners_in(found, 0, better if coverages[0] > coverages[1] else 1 - better)
    paired = [(firsts[row.a].term, seconds[row.b].term) for row in rows if NONE not in row[:2]]
    links, pairs = links_of(engine, align, paired), []
    for row in sorted(rows, key=lambda row: -row.share):
        one, other = (
            own[at] if at != NONE else None for own, at in ((firsts, row.a), (seconds, row.b))
        )
        pair = WordPair(
            one.shown if one else "", other.shown if other else "", row.score, row.share
        )
        if one and other:
            link = links[one.term, other.term]
            chain = link.chain and link.chain._replace(share=row.share)
            annotated(pair, reason=_why(engine, one, other, link), chain=chain)
        is_content = (align.reader.is_content(word.term) for word in (one, other) if word)
        pairs.append(annotated(pair, is_minor=not any(is_content)))
    chains = tuple(pair.chain for pair in pairs if pair.chain)[:count]
    others = max(1 - sum(chain.share for chain in chains), 0.0) if score else 0.0
    reason = "Partners account for {:.0%} of the first and {:.0%} of the second.".format(*coverages)
    return annotated(
        Explanation(score, "align", chains, others, (), 0.0, ()),
        reason=(len(pairs) == 1 and pairs[0].reason) or (reason if score else _NO_PARTNERS),
        pairs=tuple(pairs),
        conflicts=tuple(_conflicts(engine, found, firsts, seconds)),
    )


def _words(engine: Engine, text: Sequence[Term]) -> list[_Word]:
    """The word in each place of a text's bag."""
    found: dict[tuple[Term, bool], _Word] = {}
    for term, negator in engine.align.negated(text):
        plain, shown = engine.align.plain(term), f"{negator} {typed_word(engine.reader, term)}"
        found.setdefault((plain, bool(negator)), _Word(plain, shown.lstrip(), bool(negator)))
    return list(found.values())


def _why(engine: Engine, one: _Word, other: _Word, link: Link) -> str:
    if one.term.text == other.term.text and link.way == likeness.SAME:
        reason = ""
    elif link.way == likeness.SAME and engine.align.reader.spelt(one.term).number:
        reason = "They are the same number."
    elif link.chain:
        reason = link.chain.reason
    else:
        reason = _WITHOUT_CHAIN.get(link.way, "Their entries name the same words.")
    is_turned = one.is_negated != other.is_negated and link.way != likeness.OPPOSITE
    return f"{reason} Only one is negated.".lstrip() if is_turned else reason


def _conflicts(
    engine: Engine, found: Aligned, firsts: list[_Word], seconds: list[_Word]
) -> Iterator[str]:
    denied = [
        [f"“{words[at].shown}”" for at in np.flatnonzero(half.is_denied).tolist()]
        for half, words in ((found.a, firsts), (found.b, seconds))
    ]
    if bool(denied[0]) != bool(denied[1]):
        side = "first" if denied[0] else "second"
        yield f"Only the {side} has a negation: {', '.join(denied[0] or denied[1])}."
    for here, there in rivals_in(found, 0):
        one, other = firsts[here], seconds[there]
        are_numbers = all(engine.align.reader.spelt(word.term).number for word in (one, other))
        what = "differ in number" if are_numbers else "are opposites"
        yield f"“{one.shown}” and “{other.shown}” {what}."
