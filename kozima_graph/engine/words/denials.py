"""The words that a description negates, and the definitions that negate them too."""

import re
from collections.abc import Sequence

import numpy as np

from kozima_graph.engine.core import Engine
from kozima_graph.engine.kernel.sparse import Array
from kozima_graph.language.lookup.terms import Term
from kozima_graph.language.negation import with_negators
from kozima_graph.model.network import Floats, Integers

_IN_ENGLISH_DEFINITIONS = frozenset({"absence", "incapable", "lost", "unable"})


def denied_words(engine: Engine, description: Sequence[Term]) -> dict[Term, list[Term]]:
    """Each known word that is only ever negated, with its opposites."""
    words = engine.align.negated(description)
    plain = {(), *(term.entries for term, negator in words if not negator)}
    denied = [term for term, negator in words if negator and term.entries not in plain]
    barred = {word for term in denied for word in term.entries}  # as in `neither hot nor cold`
    return {
        term: [one for one in _opposites(engine, term) if one.leading not in barred]
        for term in denied
    }


def _opposites(engine: Engine, term: Term) -> list[Term]:
    """A word's opposites in its own word class; failing those, the opposites of similar words."""
    reader, index = engine.align.reader, engine.reader.lexicon.index
    keys = list(reader.spelt(term).opposites)
    if not keys:
        named = reader.named(engine.reader.entries.of_terms([term]).entries)
        similar = named.entries[named.is_synonym | named.is_broader].tolist()
        headwords = map(engine.network.dictionary.headwords.__getitem__, similar)
        keys = [key for word in headwords for key in reader.opposites(word)]
    return [
        Term(key, (word,), (1.0,))
        for key in dict.fromkeys(keys)
        for word in index.entries(key)
        if index.classes[word] == index.classes[term.leading]
    ]


def denials_in(engine: Engine, units: Integers, likeness: Array) -> Floats:
    """For each unit and each column of `likeness`, the best value among the words that it negates.

    `likeness` has a row for each node.
    """
    reader, negators = engine.reader, engine.align.reader.negators
    negators |= _IN_ENGLISH_DEFINITIONS if reader.lexicon.index.is_english else frozenset()
    marker = re.compile(rf"\b(?:{'|'.join(map(re.escape, negators))})\b", re.IGNORECASE)
    definitions = reader.network.dictionary.unit_definitions.take(units)
    is_content = engine.align.reader.is_content
    negated = [
        (row, term)
        for row, text in enumerate(definitions)
        if marker.search(text)
        for term, negator in with_negators(reader.lexicon.terms(text), negators, is_content)
        if negator and term.entries
    ]
    places, entries, _ = reader.entries.of_terms([term for _, term in negated])
    rows, is_node = np.array([row for row, _ in negated], int)[places], entries < len(likeness)
    found = np.zeros((len(units), likeness.shape[1]))
    np.maximum.at(found, rows[is_node], likeness[entries[is_node]])
    return found
