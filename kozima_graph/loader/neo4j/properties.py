"""The properties of a network's nodes in Neo4j, as a column for each.

Both ways in take their values from here. Only `network` and `revision` are left to them.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from kozima_graph.loader.neo4j.meanings import Columns, MeaningColumns
from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import Integers, Network, Strings, labels_in

LINK_CODES: dict[str, Sequence[str]] = {"part": ("det", "head"), "origin": ORIGINS}
"""The columns of `Properties.links` that hold codes, each with the list that decodes it."""
_LONGEST_CAPTION = 40
_LISTS_OF_EXTRA_WORDS = {
    "definitions": "definition",
    "parts": "parts",
    "uses": "uses",
    "origins": "origins",
    "sources": "source",
    "senses": "sense",
    "labels": "labels",
    "weights": "weight",
}


class Properties:
    """Each method gives the columns of the entries, or the forms, from `first` up to `end`."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._meanings = MeaningColumns(network, network.meanings) if network.meanings else None

    def words(self, first: int, end: int) -> Columns:
        names = _texts(self._network.names, first, end)
        return {"name": names} | _entries(self._network, first, end) | self._captions(first, end)

    def units(self, first: int, end: int) -> Columns:
        """The properties of the units of those nodes."""
        starts = self._network.unit_starts[first : end + 1]
        columns = _units(self._network, starts[0], starts[-1])
        ranks = [rank for size in np.diff(starts).tolist() for rank in range(1, size + 1)]
        titles = map("{}. {}".format, ranks, map(_shortened, columns["definition"]))
        return columns | {
            "rank": ranks,
            "thickness": self._network.unit_thickness[starts[0] : starts[-1]].tolist(),
            "title": list(titles),
            "labels": [list(labels_in(labels)) for labels in columns["labels"]],
            **(self._meanings.of_units(starts[0], starts[-1]) if self._meanings else {}),
        }

    def links(self, links: Integers, units: Integers) -> Columns:
        """The properties of some links. `units` has the unit of each."""
        network = self._network
        return {
            "rank": (links - network.link_starts[units] + 1).tolist(),
            "thickness": network.link_thickness[links].tolist(),
            "refere_thickness": network.link_refere_thickness[links].tolist(),
            "part": network.link_in_head[links].astype(np.uint8).tolist(),
            "origin": network.link_origins[links].tolist(),
            "phrase": list(network.link_phrases.take(links)),
        }

    def extra_words(self, first: int, end: int) -> Columns:
        """An extra word has its units as parallel lists."""
        starts = self._network.dictionary.unit_starts[first : end + 1]
        units = _units(self._network, starts[0], starts[-1])
        spans = [slice(*span) for span in pairwise((starts - starts[0]).tolist())]
        columns = _entries(self._network, first, end) | {
            name: list(map(units[of_unit].__getitem__, spans))
            for name, of_unit in _LISTS_OF_EXTRA_WORDS.items()
        }
        if meanings := self._meanings:
            columns |= {"name": meanings.names(first, end)} | meanings.of_extra_words(first, end)
        return columns | self._captions(first, end)

    def senses(self, first: int, end: int) -> tuple[Integers, Columns]:
        """Where the senses of each entry start, from 0, and their properties.

        In the paper's shape there are none, since an entry is a word and its units are its senses.
        """
        if not self._meanings:
            return np.zeros(end - first + 1, np.int64), {}
        starts = self._meanings.sense_starts[first : end + 1]
        return starts - starts[0], self._meanings.senses(first, end)

    def forms(self, first: int, end: int) -> Columns:
        forms = [line.split("\t") for line in _texts(self._network.dictionary.forms, first, end)]
        names = "form", "root", "word_class"
        return {name: [form[place] for form in forms] for place, name in enumerate(names)}

    def _captions(self, first: int, end: int) -> Columns:
        """What tells a reader which meaning an entry is. No score reads it."""
        if not self._meanings:
            return {}
        dictionary = self._network.dictionary
        starts = dictionary.unit_starts[first : end + 1]
        definitions = _texts(dictionary.unit_definitions, starts[0], starts[-1])
        spans = pairwise((starts - starts[0]).tolist())
        glosses = [_shortened(definitions[own]) if own < after else "" for own, after in spans]
        return {"gloss": glosses, "words": self._meanings.words(first, end)}


def _entries(network: Network, first: int, end: int) -> Columns:
    dictionary = network.dictionary
    return {
        "key": _texts(dictionary.keys, first, end),
        "position": list(range(first, end)),
        "headword": _texts(dictionary.headwords, first, end),
        "word_class": _texts(dictionary.word_classes, first, end),
        "significance": network.significance[first:end].tolist(),
    }


def _units(network: Network, first: int, end: int) -> Columns:
    dictionary = network.dictionary
    sources = [source.name for source in dictionary.sources]
    return {
        "uses": dictionary.unit_uses[first:end].tolist(),
        "definition": _texts(dictionary.unit_definitions, first, end),
        "parts": _texts(dictionary.unit_parts, first, end),
        "origins": _texts(dictionary.unit_origins, first, end),
        "source": [sources[place] for place in dictionary.unit_sources[first:end].tolist()],
        "sense": _texts(dictionary.unit_senses, first, end),
        "weight": dictionary.unit_weights[first:end].tolist(),
        "labels": _texts(dictionary.unit_labels, first, end),
    }


def _texts(strings: Strings, first: int, end: int) -> list[str]:
    return list(strings.take(np.arange(first, end)))


def _shortened(definition: str) -> str:
    """As much of a definition as a caption in Browser has room for."""
    if len(definition) <= _LONGEST_CAPTION:
        return definition
    return definition[:_LONGEST_CAPTION].rsplit(" ", 1)[0] + "…"
