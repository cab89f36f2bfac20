"""The properties of a network's nodes in Neo4j, as a column for each.

Both ways in take their values from here. Only `network` and `revision` are left to them.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from kozima_graph.model.glosseme import ORIGINS
from kozima_graph.model.network import Integers, Network, Strings, labels_in

LINK_CODES: dict[str, Sequence[str]] = {"part": ("det", "head"), "origin": ORIGINS}
"""The columns of `link_columns` that hold codes, each with the list that decodes it."""
_LONGEST_TITLE = 40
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

Columns = dict[str, list[Any]]


def word_columns(network: Network, first: int, end: int) -> Columns:
    return {"name": _texts(network.names, first, end)} | _entries(network, first, end)


def unit_columns(network: Network, first: int, end: int) -> Columns:
    """The properties of the units of the nodes from `first` up to `end`."""
    starts = network.unit_starts[first : end + 1]
    columns = _units(network, starts[0], starts[-1])
    ranks = [rank for size in np.diff(starts).tolist() for rank in range(1, size + 1)]
    return columns | {
        "rank": ranks,
        "thickness": network.unit_thickness[starts[0] : starts[-1]].tolist(),
        "title": list(map(_title, ranks, columns["definition"])),
        "labels": [list(labels_in(labels)) for labels in columns["labels"]],
    }


def link_columns(network: Network, links: Integers, units: Integers) -> Columns:
    """`units` has the unit of each of the links."""
    return {
        "rank": (links - network.link_starts[units] + 1).tolist(),
        "thickness": network.link_thickness[links].tolist(),
        "refere_thickness": network.link_refere_thickness[links].tolist(),
        "part": network.link_in_head[links].astype(np.uint8).tolist(),
        "origin": network.link_origins[links].tolist(),
    }


def extra_word_columns(network: Network, first: int, end: int) -> Columns:
    """An extra word has its units as parallel lists."""
    starts = network.dictionary.unit_starts[first : end + 1]
    units = _units(network, starts[0], starts[-1])
    spans = [slice(*span) for span in pairwise((starts - starts[0]).tolist())]
    return _entries(network, first, end) | {
        name: list(map(units[of_unit].__getitem__, spans))
        for name, of_unit in _LISTS_OF_EXTRA_WORDS.items()
    }


def form_columns(network: Network, first: int, end: int) -> Columns:
    forms = [line.split("\t") for line in _texts(network.dictionary.forms, first, end)]
    names = "form", "root", "word_class"
    return {name: [form[place] for form in forms] for place, name in enumerate(names)}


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


def _title(rank: int, definition: str) -> str:
    """A unit's caption in Browser."""
    if len(definition) > _LONGEST_TITLE:
        definition = definition[:_LONGEST_TITLE].rsplit(" ", 1)[0] + "…"
    return f"{rank}. {definition}"
