"""A network back into a dictionary."""

import codecs
import os
from itertools import pairwise
from typing import TextIO, cast

import numpy as np

from kozima_graph.collector import collector_paused
from kozima_graph.files.atomic import file_or_stdout
from kozima_graph.loader.formats.sexpression import write_glosseme
from kozima_graph.model.glosseme import ORIGINS, Entry, Form, Glosseme, Reference, Source, Unit
from kozima_graph.model.network import (
    PART_SEPARATOR,
    Dictionary,
    Meanings,
    Network,
    labels_in,
)


def export_glosseme(network: Network, path: str | os.PathLike[str]) -> None:
    with file_or_stdout(path) as file, collector_paused():
        # Not a TextIOWrapper, which would close standard output if a write to it failed.
        write_glosseme(glosseme_of(network), cast(TextIO, codecs.getwriter("utf-8")(file)))


def glosseme_of(network: Network) -> Glosseme:
    """The entries as values that build the network again."""
    dictionary, units = network.dictionary, _units(network.dictionary)
    if meanings := network.meanings:
        words = meanings.words
        units, starts = _senses(network, meanings, units), words.sense_starts
        columns = words.headwords, words.word_classes, words.significance.tolist()
        is_extra = ~words.have_nodes(network.node_count)
    else:
        starts = dictionary.unit_starts
        columns = dictionary.headwords, dictionary.word_classes, network.significance.tolist()
        is_extra = np.arange(len(network.significance)) >= network.node_count
    entries = (
        Entry(headword, word_class, tuple(units[first:end]), extra, significance)
        for headword, word_class, significance, extra, (first, end) in zip(
            *columns, is_extra.tolist(), pairwise(starts.tolist()), strict=True
        )
    )
    return Glosseme(
        tuple(entries),
        tuple(Form(*form.split("\t")) for form in dictionary.forms),
        dictionary.language,
        tuple(one for one in dictionary.sources if one != Source()),
        tuple(dictionary.function_words),
        dictionary.rules,
        by_meaning=bool(meanings),
    )


def _units(dictionary: Dictionary) -> list[Unit]:
    names = [one.name for one in dictionary.sources]
    return [
        Unit(head, tuple(dets), *rest)
        for parts, *rest in zip(
            dictionary.unit_parts,
            dictionary.unit_definitions,
            dictionary.unit_uses.tolist(),
            map(names.__getitem__, dictionary.unit_sources.tolist()),
            dictionary.unit_senses,
            map(labels_in, dictionary.unit_labels),
            (tuple(origins.split()) for origins in dictionary.unit_origins),
            dictionary.unit_weights.tolist(),
            strict=True,
        )
        for head, *dets in [parts.split(PART_SEPARATOR)]
    ]


def _senses(network: Network, meanings: Meanings, units: list[Unit]) -> list[Unit]:
    """A unit for each sense of each word. Of the senses that share one, the first has its parts."""
    names, words, own = [*network.names, *meanings.extra_names], meanings.words, meanings.references
    references = list(
        map(
            Reference,
            own.phrases,
            map(names.__getitem__, own.targets.tolist()),
            map(ORIGINS.__getitem__, own.origins.tolist()),
            own.in_head.tolist(),
        )
    )
    starts, senses, written = own.starts.tolist(), [], set[int]()
    undefined = Unit("", source=network.dictionary.sources[0].name)  # its unit was deleted in Neo4j
    for entry, at, sense, uses, weight, rank in zip(
        words.sense_entries.tolist(),
        words.sense_units.tolist(),
        words.sense_ids,
        words.sense_uses.tolist(),
        words.sense_weights.tolist(),
        words.sense_ranks.tolist(),
        strict=True,
    ):
        unit = (units[at] if at >= 0 else undefined)._replace(
            sense=sense,
            uses=uses,
            weight=weight,
            rank=rank,
            meaning=names[entry],
            linked=True,
            extra=entry >= network.node_count,
        )
        if at < 0 or at in written:
            senses.append(unit._replace(head="", dets=(), origins=()))
        else:
            senses.append(unit._replace(references=tuple(references[starts[at] : starts[at + 1]])))
            written.add(at)
    return senses
