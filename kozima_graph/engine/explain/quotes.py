"""The place in the dictionary's own text that makes a link."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kozima_graph.engine.explain.flows import Carrier
from kozima_graph.engine.reading import Reader
from kozima_graph.model.glosseme import (
    ASIDE,
    DEFINITION,
    EXAMPLE,
    ORIGINS,
    RELATED,
    UNDEFINED_CLASS,
)
from kozima_graph.model.stretches import stretches_in


class Quote(NamedTuple):
    text: str
    """The definition, the example or the list."""
    span: tuple[int, int]
    """Where the phrase that makes the link stands in it."""
    origin: str
    part: str
    """The part of the unit that has the phrase."""

    @property
    def phrase(self) -> str:
        return self.text[slice(*self.span)]


UNQUOTED = Quote("", (0, 0), "", "")
"""Stands for the text of a link that was made by an edit of the graph."""


def carriers_of(reader: Reader, entry: int, named: int) -> Iterator[Carrier]:
    """The ways in which an entry's units may name a node, whether or not they are links.

    Those of a head-part come first, and those of an example last. A word that no entry defines
    stands for the nodes whose definitions use it, so it is their units that name it.
    """
    dictionary, meanings = reader.network.dictionary, reader.network.meanings
    if dictionary.word_classes[entry] == UNDEFINED_CLASS:
        key = dictionary.keys[entry]
        yield from (
            Carrier(named, unit, entry, DEFINITION, key) for unit in dictionary.units(named)
        )
        return
    units = dictionary.units(entry)
    if not meanings:
        yield from (Carrier(entry, unit, named, "", "") for unit in units)
        return
    own = meanings.references
    places = [
        (ORIGINS[own.origins[at]] == EXAMPLE, not own.in_head[at], unit, at)
        for unit in units
        for at in range(own.starts[unit], own.starts[unit + 1])
        if own.targets[at] == named
    ]
    for _, _, unit, at in sorted(places):
        yield Carrier(entry, unit, named, ORIGINS[own.origins[at]], own.phrases[at])


def quote_of(reader: Reader, carrier: Carrier) -> Quote | None:
    """The text that has a carrier's phrase; None if the unit has no such text.

    The printed definition is quoted if it has the phrase, unless a list says more: that the phrase
    is a broader term or a synonym.
    """
    dictionary = reader.network.dictionary
    definition = dictionary.unit_definitions[carrier.unit]
    stretches = stretches_in(dictionary, np.array([carrier.unit]))
    wanted = DEFINITION if carrier.origin == ASIDE else carrier.origin
    found = []
    for part, number in zip(stretches.texts, stretches.origins.tolist(), strict=True):
        origin = ORIGINS[number] or (DEFINITION if part in definition else RELATED)
        # A list may name several meanings of one word.
        text = (
            part if origin in (DEFINITION, EXAMPLE) else ", ".join(dict.fromkeys(part.split(", ")))
        )
        if span := _span(reader, carrier, text):
            found.append(Quote(text, span, origin, part))
    if not found:
        return None
    quote = min(found, key=lambda one: (one.origin != wanted, one.origin != DEFINITION))
    if quote.origin in (DEFINITION, RELATED) and (span := _span(reader, carrier, definition)):
        if quote.origin == DEFINITION and (start := definition.find(quote.part)) >= 0:
            span = start + quote.span[0], start + quote.span[1]
        return Quote(definition, span, DEFINITION, quote.part)
    return quote


def _span(reader: Reader, carrier: Carrier, text: str) -> tuple[int, int] | None:
    """Where a text has the carrier's phrase; or, if none was recorded, a word of its node."""
    if carrier.phrase:
        letters = r"[\W_]{1,3}".join(map(re.escape, carrier.phrase.split()))
        # In a list, `pump` is the item of that name, and no part of `bilge pump`.
        for shape in (rf"(?:^|(?<=, )){letters}(?=,|$)", rf"(?<!\w){letters}(?!\w)"):
            if match := re.search(shape, text, re.IGNORECASE):
                return match.span()
    words = set(reader.network.words_of(carrier.named))
    for term, start, end in reader.lexicon.spanned_terms(text):
        if term.text == carrier.phrase or (not carrier.phrase and words & {*term.entries}):
            return start, end
    # A definition is read more loosely than a query: `give away` as two words, `berrylike` as one.
    for word in re.finditer(r"\w+", "" if carrier.phrase else text):
        if any(words & {*term.entries} for term in reader.part_terms(word[0])):
            return word.span()
    return None
