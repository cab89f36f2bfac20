"""A word in a context: it stands for the senses that the context suggests."""

import re
from collections.abc import Sequence

from kozima_graph.engine.core import Engine
from kozima_graph.engine.reading import without_markup
from kozima_graph.engine.senses.disambiguation import Sense, chosen_senses
from kozima_graph.engine.senses.plausibility import marks, plausibilities
from kozima_graph.engine.senses.words import Placed, Word, content_words, with_shares
from kozima_graph.language.lookup.terms import Term
from kozima_graph.model.prose import Prose, prose_only

_MARK = re.compile(r"</?b>")  # around the word that is meant, where a context has it twice


def read_in(engine: Engine, terms: Sequence[Term], context: str) -> tuple[list[Term], list[Sense]]:
    """The terms of a query as read in a context, and the sense of each of its content words.

    A context only chooses among a word's senses, and adds no words of its own. A sense's offsets
    point into the context. Both are -1 if the context does not have the word.
    """
    marked = first.end() if (first := _MARK.search(context)) else 0
    plain = _MARK.sub(lambda mark: " " * len(mark[0]), context)
    around = _without_function_words(engine, _spanned_terms(engine, plain), plain)
    own = _without_function_words(engine, [(term, at, at + 1) for at, term in enumerate(terms)])
    if all(_is_same(word.term, other.term) for word in own for other in around):
        return list(terms), []
    places = [_place(word.term, around, marked) for word in own]
    words = [
        Word(word.term, -1, -1) if at is None else _narrowed(around[at], word.term)
        for word, at in zip(own, places, strict=True)
    ]
    found, read = plausibilities(engine, words, [word.term for word in around], places), list(terms)
    for row, (word, place) in enumerate(zip(own, places, strict=True)):
        senses, shares = found.senses[found.terms == row], found.shares[found.terms == row]
        if len(senses) > 1 or place is not None:
            chosen = tuple(zip(senses.tolist(), shares.tolist(), strict=True))
            read[word.start] = read[word.start]._replace(senses=chosen)
    return read, chosen_senses(engine, words, found)


def _without_function_words(
    engine: Engine, spanned: Sequence[Placed], text: str = ""
) -> list[Word]:
    """The content words, less the function words in an open class: those are poor clues."""
    words = content_words(engine, spanned, text)
    return [word for word in words if not engine.reader.is_function_word(word.term)]


def _is_same(a: Term, b: Term) -> bool:
    return not set(marks(a)).isdisjoint(marks(b))


def _spanned_terms(engine: Engine, context: str) -> list[Placed]:
    """The terms of a context's prose, with offsets that point into the context."""
    prose = without_markup(context)
    found = engine.reader.lexicon.spanned_terms(prose_only(prose))
    if not isinstance(prose, Prose):
        return found
    return [(term, *prose.source_span(start, end)) for term, start, end in found]


def _place(word: Term, around: Sequence[Word], marked: int) -> int | None:
    """The position of a word, in any form, among the terms of a context; None if it is absent.

    The first occurrence from the offset `marked` on is taken, or else the first of all.
    """
    entry = word.leading
    places = [at for at, other in enumerate(around) if entry in other.term.entries]
    return min(places, key=lambda at: around[at].start < marked, default=None)


def _narrowed(found: Word, word: Term) -> Word:
    """The context's word `found`, with only the readings that the query's `word` has too.

    So `leaves` in a context does not give the query `leave` the reading `leaf`.
    """
    shares = {e: share for e, share in found.term.readings if e in word.entries}
    return found._replace(term=word if word.senses else with_shares(found.term, shares))
