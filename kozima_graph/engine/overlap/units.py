"""Units as weighted lists of nodes, read from the units' text, since not all units have links."""

from itertools import chain
from operator import contains

import numpy as np

from kozima_graph.collector import collector_paused
from kozima_graph.engine.kernel.sparse import Matrix, scaled, stochastic_rows, summed
from kozima_graph.engine.reading import Reader
from kozima_graph.language.definitions import Definitions
from kozima_graph.model.network import PART_SEPARATOR, Integers, owners_of, ranges_of, starts_of
from kozima_graph.model.settings import OverlapSettings


@collector_paused()
def unit_words(reader: Reader, units: Integers, settings: OverlapSettings) -> Matrix:
    """The weight of each node (a column) in each unit (a row).

    Every time that a unit names a node adds the weight of that part of the unit. Each call has some
    work for each distinct word, so a few large calls beat many small ones.
    """
    dictionary, definitions = reader.network.dictionary, Definitions(reader.lexicon)
    by_unit = [parts.split(PART_SEPARATOR) for parts in dictionary.unit_parts.take(units)]
    parts, part_starts = list(chain.from_iterable(by_unit)), starts_of(map(len, by_unit))
    rows = owners_of(part_starts)
    printed = map(list(dictionary.unit_definitions.take(units)).__getitem__, rows.tolist())
    weights = np.where(np.fromiter(map(contains, printed, parts), bool), 1.0, settings.added_part)
    weights[part_starts[:-1]] = settings.head_part
    terms, term_starts = definitions.read(parts)
    nodes, shares, link_starts = definitions.links(terms)
    of_part = owners_of(link_starts[term_starts])
    shape = len(units), reader.network.node_count
    return summed((weights[of_part] * shares).astype(np.float32), rows[of_part], nodes, shape)


def rare_senses(reader: Reader, settings: OverlapSettings) -> tuple[Integers, Integers, Matrix]:
    """The units that are kept apart from their nodes; those nodes; and their ties to others."""
    network, index = reader.network, reader.lexicon.index
    aside = {entry: node for entry, node in index.aside.items() if node < network.node_count}
    units, starts = ranges_of(network.dictionary.unit_starts, np.array([*aside], np.int64))
    nodes = np.array([*aside.values()], np.int64)[owners_of(starts)]
    ties = unit_words(reader, units, settings)
    weights = network.significance**3
    weights[index.function_entries()] = 0
    ties.data = np.minimum(ties.data, 1) * weights[ties.indices]
    shares = (network.dictionary.unit_uses[units] + 1.0) / (index.uses[nodes] + 1)
    ties = scaled(stochastic_rows(ties), settings.rare_sense * shares**settings.use_power)
    links = np.bincount(network.link_targets, minlength=network.node_count)
    ties.data[links[ties.indices] < settings.rare_sense_links] = 0
    ties.eliminate_zeros()
    return units, nodes, ties
