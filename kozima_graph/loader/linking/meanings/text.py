"""The words of the units' text, as numbered terms."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from kozima_graph.language.definitions import Definitions
from kozima_graph.language.languages.english_grammar import HEDGES
from kozima_graph.language.lexicon import Lexicon
from kozima_graph.language.lookup.terms import Term
from kozima_graph.loader.linking.meanings.grouping import Flags, Groups
from kozima_graph.model.glosseme import ADVERB, EXAMPLE, ORIGINS, UNDEFINED_CLASS
from kozima_graph.model.network import Integers, owners_of
from kozima_graph.model.stretches import Stretches, stretches_in


class Text(NamedTuple):
    """The text of the units whose references are still to be found, as numbered terms."""

    stretches: Stretches
    terms: list[Term]
    is_content: Flags
    """Whether each of the terms is a known word, and no function word."""
    is_undefined: Flags
    """Whether each is a word that definitions use and no entry defines."""
    numbers: Integers
    """The term of each word of one stretch after another."""
    starts: Integers
    """Where the words of each stretch start."""

    @property
    def units(self) -> Integers:
        """The unit of each word."""
        return self.stretches.units[owners_of(self.starts)]

    def occurrences(self, units: Flags) -> Counter[Term]:
        """How often the definitions of some units have each term. An undefined one has no entry."""
        is_example = self.stretches.origins == ORIGINS.index(EXAMPLE)
        is_counted = (units[self.stretches.units] & ~is_example)[owners_of(self.starts)]
        times = np.bincount(self.numbers[is_counted], minlength=len(self.terms))
        found = Counter[Term]()
        for at in np.flatnonzero(times).tolist():
            term = self.terms[at]
            found[Term(term.text) if self.is_undefined[at] else term] += times.item(at)
        return found


def read_text(lexicon: Lexicon, groups: Groups) -> Text:
    """Read the parts of the units, except those of an origin for which references are stated."""
    index, stated, units = lexicon.index, groups.stated, np.flatnonzero(~groups.is_linked)
    stretches = stretches_in(index.dictionary, groups.unit_senses[units])
    stretches = stretches._replace(units=units[stretches.units])
    is_stated = np.zeros((len(groups.is_linked), len(ORIGINS)), bool)
    is_stated[owners_of(stated.starts), stated.origins] = True
    # An adverb's example can be about anything: `we often met over a cup of coffee`.
    is_adverb = np.repeat(np.array(index.classes) == ADVERB, np.diff(index.words.sense_starts))
    is_stated[is_adverb[groups.unit_senses], ORIGINS.index(EXAMPLE)] = True
    stretches = stretches.where(~is_stated[stretches.units, stretches.origins])
    definitions = Definitions(lexicon, on_network=False)
    numbers, starts = definitions.read(stretches.texts)
    terms = definitions.terms
    is_content = [
        bool(term.entries)
        and not index.is_function_word(index.keys[term.leading])
        and not (index.is_english and term.text in HEDGES)
        for term in terms
    ]
    is_undefined = [all(index.classes[e] == UNDEFINED_CLASS for e in t.entries) for t in terms]
    flags = np.array([is_content, is_undefined], bool).reshape(2, -1)
    return Text(stretches, terms, flags[0], flags[1], numbers, starts)
