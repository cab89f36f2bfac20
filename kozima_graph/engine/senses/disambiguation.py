"""`senses`: which definition each word of a text has."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.senses.plausibility import plausibilities
from kozima_graph.engine.senses.words import Tagged, Word, content_words, tagged_words
from kozima_graph.language.lookup.senses import Shared
from kozima_graph.model.network import Floats, best_of, normalised, starts_of
from kozima_graph.model.prose import prose_only
from kozima_graph.model.rows import result_row
from kozima_graph.progress import progress_bar

__all__ = ["Sense", "Tagged", "chosen_senses", "senses_of"]


@result_row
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
        words = content_words(engine, spanned, text)
    else:
        words = list(tagged_words(engine, text))
    if not words:
        return []
    with progress_bar(engine.progress, "Choosing senses", len(words), "words", 1) as advance:
        terms = [word.term for word in words]
        found = plausibilities(engine, words, terms, range(len(words)), advance)
    return chosen_senses(engine, words, found._replace(shares=_in_one_discourse(found)))


def _in_one_discourse(found: Shared) -> Floats:
    """The plausibilities, drawn towards those that the same word has elsewhere in the text.

    A word tends to keep one sense in a discourse (Gale, Church & Yarowsky 1992). So each becomes
    the geometric mean of itself and of the sense's mean over the text. A class keeps its share.
    """
    senses = np.unique(found.senses, return_inverse=True)[1]
    readings = np.unique(found.terms << 32 | found.words, return_inverse=True)[1]
    blended = np.sqrt(found.shares * np.bincount(senses, found.shares)[senses])
    shares: Floats = normalised(blended, readings) * np.bincount(readings, found.shares)[readings]
    return shares


def chosen_senses(engine: Engine, words: Sequence[Word], found: Shared) -> list[Sense]:
    """Each word's sense of the most plausible meaning, which several dictionaries may share."""
    network, known, shares = engine.network, engine.network.words, found.shares
    if network.meanings:
        pairs = found.terms << 32 | known.sense_entries[found.senses]
        meanings = np.unique(pairs, return_inverse=True)[1]
        shares = np.bincount(meanings, shares).astype(float)[meanings]
    best = best_of(shares, starts_of(np.bincount(found.terms)))
    chosen = (column[best].tolist() for column in (found.words, found.senses, shares))
    return [
        Sense(
            word.start,
            word.end,
            known.headwords[entry],
            known.word_classes[entry],
            known.sense_ranks.item(sense),
            known.sense_ids[sense],
            network.dictionary.unit_definitions[known.sense_units.item(sense)],
            min(share, 1.0),
        )
        for word, entry, sense, share in zip(words, *chosen, strict=True)
    ]
