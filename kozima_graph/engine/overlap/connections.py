"""The links of a network as the connections that `overlap` spreads along."""

from itertools import islice

import numpy as np

from kozima_graph.engine.kernel.sparse import Array, Matrix, inverse, summed
from kozima_graph.language.text.spelling import Spelling
from kozima_graph.model.glosseme import EXAMPLE, ORIGINS
from kozima_graph.model.network import Floats, Integers, Network, owners_of
from kozima_graph.model.settings import OverlapSettings


def link_weights(network: Network, settings: OverlapSettings) -> Floats:
    """What each link adds to the connection from its unit's node to its target."""
    units, nodes = owners_of(network.link_starts), owners_of(network.unit_starts)
    uses = network.dictionary.unit_uses[: len(nodes)]
    by_use = network.unit_thickness * (uses + 1.0) ** settings.use_power
    unit_weights = network.dictionary.shared_out(np.arange(network.node_count), by_use)
    # Square roots even out Appendix A's thicknesses, which give nearly all to the rarest word.
    roots = np.sqrt(network.link_thickness)
    scale = unit_weights * np.sqrt(inverse(np.bincount(units, roots, len(nodes))))
    classes = np.unique(
        list(islice(network.dictionary.word_classes, network.node_count)), return_inverse=True
    )[1]
    weights: Floats = roots * scale[units]
    weights[network.link_in_head] *= settings.head_link
    weights[network.link_origins == ORIGINS.index(EXAMPLE)] *= settings.example_link
    weights[classes[nodes][units] != classes[network.link_targets]] *= settings.other_class
    if settings.negated != 1:
        weights[_negated(network, units)] *= settings.negated
    return weights


def _negated(network: Network, units: Integers) -> Array:
    """Whether each link comes from the word after a negator, in the same section of its unit."""
    keys, key_of_node = np.unique(
        list(islice(network.dictionary.keys, network.node_count)), return_inverse=True
    )
    named = key_of_node[network.link_targets]
    # A section is the links of one unit that have one origin, in the head-part or else outside it.
    section_ids = (units * len(ORIGINS) + network.link_origins) * 2 + network.link_in_head
    # A word of several nodes has a run of links.
    opens = (np.diff(named, prepend=-1) != 0) | (np.diff(section_ids, prepend=-1) != 0)
    spelling = Spelling(network.dictionary.language)
    negates = np.isin(keys, [*map(spelling.key, spelling.conventions.negators.split())])[
        named[opens]
    ]
    follows = np.roll(negates, 1) & (np.diff(section_ids[opens], prepend=-1) == 0)
    of_links: Array = follows[np.cumsum(opens) - 1]
    return of_links


def connections(network: Network, settings: OverlapSettings, rare: Matrix | None = None) -> Matrix:
    """The weight from each node (a row) to the nodes of its référant and of its `rare` senses."""
    sources = owners_of(network.link_starts[network.unit_starts])
    shape = network.node_count, network.node_count
    matrix = summed(link_weights(network, settings), sources, network.link_targets, shape)
    if settings.mutual:
        matrix = (matrix + settings.mutual * matrix.multiply(matrix.T).sqrt()).tocsr()
    if rare is not None and rare.nnz:
        matrix = (matrix + rare).tocsr()
    matrix.data[matrix.data < settings.thinnest] = 0
    matrix.eliminate_zeros()
    return matrix
