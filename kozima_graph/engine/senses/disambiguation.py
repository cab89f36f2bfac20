"""`senses`: which definition each word of a text has."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.reading import Reading
from kozima_graph.engine.senses.plausibility import Candidates, plausibilities
from kozima_graph.errors import InputError
from kozima_graph.language.languages.english_grammar import KINDS
from kozima_graph.language.lookup.index import CLOSED_CLASSES
from kozima_graph.language.lookup.terms import Term, term_of
from kozima_graph.language.tagging import fitting_kinds, kinds_of
from kozima_graph.language.text.tokens import spelt
from kozima_graph.model.glosseme import ADJECTIVE, ADVERB, NOUN, UNDEFINED_CLASS, VERB
from kozima_graph.model.network import owners_of, starts_of
from kozima_graph.model.prose import prose_only
from kozima_graph.progress import progress_bar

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


class Sense(NamedTuple):
    start: int
    end: int
    """Character offsets; for tagged words, the place in the list and the next."""
    word: str
    """The headword."""
    word_class: str
    rank: int
    """The sense's rank among the senses of its entry, from 1."""
    sense: str
    """The dictionary's own id for the sense, if it has one."""
    definition: str
    score: float
    """The sense's share of the plausibility of all the word's senses."""


def senses_of(engine: Engine, text: str | Tagged) -> list[Sense]:
    if isinstance(text, str):
        spanned = engine.reader.spanned_terms(prose_only(text))
        engine.reader.caveats(engine.reader.usable(text, (term for term, _, _ in spanned))).warn()
        placed = content_words(engine, spanned, text)
    else:
        placed = list(_tagged_words(engine, text))
    words, rows = [term for term, _, _ in placed], []
    found = plausibilities(engine, words, words, range(len(words)))
    with progress_bar(engine.progress, "Choosing senses", len(words), "words", 1) as advance:
        for (_, start, end), candidates in zip(placed, found, strict=True):
            rows.append(chosen_sense(engine, candidates, start, end))
            advance(1)
    return rows


def chosen_sense(engine: Engine, candidates: Candidates, start: int, end: int) -> Sense:
    """The sense of the most plausible meaning, which several dictionaries' senses may share."""
    network, words, shares = engine.network, engine.network.words, candidates.plausibility
    if network.meanings:
        meanings = np.unique(words.sense_entries[candidates.senses], return_inverse=True)[1]
        shares = np.bincount(meanings, shares).astype(float)[meanings]
    word, sense = candidates.words.item(best := int(shares.argmax())), candidates.senses.item(best)
    return Sense(
        start,
        end,
        words.headwords[word],
        words.word_classes[word],
        words.sense_ranks.item(sense),
        words.sense_ids[sense],
        network.dictionary.unit_definitions[words.sense_units[sense]],
        min(shares.item(best), 1.0),
    )


def content_words(engine: Engine, spanned: Sequence[Placed], text: str = "") -> list[Placed]:
    """The terms of a text that have senses and are not function words, each with its offsets.

    Each reading of a term is weighed by how well its word class fits the words on both sides.
    """
    index, terms = engine.reader.lexicon.index, [term for term, _, _ in spanned]
    gaps = (text[end:start] for (_, _, end), (_, start, _) in pairwise(spanned))
    starts = np.array(
        [0, *(at for at, gap in enumerate(gaps, 1) if gap.strip(" \t\r\n-")), len(terms)]
    )
    kinds, shares = kinds_of(index, terms)
    fits = fitting_kinds(shares, starts, np.full(len(starts) - 1, KINDS["edge"]))
    factors = iter(
        fits[owners_of(starts_of([len(term.entries) for term in terms])), kinds].tolist()
    )
    found = []
    for term, start, end in spanned:
        weights = {entry: share * next(factors) for entry, share in term.readings}
        is_lower = text[start:end].islower()
        own = {
            entry: weights[entry] * (_NAME if is_lower and index.names[entry] else 1)
            for entry in _readings(engine, term)
        }
        if own and not engine.reader.is_function_word(term):
            found.append((with_shares(term, own), start, end))
    return found


def _readings(engine: Engine, term: Term) -> dict[int, float]:
    index = engine.reader.lexicon.index
    return {
        entry: share
        for entry, share in term.readings
        if index.classes[entry] != UNDEFINED_CLASS and index.units(entry)
    }


def with_shares(term: Term, shares: dict[int, float]) -> Term:
    return term_of(term.text, shares, term.how)._replace(senses=term.senses)


def _tagged_words(engine: Engine, words: Tagged) -> Iterator[Placed]:
    """A tag that none of a word's entries has is passed over, unless it is of a closed class."""
    lexicon, classes = engine.reader.lexicon, engine.reader.lexicon.index.classes
    terms = []
    for place, (lemma, tag) in enumerate(_checked(words)):
        term = engine.reader.named(lemma) or lexicon.word(spelt(lemma))
        wanted = _word_class(tag or "")
        is_open = wanted in (NOUN, VERB, ADJECTIVE, ADVERB)
        shares = _readings(engine, term)
        fitting = {entry: share for entry, share in shares.items() if classes[entry] == wanted}
        own = {e: share for e, share in fitting.items() if lexicon.index.keys[e] == term.text}
        if fitting and wanted not in CLOSED_CLASSES:
            yield with_shares(term, own or fitting), place, place + 1
        elif shares and (is_open or not tag) and not engine.reader.is_function_word(term):
            yield with_shares(term, shares), place, place + 1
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
