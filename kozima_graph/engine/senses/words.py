"""Which words of a text are given a sense, and in which word classes they may stand there."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.reading import Reading
from kozima_graph.errors import InputError
from kozima_graph.language.languages.english_grammar import KINDS
from kozima_graph.language.languages.function_words import function_words
from kozima_graph.language.lookup.index import CLOSED_CLASSES, Index
from kozima_graph.language.lookup.terms import Term, term_of
from kozima_graph.language.tagging import Factors, fitting_kinds, kinds_of
from kozima_graph.language.text.tokens import spelt
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, UNDEFINED_CLASS, VERB
from kozima_graph.model.network import owners_of, starts_of

Tagged: TypeAlias = Iterable[tuple[str, str | None]]
Placed: TypeAlias = tuple[Term, int, int]

# Beside our own: the full names, WordNet's letters, and Universal Dependencies' and Penn's tags.
_TAGS = {
    NOUN: re.compile("noun|propn|nnp?s?"),
    VERB: re.compile("verb|vb.?"),
    ADJECTIVE: re.compile("adjective|a|s|jj.?"),
    ADVERB: re.compile("adverb|r|rb.?"),
}
_NAME = 0.02  # the factor for a name that is written in lower case, if it has a homonym


class Word(NamedTuple):
    """A word of a text that is to be given a sense."""

    term: Term
    start: int
    end: int
    before: Term | None = None
    after: Term | None = None
    """The words on either side, of any class. There is none across punctuation."""


def content_words(engine: Engine, spanned: Sequence[Placed], text: str = "") -> list[Word]:
    """The terms of a text that have senses, and stand in an open word class.

    Each reading of a term is weighed by how well its word class fits the words on both sides.
    """
    index, terms = engine.reader.lexicon.index, [term for term, _, _ in spanned]
    gaps = (text[end:start] for (_, _, end), (_, start, _) in pairwise(spanned))
    starts = [0, *(at for at, gap in enumerate(gaps, 1) if gap.strip(" \t\r\n-")), len(terms)]
    kinds, shares = kinds_of(index, terms)
    fits = fitting_kinds(shares, np.array(starts), np.full(len(starts) - 1, KINDS["edge"]))
    factors = iter(
        fits[owners_of(starts_of([len(term.entries) for term in terms])), kinds].tolist()
    )
    found, edges = [], set(starts)
    for at, (term, start, end) in enumerate(spanned):
        weights = {
            entry: share * next(factors)
            for entry, share in zip(term.entries, term.shares, strict=True)
        }
        if len(weights) > 1 and text[start:end].islower():
            weights |= {entry: _NAME * weights[entry] for entry in weights if index.names[entry]}
        if engine.reader.is_function_word(term):
            weights = _in_an_open_class(index, term, weights, fits[at])
        if own := _defined(index, weights):
            before = None if at in edges else terms[at - 1]
            after = None if at + 1 in edges else terms[at + 1]
            found.append(Word(with_shares(term, own), start, end, before, after))
    return found


def _in_an_open_class(
    index: Index, term: Term, weights: dict[int, float], fits: Factors
) -> dict[int, float]:
    """The readings of an English function word in the open classes, if it stands in one here.

    That is so if they outweigh the others, as in `a can` or `we like it`. It is always so for a
    word such as `many` or `here`, which is one word whether it is called a determiner, a particle,
    an adjective or an adverb. What can be an auxiliary is never taken for a verb.
    """
    if not index.is_english:
        return {}
    listed = function_words().get(index.keys[term.leading])
    classes = set(listed.homograph_classes.split() if listed else _TAGS)
    if any(index.classes[entry] == "aux" for entry in weights):
        classes.discard(VERB)
    own = {entry: weight for entry, weight in weights.items() if index.classes[entry] in classes}
    if listed and listed.word_class in ("det", "part"):
        # The tagger has one kind for all the classes of `most`, so the class's own fit is taken.
        return {
            e: share * fits.item(KINDS[index.classes[e]]) for e, share in term.readings if e in own
        }
    return own if 2 * sum(own.values()) > sum(weights.values()) else {}


def _defined(index: Index, shares: dict[int, float]) -> dict[int, float]:
    return {
        entry: share
        for entry, share in shares.items()
        if index.classes[entry] != UNDEFINED_CLASS and index.units(entry)
    }


def with_shares(term: Term, shares: dict[int, float]) -> Term:
    if len(shares) == len(term.entries) == 1:
        return term
    changed = term_of(term.text, shares, term.how)
    return changed._replace(senses=term.senses) if term.senses else changed


def tagged_words(engine: Engine, words: Tagged) -> Iterator[Word]:
    """A tag that none of a word's entries has is passed over, unless it is of a closed class."""
    lexicon, classes = engine.reader.lexicon, engine.reader.lexicon.index.classes
    terms, pairs = [], _checked(words)
    read = [engine.reader.named(lemma) or lexicon.word(spelt(lemma)) for lemma, _ in pairs]
    beside = [None, *read, None]
    for at, ((lemma, tag), term) in enumerate(zip(pairs, read, strict=True)):
        wanted, place = _word_class(tag or ""), (at, at + 1, beside[at], beside[at + 2])
        is_open = wanted in (NOUN, VERB, ADJECTIVE, ADVERB)
        shares = _defined(lexicon.index, dict(term.readings))
        fitting = {entry: share for entry, share in shares.items() if classes[entry] == wanted}
        own = {e: share for e, share in fitting.items() if lexicon.index.keys[e] == term.text}
        if fitting and wanted not in CLOSED_CLASSES:
            yield Word(with_shares(term, own or fitting), *place)
        elif shares and (is_open or not tag) and not engine.reader.is_function_word(term):
            yield Word(with_shares(term, shares), *place)
        if (is_open or not tag) and any(map(str.isalnum, lemma)):
            terms.append(term)
    engine.reader.caveats(Reading.of(terms)).warn()


def _word_class(tag: str) -> str:
    name = tag.lower()
    return next((cls for cls, tags in _TAGS.items() if tags.fullmatch(name)), name)


def _checked(words: Tagged) -> list[tuple[str, str | None]]:
    pairs = list(words) if isinstance(words, Iterable) else [words]
    for pair in pairs:
        is_pair = isinstance(pair, tuple | list) and len(pair) == 2
        if not (is_pair and isinstance(pair[0], str) and isinstance(pair[1], str | None)):
            raise InputError(
                f'Give a text, or lemmas with their tags, as [("bank", "n"), ("the", None)]; '
                f"not {pair!r:.40}."
            )
    return pairs
