"""A word in a context: it stands for the senses that the context suggests."""

import re
from collections.abc import Sequence

from kozima_graph.engine.core import Engine
from kozima_graph.engine.reading import without_markup
from kozima_graph.engine.senses.disambiguation import (
    Placed,
    Sense,
    chosen_sense,
    content_words,
    with_shares,
)
from kozima_graph.engine.senses.plausibility import nearness, plausibilities
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.prose import Prose, prose_only

_MARK = re.compile(r"</?b>")  # around the word that is meant, where a context has it twice


def read_in(engine: Engine, terms: Sequence[Term], context: str) -> tuple[list[Term], list[Sense]]:
    """The terms of a query as read in a context, and the sense of each of its content words.

    A context only chooses among a word's senses, and adds no words of its own. A sense's offsets
    point into the context. Both are -1 if the context does not have the word.
    """
    marked = found.end() if (found := _MARK.search(context)) else 0
    plain = _MARK.sub(lambda mark: " " * len(mark[0]), context)
    spanned = content_words(engine, _spanned_terms(engine, plain), plain)
    around = [term for term, _, _ in spanned]
    own = content_words(engine, [(term, at, at + 1) for at, term in enumerate(terms)])
    places = [_place(term, spanned, marked) for term, _, _ in own]
    words = [
        term if at is None or term.senses else _narrowed(around[at], term)
        for (term, _, _), at in zip(own, places, strict=True)
    ]
    if not nearness(engine, words, around, [None] * len(words)).any():
        return list(terms), []
    read, senses = list(terms), []
    for (_, at, _), place, candidates in zip(
        own, places, plausibilities(engine, words, around, places), strict=True
    ):
        if len(candidates.senses) > 1 or place is not None:
            chosen = zip(candidates.senses.tolist(), candidates.plausibility.tolist(), strict=True)
            read[at] = read[at]._replace(senses=tuple(chosen))
        senses.append(
            chosen_sense(engine, candidates, *((-1, -1) if place is None else spanned[place][1:]))
        )
    return read, senses


def _spanned_terms(engine: Engine, context: str) -> list[Placed]:
    """The terms of a context's prose, with offsets that point into the context."""
    prose = without_markup(context)
    found = engine.reader.lexicon.spanned_terms(prose_only(prose))
    if not isinstance(prose, Prose):
        return found
    return [(term, *prose.source_span(start, end)) for term, start, end in found]


def _place(word: Term, spanned: Sequence[Placed], marked: int) -> int | None:
    """The position of a word, in any form, among the terms of a context; None if it is absent.

    The first occurrence from the offset `marked` on is taken, or else the first of all.
    """
    places = [at for at, (term, _, _) in enumerate(spanned) if word.leading in term.entries]
    return min(places, key=lambda at: spanned[at][1] < marked, default=None)


def _narrowed(found: Term, word: Term) -> Term:
    """The context's term `found`, with only the readings that the query's `word` has too.

    So `leaves` in a context does not give the query `leave` the reading `leaf`.
    """
    return with_shares(found, {e: share for e, share in found.readings if e in word.entries})
