"""Wordnets as Glossème: what the database files and WN-LMF have in common."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from kozima_graph.glosseme import Entry


class Synset(NamedTuple):
    lemmas: tuple[str, ...]
    definition: str
    examples: tuple[str, ...] = ()
    relations: tuple[tuple[str, str], ...] = ()
    """(WN-LMF relation type, synset id). An id that leads nowhere is ignored."""


class Sense(NamedTuple):
    """A lemma's place in a synset."""

    lemma: str
    word_class: str
    synset: str
    uses: int = 0
    relations: tuple[tuple[str, str], ...] = ()
    """(WN-LMF relation type, lemma)."""


def entries_of(senses: Iterable[Sense], synsets: Mapping[str, Synset]) -> tuple[Entry, ...]:
    """An entry for each lemma and word class, with a unit for each sense in the order given."""
    from kozima_graph.glosseme import Unit

    units: dict[tuple[str, str], list[Unit]] = {}
    for sense in senses:
        if synset := synsets.get(sense.synset):
            unit = Unit(" , ".join(synset.lemmas), (synset.definition,), synset.definition)
            units.setdefault((sense.lemma, sense.word_class), []).append(unit)
    return tuple(Entry(*key, tuple(found)) for key, found in units.items())
