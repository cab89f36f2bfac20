"""The connections that `overlap` spreads along: the links, and the references that are no links."""

from typing import NamedTuple

import numpy as np

from kozima_graph.engine.kernel.sparse import Matrix, inverse, summed
from kozima_graph.language.text.numbering import numbered, numbering
from kozima_graph.model.glosseme import ASIDE, EXAMPLE, FIRST_UNLINKED, ORIGINS
from kozima_graph.model.network import Floats, Integers, Network, owners_of
from kozima_graph.model.settings import OverlapSettings

_RARITY_POWER = 0.3  # of how often a node is named, in the weight of a connection that is no link


class Unlinked(NamedTuple):
    """The references that connect two nodes although they are no links, with a row for each.

    They are the words of a node's examples and asides, and of an extra word's definition. The
    latter count for the first node of the word's class in its head-part, which is mostly its
    broader term: `kitchenette` connects `kitchen` to `small`.
    """

    places: Integers
    """The place of each among the network's references."""
    nodes: Integers
    targets: Integers
    weights: Floats


def connections(network: Network, settings: OverlapSettings) -> Matrix:
    """The weight of the connection from each node (a row) to each node that it refers to."""
    nodes = owners_of(network.unit_starts)[owners_of(network.link_starts)]
    others = unlinked(network, settings)
    return summed(
        np.append(link_weights(network, settings), others.weights),
        np.append(nodes, others.nodes),
        np.append(network.link_targets, others.targets),
        (network.node_count, network.node_count),
    )


def link_weights(network: Network, settings: OverlapSettings) -> Floats:
    """What each link adds to the connection from its unit's node to its target."""
    units, count = owners_of(network.link_starts), len(network.unit_thickness)
    uses = network.dictionary.unit_uses[:count]
    by_use = network.unit_thickness * (uses + 1.0) ** settings.use_power
    shares = network.dictionary.shared_out(np.arange(network.node_count), by_use)
    # Roots even out Appendix A's thicknesses, which give nearly all to the rarest word.
    roots = np.sqrt(network.link_thickness)
    weights: Floats = roots * (shares * inverse(np.sqrt(np.bincount(units, roots, count))))[units]
    weights[network.link_in_head] *= settings.head_link
    weights[network.link_origins == ORIGINS.index(EXAMPLE)] *= settings.example_link
    return weights


def unlinked(network: Network, settings: OverlapSettings) -> Unlinked:
    """A network of the paper's shape has none. Each weighs less if its target is often named."""
    if not network.meanings:
        none = np.zeros(0, np.int64)
        return Unlinked(none, none, none, np.zeros(0))
    own, count = network.meanings.references, network.node_count
    units, targets = owners_of(own.starts), own.targets.astype(np.int64)
    entries = owners_of(network.dictionary.unit_starts)[units]
    is_example, is_extra = own.origins >= FIRST_UNLINKED, entries >= count
    classes = numbered(network.dictionary.word_classes, numbering())
    may_head = own.in_head & (targets < count) & (classes[targets] == classes[entries])
    headed, firsts = np.unique(units[may_head], return_index=True)
    heads = np.full(len(own.starts), -1)
    heads[headed] = targets[may_head][firsts]
    nodes = np.where(is_extra, heads[units], entries)
    is_between_nodes = (nodes >= 0) & (targets < count) & (targets != nodes)
    places = np.flatnonzero(is_between_nodes & (is_example != is_extra))
    nodes, is_extra = nodes[places], is_extra[places]
    rarity = np.bincount(targets)[targets[places]] ** -_RARITY_POWER
    kinds = np.where(own.origins[places] == ORIGINS.index(ASIDE), 2, is_extra)
    factors, groups = np.array([settings.example_link, settings.extra_link, 1]), 3 * nodes + kinds
    weights = factors[kinds] * rarity / np.sqrt(np.bincount(groups)[groups])
    return Unlinked(places, nodes, targets[places], weights)
